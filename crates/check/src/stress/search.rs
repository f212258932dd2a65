//! Runs the schedule until a test fails or time is up.
//!
//! Tests are handed out in order, and each that was started is finished. So when a round ends,
//! every test before the earliest failure has passed, whatever the number of testers. If that
//! failure is a timeout on a large test, another round goes on from there with smaller ones.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use anyhow::Result;
use indicatif::ProgressBar;
use trajectory_core::limits::SUBTASKS;

use super::TestRun;
use super::schedule::{SAMPLES, Schedule, TINY};
use crate::runner::{Limits, MemoryAccuracy};
use crate::solution::{Solution, SolutionRunner};

pub struct Search {
    pub solution: Arc<Solution>,
    pub limits: Limits,
    pub schedule: Schedule,
    pub deadline: Instant,
    pub progress: ProgressBar,
    /// For each test that has passed, by number, its longer programme's length.
    pub passed: Vec<(u64, usize)>,
    /// The smallest timeout below which the search went on.
    pub timeout: Option<FailedTest>,
}

pub struct FailedTest {
    pub number: u64,
    /// The `gen` command that prints the input.
    pub command: String,
    pub trial: TestRun,
}

impl Search {
    /// Returns the failure that ended the search, if one did.
    pub fn run(&mut self, jobs: usize) -> Result<Option<FailedTest>> {
        let testers = (0..jobs)
            .map(|_| SolutionRunner::new(&self.solution, self.limits, MemoryAccuracy::Rough));
        let (mut testers, mut from) = (testers.collect::<Result<Vec<_>>>()?, 0);
        while let Some(found) = self.round(&mut testers, from)? {
            // What came after it depends on the number of testers, so it does not count.
            self.passed.retain(|&(number, _)| number < found.number);
            from = found.number + 1;
            let size = found.trial.size();
            if !found.trial.run.timed_out() || size <= 2 * TINY {
                return Ok(Some(found));
            }
            // Jobs slow one another down, so only a timeout with the machine to itself counts.
            let alone = TestRun::new(&mut testers[0], found.trial.input)?;
            if alone.run.passed() {
                self.passed.push((found.number, size));
                continue;
            }
            let found = FailedTest { trial: alone, ..found };
            if !found.trial.run.timed_out() {
                return Ok(Some(found));
            }
            let limits = SUBTASKS.iter().map(|subtask| subtask.max_length);
            self.schedule.lower(limits.rev().find(|&limit| limit < size).unwrap_or(size / 2));
            self.progress.set_message(format!(", too slow at size {size}"));
            self.timeout = Some(found);
        }
        Ok(None)
    }

    /// The longest programme among the tests that passed.
    pub fn largest(&self) -> usize {
        self.passed.iter().map(|&(_, size)| size).fold(0, usize::max)
    }

    /// After a timeout, the last subtask below it whose limit the solution reached in time.
    pub fn fast_enough_subtask(&self) -> Option<usize> {
        let reached = self.largest().min(self.timeout.as_ref()?.trial.size() - 1);
        SUBTASKS[1..].iter().rfind(|subtask| subtask.max_length <= reached).map(|s| s.number)
    }

    fn round(&mut self, testers: &mut [SolutionRunner], from: u64) -> Result<Option<FailedTest>> {
        let (next, stop) = (AtomicU64::new(from), AtomicBool::new(false));
        let passed = Mutex::new(&mut self.passed);
        let work = |tester: &mut SolutionRunner| -> Result<Option<FailedTest>> {
            // However short the time, the samples run: no test at all would not be a pass.
            while !stop.load(Relaxed)
                && (Instant::now() < self.deadline || next.load(Relaxed) < SAMPLES)
            {
                let number = next.fetch_add(1, Relaxed);
                let test = self.schedule.test(number)?;
                let trial = TestRun::new(tester, test.input)?;
                if !trial.run.passed() {
                    return Ok(Some(FailedTest { number, command: test.command, trial }));
                }
                passed.lock().expect("workers do not panic").push((number, trial.size()));
                self.progress.inc(1);
            }
            Ok(None)
        };
        let results: Vec<Result<Option<FailedTest>>> = std::thread::scope(|scope| {
            let work_then_stop = |tester| {
                let result = work(tester);
                stop.store(true, Relaxed);
                result
            };
            let start = |tester| scope.spawn(move || work_then_stop(tester));
            let workers: Vec<_> = testers.iter_mut().map(start).collect();
            workers.into_iter().map(|worker| worker.join().expect("workers do not panic")).collect()
        });
        // One job's trouble does not undo another's finding.
        let (ended, troubled): (Vec<_>, Vec<_>) = results.into_iter().partition(Result::is_ok);
        match ended.into_iter().flatten().flatten().min_by_key(|found| found.number) {
            None => troubled.into_iter().next().unwrap_or(Ok(None)),
            found => Ok(found),
        }
    }
}
