//! Receives the outcomes of tests in any order, and records them in the order of the tests.
//!
//! The tests that a failure makes useless are never recorded, even if they have already run. So the
//! results are the same for any number of jobs.

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::{Error, Result};
use trajectory_support::interrupt;

use super::progress::GradingProgress;
use super::scheduler::{NextStep, Scheduler, Task, TaskKind};
use crate::counterexample::Counterexample;
use crate::grade::results::{GradingStatus, SubmissionResult};
use crate::grade::submissions::Submission;
use crate::grade::suite::{TestFile, TestSuite};
use crate::runner::RunResult;
use crate::solution::Solution;

/// The outcome of an attempt to run one submission on one test.
pub enum TestRunOutcome {
    Ran(Box<RunResult>, Option<Counterexample>),
    /// The run exceeded a time limit, but parallel runs may have caused that.
    UnconfirmedTimeout,
    /// The run failed for a reason outside the solution. This submission cannot be graded, but the
    /// others can.
    MachineFault(Error),
    /// The test cannot be read, so no submission can be graded.
    BrokenTest(Error),
}

pub struct ResultCollector<'a> {
    suite: &'a TestSuite,
    /// The tests in order, each with the index of its group.
    tests: Vec<(usize, &'a TestFile)>,
    skips_after_failure: bool,
    keeps_solutions: bool,
    scheduler: Scheduler,
    progress: GradingProgress,
    /// A submission's entry here stays empty and unfinished until its score is final.
    results: Vec<SubmissionResult>,
    /// The results so far of the submissions that are being tested. The key is the submission's
    /// index.
    partial_results: BTreeMap<usize, PartialResult>,
    fatal_error: Option<Error>,
}

struct PartialResult {
    solution: Arc<Solution>,
    result: SubmissionResult,
    /// The test after the last one that was recorded.
    next_test: usize,
    /// The outcomes that cannot be recorded until an earlier test has ended. The key is the test's
    /// index.
    waiting_outcomes: BTreeMap<usize, TestRunOutcome>,
}

impl<'a> ResultCollector<'a> {
    pub fn new(
        suite: &'a TestSuite,
        submissions: &[Submission],
        skips_after_failure: bool,
        keeps_solutions: bool,
    ) -> Self {
        let tests = suite.tests();
        let unfinished = |submission: &Submission| {
            SubmissionResult::new(&submission.name, suite, GradingStatus::Unfinished)
        };
        ResultCollector {
            suite,
            skips_after_failure,
            keeps_solutions,
            scheduler: Scheduler::new(submissions.len(), tests.len()),
            progress: GradingProgress::new(
                submissions.len(),
                tests.iter().map(|(_, test)| test.bytes()),
            ),
            results: submissions.iter().map(unfinished).collect(),
            partial_results: BTreeMap::new(),
            fatal_error: None,
            tests,
        }
    }

    pub fn next_step(&mut self) -> NextStep {
        if self.fatal_error.is_some() || interrupt::is_requested() {
            return NextStep::Exit;
        }
        let step = self.scheduler.next_step();
        if let NextStep::Do(task) = step {
            self.progress.start_task(task, &self.results[task.submission].source);
        }
        step
    }

    /// Returns the submission's solution, if it is built and still being tested.
    pub fn solution(&self, submission: usize) -> Option<Arc<Solution>> {
        self.partial_results.get(&submission).map(|partial| partial.solution.clone())
    }

    pub fn scheduler(&self) -> &Scheduler {
        &self.scheduler
    }

    pub fn add_build(&mut self, submission: usize, built: Result<Arc<Solution>, GradingStatus>) {
        let task = Task { submission, kind: TaskKind::Build };
        let ran_alone = self.scheduler.end_task(task);
        match built {
            // Ctrl-C may have killed the compiler, so this result cannot be trusted.
            _ if interrupt::is_requested() => {}
            // Parallel builds may have used up the memory or the disk, so repeat this build alone.
            Err(GradingStatus::NotTested(_)) if !ran_alone => self.scheduler.rerun_alone(task),
            Err(status) => self.finish(submission, self.empty_result(submission, status)),
            Ok(solution) => {
                let mut result = self.empty_result(submission, GradingStatus::Graded);
                result.notes = solution.notes().to_vec();
                let partial = PartialResult {
                    solution,
                    result,
                    next_test: 0,
                    waiting_outcomes: BTreeMap::new(),
                };
                self.partial_results.insert(submission, partial);
                self.scheduler.start_testing(submission);
            }
        }
    }

