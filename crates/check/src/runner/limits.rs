//! The limits on one run.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB};

/// Sizes are in bytes.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Limits {
    pub cpu: Duration,
    /// On the [`WallClock`](super::wall_clock::WallClock).
    pub wall: Duration,
    pub memory: u64,
    /// On top of that, for a runtime that holds the program to its share itself.
    pub allowance: u64,
    pub stack: u64,
    pub output: u64,
}

impl Limits {
    /// The statement's limits on space, and `cpu`.
    pub fn with_time(cpu: Duration) -> Limits {
        let (memory, output) = (MEMORY_LIMIT_MIB << 20, OUTPUT_LIMIT_MIB << 20);
        Limits {
            cpu,
            wall: 2 * cpu + Duration::from_secs(1),
            memory,
            allowance: 0,
            stack: memory,
            output,
        }
    }

    pub fn is_over_memory(&self, bytes: u64) -> bool {
        bytes.saturating_sub(self.allowance) > self.memory
    }

    pub fn memory_reason(&self) -> String {
        format!("it needed more than {} MiB", self.memory >> 20)
    }
}
