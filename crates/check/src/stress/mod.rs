//! `check stress` searches for an input on which a solution fails, and shrinks that input.
//!
//! The [`test_sequence`] chooses the tests, and the [`search`] runs them. The first failure goes
//! through [`analysis`], which repeats it, and calls [`shrink`] and [`hints`]. The [`report`] shows
//! the result. `check grade --feedback` uses the same analysis.
//!
//! Throughout this module, the *size* of an input is the larger of n and m, and its *total length*
//! is n + m.

mod analysis;
mod edits;
mod failing_solution;
mod fallback_thresholds;
mod hints;
mod options;
mod pack_test_recipes;
mod report;
mod search;
mod shrink;
mod suggested_commands;
mod test_run;
mod test_sequence;

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use trajectory_gen::contest::Rules;
use trajectory_gen::random::fresh_seed;
use trajectory_support::{interrupt, program_io, progress, save};

pub use self::analysis::FailureAnalysis;
pub use self::failing_solution::FailingSolution;
pub use self::options::Options;
use self::report::{Failure, Report};
use self::search::{FailedTest, Search};
pub use self::test_run::TestRun;
use self::test_sequence::TestSequence;
use crate::counterexample::Counterexample;
use crate::run_config::{self, SolutionSpec};
use crate::solution::Builder;
use crate::solution::languages::{is_header, is_source};
use crate::text;

/// Runs the stress test, prints the report, and returns the exit code.
pub fn run(options: &Options) -> Result<u8> {
    check_destination(options).with_context(|| format!("cannot save {:?}", options.out))?;
    let builder = options.config.resolve(&Rules::default())?;
    let solution = options.solution_spec.prepare(&builder)?;
    for note in solution.notes() {
        program_io::print_to_stderr(format_args!("check: note: {note}"));
    }
    let limits = builder.limits;
    let seed = options.seed.map_or_else(fresh_seed, Ok)?;
    let progress = progress::bar("{spinner} {elapsed}: {human_pos} tests passed{msg}");

    let start = Instant::now();
    let jobs = run_config::jobs(options.config.jobs, &limits);
    let mut search = Search {
        solution,
        limits,
        sequence: TestSequence::new(seed, options.input_limits),
        deadline: start + options.time,
        progress,
        passed: Vec::new(),
        timeout: None,
    };
    let outcome = search.run(jobs);
    let mut report = Report::new(options.input_limits.max_size, &search, start.elapsed());
    if interrupt::is_requested() {
        bail!("interrupted: {}", report.summary());
    }
    let failed = outcome
        .with_context(|| format!("{} Then an error stopped the search", report.summary()))?;

    // A timeout is reported only if nothing else failed, because a wrong answer is more useful.
    if let Some(failed) = failed.or(search.timeout.take()) {
        let size_before_shrinking = failed.run.size();
        report.set_failure(
            analyse_and_save(options, &builder, &search, failed),
            size_before_shrinking,
        );
    }
    search.progress.finish_and_clear();
    program_io::print(if options.json { text::json(&report)? } else { report.text() })?;
    Ok(u8::from(!report.passed))
}

/// Fails if the failing input cannot be saved, or would replace a source or the command's file.
fn check_destination(Options { out, overwrite, solution_spec, .. }: &Options) -> Result<()> {
    let is_same = |file: &Path| same_file::is_same_file(file, out).unwrap_or(false);
    let is_solution = match solution_spec {
        SolutionSpec::Source(source) => is_same(source),
        SolutionSpec::Command(words) => words.iter().any(|word| is_same(word.as_ref())),
    };
    let is_code = is_solution || is_source(out) || is_header(out);
    ensure!(
        !(*overwrite && out.is_file() && is_code),
        "it is a program's file, which the failing input would replace. Give --out another name"
    );
    save::check_destination(out)
}

/// Repeats, shrinks and saves a failed test. Errors become warnings, because the failure is worth
/// reporting anyway. After Ctrl-C, the simplest failing input so far is saved.
fn analyse_and_save(
    options: &Options,
    builder: &Builder,
    search: &Search,
    mut failed: FailedTest,
) -> Failure {
    let warn = |error: &anyhow::Error| {
        search.progress.suspend(|| program_io::print_to_stderr(format_args!("check: {error:#}")));
    };
    let source = options.solution_spec.source();
    let failing = FailingSolution {
        solution: &search.solution,
        source: source.as_ref(),
        builder,
        tests_passed: search.passed.len(),
        input_limits: options.input_limits,
        seed: search.sequence.seed,
        shrink_time: options.shrink_time,
        progress: &search.progress,
    };
    let mut analysis = FailureAnalysis::default();
    if let Err(error) = analysis.run(&mut failed.run, &failing)
        && !interrupt::is_requested()
    {
        warn(&error.context("cannot finish repeating and shrinking the failure"));
    }
    let FailedTest { number, gen_command, run } = failed;
    let saved = save_input(options, &run.input.text()).inspect_err(warn).ok();
    Failure {
        test: number + 1,
        counterexample: Counterexample::new(&run.input, run.answer, &run.result.output),
        result: run.result,
        analysis,
        retry: saved.as_ref().map(|path| suggested_commands::retry(options, path)),
        saved: saved.map(|path| path.display().to_string()),
        original: gen_command,
        reproduce: suggested_commands::reproduce(options, search.sequence.seed),
    }
}

/// Saves the failing input, and returns the path that was used.
fn save_input(options: &Options, text: &[u8]) -> Result<PathBuf> {
    let saved = if options.overwrite {
        save::overwriting(&options.out, text).map(|()| options.out.clone())
    } else {
        save::without_overwriting(&options.out, text)
    };
    saved.with_context(|| format!("cannot save {:?}", options.out))
}
