//! Estimates whether a solution is waiting for a processor, on systems that do not report it.

use std::time::{Duration, Instant};

use super::measurement::CpuWaitState;

/// On a busy machine, a runnable process still gets some processor time about this often.
const MAX_SCHEDULING_GAP: Duration = Duration::from_secs(1);

/// Estimates a solution's [`CpuWaitState`] from when its processor time last grew.
#[derive(Default)]
pub struct CpuWaitEstimator {
    cpu: Duration,
    last_ran: Option<Instant>,
}

impl CpuWaitEstimator {
    /// Returns the state at `now`. `cpu` is the solution's total processor time so far.
    pub fn estimate(&mut self, now: Instant, cpu: Duration, has_idle_core: bool) -> CpuWaitState {
        if cpu > self.cpu {
            self.cpu = cpu;
            self.last_ran = Some(now);
        }
        match self.last_ran {
            _ if has_idle_core => CpuWaitState::NotWaitingForCpu,
            Some(then) if now - then < MAX_SCHEDULING_GAP => CpuWaitState::Runnable,
            _ => CpuWaitState::Unknown,
        }
    }
}

#[test]
fn a_solution_that_ran_recently_on_a_busy_machine_is_ready() {
    let start = Instant::now();
    let millis = Duration::from_millis;
    let mut cpu_wait = CpuWaitEstimator::default();
    for (at, cpu, has_idle_core, expected) in [
        (0, 0, false, CpuWaitState::Unknown),
        (100, 15, false, CpuWaitState::Runnable),
        (900, 15, false, CpuWaitState::Runnable),
        (950, 15, true, CpuWaitState::NotWaitingForCpu),
        (1200, 15, false, CpuWaitState::Unknown),
    ] {
        assert_eq!(cpu_wait.estimate(start + millis(at), millis(cpu), has_idle_core), expected);
    }
}