    pub fn add_outcome(&mut self, submission: usize, test: usize, outcome: TestRunOutcome) {
        let task = Task { submission, kind: TaskKind::Test(test) };
        let was_exclusive = self.scheduler.is_exclusive();
        let ran_alone = self.scheduler.end_task(task);
        if interrupt::is_requested() || !self.scheduler.is_needed(task) {
            return;
        }
        match &outcome {
            TestRunOutcome::UnconfirmedTimeout => return self.scheduler.rerun_alone(task),
            // Parallel runs may have used up the memory or the disk, so repeat this test alone.
            TestRunOutcome::MachineFault(_) if !ran_alone => {
                return self.scheduler.rerun_alone(task);
            }
            TestRunOutcome::Ran(run, _) if run.timed_out() && was_exclusive => {
                self.scheduler.mark_slow(submission);
            }
            _ => {}
        }
        if self.skips_after_failure
            && matches!(&outcome, TestRunOutcome::Ran(run, _) if !run.passed())
        {
            self.skip_tests_after(submission, test);
        }
        if let Some(mut partial) = self.partial_results.remove(&submission) {
            partial.waiting_outcomes.insert(test, outcome);
            self.record_in_order(submission, partial);
        }
    }

    /// Skips the rest of the `failed` test's subtask, and the subtasks that need it.
    fn skip_tests_after(&mut self, submission: usize, failed: usize) {
        let (failed_group, _) = self.tests[failed];
        let needs_it = |group| self.suite.needs(group).contains(&failed_group);
        let is_lost: Vec<bool> = self.suite.groups.iter().map(needs_it).collect();
        self.scheduler.drop_tests(submission, |test| {
            let (group, _) = self.tests[test];
            test > failed && (group == failed_group || is_lost[group])
        });
    }

    /// Records the waiting outcomes up to the first needed test that has not ended yet.
    fn record_in_order(&mut self, submission: usize, mut partial: PartialResult) {
        while let Some(index) = self.scheduler.first_needed_test(submission, partial.next_test) {
            let Some(outcome) = partial.waiting_outcomes.remove(&index) else {
                self.partial_results.insert(submission, partial);
                return;
            };
            let (group, test) = self.tests[index];
            partial.next_test = index + 1;
            match outcome {
                TestRunOutcome::Ran(run, counterexample) => {
                    partial.result.groups[group].record(test, *run, counterexample);
                }
                TestRunOutcome::MachineFault(error) => {
                    let status = GradingStatus::NotTested(format!("{error:#}"));
                    return self.finish(submission, self.empty_result(submission, status));
                }
                TestRunOutcome::BrokenTest(error) => return self.abort(error),
                TestRunOutcome::UnconfirmedTimeout => unreachable!("such a test is run again"),
            }
        }
        partial.result.solution = self.keeps_solutions.then_some(partial.solution);
        self.finish(submission, partial.result);
    }

    fn empty_result(&self, submission: usize, status: GradingStatus) -> SubmissionResult {
        SubmissionResult::new(&self.results[submission].source, self.suite, status)
    }

    fn finish(&mut self, submission: usize, result: SubmissionResult) {
        self.results[submission] = result;
        self.scheduler.finish(submission);
        self.progress.finish(submission);
    }

    /// Stops the grading. Only the first error is kept.
    pub fn abort(&mut self, error: Error) {
        self.fatal_error.get_or_insert(error);
    }

    /// Returns the results, and the error that stopped the grading early, if there was one.
    pub fn into_results(self) -> (Vec<SubmissionResult>, Result<()>) {
        let completion = match self.fatal_error {
            Some(error) => Err(error),
            None if self.results.iter().all(SubmissionResult::is_finished) => Ok(()),
            None => interrupt::check(),
        };
        (self.results, completion)
    }
}
