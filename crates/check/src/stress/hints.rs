//! Experiments that look for the cause of a failure. A false hint is worse than none, so each
//! experiment has a control, and an experiment that runs out of time finds nothing.

use std::time::{Duration, Instant};

use anyhow::Result;
use trajectory_gen::Input;

use super::edits::{halve, lower_all_ratings, merge_to_size};
use super::failing_solution::FailingSolution;
use super::test_run::TestRun;
use super::test_sequence::TestSequence;
use crate::runner::{Limits, MemoryAccuracy, Verdict};
use crate::solution::{CHECKS_MEMORY_FACTOR, CHECKS_TIME_FACTOR, FailedCheck, SolutionRunner};

/// An experiment may take as long as shrinking, and at least this long.
const MIN_TIME: Duration = Duration::from_secs(3);

/// The ratings are divided until they add up to about this much, and are then multiplied again.
const BASE_TOTAL: u64 = 1 << 26;
/// These multiples keep twice the total below 2^31. All are odd, so that no sum changes its parity.
const SAFE_FACTORS: [u32; 4] = [15, 7, 3, 1];
/// This multiple takes the total to about 2^38. A failure that needs still larger sums has another
/// cause, such as an "infinity" of 10^12.
const MAX_FACTOR: u32 = 4095;

/// A failure is said to need a large input only if no input up to this size was found to show it.
const LARGE_SIZE: usize = 100;
/// For that, the solution must also have passed this many other tests.
const MIN_TESTS_PASSED: usize = 20;

/// The number of tiny tests among which to look for one that the solution passes.
const CONTROL_ATTEMPTS: u64 = 20;

/// Returns whether the failure needs a sum that does not fit in 32 bits.
///
/// Multiplying all ratings by one number changes no comparison between sums, so a mistake of logic
/// shows at every multiple or at none. This failure must show at a large multiple and at no small one.
pub fn needs_large_sum(failure: &TestRun, failing: &FailingSolution) -> Result<bool> {
    let total: u64 = failure.input.ratings.iter().flatten().map(|&rating| u64::from(rating)).sum();
    if total < 1 << 31 {
        return Ok(false);
    }
    let divisor = (total / BASE_TOTAL) as u32 | 1;
    let mut runner = failing.runner(MemoryAccuracy::Approximate)?;
    let deadline = deadline(failing);
    let mut run_at = |factor: u32| {
        let input = lower_all_ratings(&failure.input, |rating| (rating / divisor).max(1) * factor);
        TestRun::before(deadline, &mut runner, input)
    };
    for factor in SAFE_FACTORS {
        if !run_at(factor)?.is_some_and(|run| run.result.passed()) {
            return Ok(false);
        }
    }
    let large = run_at(divisor.min(MAX_FACTOR))?;
    Ok(large.is_some_and(|run| !run.result.passed() && !run.result.verdict.is_over_a_limit()))
}

/// Returns whether the failure needs a large input. That is so if six much shorter versions of a large
/// failing input all pass. The shrinker may have run out of time, so a version that fails is
/// shortened in its turn.
pub fn needs_large_size(
    failure: &TestRun,
    failing: &FailingSolution,
    small_tests_passed: usize,
) -> Result<bool> {
    if failing.tests_passed + small_tests_passed < MIN_TESTS_PASSED {
        return Ok(false);
    }
    let mut runner = failing.runner(MemoryAccuracy::Approximate)?;
    let deadline = deadline(failing);
    let (mut input, mut size) = (failure.input.clone(), failure.size());
    'shortening: while size > LARGE_SIZE {
        let merge = |size| merge_to_size(&input, size, failing.input_limits.max_rating);
        let halves = [[false, false], [false, true], [true, false], [true, true]];
        let merged = [size / 16, size / 4].into_iter().map(merge);
        for shorter in merged.chain(halves.into_iter().map(|kept| halve(&input, kept))) {
            let Some(run) = TestRun::before(deadline, &mut runner, shorter)? else {
                return Ok(false);
            };
            if !run.result.passed() {
                (size, input) = (run.size(), run.input);
                continue 'shortening;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// Runs the failing input on a build with the checks of `--sanitize`, and returns the check that fails.
pub fn failed_check(
    failure: &TestRun,
    failing: &FailingSolution,
    sequence: &TestSequence,
) -> Result<Option<FailedCheck>> {
    let build = |source| failing.builder.build_with_checks(source, failing.solution);
    let Some(checked) = failing.source.and_then(build) else { return Ok(None) };
    let plain = failing.builder.limits;
    let limits = Limits {
        cpu: plain.cpu * CHECKS_TIME_FACTOR,
        wall: plain.wall * CHECKS_TIME_FACTOR,
        memory: plain.memory * CHECKS_MEMORY_FACTOR,
        ..plain
    };
    let check_on = |input: Input| {
        // The machine may be unable to run a program with checks. That is not worth reporting.
        let mut runner = SolutionRunner::new(&checked, limits, MemoryAccuracy::Approximate).ok()?;
        let run = TestRun::before(deadline(failing), &mut runner, input).ok()??;
        FailedCheck::find(&run.result, &checked, failing.solution)
    };
    let Some(check) = check_on(failure.input.clone()) else { return Ok(None) };
    let is_unrelated = if check.may_be_harmless() {
        let control = passing_input(failing, sequence)?.and_then(check_on);
        control.is_some_and(|other| other.is_at_the_same_place_as(&check))
    } else {
        check.is_stack_overflow() && failure.result.verdict != Verdict::RuntimeError
    };
    Ok((!is_unrelated).then_some(check))
}

/// Looks for a tiny input with low ratings on which the solution is right.
fn passing_input(failing: &FailingSolution, sequence: &TestSequence) -> Result<Option<Input>> {
    let mut runner = failing.runner(MemoryAccuracy::Approximate)?;
    let deadline = deadline(failing);
    for index in 0..CONTROL_ATTEMPTS {
        let input =
            lower_all_ratings(&sequence.extra_tiny_test(index)?.input, |rating| rating % 10);
        match TestRun::before(deadline, &mut runner, input)? {
            Some(run) if !run.result.passed() => {}
            run => return Ok(run.map(|run| run.input)),
        }
    }
    Ok(None)
}

fn deadline(failing: &FailingSolution) -> Instant {
    Instant::now() + failing.shrink_time.max(MIN_TIME)
}
