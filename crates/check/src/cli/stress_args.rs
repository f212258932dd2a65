//! The arguments of `check stress`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Args;
use trajectory_core::InputLimits;
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING, SUBTASKS};
use trajectory_support::shell::quote;

use super::shared::{SharedArgs, language_names};
use super::values;
use crate::run_config::SolutionSpec;
use crate::stress;

const HELP: &str = "\
You need no brute force and no generator: check has its own tests and answers.
The exit code is 0 if the solution passes, 1 if it fails, and 2 if it could not
be tested. Without --sandbox, run only code that you trust.

Examples:
  check stress sol.cpp
  check stress --subtask 3 --sanitize sol.cpp
  check stress --max-size 2000 --max-rating 1 sol.cpp
  check stress --max-size 20 --time 10 -- python3 brute.py";

#[derive(Args)]
#[command(after_help = HELP)]
pub struct StressArgs {
    #[arg(required_unless_present = "command", conflicts_with = "command")]
    #[arg(help = format!("The solution's source file, in {}", language_names()))]
    source: Option<PathBuf>,
    /// Other stress testers also take a brute force and a generator. Extra files are parsed only so
    /// that the error message can say that neither is needed.
    #[arg(hide = true)]
    extra_files: Vec<PathBuf>,
    /// The random seed [default: chosen at random, and printed]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How long to search for a failing input
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = values::seconds)]
    time: Duration,
    /// The longest time to spend on making a failing input smaller
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = values::seconds)]
    shrink_time: Duration,
    /// The largest n and m to try. Lower it for a solution that is not meant to be fast
    #[arg(long, value_name = "N", default_value_t = MAX_LENGTH)]
    #[arg(value_parser = values::programme_length)]
    max_size: usize,
    /// The highest rating to try
    #[arg(long, value_name = "R", default_value_t = MAX_RATING, value_parser = values::rating)]
    max_rating: u32,
    /// The most disciplines that may be in both programmes
    #[arg(long, value_name = "K", default_value_t = MAX_LENGTH)]
    #[arg(value_parser = values::shared_count)]
    max_shared: usize,
    /// Stay within the limit on n and m of this standard subtask, from 1 to 11
    #[arg(long, value_name = "K", value_parser = values::subtask)]
    subtask: Option<usize>,
    /// Where to save the failing input. If the file exists, a number is added to the name
    #[arg(long, value_name = "FILE", default_value = "counterexample.in")]
    out: PathBuf,
    /// Replace the --out file if it exists
    #[arg(long)]
    overwrite: bool,
    #[command(flatten)]
    shared: SharedArgs,
}

impl StressArgs {
    pub fn into_options(self) -> Result<stress::Options> {
        ensure!(
            self.extra_files.is_empty(),
            "stress takes only the solution. It has its own tests and answers, so it needs neither \
             a brute force nor a generator. Try: check stress {}",
            quote(self.source.unwrap_or_default())
        );
        ensure!(
            self.out.as_os_str() != "-",
            "--out needs a file name, because the report goes to standard output"
        );
        let subtask_limit = self.subtask.map_or(MAX_LENGTH, |number| SUBTASKS[number].max_length);
        Ok(stress::Options {
            config: self.shared.to_config(false)?,
            config_arguments: self.shared.to_arguments(),
            solution_spec: match self.source {
                Some(source) => SolutionSpec::Source(source),
                None => SolutionSpec::Command(self.shared.command),
            },
            seed: self.seed,
            time: self.time,
            shrink_time: self.shrink_time,
            input_limits: InputLimits {
                max_size: self.max_size.min(subtask_limit),
                max_rating: self.max_rating,
                max_shared: self.max_shared,
            },
            out: self.out,
            overwrite: self.overwrite,
            json: self.shared.json,
        })
    }
}
