//! The arguments of `check grade`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use super::shared::{SharedArgs, language_names};
use super::values;
use crate::grade::{self, GradeTarget, ReportFile, RowGrouping, StdoutFormat, StudentPattern};
use crate::run_config::SolutionSpec;

const HELP: &str = "\
Verdicts: OK accepted, WA wrong answer, PE presentation error, RE run-time error,
CE compilation error, and TLE, MLE and OLE for the time, memory and output limits.
The exit code is 0 if every solution passes, 1 if one fails, and 2 if one could
not be tested. With --by-student, only each student's best program counts.
On Linux, a folder or several sources are graded in a sandbox. For one solution,
add --sandbox.

Examples:
  gen pack pack                                  make the tests, once
  check grade pack sol.cpp                       score one solution
  check grade pack class --by-student            score a class
  check grade pack class --out marks.xlsx        score a class, and save the results
  check grade pack class --feedback feedback     also tell each student what failed
  check grade pack solutions --expect            check your own solutions' scores
  check grade counterexample.in sol.cpp          run one input
  check grade pack --subtask 11 --json -- ./sol  score a compiled program";

#[derive(Args)]
#[command(after_help = HELP)]
pub struct GradeArgs {
    /// The tests: a folder written by `gen pack`, one input file, or a folder of input files
    tests: PathBuf,
    #[arg(value_name = "SOURCE", required_unless_present = "command", conflicts_with = "command")]
    #[arg(help = format!("Source files in {}, or folders of them", language_names()))]
    sources: Vec<PathBuf>,
    /// Report one row for each student, with that student's best program. Each source, archive or
    /// subfolder in the class's folder counts as one student. A warning names any other file
    #[arg(long, conflicts_with = "command")]
    by_student: bool,
    /// Like --by-student, but take the student's name from the first capture group of REGEX. REGEX
    /// is matched against each file's path, relative to the class's folder. Files that do not match
    /// are not graded
    #[arg(long, value_name = "REGEX", conflicts_with = "command", allow_hyphen_values = true)]
    student_pattern: Option<String>,
    /// Check that each source gets the result that it states in a comment, such as `expect: 50` or
    /// `expect: OK 0-1, TLE 2-5`. The exit code is then 0 if every source does, 1 if one does not,
    /// and 2 if one states nothing
    #[arg(long, conflicts_with_all = ["command", "subtask", "by_student", "student_pattern"])]
    expect: bool,
    /// Run every test. By default, a failed test skips the rest of its subtask and the subtasks that
    /// need it, because those tests cannot change the score
    #[arg(long)]
    all: bool,
    /// Run only this subtask. Subtask 0 is the samples
    #[arg(long, value_name = "K", value_parser = values::pack_subtask)]
    subtask: Option<usize>,
    /// Use a pack that was edited by hand: ignore its checksums and answer files, and also run the
    /// inputs that were added to it
    #[arg(long)]
    as_is: bool,
    /// Show the solution's output and standard error on each of your own inputs, even if it passes
    #[arg(long, conflicts_with_all = ["json", "csv"])]
    show_output: bool,
    /// Write DIR/STUDENT/feedback.txt for each student, with the score and why points were lost.
    /// A small failing input goes next to it. This reveals parts of the tests. DIR must be new or empty
    #[arg(long, value_name = "DIR", conflicts_with = "command")]
    feedback: Option<PathBuf>,
    /// Print the results as CSV, with a row for each source or student
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also save the results in a file whose name ends in .xlsx, .csv or .json
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace the --out file if it exists
    #[arg(long, requires = "out")]
    overwrite: bool,
    #[command(flatten)]
    shared: SharedArgs,
}

impl GradeArgs {
    pub fn into_options(self) -> Result<grade::Options> {
        let is_class = self.sources.len() > 1 || self.sources.iter().any(|path| path.is_dir());
        let config = self.shared.to_config(is_class)?;
        let grouping = match &self.student_pattern {
            Some(pattern) => RowGrouping::StudentByPattern(StudentPattern::new(pattern)?),
            None if self.by_student => RowGrouping::StudentByEntry,
            None => RowGrouping::Program,
        };
        Ok(grade::Options {
            tests: self.tests,
            subtask: self.subtask,
            as_is: self.as_is,
            target: match &self.sources[..] {
                [] => GradeTarget::One(SolutionSpec::Command(self.shared.command)),
                [source] if !is_class && !grouping.is_by_student() && self.feedback.is_none() => {
                    GradeTarget::One(SolutionSpec::Source(source.clone()))
                }
                _ => GradeTarget::Class(self.sources),
            },
            grouping,
            config,
            checks_expectations: self.expect,
            run_all_tests: self.all,
            shows_output: self.show_output,
            feedback: self.feedback,
            format: match (self.shared.json, self.csv) {
                (true, _) => StdoutFormat::Json,
                (_, true) => StdoutFormat::Csv,
                _ => StdoutFormat::Table,
            },
            report_file: self.out.map(|path| ReportFile { path, overwrite: self.overwrite }),
        })
    }
}
