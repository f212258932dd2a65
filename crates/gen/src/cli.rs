//! The command line of `gen`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use trajectory_core::protocol::Protocol;
use trajectory_gen::pack;

const EXAMPLES: &str = "\
Examples:
  gen 42                                 a small test, chosen by the seed 42
  gen 7 -n 500000 -m 500000 > t.in       a full-size test
  gen 1 --family funnel -n 20 -m 20      a test of one family (a kind of test)
  gen lift counterexample.in -n 40000    a large test that catches the same bugs
  gen pack pack                          tests and answers for all subtasks
  gen pack trajectory --format kattis    those tests as a package for a judge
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
}

#[derive(Subcommand)]
pub enum Command {
    /// List the families (kinds of test) and the bugs that each catches
    List,
    /// Write a pack: the samples and the tests of all subtasks, with answers
    #[command(
        after_help = "Examples:\n  gen pack pack\n  gen pack trajectory --format cms --seed 2017\n  gen pack trajectory.zip --format domjudge --time-limit 3"
    )]
    Pack {
        /// Where to write: a new or empty folder, or a new .zip file
        dir: PathBuf,
        #[command(flatten)]
        options: pack::Options,
    },
    /// Print a known input: an official sample, or a stored test that catches a rare bug
    Known {
        /// sample-1 to sample-3, median-first, adds-cancel, cut-at-last, float-median,
        /// start-at-split, off-centre, or tiny-1 and so on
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
