//! One run of the solution on a generated input.

use std::time::{Duration, Instant};

use anyhow::Result;
use trajectory_core::{Answer, solve};
use trajectory_gen::Input;
use trajectory_support::interrupt;

use crate::runner::{InMemoryTest, RunResult};
use crate::solution::SolutionRunner;

/// No new rerun of a failure is started after this time.
const RERUN_TIME: Duration = Duration::from_millis(500);

/// An input, a correct answer to it, and the result of running the solution on it.
pub struct TestRun {
    pub input: Input,
    pub answer: Answer,
    pub result: RunResult,
}

impl TestRun {
    /// Runs the solution on `input`, and judges its output.
    pub fn new(runner: &mut SolutionRunner, input: Input) -> Result<TestRun> {
        TestRun::run_while(runner, input, &|| true)
    }

    /// Does what [`Self::new`] does, but returns `None` if the run has not ended by the `deadline`.
    /// The runner must not be used again after that.
    pub fn before(
        deadline: Instant,
        runner: &mut SolutionRunner,
        input: Input,
    ) -> Result<Option<TestRun>> {
        let has_time = || Instant::now() < deadline;
        match has_time().then(|| TestRun::run_while(runner, input, &has_time)).transpose() {
            Err(_) if !has_time() => interrupt::check().map(|()| None),
            run => run,
        }
    }

    fn run_while(
        runner: &mut SolutionRunner,
        input: Input,
        is_needed: &dyn Fn() -> bool,
    ) -> Result<TestRun> {
        let problem = input.problem()?;
        let answer = solve(&problem);
        let test = InMemoryTest { text: &input.text(), problem: &problem, optimum: answer.sum };
        let result = runner.run_while(&test, is_needed)?;
        Ok(TestRun { input, answer, result })
    }

    /// Returns the larger of n and m, which decides the subtask.
    pub fn size(&self) -> usize {
        let [n, m] = self.input.lengths();
        n.max(m)
    }

    /// Reruns the input several times, and returns whether it always fails in the same way. A
    /// slow run is repeated fewer times. `self` becomes the last matching run.
    pub fn failure_repeats(&mut self, runner: &mut SolutionRunner) -> Result<bool> {
        let rerun_count = if self.result.timed_out() { 1 } else { 6 };
        let start = Instant::now();
        for _ in (0..rerun_count).take_while(|&index| index == 0 || start.elapsed() < RERUN_TIME) {
            let rerun = TestRun::new(runner, self.input.clone())?;
            if !rerun.result.fails_the_same_way_as(&self.result) {
                return Ok(false);
            }
            *self = rerun;
        }
        Ok(true)
    }
}
