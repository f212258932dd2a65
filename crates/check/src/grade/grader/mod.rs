//! Builds and runs the submissions on several worker threads. They are called *jobs*, after the
//! `--jobs` flag. A *task* is one piece of work: building a submission, or running one test.
//!
//! The [`scheduler`] hands out tasks, and the [`collector`] receives their outcomes. Both are
//! behind one lock. The jobs do the slow work, compiling and running, without holding that lock.

mod collector;
mod parallel_timeouts;
mod progress;
mod scheduler;

use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread;

use anyhow::{Result, anyhow};
use trajectory_core::limits::SUBTASKS;

use self::collector::{ResultCollector, TestRunOutcome};
use self::scheduler::{NextStep, Task, TaskKind};
use super::results::{GradingStatus, SubmissionResult};
use super::submissions::{Submission, SubmissionContent};
use super::suite::{LoadedTest, TestFile, TestSuite};
use crate::counterexample::Counterexample;
use crate::runner::{Limits, MemoryAccuracy};
use crate::solution::{Builder, CompileError, Solution, SolutionRunner};

const NO_PANIC: &str = "no thread panics while holding the lock";

/// Only this much of a solution's output is kept for the report.
const MAX_KEPT_OUTPUT_BYTES: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct GraderOptions {
    /// Whether to keep running a solution after a failure has decided its score.
    pub run_all_tests: bool,
    /// Whether to keep what a solution printed even on a test that it passed.
    pub keeps_output: bool,
    /// Whether to keep each built solution in its result, so that it can be run again.
    pub keeps_solutions: bool,
    pub jobs: usize,
}

pub struct Grader<'a> {
    tests: Vec<&'a TestFile>,
    submissions: &'a [Submission],
    builder: &'a Builder,
    options: GraderOptions,
    parallel_cpu_limit_factor: f64,
    collector: Mutex<ResultCollector<'a>>,
    task_ended: Condvar,
}

/// A task that one of the threads has taken from the scheduler.
struct AssignedTask {
    task: Task,
    /// The submission's solution, if it is built.
    solution: Option<Arc<Solution>>,
    /// Whether other tasks may run at the same time.
    is_parallel: bool,
}

/// The runner that a job used last. Starting a runner is slow, so the job reuses it for as long as
/// `submission` and `is_parallel` stay the same.
struct LastUsedRunner {
    submission: usize,
    is_parallel: bool,
    runner: SolutionRunner,
}

impl<'a> Grader<'a> {
    pub fn new(
        suite: &'a TestSuite,
        submissions: &'a [Submission],
        builder: &'a Builder,
        options: GraderOptions,
    ) -> Grader<'a> {
        // On a pack, one failure decides the points of its subtask and of those that need it.
        let skips_after_failure = suite.is_scored() && !options.run_all_tests;
        let tests: Vec<_> = suite.tests().into_iter().map(|(_, test)| test).collect();
        let jobs = options.jobs.min(submissions.len() * tests.len());
        Grader {
            tests,
            submissions,
            builder,
            options: GraderOptions { jobs, ..options },
            parallel_cpu_limit_factor: parallel_timeouts::cpu_limit_factor(jobs),
            collector: Mutex::new(ResultCollector::new(
                suite,
                submissions,
                skips_after_failure,
                options.keeps_solutions,
            )),
            task_ended: Condvar::new(),
        }
    }

    /// Returns a result for each submission, and the error that stopped the grading early, if any.
    pub fn run(self) -> (Vec<SubmissionResult>, Result<()>) {
        thread::scope(|scope| {
            for _ in 1..self.options.jobs {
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
        let mut last_used = None;
        while let Some(assigned) = self.wait_for_task() {
            let Task { submission, kind } = assigned.task;
            match kind {
                TaskKind::Build => {
                    last_used = None;
                    let built = self.build(submission);
                    self.collector().add_build(submission, built);
                }
                TaskKind::Test(test) => {
                    let outcome = match self.tests[test].load() {
                        Ok(test) => self
                            .run_test(&mut last_used, &assigned, &test)
                            .unwrap_or_else(TestRunOutcome::MachineFault),
                        Err(error) => TestRunOutcome::BrokenTest(error),
                    };
                    self.collector().add_outcome(submission, test, outcome);
                }
            }
            self.task_ended.notify_all();
        }
    }

    /// Returns `None` when the job should exit.
    fn wait_for_task(&self) -> Option<AssignedTask> {
        let mut collector = self.collector();
        loop {
            match collector.next_step() {
                NextStep::Do(task) => {
                    let is_parallel =
                        self.options.jobs > 1 && !collector.scheduler().is_exclusive();
                    let solution = collector.solution(task.submission);
                    return Some(AssignedTask { task, solution, is_parallel });
                }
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
        last_used: &mut Option<LastUsedRunner>,
        &AssignedTask { task, ref solution, is_parallel }: &AssignedTask,
        test: &LoadedTest,
    ) -> Result<TestRunOutcome> {
        let cpu_limit_factor = if is_parallel { self.parallel_cpu_limit_factor } else { 1.0 };
        let limits = Limits { cpu_limit_factor, ..self.builder.limits };
        let is_reusable = |last_used: &LastUsedRunner| {
            last_used.submission == task.submission && last_used.is_parallel == is_parallel
        };
        let mut runner = match last_used.take().filter(is_reusable) {
            Some(last_used) => last_used.runner,
            None => {
                let solution = solution.as_ref().expect("only a built solution is tested");
                SolutionRunner::new(solution, limits, MemoryAccuracy::Exact)?
            }
        };
        let mut run = runner.run_while(test, &|| self.collector().scheduler().is_needed(task))?;
        *last_used = Some(LastUsedRunner { submission: task.submission, is_parallel, runner });
        if is_parallel && parallel_timeouts::needs_rerun_alone(&run, &limits) {
            return Ok(TestRunOutcome::UnconfirmedTimeout);
        }
        if run.timed_out() {
            run.reference_seconds = test.reference_seconds();
        }
        if run.passed() && !self.options.keeps_output {
            (run.output, run.stderr) = Default::default();
        }
        run.output = run.output[..run.output.len().min(MAX_KEPT_OUTPUT_BYTES)].to_vec();
        let is_small = test.longer_length() <= SUBTASKS[1].max_length;
        let counterexample = if is_small && !run.passed() && !run.uses_other_file_names {
            Some(Counterexample::new(&test.input()?, test.answer(), &run.output))
        } else {
            None
        };
        Ok(TestRunOutcome::Ran(Box::new(run), counterexample))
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
