//! Examines a failed test: whether the failure repeats, whether it depends on the input, how far the
//! input can be shrunk, and what causes the failure.

use anyhow::Result;
use serde::Serialize;

use super::failing_solution::FailingSolution;
use super::hints;
use super::shrink::shrink;
use super::test_run::TestRun;
use super::test_sequence::TestSequence;
use crate::reference_timing;
use crate::runner::{MemoryAccuracy, RunResult};
use crate::solution::{FailedCheck, SolutionRunner};

const FLAKY_ADVICE: &str = "\
This failure is flaky: the solution does not always fail this way on the same input. Look for
uninitialised memory, an index out of range, unseeded randomness, or a time close to the limit.
";

const ON_EVERY_INPUT_ADVICE: &str = "\
The solution fails this way on every input, so no particular input is the cause.
Check how the solution is started, how it reads its input, and how it prints its answer.
";

const LARGE_SUM_HINT: &str = "\
The failure needs a sum above 2^31, which is about 2 billion: it disappears when all ratings are
scaled down. The likely cause is a 32-bit integer, such as int. Keep every sum in a 64-bit type.
";

const LARGE_SIZE_HINT: &str = "\
The failure seems to need a large input: it disappears when the input is made much shorter.
";

const LARGE_SIZE_CAUSES: &str = "\
Look for an array that is too small, a position or a sum kept in too few bits, an \"infinity\"
that is too small, or code that runs only for large inputs.
";

/// What further runs showed about a failure. The field names are JSON keys.
#[derive(Default, Serialize)]
pub struct FailureAnalysis {
    /// Whether a rerun on the same input passed, or failed in another way.
    flaky: bool,
    /// Whether the shrinker ran out of edits before it ran out of time.
    fully_shrunk: bool,
    /// Whether the solution seems to fail in this way on every input.
    pub on_every_input: bool,
    /// The size above which the failure appears, if that size is close to a round number such as
    /// 5000. The solution probably changes from a slow method to a fast one at that size.
    changes_method_above: Option<usize>,
    /// Whether only a large input seems to show the failure.
    needs_large_size: bool,
    /// Whether the failure needs a sum that does not fit in 32 bits.
    needs_large_sum: bool,
    /// The check of `--sanitize` that fails on the input.
    failed_check: Option<FailedCheck>,
}

impl FailureAnalysis {
    /// Fills in the analysis, and replaces `run` with the simplest one that fails. Both are updated
    /// in place, so that an error or Ctrl-C does not lose what is already known.
    pub fn run(&mut self, run: &mut TestRun, failing: &FailingSolution) -> Result<()> {
        if run.result.uses_other_file_names {
            self.on_every_input = true;
            return Ok(());
        }
        let sequence = TestSequence::new(failing.seed, failing.input_limits);
        let mut runner = failing.runner(MemoryAccuracy::Exact)?;
        let is_over_a_limit = run.result.verdict.is_over_a_limit();
        self.flaky = !run.failure_repeats(&mut runner)?;
        if !self.flaky {
            self.on_every_input = failing.tests_passed == 0
                && fails_on_other_inputs(&run.result, &mut runner, &sequence)?;
            let outcome = shrink(run, failing, &sequence)?;
            self.fully_shrunk = outcome.fully_shrunk;
            self.changes_method_above = outcome.threshold;
            self.flaky = !run.failure_repeats(&mut runner)?;
            if !self.flaky && !is_over_a_limit {
                self.needs_large_sum = hints::needs_large_sum(run, failing)?;
                // An overflow needs enough disciplines too, but the size is not its cause.
                self.needs_large_size = outcome.threshold.is_some()
                    || !self.needs_large_sum
                        && hints::needs_large_size(run, failing, outcome.small_tests_passed)?;
            }
        }
        if run.result.timed_out() {
            run.result.reference_seconds = Some(reference_timing::median_seconds(&run.input, 1)?);
        } else if !is_over_a_limit {
            failing.progress.set_message(", then a failure; running it with extra checks");
            self.failed_check = hints::failed_check(run, failing, &sequence)?;
            if self.failed_check.is_some() {
                run.result.drop_warning();
            }
        }
        Ok(())
    }

    /// Returns what is known about the cause, as paragraphs that each follow an empty line.
    pub fn hints(&self) -> String {
        let mut hints: Vec<String> = self.failed_check.iter().map(FailedCheck::text).collect();
        hints.extend(self.needs_large_sum.then(|| LARGE_SUM_HINT.into()));
        if self.flaky {
            hints.push(FLAKY_ADVICE.into());
        } else if let Some(size) = self.changes_method_above {
            hints.push(format!(
                "The failure appears only when n or m is above {size}, so the solution seems to change method\n\
                 at that size, or to overflow an array. To get a small counterexample, make the solution\n\
                 use its fast method at every size.\n"
            ));
        } else if self.needs_large_size {
            // A failed check has named the cause already.
            let causes = if self.failed_check.is_none() { LARGE_SIZE_CAUSES } else { "" };
            hints.push(format!("{LARGE_SIZE_HINT}{causes}"));
        }
        hints.extend(self.on_every_input.then(|| ON_EVERY_INPUT_ADVICE.into()));
        hints.iter().map(|hint| format!("\n{hint}")).collect()
    }

    /// Returns the words to add to the input's title.
    pub fn remark_on_input(&self) -> &'static str {
        match (self.flaky, self.fully_shrunk) {
            (true, _) => "",
            (_, true) => ", fully shrunk",
            _ => ", shrunk as far as time allowed",
        }
    }
}

/// Returns whether the solution printed nothing in `failure`, and also prints nothing and fails in
/// the same way on a few other inputs.
fn fails_on_other_inputs(
    failure: &RunResult,
    runner: &mut SolutionRunner,
    sequence: &TestSequence,
) -> Result<bool> {
    let input_count = if failure.timed_out() { 1 } else { 8 };
    for index in 1..=input_count {
        let other = TestRun::new(runner, sequence.extra_tiny_test(index)?.input)?.result;
        if !(failure.is_silent() && other.is_silent() && other.fails_the_same_way_as(failure)) {
            return Ok(false);
        }
    }
    Ok(true)
}
