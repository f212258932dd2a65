//! `check stress`: searches for an input that breaks a solution, and shrinks it.

mod commands;
mod edits;
mod report;
mod schedule;
mod search;
mod shrink;
mod trial;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use trajectory_core::limits::SUBTASKS;
use trajectory_gen::random::fresh_seed;
use trajectory_support::{interrupt, program, save};

use self::report::{Diagnosis, Failure, Report};
use self::schedule::Schedule;
use self::search::{Found, Search};
use self::trial::Trial;
use crate::cli::StressArgs;
use crate::evidence::Evidence;
use crate::reference;
use crate::runner::{Limits, Runner};
use crate::solution::Solution;

/// Prints the report, and returns the exit code.
pub fn run(args: &StressArgs) -> Result<u8> {
    ensure!(args.out.as_os_str() != "-", "--out needs a file: standard output carries the report");
    save::check_place(&args.out).with_context(|| format!("cannot save {:?}", args.out))?;
    let limits = Limits::new(&args.common, None)?;
    let solution = Solution::prepare(args.source.as_ref(), &args.common, limits)?;
    let seed = args.seed.map_or_else(fresh_seed, Ok)?;
    let max_size =
        args.subtask.map_or(args.max_size, |k| args.max_size.min(SUBTASKS[k].max_length));
    let style = ProgressStyle::with_template("{spinner} {elapsed}: {human_pos} tests passed{msg}")?;
    let progress =
        ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);

    let start = Instant::now();
    let jobs = args.jobs.map_or_else(std::thread::available_parallelism, Ok)?.get();
    let runners: Result<Vec<_>> = (0..jobs).map(|_| Runner::hasty(&solution, limits)).collect();
    let (schedule, deadline) = (Schedule::new(seed, max_size), start + args.time);
    let mut search =
        Search { schedule, deadline, progress: &progress, passed: vec![], timeout: None };
    let searched = search.run(&mut runners?);
    let mut report = Report::new(seed, max_size, &search, start.elapsed());
    if interrupt::is_requested() {
        bail!("interrupted: {}", report.progress());
    }

    // A wrong answer says more than a timeout does.
    if let Some(found) = searched?.or(search.timeout.take()) {
        report.fail(examine(args, &solution, limits, &search, found, seed)?);
    }
    progress.finish_and_clear();
    let json = || serde_json::to_string_pretty(&report).map(|json| json + "\n");
    program::print(if args.common.json { json()? } else { report.text() })?;
    Ok(u8::from(!report.passed))
}

/// Confirms, shrinks and saves what was `found`. Ctrl-C cuts that short, and loses nothing.
fn examine(
    args: &StressArgs,
    solution: &Solution,
    limits: Limits,
    search: &Search,
    found: Found,
    seed: u64,
) -> Result<Failure> {
    let (Found { number, command, mut trial }, mut diagnosis) = (found, Diagnosis::default());
    let mut diagnose = || -> Result<()> {
        let mut runner = Runner::new(solution, limits)?;
        diagnosis.flaky = !trial.repeats(&mut runner)?;
        if !diagnosis.flaky {
            diagnosis.on_every_input =
                number == 0 && fails_regardless(&trial, &mut runner, search)?;
            // A timeout shrunk to the very limit would not repeat, so it must keep a margin.
            let margin = if trial.run.timed_out() { 1.5 } else { 1.0 };
            let roomy =
                Runner::hasty(solution, Limits { cpu: limits.cpu.mul_f64(margin), ..limits })?;
            diagnosis.fully_shrunk = shrink::shrink(
                roomy,
                &mut trial,
                &search.schedule,
                args.shrink_time,
                search.progress,
            )?;
            diagnosis.flaky = !trial.repeats(&mut runner)?;
        }
        if trial.run.timed_out() {
            trial.run.reference_seconds = Some(reference::seconds_on(&trial.input)?);
        }
        Ok(())
    };
    diagnose().or_else(|error| if interrupt::is_requested() { Ok(()) } else { Err(error) })?;

    // The finding is worth reporting even if it cannot be saved.
    let saved = save_input(args, &trial.input.text()).inspect_err(|error| {
        search.progress.suspend(|| program::say(format_args!("check: {error:#}")));
    });
    Ok(Failure {
        test: number + 1,
        evidence: Evidence::new(&trial.input, trial.answer, &trial.run.output),
        run: trial.run,
        diagnosis,
        retry: saved.as_ref().ok().map(|path| commands::retry(args, path)),
        saved: saved.ok().map(|path| path.display().to_string()),
        original: command,
        reproduce: commands::reproduce(args, seed),
    })
}

/// Whether the solution gave no answer in `trial`, and ends in just the same way on other inputs.
fn fails_regardless(trial: &Trial, runner: &mut Runner, search: &Search) -> Result<bool> {
    for number in 1..=if trial.run.timed_out() { 1 } else { 8 } {
        let other = Trial::new(runner, search.schedule.tiny(number)?.input)?.run;
        if !(trial.run.is_silent() && other.is_silent() && other.fails_like(&trial.run)) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn save_input(args: &StressArgs, text: &[u8]) -> Result<PathBuf> {
    let saved = if args.overwrite {
        save::replacing(&args.out, text).map(|()| args.out.clone())
    } else {
        save::beside(&args.out, text)
    };
    saved.with_context(|| format!("cannot save {:?}", args.out))
}
