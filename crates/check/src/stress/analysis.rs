//! Examines a failed test: whether the failure repeats, whether it depends on the input, and how
//! far the input can be shrunk.

use std::time::Duration;

use anyhow::Result;
use serde::Serialize;

use super::search::{FailedTest, Search};
use super::shrink::shrink;
use super::test_run::TestRun;
use super::test_sequence::TestSequence;
use crate::reference_timing;
use crate::runner::{MemoryAccuracy, RunResult};
use crate::solution::SolutionRunner;

/// What further runs showed about a failure. The field names are JSON keys.
#[derive(Default, Serialize)]
pub struct FailureAnalysis {
    /// Whether a rerun on the same input passed, or failed in another way.
    pub flaky: bool,
    /// Whether the shrinker ran out of edits before it ran out of time.
    pub fully_shrunk: bool,
    /// Whether the solution seems to fail in this way on every input.
    pub on_every_input: bool,
    /// The size above which the failure appears, if that size is close to a round number such as
    /// 5000. The solution probably changes from a slow method to a fast one at that size.
    pub changes_method_above: Option<usize>,
}

impl FailureAnalysis {
    /// Fills in the analysis, and replaces the input of `failed` with the simplest one that fails.
    /// Both are updated in place, so that an error or Ctrl-C does not lose what is already known.
    pub fn run(
        &mut self,
        failed: &mut FailedTest,
        search: &Search,
        shrink_time: Duration,
    ) -> Result<()> {
        let run = &mut failed.run;
        if run.result.uses_other_file_names {
            self.on_every_input = true;
            return Ok(());
        }
        let mut runner =
            SolutionRunner::new(&search.solution, search.limits, MemoryAccuracy::Exact)?;
        self.flaky = !run.failure_repeats(&mut runner)?;
        if !self.flaky {
            self.on_every_input = failed.number == 0
                && fails_on_other_inputs(&run.result, &mut runner, &search.sequence)?;
            let outcome = shrink(run, search, shrink_time)?;
            self.fully_shrunk = outcome.fully_shrunk;
            self.changes_method_above = outcome.threshold;
            self.flaky = !run.failure_repeats(&mut runner)?;
        }
        if run.result.timed_out() {
            run.result.reference_seconds = Some(reference_timing::median_seconds(&run.input, 1)?);
        }
        Ok(())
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
