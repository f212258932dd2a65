//! Runs the schedule on several runners until a test fails or time is up.
//!
//! Tests are handed out in order, and each that was started is finished. So when the search ends,
//! every test before the earliest failure has passed, whatever the number of runners.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::time::Instant;

use anyhow::Result;
use indicatif::ProgressBar;
use trajectory_gen::known::KNOWN;

use super::Trial;
use super::schedule::Schedule;
use crate::runner::Runner;

pub struct Searched {
    /// How many tests passed before the failure, or in all.
    pub passed: u64,
    /// The longest programme tried.
    pub largest: usize,
    pub found: Option<Found>,
}

pub struct Found {
    number: u64,
    /// The `gen` command that prints the input.
    pub command: String,
    pub trial: Trial,
}

pub fn search(
    runners: Vec<Runner>,
    schedule: &Schedule,
    deadline: Instant,
    progress: &ProgressBar,
) -> Result<Searched> {
    let (next, largest, stop) = (AtomicU64::new(0), AtomicUsize::new(0), AtomicBool::new(false));
    let work = |mut runner: Runner| -> Result<Option<Found>> {
        // However short the time, the samples run: no test at all would not be a pass.
        while !stop.load(Relaxed)
            && (Instant::now() < deadline || next.load(Relaxed) < KNOWN.len() as u64)
        {
            let number = next.fetch_add(1, Relaxed);
            let test = schedule.test(number)?;
            let [n, m] = test.input.lengths();
            largest.fetch_max(n.max(m), Relaxed);
            let trial = Trial::new(&mut runner, test.input)?;
            if !trial.run.passed() {
                return Ok(Some(Found { number, command: test.command, trial }));
            }
            progress.inc(1);
        }
        Ok(None)
    };
    let results: Result<Vec<Option<Found>>> = std::thread::scope(|scope| {
        let work_then_stop = |runner| {
            let result = work(runner);
            stop.store(true, Relaxed);
            result
        };
        let workers: Vec<_> =
            runners.into_iter().map(|runner| scope.spawn(move || work_then_stop(runner))).collect();
        workers.into_iter().map(|worker| worker.join().expect("workers do not panic")).collect()
    });
    let found = results?.into_iter().flatten().min_by_key(|found| found.number);
    let passed = found.as_ref().map_or(next.into_inner(), |found| found.number);
    Ok(Searched { passed, largest: largest.into_inner(), found })
}
