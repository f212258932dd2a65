//! The command line of `gen`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use trajectory_core::limits::MAX_RATING;
use trajectory_core::protocol::Protocol;
use trajectory_gen::contest::ContestFlags;
use trajectory_gen::pack::Format;

const EXAMPLES: &str = "\
Examples:
  gen 42                                 a small test, chosen by the seed 42
  gen 7 -n 500000 -m 500000 > t.in       a full-size test
  gen 1 --family funnel -n 20 -m 20      a test of one family (a kind of test)
  gen lift counterexample.in -n 40000    a large test that catches the same bugs
  gen pack pack                          tests and answers for all subtasks
  gen pack trajectory --format kattis    those tests as a package for a judge
  gen config > contest.toml              your own subtasks, limits and tests
  gen pack mine --config contest.toml    the pack for that contest
  gen source solver > solver.rs          a solution to paste into an online judge";

const ORIENTATION_HELP: &str = "Reverse or swap the programmes: a sum of 1 (reverse the first), 2 (reverse the second) and 4 (swap)";

/// Generates tests for "Learning Trajectory". A single test with the same seed and options always
/// has the same bytes.
#[derive(Parser)]
#[command(name = "gen", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub test: TestArgs,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

#[derive(Args)]
pub struct TestArgs {
    /// Random seed; it also chooses the settings that you omit [default: chosen at random and printed]
    pub seed: Option<u64>,
    /// Another way to give SEED
    #[arg(long = "seed", value_name = "S", conflicts_with = "seed")]
    pub named_seed: Option<u64>,
    /// The kind of test, from `gen list` [default: chosen by the seed]
    #[arg(long, value_name = "NAME")]
    pub family: Option<String>,
    /// The first programme's length [default: M if given, else small]
    #[arg(short)]
    pub n: Option<usize>,
    /// The second programme's length [default: N if given, else small]
    #[arg(short)]
    pub m: Option<usize>,
    /// The highest allowed rating [default: 1000000000 if a length is given, else chosen by the seed]
    #[arg(long, value_name = "R")]
    pub max_rating: Option<u32>,
    /// The most disciplines that may be in both programmes. If the family shares more, a random
    /// choice of them stays shared
    #[arg(long, value_name = "K")]
    pub max_shared: Option<usize>,
    #[arg(long, value_name = "K", help = format!("{ORIENTATION_HELP} [default: chosen by the seed]"))]
    pub orientation: Option<u8>,
}

#[derive(Args)]
pub struct LiftArgs {
    /// The small input: a name from `gen known --help`, a file, or - for standard input
    pub input: PathBuf,
    /// The first programme's length after padding
    #[arg(short)]
    pub n: usize,
    /// The second programme's length after padding [default: N]
    #[arg(short)]
    pub m: Option<usize>,
    /// Random seed for where the padding goes [default: chosen at random and printed]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    #[arg(long, value_name = "K", default_value_t = 0, help = ORIENTATION_HELP)]
    pub orientation: u8,
    /// Lower some ratings by 1, so that tied answers differ slightly
    #[arg(long)]
    pub nudge: bool,
    /// The highest allowed rating; the small input's ratings are scaled up to it
    #[arg(long, value_name = "R", default_value_t = MAX_RATING)]
    pub max_rating: u32,
    /// The most disciplines that may be in both programmes
    #[arg(long, value_name = "K")]
    pub max_shared: Option<usize>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the families (kinds of test) and the bugs that each catches
    List,
    /// Print a commented contest file to start from
    #[command(
        after_help = "Example:\n  gen config > contest.toml\n  gen pack mine --config contest.toml"
    )]
    Config,
    /// Write a pack: the samples and the tests of all subtasks, with answers
    #[command(
        after_help = "Examples:\n  gen pack pack\n  gen pack pack --max-tests 60 --max-megabytes 100\n  gen pack mine --config contest.toml --format kattis\n  gen pack trajectory --format cms --seed 2017\n  gen pack trajectory.zip --format domjudge --time-limit 3"
    )]
    Pack {
        /// Where to write: a new or empty folder, or a new .zip file
        dir: PathBuf,
        /// The judge to write the pack for
        #[arg(long, value_enum, default_value_t = Format::Plain)]
        format: Format,
        #[command(flatten)]
        flags: ContestFlags,
    },
    /// Print the statement, with your contest's limits and subtasks
    #[command(
        after_help = "Example:\n  gen statement --config contest.toml --format html > statement.html"
    )]
    Statement {
        /// Your contest's subtasks and limits, as for `gen pack`
        #[arg(long, value_name = "FILE")]
        config: Option<PathBuf>,
        /// The statement's language
        #[arg(long, value_enum, default_value_t = StatementLanguage::En)]
        language: StatementLanguage,
        /// The kind of document
        #[arg(long, value_enum, default_value_t = StatementFormat::Md)]
        format: StatementFormat,
    },
    /// Print a known input: an official sample, or a stored test that catches a rare bug
    Known {
        /// sample-1 to sample-3, median-first, adds-cancel, cut-at-last, float-median,
        /// start-at-split, off-centre, ends-with-range, or a numbered input such as tiny-1,
        /// strong-1, broad-1, few-1 or equal-1
        name: String,
        #[arg(long, value_name = "K", default_value_t = 0, help = ORIENTATION_HELP)]
        orientation: u8,
    },
    /// Pad a small input to a large one that catches the same bugs
    #[command(
        after_help = "Examples:\n  gen lift tiny-1 -n 40000\n  gen lift counterexample.in -n 5001 -m 6000 --seed 3"
    )]
    Lift(LiftArgs),
    /// Print the solver, the checker or the validator as one source file
    #[command(
        after_help = "Example:\n  gen source checker --language cpp --protocol dmoj > checker.cpp"
    )]
    Source {
        /// The program to print
        program: Program,
        /// The language of the source
        #[arg(long, value_enum, default_value_t = SourceLanguage::Rust)]
        language: SourceLanguage,
        /// The judge's calling convention for a checker or validator. A validator supports only
        /// testlib, ejudge and kattis. The Rust programs also accept --protocol at run time
        #[arg(long, default_value = "testlib", value_parser = Protocol::NAMES)]
        protocol: String,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StatementLanguage {
    En,
    Ru,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StatementFormat {
    /// Markdown, with formulas between dollar signs
    Md,
    /// One page that needs no other file, and prints well
    Html,
    /// A whole document for pdflatex
    Tex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Program {
    Solver,
    Checker,
    Validator,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SourceLanguage {
    /// Compiles with plain rustc, 1.63 or later
    Rust,
    /// Plain C++11; only the checker and the validator
    Cpp,
}
