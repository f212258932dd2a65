//! Parsers for the values of options. Each error says what the option expects.

use std::num::NonZeroUsize;
use std::time::Duration;

use trajectory_core::limits::{MAX_LENGTH, MAX_RATING, SUBTASKS};

use crate::run_config::TimeLimit;

const MAX_MEBIBYTES: u64 = 1 << 20;

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| 0.0 < seconds && seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("expected a positive number of seconds, such as 2.5")
}

pub fn time_limit(text: &str) -> Result<TimeLimit, String> {
    if text == "auto" {
        return Ok(TimeLimit::Auto);
    }
    seconds(text).map(TimeLimit::Fixed).map_err(|expected| format!("{expected}, or auto"))
}

pub fn mebibytes(text: &str) -> Result<u64, String> {
    let mebibytes = text.parse().ok().filter(|mib| (1..=MAX_MEBIBYTES).contains(mib));
    mebibytes.ok_or_else(|| format!("expected a whole number of MiB from 1 to {MAX_MEBIBYTES}"))
}

pub fn programme_length(text: &str) -> Result<usize, String> {
    let length = text.parse().ok().filter(|length| (1..=MAX_LENGTH).contains(length));
    length.ok_or_else(|| format!("expected a whole number from 1 to {MAX_LENGTH}"))
}

pub fn rating(text: &str) -> Result<u32, String> {
    let rating = text.parse().ok().filter(|rating| (1..=MAX_RATING).contains(rating));
    rating.ok_or_else(|| format!("expected a whole number from 1 to {MAX_RATING}"))
}

pub fn shared_count(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|&count| count <= MAX_LENGTH);
    count.ok_or_else(|| format!("expected a whole number from 0 to {MAX_LENGTH}"))
}

/// Only the pack can tell whether it has the subtask.
pub fn pack_subtask(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "expected a subtask's number, or 0 for the samples")
}

pub fn subtask(text: &str) -> Result<usize, String> {
    let last = SUBTASKS.len() - 1;
    let number = text.parse().ok().filter(|&number| number <= last);
    number.ok_or_else(|| format!("there is no such subtask; the subtasks are 0 to {last}"))
}

pub fn jobs(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a whole number of jobs, at least 1")
}
