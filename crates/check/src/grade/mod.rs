//! `check grade`: runs one solution or a whole class on a pack, or on the user's own inputs.

mod best_per_student;
mod expectations;
mod feedback;
mod grader;
mod path_helpers;
mod report;
mod results;
mod submissions;
mod suite;
mod usage_errors;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use trajectory_support::interrupt;
use trajectory_support::program_io::{self, EXIT_ERROR};

use self::expectations::Expectations;
use self::feedback::{Class, FeedbackFolder};
use self::grader::{Grader, GraderOptions};
use self::report::Report;
pub use self::report::{ReportFile, StdoutFormat};
use self::results::{GradingStatus, SubmissionResult};
use self::submissions::Submission;
pub use self::submissions::{GradeTarget, RowGrouping, StudentPattern};
use self::suite::TestSuite;
use crate::run_config::{self, RunConfig};
use crate::text;

pub struct Options {
    pub tests: PathBuf,
    pub subtask: Option<usize>,
    /// Whether to accept a pack that was edited by hand.
    pub as_is: bool,
    pub target: GradeTarget,
    pub grouping: RowGrouping,
    pub config: RunConfig,
    /// Whether to compare each result with the one that its source states.
    pub checks_expectations: bool,
    /// Whether to keep running a solution after a failure has decided its score.
    pub run_all_tests: bool,
    /// Whether to show what the solution printed on each input, even if it passed.
    pub shows_output: bool,
    /// The folder in which to write each student's feedback.
    pub feedback: Option<PathBuf>,
    pub format: StdoutFormat,
    pub report_file: Option<ReportFile>,
}

/// Grades the solutions, prints the report, and returns the exit code.
pub fn run(options: &Options) -> Result<u8> {
    if let Some(file) = &options.report_file {
        file.check_writable()?;
    }
    usage_errors::reject_common_mistakes(&options.tests, options.target.paths())?;
    let suite = TestSuite::open(&options.tests, options.subtask, options.as_is)?;
    ensure!(
        suite.is_scored() || !options.checks_expectations,
        "--expect needs a pack, but {:?} is not a pack",
        options.tests
    );
    let is_class = matches!(options.target, GradeTarget::Class(_));
    ensure!(
        !options.shows_output || !is_class && !suite.is_scored(),
        "--show-output needs one solution and your own inputs, as in: check grade one.in sol.cpp --show-output"
    );
    let mut builder = options.config.resolve(&suite.rules)?;
    let feedback = options.feedback.as_deref().map(FeedbackFolder::new).transpose()?;
    if let Some(sandbox) = &mut builder.sandbox {
        feedback.iter().for_each(|folder| sandbox.hide(&folder.unfinished_path()));
        suite.secret_paths.iter().chain(options.target.paths()).for_each(|path| sandbox.hide(path));
    }
    let submissions = submissions::discover(&options.target, &options.grouping, &builder)?;
    let expectations =
        options.checks_expectations.then(|| Expectations::read(&submissions)).transpose()?;
    if is_class {
        builder = builder.for_class(submissions.iter().filter_map(Submission::source))?;
    }
    let jobs = run_config::jobs(options.config.jobs, &builder.limits);
    let grader_options = GraderOptions {
        run_all_tests: options.run_all_tests,
        keeps_output: options.shows_output,
        keeps_solutions: feedback.is_some(),
        jobs,
    };
    let (mut results, completion) =
        Grader::new(&suite, &submissions, &builder, grader_options).run();
    for (result, submission) in results.iter_mut().zip(&submissions) {
        result.notes.extend(submission.skipped_files_note.clone());
    }
    let is_by_student = options.grouping.is_by_student();
    let students = is_by_student.then(|| best_per_student::group(&submissions, &results));
    let report = Report {
        suite: &suite,
        results: &results,
        students,
        is_class,
        shows_output: options.shows_output,
    };
    let exit_code = publish(options, &report, completion)?;
    // The marks are printed and saved first, so that nothing that happens here can affect them.
    if let Some(folder) = feedback {
        folder
            .write(
                &best_per_student::group(&submissions, &results),
                &Class { suite: &suite, builder: &builder, grouping: &options.grouping, jobs },
            )
            .context("cannot write the feedback")?;
    }
    if let Some(expectations) = expectations {
        let (comparison, exit_code) = expectations.compare(&results);
        match options.format {
            StdoutFormat::Table => program_io::print(comparison)?,
            _ => program_io::print_to_stderr(comparison.trim()),
        }
        return Ok(exit_code);
    }
    if !is_by_student && let Some(student) = best_per_student::with_several_programs(&submissions) {
        program_io::print_to_stderr(format_args!(
            "check: {} has several programs. For one row for each student, add --by-student",
            text::quote_path(&student.name)
        ));
    }
    Ok(exit_code)
}

/// Prints and saves the report, and returns the exit code. `completion` is an error if grading
/// stopped early.
fn publish(options: &Options, report: &Report, completion: Result<()>) -> Result<u8> {
    let Report { results, is_class, .. } = *report;
    if !is_class && let GradingStatus::NotTested(error) = &results[0].status {
        bail!("{error}");
    }
    // If grading a class stopped early, the results that are final are still worth printing.
    let has_partial_results = is_class
        && (interrupt::is_requested() || results.iter().any(SubmissionResult::is_finished));
    // An error in printing is returned last, so that it cannot prevent saving the file.
    let printed = if completion.is_ok() || has_partial_results {
        program_io::print(report::render(report, options.format)?)
    } else {
        Ok(())
    };
    completion.with_context(|| match &options.report_file {
        Some(file) => format!("grading did not finish, so {:?} was not written", file.path),
        None => "grading did not finish".into(),
    })?;
    if let Some(file) = &options.report_file {
        file.save(report)?;
    }
    printed?;
    Ok(report.rows().iter().filter_map(|row| row.result.exit_code()).max().unwrap_or(EXIT_ERROR))
}
