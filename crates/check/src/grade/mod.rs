//! `check grade`: runs solutions on a pack or on plain inputs.

mod grader;
mod report;
mod results;
mod submissions;
mod suite;
mod usage_errors;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use trajectory_support::interrupt;
use trajectory_support::program::{self, EXIT_ERROR};

use self::grader::Grader;
use self::report::Report;
pub use self::report::{OutputFormat, ReportFile};
use self::results::{GradingStatus, SubmissionResult};
pub use self::submissions::GradeTarget;
use self::submissions::SubmissionList;
use self::suite::TestSuite;
use crate::config::{self, RunConfig};

pub struct Options {
    pub tests: PathBuf,
    pub subtask: Option<usize>,
    pub as_is: bool,
    pub target: GradeTarget,
    pub config: RunConfig,
    /// Whether to go on after the score is settled.
    pub all: bool,
    pub jobs: Option<NonZeroUsize>,
    pub form: OutputFormat,
    pub out: Option<ReportFile>,
}

/// Prints the report, and returns the exit code.
pub fn run(options: &Options) -> Result<u8> {
    options.out.as_ref().map_or(Ok(()), ReportFile::check)?;
    usage_errors::check(&options.tests, options.target.paths())?;
    let suite = TestSuite::open(&options.tests, options.subtask, options.as_is)?;
    let builder = options.config.resolve(suite.time_limit)?;
    let jobs = config::jobs(options.jobs, &builder.limits);
    let roster = SubmissionList::discover(&options.target, builder)?;
    let (sheets, ending) = Grader::new(&suite, roster, options.all).run(jobs);

    let marks = Report {
        suite: &suite,
        sheets: &sheets,
        is_class: matches!(options.target, GradeTarget::Class(_)),
    };
    if !marks.is_class
        && let GradingStatus::NotTested(error) = &sheets[0].standing
    {
        bail!("{error}");
    }
    // What was finished is shown, whatever cut the rest short.
    let is_worth_showing = ending.is_ok()
        || marks.is_class
            && (interrupt::is_requested() || sheets.iter().any(SubmissionResult::is_finished));
    let printed =
        if is_worth_showing { program::print(marks.render(options.form)?) } else { Ok(()) };
    ending.with_context(|| match &options.out {
        Some(out) => format!("the marks are not complete, so {:?} was not written", out.path),
        None => "the marks are not complete".into(),
    })?;
    options.out.as_ref().map_or(Ok(()), |out| out.save(&marks))?;
    printed
        .map(|()| sheets.iter().filter_map(SubmissionResult::exit_code).max().unwrap_or(EXIT_ERROR))
}
