//! `check stress`: searches for an input that breaks a solution, and shrinks it.

mod edits;
mod report;
mod schedule;
mod search;
mod shrink;
mod suggested_commands;
mod test_run;
mod thresholds;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use trajectory_gen::random::fresh_seed;
use trajectory_support::{interrupt, program, progress, save};

use self::report::{Failure, FailureAnalysis, Report};
use self::schedule::Schedule;
use self::search::{FailedTest, Search};
use self::test_run::TestRun;
use crate::config::{self, RunConfig, SolutionSpec};
use crate::counterexample::Counterexample;
use crate::runner::MemoryAccuracy;
use crate::solution::SolutionRunner;
use crate::{reference, text};

pub struct Options {
    pub solution_spec: SolutionSpec,
    pub config: RunConfig,
    /// The same as words of a command, for the one that retries a failure.
    pub config_arguments: Vec<OsString>,
    pub seed: Option<u64>,
    pub time: Duration,
    pub shrink_time: Duration,
    pub max_size: usize,
    pub jobs: Option<NonZeroUsize>,
    pub out: PathBuf,
    pub overwrite: bool,
    pub json: bool,
}

/// Prints the report, and returns the exit code.
pub fn run(options: &Options) -> Result<u8> {
    save::check_destination(&options.out)
        .with_context(|| format!("cannot save {:?}", options.out))?;
    let builder = options.config.resolve(None)?;
    let (solution, limits) = (options.solution_spec.prepare(&builder)?, builder.limits);
    let (seed, max_size) = (options.seed.map_or_else(fresh_seed, Ok)?, options.max_size);
    let progress = progress::bar("{spinner} {elapsed}: {human_pos} tests passed{msg}");

    let start = Instant::now();
    let jobs = options.jobs.map_or_else(|| config::jobs(None, &limits), NonZeroUsize::get);
    let (schedule, deadline) = (Schedule::new(seed, max_size), start + options.time);
    let mut search =
        Search { solution, limits, schedule, deadline, progress, passed: vec![], timeout: None };
    let searched = search.run(jobs);
    let mut report = Report::new(max_size, &search, start.elapsed());
    if interrupt::is_requested() {
        bail!("interrupted: {}", report.progress());
    }

    // A wrong answer says more than a timeout does.
    let searched =
        searched.with_context(|| format!("{} Then the search stopped", report.progress()));
    if let Some(found) = searched?.or(search.timeout.take()) {
        report.fail(examine(options, &search, found)?);
    }
    search.progress.finish_and_clear();
    program::print(if options.json { text::json(&report)? } else { report.text() })?;
    Ok(u8::from(!report.passed))
}

/// Confirms, shrinks and saves what was `found`. Ctrl-C cuts that short, and loses nothing.
fn examine(options: &Options, search: &Search, found: FailedTest) -> Result<Failure> {
    let (FailedTest { number, command, mut trial }, mut diagnosis) =
        (found, FailureAnalysis::default());
    let mut diagnose = || -> Result<()> {
        if trial.run.uses_other_file_names {
            diagnosis.on_every_input = true;
            return Ok(());
        }
        let mut tester =
            SolutionRunner::new(&search.solution, search.limits, MemoryAccuracy::Exact)?;
        diagnosis.flaky = !trial.repeats(&mut tester)?;
        if !diagnosis.flaky {
            diagnosis.on_every_input =
                number == 0 && fails_regardless(&trial, &mut tester, search)?;
            let shrunk = shrink::shrink(&mut trial, search, options.shrink_time)?;
            (diagnosis.fully_shrunk, diagnosis.changes_method_above) = (shrunk.fully, shrunk.guard);
            diagnosis.flaky = !trial.repeats(&mut tester)?;
        }
        if trial.run.timed_out() {
            trial.run.reference_seconds = Some(reference::seconds(&trial.input, 1)?);
        }
        Ok(())
    };
    // The finding is worth reporting even if it cannot be examined, or saved.
    let warn = |error: &anyhow::Error| {
        search.progress.suspend(|| program::print_to_stderr(format_args!("check: {error:#}")));
    };
    if let Some(error) = diagnose().err().filter(|_| !interrupt::is_requested()) {
        warn(&error.context("cannot examine the failure further"));
    }
    let saved = save_input(options, &trial.input.text()).inspect_err(warn);
    Ok(Failure {
        test: number + 1,
        counterexample: Counterexample::new(&trial.input, trial.answer, &trial.run.output),
        run: trial.run,
        diagnosis,
        retry: saved.as_ref().ok().map(|path| suggested_commands::retry(options, path)),
        saved: saved.ok().map(|path| path.display().to_string()),
        original: command,
        reproduce: suggested_commands::reproduce(options, search.schedule.seed),
    })
}

/// Whether the solution gave no answer in `trial`, and ends in just the same way on other inputs.
fn fails_regardless(trial: &TestRun, tester: &mut SolutionRunner, search: &Search) -> Result<bool> {
    for number in 1..=if trial.run.timed_out() { 1 } else { 8 } {
        let other = TestRun::new(tester, search.schedule.tiny(number)?.input)?.run;
        if !(trial.run.is_silent() && other.is_silent() && other.fails_the_same_way_as(&trial.run))
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn save_input(options: &Options, text: &[u8]) -> Result<PathBuf> {
    let saved = if options.overwrite {
        save::overwriting(&options.out, text).map(|()| options.out.clone())
    } else {
        save::without_overwriting(&options.out, text)
    };
    saved.with_context(|| format!("cannot save {:?}", options.out))
}
