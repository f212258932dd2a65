//! Builds and runs the submissions on several threads, called *jobs*.
//!
//! The [`scheduler`] hands out tasks, and the [`collector`] receives their outcomes. Both are behind
//! one lock. The jobs do the slow work, compiling and running, without holding that lock.

mod collector;
mod progress;
mod scheduler;

use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::{mem, thread};

use anyhow::{Result, anyhow};
use trajectory_core::limits::SUBTASKS;

use self::collector::{ResultCollector, TestOutcome};
use self::scheduler::{NextStep, Task};
use super::results::{GradingStatus, SubmissionResult};
use super::submissions::{Submission, SubmissionContent};
use super::suite::{OpenTest, TestFile, TestSuite};
use crate::counterexample::Counterexample;
use crate::runner::MemoryAccuracy;
use crate::solution::{Builder, CompileError, Solution, SolutionRunner};

const NO_PANIC: &str = "no thread panics while holding the lock";

pub struct Grader<'a> {
    tests: Vec<&'a TestFile>,
    submissions: &'a [Submission],
    builder: &'a Builder,
    collector: Mutex<ResultCollector<'a>>,
    task_ended: Condvar,
}

/// Starting a runner is slow, so a job keeps its runner while it stays with the same submission.
struct CachedRunner {
    submission: usize,
    runner: SolutionRunner,
}

impl<'a> Grader<'a> {
    pub fn new(
        suite: &'a TestSuite,
        submissions: &'a [Submission],
        builder: &'a Builder,
        run_all_tests: bool,
    ) -> Grader<'a> {
        // On a pack, the first failure decides the score.
        let stops_at_first_failure = suite.is_scored() && !run_all_tests;
        Grader {
            tests: suite.tests().into_iter().map(|(_, test)| test).collect(),
            submissions,
            builder,
            collector: Mutex::new(ResultCollector::new(suite, submissions, stops_at_first_failure)),
            task_ended: Condvar::new(),
        }
    }

    /// Returns a result for each submission, and the error that stopped the grading early, if any.
    pub fn run(self, jobs: usize) -> (Vec<SubmissionResult>, Result<()>) {
        thread::scope(|scope| {
            for _ in 1..jobs {
                // If a thread cannot be started, the other jobs do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, || self.run_job());
            }
            self.run_job();
        });
        self.collector.into_inner().expect(NO_PANIC).into_results()
    }

    fn collector(&self) -> MutexGuard<'_, ResultCollector<'a>> {
        self.collector.lock().expect(NO_PANIC)
    }

    fn run_job(&self) {
        let _guard = WakeJobsOnDrop(self);
        let mut cached = None;
        while let Some((task, solution)) = self.wait_for_task() {
            match task {
                Task::Build { submission } => {
                    cached = None;
                    let built = self.build(submission);
                    self.collector().add_build(submission, built);
                }
                Task::Run { submission, test } => {
                    let solution = solution.expect("only a built solution is tested");
                    let outcome = match self.tests[test].open() {
                        Ok(test) => self
                            .run_test(&mut cached, submission, &solution, &test)
                            .unwrap_or_else(TestOutcome::MachineFault),
                        Err(error) => TestOutcome::BrokenTest(error),
                    };
                    self.collector().add_outcome(submission, test, outcome);
                }
            }
            self.task_ended.notify_all();
        }
    }

    /// Returns the next task, with its submission's solution if that is built. Returns `None` when
    /// the job should exit.
    fn wait_for_task(&self) -> Option<(Task, Option<Arc<Solution>>)> {
        let mut collector = self.collector();
        loop {
            match collector.next_step() {
                NextStep::Do(task) => return Some((task, collector.solution(task.submission()))),
                NextStep::Wait => collector = self.task_ended.wait(collector).expect(NO_PANIC),
                NextStep::Exit => return None,
            }
        }
    }

    fn build(&self, submission: usize) -> Result<Arc<Solution>, GradingStatus> {
        let source = match &self.submissions[submission].content {
            SubmissionContent::Built(solution) => return Ok(solution.clone()),
            SubmissionContent::NoSource(reason) => {
                return Err(GradingStatus::NoSource(reason.clone()));
            }
            SubmissionContent::Source(source) => source,
        };
        self.builder.build(source).map(Arc::new).map_err(|error| {
            let message = format!("{error:#}");
            match error.downcast::<CompileError>() {
                Ok(CompileError { cause, .. }) => {
                    GradingStatus::DoesNotCompile { cause, error: message }
                }
                Err(_) => GradingStatus::NotTested(message),
            }
        })
    }

    fn run_test(
        &self,
        cached: &mut Option<CachedRunner>,
        submission: usize,
        solution: &Arc<Solution>,
        test: &OpenTest,
    ) -> Result<TestOutcome> {
        let mut runner = match cached.take().filter(|cached| cached.submission == submission) {
            Some(cached) => cached.runner,
            None => SolutionRunner::new(solution, self.builder.limits, MemoryAccuracy::Exact)?,
        };
        let mut run = runner.run(test)?;
        *cached = Some(CachedRunner { submission, runner });
        // A timeout among parallel runs will be run again, so the reference is not timed for it.
        if run.timed_out() && self.collector().has_run_alone() {
            run.reference_seconds = test.reference_seconds();
        }
        // The output may be large, so it is kept only as part of a small counterexample.
        let output = mem::take(&mut run.output);
        let is_small = test.longer_length() <= SUBTASKS[1].max_length;
        let counterexample = if is_small && !run.passed() && !run.uses_other_file_names {
            Some(Counterexample::new(&test.input()?, test.answer(), &output))
        } else {
            None
        };
        Ok(TestOutcome::Ran(Box::new(run), counterexample))
    }
}

/// Wakes the other jobs when this one exits. If it exits by a panic, the grading is stopped too.
struct WakeJobsOnDrop<'a, 'b>(&'a Grader<'b>);

impl Drop for WakeJobsOnDrop<'_, '_> {
    fn drop(&mut self) {
        if thread::panicking()
            && let Ok(mut collector) = self.0.collector.lock()
        {
            collector.abort(anyhow!("a grading thread has panicked"));
        }
        self.0.task_ended.notify_all();
    }
}
