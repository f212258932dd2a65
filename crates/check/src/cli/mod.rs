//! The command line of `check`.
//!
//! `trajectory_core` parses the arguments of the checker and the validator. Those arguments are
//! declared here only for the help and the shell completions.

mod grade_args;
mod shared;
mod stress_args;
mod values;

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use trajectory_core::protocol::Protocol;

use self::grade_args::GradeArgs;
use self::stress_args::StressArgs;

const HELP: &str = "\
With no command, check is the checker: it judges one output of a solution.
The verdicts are OK, WA (wrong answer), PE (presentation error) and FAIL (the
test or the arguments are invalid). Each protocol has its own exit codes:

  Protocol Files                                      OK   WA   PE   FAIL
  testlib  INPUT OUTPUT [ANSWER [REPORT [-appes]]]    0    1    2    3
  ejudge   INPUT OUTPUT [ANSWER ...]                  0    5    4    6
  dmoj     INPUT OUTPUT ANSWER                        0    1    2    3
  kattis   INPUT ANSWER FEEDBACK_DIR < OUTPUT         42   43   43   3
  cms      INPUT ANSWER OUTPUT      (prints a score)  1.0  0.0  0.0  exit 3

REPORT is a file for the result. With -appes, it is written in testlib's XML.

Examples:
  check t.in t.out                    judge an output
  check validate t.in --subtask 3     check an input against the statement
  check stress sol.cpp                find a small input that breaks a solution
  check grade pack sol.cpp            score a solution on a pack from `gen pack`";

/// Judges outputs, inputs and solutions for the olympiad problem "Learning Trajectory".
#[derive(Parser)]
#[command(name = "check", version, after_help = HELP, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The checker's files, in the order shown in the table of protocols below. Use - for standard
    /// input
    files: Vec<PathBuf>,
    /// The judge's convention for the checker's arguments and exit codes
    #[arg(long, default_value = "testlib", value_parser = Protocol::NAMES)]
    protocol: String,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check that an input follows the statement's limits and exact layout
    #[command(
        after_help = "Examples:\n  check validate t.in --subtask 3\n  check validate t.in --max-size 2000 --max-rating 1"
    )]
    Validate {
        /// The input file [default: standard input]
        input: Option<PathBuf>,
        /// Also apply the limit on n and m of this standard subtask, from 1 to 11. For a subtask of
        /// your own contest, give its limits with the next three flags
        #[arg(long, value_name = "K")]
        subtask: Option<usize>,
        /// The limit on both n and m
        #[arg(long, value_name = "N")]
        max_size: Option<usize>,
        /// The highest allowed rating
        #[arg(long, value_name = "R")]
        max_rating: Option<u32>,
        /// The most disciplines that may be in both programmes
        #[arg(long, value_name = "K")]
        max_shared: Option<usize>,
        /// The exit codes for a valid and an invalid input: 0 and 3 for testlib, 0 and 5 for
        /// ejudge, 42 and 43 for kattis
        #[arg(long, default_value = "testlib", value_parser = ["testlib", "ejudge", "kattis"])]
        protocol: String,
    },
    /// Find an input that breaks a solution, and make that input as small as possible
    Stress(StressArgs),
    /// Score one solution or a whole class on a pack of tests, or run them on your own inputs
    Grade(GradeArgs),
}
