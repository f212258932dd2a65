//! The command line of `gen`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use trajectory_core::protocol::Protocol;
use trajectory_gen::pack;

const EXAMPLES: &str = "\
Examples:
  gen 42                                 a small test that follows from the seed
  gen 7 -n 500000 -m 500000 > t.in       a full-size test
  gen 1 --family funnel -n 20 -m 20      a test of one family
  gen lift counterexample.in -n 40000    a large test that is hard in the same way
  gen pack pack                          the samples and all subtasks
  gen pack trajectory --format kattis    the same as a judge's package
  gen source solver > solver.rs          a solution to paste into an online judge";

/// Generates tests for "Learning Trajectory". The same arguments always give the same bytes.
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
    /// Decides everything left open [default: drawn, and reported on standard error]
    pub seed: Option<u64>,
    /// The same as SEED
    #[arg(long = "seed", value_name = "S", conflicts_with = "seed")]
    pub named_seed: Option<u64>,
    /// A family from `gen list`
    #[arg(long, value_name = "NAME")]
    pub family: Option<String>,
    /// The first programme's length [default: M if given, else small]
    #[arg(short)]
    pub n: Option<usize>,
    /// The second programme's length [default: N if given, else small]
    #[arg(short)]
    pub m: Option<usize>,
    /// The highest rating [default: 1000000000 if a length is given]
    #[arg(long, value_name = "R")]
    pub max_rating: Option<u32>,
    /// 0 to 7: add 1 and 2 to reverse the family's programmes, 4 to exchange them
    #[arg(long, value_name = "K")]
    pub orientation: Option<u8>,
}

#[derive(Args)]
pub struct LiftArgs {
    /// A name from `gen known`, or else a file, or - for standard input
    pub input: PathBuf,
    /// The first programme's length
    #[arg(short)]
    pub n: usize,
    /// The second programme's length [default: N]
    #[arg(short)]
    pub m: Option<usize>,
    /// Decides where the padding goes [default: drawn, and reported on standard error]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// 0 to 7: add 1 and 2 to reverse the input's programmes, 4 to exchange them
    #[arg(long, value_name = "K", default_value_t = 0)]
    pub orientation: u8,
    /// Lower some ratings by 1, so that ties become near misses
    #[arg(long)]
    pub nudge: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the families and what each catches
    List,
    /// Write the samples and all subtasks, with answers
    #[command(
        after_help = "Examples:\n  gen pack pack\n  gen pack trajectory --format cms --seed 2017\n  gen pack trajectory.zip --format domjudge --time-limit 3"
    )]
    Pack {
        /// A new or empty folder, or a new file that ends in .zip
        dir: PathBuf,
        #[command(flatten)]
        options: pack::Options,
    },
    /// Print an official sample or a known hard case
    Known {
        /// sample-1 to sample-3, median-first, adds-cancel, cut-at-last, float-median,
        /// start-at-split, off-centre, or tiny-1 and so on
        name: String,
        /// 0 to 7: add 1 and 2 to reverse the programmes, 4 to exchange them
        #[arg(long, value_name = "K", default_value_t = 0)]
        orientation: u8,
    },
    /// Pad a small input to a large one that is hard in the same way
    #[command(
        after_help = "Examples:\n  gen lift tiny-1 -n 40000\n  gen lift counterexample.in -n 5001 -m 6000 --seed 3"
    )]
    Lift(LiftArgs),
    /// Print a program as one source file
    #[command(
        after_help = "Example:\n  gen source checker --language cpp --protocol dmoj > checker.cpp"
    )]
    Source {
        program: Program,
        #[arg(long, value_enum, default_value_t = Language::Rust)]
        language: Language,
        /// What a checker or validator speaks; one in Rust also takes --protocol when it is run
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
pub enum Language {
    /// For plain rustc, 1.63 or later
    Rust,
    /// Plain C++11: the checker and the validator
    Cpp,
}
