//! What a statement says about its contest.

use anyhow::{Result, ensure};
use trajectory_core::limits::{MEMORY_LIMIT_MIB, TIME_LIMIT_SECONDS};

use super::subtasks::Subtasks;

const MAX_MEMORY_LIMIT_MIB: u64 = 1 << 20;

/// The settings of a contest that its contestants see.
#[derive(Clone)]
pub struct Rules {
    /// The samples and the subtasks.
    pub subtasks: Subtasks,
    /// The time limit in seconds, if the setter chose one.
    pub time_limit: Option<f64>,
    /// The memory limit in MiB.
    pub memory_limit: u64,
    /// Whether the statement names the olympiad that the problem comes from.
    pub show_source: bool,
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            subtasks: Subtasks::default(),
            time_limit: None,
            memory_limit: MEMORY_LIMIT_MIB,
            show_source: true,
        }
    }
}

impl Rules {
    /// Returns the time limit in seconds.
    pub fn seconds(&self) -> f64 {
        self.time_limit.unwrap_or(TIME_LIMIT_SECONDS as f64)
    }

    /// Returns whether the subtasks and the memory limit are those of the original problem.
    pub fn are_standard(&self) -> bool {
        self.subtasks.are_standard() && self.memory_limit == MEMORY_LIMIT_MIB
    }
}

/// Fails unless `seconds` is a time limit that every judge's format can express.
pub fn check_time_limit(seconds: f64) -> Result<()> {
    let is_whole = (seconds * 1000.0).round() / 1000.0 == seconds;
    ensure!(
        is_whole && (0.001..=3600.0).contains(&seconds),
        "the time limit is {seconds}, expected 0.001 to 3600 seconds, in whole milliseconds"
    );
    Ok(())
}

/// Fails unless `check grade` can apply a memory limit of this many MiB.
pub fn check_memory_limit(mebibytes: u64) -> Result<()> {
    ensure!(
        (1..=MAX_MEMORY_LIMIT_MIB).contains(&mebibytes),
        "the memory limit is {mebibytes}, expected 1 to {MAX_MEMORY_LIMIT_MIB} MiB"
    );
    Ok(())
}
