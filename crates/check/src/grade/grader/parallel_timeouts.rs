//! Decides whether a timeout among parallel runs can be trusted.
//!
//! Parallel runs share the processor's caches and the memory bus, so each may use more processor
//! time than it would alone. It would be safe to repeat every timeout while nothing else is
//! running. But most solutions in a class time out on some test, so grading would then be slower
//! than with one job. Instead, a parallel run may continue past the time limit, up to an *extended
//! limit*. A run that exceeds the extended limit is a real timeout. A run that ends between the two
//! limits is repeated alone.

use std::num::NonZeroUsize;
use std::thread;

use crate::runner::{Limits, RunResult};

/// The time limit is multiplied by this factor and by N, the number of jobs that can run at once.
/// Parallel runs are very unlikely to slow one another down N times, so a factor a little below 1
/// is enough. With such a factor, endless loops also take less time in parallel than one after
/// another.
const FACTOR_PER_JOB: f64 = 0.875;

/// The extended limit stops growing at this number of jobs, because more jobs mean more cores and
/// caches.
const MAX_COUNTED_JOBS: usize = 4;

/// Returns the multiple of the time limit at which a run is stopped, when `jobs` run in parallel.
pub fn cpu_limit_factor(jobs: usize) -> f64 {
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    FACTOR_PER_JOB * jobs.min(cores).clamp(2, MAX_COUNTED_JOBS) as f64
}

/// Whether a parallel `run` might get another verdict if it ran alone.
pub fn needs_rerun_alone(run: &RunResult, limits: &Limits) -> bool {
    let is_over_time = run.timed_out() || run.cpu_seconds > limits.cpu.as_secs_f64();
    // A timeout by the wall limit is always repeated. Other jobs can make a run wait for the disk
    // for any length of time, so no extension would be safe.
    let reached_extended_limit =
        run.timed_out() && run.cpu_seconds > limits.extended_cpu_limit().as_secs_f64();
    is_over_time && !reached_extended_limit
}
