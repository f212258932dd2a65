//! The limits on one run.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB};

/// The limits on one run. Sizes are in bytes.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Limits {
    pub cpu: Duration,
    /// A run is killed only when its processor time exceeds `cpu` times this factor. The verdict is
    /// still TLE for any time above `cpu`.
    pub cpu_limit_factor: f64,
    /// The limit on elapsed time, as the [`WallClock`](super::wall_clock::WallClock) counts it.
    pub wall: Duration,
    pub memory: u64,
    /// The memory that a runtime such as the JVM or PyPy may use for itself, in addition to
    /// `memory`. Such a runtime is told to keep the program's own heap within `memory`.
    pub memory_overhead: u64,
    pub stack: u64,
    /// The limit on standard output, and on each file that the program writes.
    pub output: u64,
    /// Whether the program may write files of any size. This is true for a compiler.
    pub allows_large_files: bool,
}

impl Limits {
    /// Returns the statement's limits, but with `cpu` as the time limit.
    pub fn with_time(cpu: Duration) -> Limits {
        let memory = MEMORY_LIMIT_MIB << 20;
        Limits {
            cpu,
            cpu_limit_factor: 1.0,
            wall: 2 * cpu + Duration::from_secs(1),
            memory,
            memory_overhead: 0,
            stack: memory,
            output: OUTPUT_LIMIT_MIB << 20,
            allows_large_files: false,
        }
    }

    pub fn extended_cpu_limit(&self) -> Duration {
        self.cpu.mul_f64(self.cpu_limit_factor)
    }

    /// Returns the limit on the total size of the program's files. The system also applies it to
    /// any one file, wherever that file is.
    pub fn max_disk_bytes(&self) -> Option<u64> {
        (!self.allows_large_files).then(|| 16 * self.output.max(OUTPUT_LIMIT_MIB << 20))
    }

    pub fn is_over_memory(&self, bytes: u64) -> bool {
        bytes.saturating_sub(self.memory_overhead) > self.memory
    }

    /// Returns the reason that is shown with an MLE verdict.
    pub fn memory_reason(&self) -> String {
        format!("the program needed more than {} MiB of memory", self.memory >> 20)
    }
}
