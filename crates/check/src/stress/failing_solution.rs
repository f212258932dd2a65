//! What the analysis of a failure needs to know, whether `stress` or `grade` found the failure.

use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use indicatif::ProgressBar;
use trajectory_core::InputLimits;

use crate::runner::MemoryAccuracy;
use crate::solution::{Builder, Solution, SolutionRunner, Source};

/// A solution that has failed, and the settings for examining the failure.
pub struct FailingSolution<'a> {
    pub solution: &'a Arc<Solution>,
    /// This is `None` for a command.
    pub source: Option<&'a Source>,
    pub builder: &'a Builder,
    /// The number of tests that the solution passed before it failed.
    pub tests_passed: usize,
    /// The limits that a shrunk input must meet.
    pub input_limits: InputLimits,
    /// The seed of the small tests that may replace the failing one.
    pub seed: u64,
    pub shrink_time: Duration,
    pub progress: &'a ProgressBar,
}

impl FailingSolution<'_> {
    pub fn runner(&self, accuracy: MemoryAccuracy) -> Result<SolutionRunner> {
        SolutionRunner::new(self.solution, self.builder.limits, accuracy)
    }
}
