//! One run of the solution, with all that is needed to repeat it.

use anyhow::Result;
use trajectory_core::{Answer, solve};
use trajectory_gen::Input;

use crate::runner::{InMemoryTest, RunResult};
use crate::solution::SolutionRunner;

/// An input, a right answer to it, and what the solution made of it.
pub struct TestRun {
    pub input: Input,
    pub answer: Answer,
    pub run: RunResult,
}

impl TestRun {
    pub fn new(tester: &mut SolutionRunner, input: Input) -> Result<TestRun> {
        let problem = input.problem()?;
        let answer = solve(&problem);
        let run = tester.run(&InMemoryTest {
            text: &input.text(),
            problem: &problem,
            optimum: answer.sum,
        })?;
        Ok(TestRun { input, answer, run })
    }

    /// The longer programme's length, which decides the subtask.
    pub fn size(&self) -> usize {
        self.input.lengths().into_iter().fold(0, usize::max)
    }

    /// Whether the failure comes back every time. A timeout is slow to repeat, so once will do.
    /// The trial keeps its latest failing run.
    pub fn repeats(&mut self, tester: &mut SolutionRunner) -> Result<bool> {
        for _ in 0..if self.run.timed_out() { 1 } else { 6 } {
            let again = TestRun::new(tester, self.input.clone())?;
            if !again.run.fails_the_same_way_as(&self.run) {
                return Ok(false);
            }
            *self = again;
        }
        Ok(true)
    }
}
