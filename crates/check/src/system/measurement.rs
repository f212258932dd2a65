//! The values that result from measuring a running solution.

use std::time::Duration;

use serde::{Deserialize, Serialize};

/// The resources that a solution has used, summed over its processes.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct ResourceUsage {
    pub cpu: Duration,
    /// The resident memory, in bytes.
    pub memory: u64,
}

impl ResourceUsage {
    /// Sets each field to the larger of its value and the value in `other`.
    pub fn update_max(&mut self, other: ResourceUsage) {
        self.cpu = self.cpu.max(other.cpu);
        self.memory = self.memory.max(other.memory);
    }
}

/// How accurately a solution's peak memory is measured.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum MemoryAccuracy {
    Exact,
    /// The solution starts faster, but a small peak may be reported as the launcher's own few
    /// megabytes.
    Approximate,
}

/// Whether a solution may be waiting for a processor at a given moment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, reason = "the Linux code never returns `Unknown`")]
pub enum CpuWaitState {
    /// The solution may be waiting: one of its threads is either running or queued to run.
    Runnable,
    /// The solution is not waiting for a processor: either it is asleep or blocked, or the machine
    /// has an idle processor.
    NotWaitingForCpu,
    /// Every processor is busy, and the system does not report whether the solution needs one.
    Unknown,
}
