//! One run of the solution on a generated input.

use anyhow::Result;
use trajectory_core::{Answer, solve};
use trajectory_gen::Input;

use crate::runner::{InMemoryTest, RunResult};
use crate::solution::SolutionRunner;

/// An input, a correct answer to it, and the result of running the solution on it.
pub struct TestRun {
    pub input: Input,
    pub answer: Answer,
    pub result: RunResult,
}

impl TestRun {
    /// Runs the solution on `input`, and judges its output.
    pub fn new(runner: &mut SolutionRunner, input: Input) -> Result<TestRun> {
        let problem = input.problem()?;
        let answer = solve(&problem);
        let test = InMemoryTest { text: &input.text(), problem: &problem, optimum: answer.sum };
        let result = runner.run(&test)?;
        Ok(TestRun { input, answer, result })
    }

    /// Returns the larger of n and m, which decides the subtask.
    pub fn size(&self) -> usize {
        let [n, m] = self.input.lengths();
        n.max(m)
    }

    /// Reruns the input several times, and returns whether it always fails in the same way. A
    /// timeout is rerun only once, because that is slow. `self` becomes the last matching run.
    pub fn failure_repeats(&mut self, runner: &mut SolutionRunner) -> Result<bool> {
        let rerun_count = if self.result.timed_out() { 1 } else { 6 };
        for _ in 0..rerun_count {
            let rerun = TestRun::new(runner, self.input.clone())?;
            if !rerun.result.fails_the_same_way_as(&self.result) {
                return Ok(false);
            }
            *self = rerun;
        }
        Ok(true)
    }
}
