//! The command line of `check`.
//!
//! Core parses the checker's and the validator's arguments. They are declared here only for help
//! and completions.

mod common;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand};
use trajectory_core::limits::{MAX_LENGTH, SUBTASKS};
use trajectory_core::protocol::Protocol;

use self::common::{CommonArgs, seconds};
use crate::config::SolutionSpec;
use crate::{grade, stress};

const HELP: &str = "\
Protocols:                                            OK   WA   PE   FAIL
  testlib  INPUT OUTPUT [ANSWER [REPORT [-appes]]]    0    1    2    3
  ejudge   INPUT OUTPUT [ANSWER ...]                  0    5    4    6
  dmoj     INPUT OUTPUT ANSWER                        0    1    2    3
  kattis   INPUT ANSWER FEEDBACK_DIR < OUTPUT         42   43   43   3
  cms      INPUT ANSWER OUTPUT            (prints)    1.0  0.0  0.0  exit 3

Examples:
  check t.in t.out                    judge an output
  check validate t.in --subtask 3     check an input against the statement
  check stress sol.cpp                find a small input that breaks a solution
  check grade pack sol.cpp            score a solution on a pack";

const STRESS_HELP: &str = "\
Exits 0 if the solution passes, 1 if it fails, and 2 if it could not be tested.
This is not a sandbox: run only code that you trust.

Examples:
  check stress sol.cpp
  check stress --subtask 3 --sanitize sol.cpp
  check stress --max-size 20 --time 10 -- python3 brute.py";

const GRADE_HELP: &str = "\
Exits 0 if every solution passes, 1 if one fails, and 2 if one could not be tested.
This is not a sandbox: run only code that you trust.

Examples:
  check grade pack sol.cpp
  check grade counterexample.in sol.cpp
  check grade pack class --out marks.xlsx
  check grade pack --subtask 11 --json -- ./sol";

/// Judges outputs, inputs and solutions of "Learning Trajectory".
#[derive(Parser)]
#[command(name = "check", version, after_help = HELP, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The checker's files, in the protocol's order; - is standard input
    files: Vec<PathBuf>,
    /// The judge's calling convention
    #[arg(long, default_value = "testlib", value_parser = Protocol::NAMES)]
    protocol: String,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check an input against the statement, byte for byte
    #[command(after_help = "Example:\n  check validate t.in --subtask 3")]
    Validate {
        /// The input [default: standard input]
        input: Option<PathBuf>,
        /// Apply this subtask's limit on n and m
        #[arg(long, value_name = "K")]
        subtask: Option<usize>,
        /// testlib exits 0 or 3, ejudge 0 or 5, and kattis 42 or 43
        #[arg(long, default_value = "testlib", value_parser = ["testlib", "ejudge", "kattis"])]
        protocol: String,
    },
    /// Find an input that breaks a solution, and shrink it
    #[command(after_help = STRESS_HELP)]
    Stress(StressArgs),
    /// Score solutions on a pack, or try them on your own inputs
    #[command(after_help = GRADE_HELP)]
    Grade(GradeArgs),
}

#[derive(Args)]
pub struct StressArgs {
    /// A C, C++, Rust, Python, Java, Kotlin, Pascal, Go or C# file
    #[arg(required_unless_present = "command", conflicts_with = "command")]
    pub source: Option<PathBuf>,
    /// Decides the tests [default: drawn, and reported]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// How long to search
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub time: Duration,
    /// How long to shrink a failing input, at most
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub shrink_time: Duration,
    /// The limit on n and m, for a solution that is not meant to be fast
    #[arg(long, value_name = "N", default_value_t = MAX_LENGTH)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_LENGTH as u64))]
    pub max_size: usize,
    /// Keep within this subtask's limit on n and m
    #[arg(long, value_name = "K", value_parser = subtask())]
    pub subtask: Option<usize>,
    /// How many tests to run at once [default: the cores that memory allows]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Where to save the failing input; a name that is taken gets a number
    #[arg(long, value_name = "FILE", default_value = "counterexample.in")]
    pub out: PathBuf,
    /// Replace that file if it exists
    #[arg(long)]
    pub overwrite: bool,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct GradeArgs {
    /// A pack in any format, an input file, or a folder of inputs
    pub tests: PathBuf,
    /// C, C++, Rust, Python, Java, Kotlin, Pascal, Go or C# files, or folders of them
    #[arg(value_name = "SOURCE", required_unless_present = "command", conflicts_with = "command")]
    pub sources: Vec<PathBuf>,
    /// Run every test, even after the score is settled
    #[arg(long)]
    pub all: bool,
    /// Run only this subtask; 0 is the samples
    #[arg(long, value_name = "K", value_parser = subtask())]
    pub subtask: Option<usize>,
    /// Take an edited pack as it is: no checksums, no answer files, and unlisted inputs too
    #[arg(long)]
    pub as_is: bool,
    /// Print a row for each source as CSV
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Also save the marks, as .xlsx, .csv or .json
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Replace that file if it exists
    #[arg(long, requires = "out")]
    pub overwrite: bool,
    /// How many tests to run at once [default: the cores that memory allows; 1 for a command that
    /// runs in this folder]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub common: CommonArgs,
}

impl StressArgs {
    pub fn options(self) -> Result<stress::Options> {
        ensure!(
            self.out.as_os_str() != "-",
            "--out needs a file: standard output carries the report"
        );
        let limit = self.subtask.map_or(MAX_LENGTH, |number| SUBTASKS[number].max_length);
        Ok(stress::Options {
            config: self.common.config()?,
            config_arguments: self.common.options(),
            solution_spec: self
                .source
                .map_or(SolutionSpec::Command(self.common.command), SolutionSpec::Source),
            seed: self.seed,
            time: self.time,
            shrink_time: self.shrink_time,
            max_size: self.max_size.min(limit),
            jobs: self.jobs,
            out: self.out,
            overwrite: self.overwrite,
            json: self.common.json,
        })
    }
}

impl GradeArgs {
    pub fn options(self) -> Result<grade::Options> {
        let GradeArgs { tests, sources, all, subtask, as_is, csv, out, overwrite, jobs, common } =
            self;
        let form = match (common.json, csv) {
            (true, _) => grade::OutputFormat::Json,
            (_, true) => grade::OutputFormat::Csv,
            _ => grade::OutputFormat::Table,
        };
        let config = common.config()?;
        // Several copies of a command in one folder could spoil one another's files.
        let shares_folder = sources.is_empty() && config.build_options.files.is_none();
        let jobs = jobs.or(shares_folder.then_some(NonZeroUsize::MIN));
        let out = out.map(|path| grade::ReportFile { path, overwrite });
        let target = match &sources[..] {
            [] => grade::GradeTarget::One(SolutionSpec::Command(common.command)),
            [source] if !source.is_dir() => {
                grade::GradeTarget::One(SolutionSpec::Source(source.clone()))
            }
            _ => grade::GradeTarget::Class(sources),
        };
        Ok(grade::Options { tests, subtask, as_is, target, config, all, jobs, form, out })
    }
}

fn subtask() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(0..SUBTASKS.len() as u64)
}
