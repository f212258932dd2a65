//! Runs the sequence of tests in parallel, and finds the first that fails.
//!
//! Tests are started in order, and every started test is finished. So all tests before the earliest
//! failure have passed, whatever the number of jobs. If that failure is a timeout on a large test,
//! the search continues with smaller tests, because a wrong answer would be more useful to report.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use anyhow::Result;
use indicatif::ProgressBar;
use trajectory_core::limits::SUBTASKS;

use super::test_run::TestRun;
use super::test_sequence::{SAMPLE_COUNT, TINY_SIZE, TestSequence};
use crate::runner::{Limits, MemoryAccuracy};
use crate::solution::{Solution, SolutionRunner};

/// The settings and the progress of a search for a failing test.
pub struct Search {
    pub solution: Arc<Solution>,
    pub limits: Limits,
    pub sequence: TestSequence,
    pub deadline: Instant,
    pub progress: ProgressBar,
    pub passed: Vec<PassedTest>,
    /// The smallest test that timed out. The search went on after it, with a lower size limit.
    pub timeout: Option<FailedTest>,
}

pub struct PassedTest {
    /// The test's number in the test sequence, from 0.
    number: u64,
    size: usize,
}

pub struct FailedTest {
    /// The test's number in the test sequence, from 0.
    pub number: u64,
    /// The `gen` command that prints the input.
    pub gen_command: String,
    pub run: TestRun,
}

impl Search {
    /// Returns the failure that ended the search, or `None` if time ran out first.
    pub fn run(&mut self, jobs: usize) -> Result<Option<FailedTest>> {
        let mut runners = (0..jobs)
            .map(|_| SolutionRunner::new(&self.solution, self.limits, MemoryAccuracy::Approximate))
            .collect::<Result<Vec<_>>>()?;
        let mut first_number = 0;
        while let Some(mut failed) = self.run_until_failure(&mut runners, first_number)? {
            // Which later tests ran depends on the number of jobs, so they are not counted.
            self.passed.retain(|test| test.number < failed.number);
            first_number = failed.number + 1;
            let size = failed.run.size();
            if !failed.run.result.timed_out() || size <= 2 * TINY_SIZE {
                return Ok(Some(failed));
            }
            // Parallel runs can cause a false timeout, so rerun this test alone.
            failed.run = TestRun::new(&mut runners[0], failed.run.input)?;
            if failed.run.result.passed() {
                self.passed.push(PassedTest { number: failed.number, size });
                continue;
            }
            if !failed.run.result.timed_out() {
                return Ok(Some(failed));
            }
            let mut subtask_limits = SUBTASKS.iter().map(|subtask| subtask.max_length);
            let lower_limit = subtask_limits.rfind(|&limit| limit < size).unwrap_or(size / 2);
            self.sequence.lower_max_size(lower_limit);
            self.progress.set_message(format!(", too slow at size {size}"));
            self.timeout = Some(failed);
        }
        Ok(None)
    }

    /// Returns the size of the largest test that passed, or 0 if none did.
    pub fn largest_passed_size(&self) -> usize {
        self.passed.iter().map(|test| test.size).max().unwrap_or(0)
    }

    /// Runs the tests from `first_number` on, with one thread for each runner. Returns the earliest
    /// failure, or `None` if time ran out first.
    fn run_until_failure(
        &mut self,
        runners: &mut [SolutionRunner],
        first_number: u64,
    ) -> Result<Option<FailedTest>> {
        let next_number = AtomicU64::new(first_number);
        let stop = AtomicBool::new(false);
        let passed = Mutex::new(&mut self.passed);
        let work = |runner: &mut SolutionRunner| -> Result<Option<FailedTest>> {
            // The samples run even after the deadline, so that no solution passes untested.
            while !stop.load(Relaxed)
                && (Instant::now() < self.deadline || next_number.load(Relaxed) < SAMPLE_COUNT)
            {
                let number = next_number.fetch_add(1, Relaxed);
                let test = self.sequence.test(number)?;
                let run = TestRun::new(runner, test.input)?;
                if !run.result.passed() {
                    return Ok(Some(FailedTest { number, gen_command: test.command, run }));
                }
                let test = PassedTest { number, size: run.size() };
                passed.lock().expect("workers do not panic").push(test);
                self.progress.inc(1);
            }
            Ok(None)
        };
        let outcomes: Vec<Result<Option<FailedTest>>> = std::thread::scope(|scope| {
            let work_then_stop = |runner| {
                let outcome = work(runner);
                stop.store(true, Relaxed);
                outcome
            };
            let spawn = |runner| scope.spawn(move || work_then_stop(runner));
            let workers: Vec<_> = runners.iter_mut().map(spawn).collect();
            workers.into_iter().map(|worker| worker.join().expect("workers do not panic")).collect()
        });

        let mut failures = Vec::new();
        let mut first_error = None;
        for outcome in outcomes {
            match outcome {
                Ok(failure) => failures.extend(failure),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        // An error in one job must not hide a failure that another job found.
        match (failures.into_iter().min_by_key(|failed| failed.number), first_error) {
            (None, Some(error)) => Err(error),
            (earliest, _) => Ok(earliest),
        }
    }
}
