//! Whether a solution is queuing for a processor, on systems that do not say.

use std::time::{Duration, Instant};

use super::SchedulingState;

/// On a busy machine, a program that wants a processor still gets a turn about this often.
const MAX_SCHEDULING_GAP: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct StarvationEstimator {
    cpu: Duration,
    last_ran: Option<Instant>,
}

impl StarvationEstimator {
    /// `cpu` is what the solution has used by `now`.
    pub fn estimate(
        &mut self,
        now: Instant,
        cpu: Duration,
        has_idle_core: bool,
    ) -> SchedulingState {
        if cpu > self.cpu {
            (self.cpu, self.last_ran) = (cpu, Some(now));
        }
        match self.last_ran {
            _ if has_idle_core => SchedulingState::NotStarved,
            Some(then) if now - then < MAX_SCHEDULING_GAP => SchedulingState::Ready,
            _ => SchedulingState::Unknown,
        }
    }
}

#[test]
fn a_solution_that_gets_turns_on_a_busy_machine_is_ready() {
    let (start, mut starvation, millis) =
        (Instant::now(), StarvationEstimator::default(), Duration::from_millis);
    for (at, cpu, has_idle_core, expected) in [
        (0, 0, false, SchedulingState::Unknown),
        (100, 15, false, SchedulingState::Ready),
        (900, 15, false, SchedulingState::Ready),
        (950, 15, true, SchedulingState::NotStarved),
        (1200, 15, false, SchedulingState::Unknown),
    ] {
        assert_eq!(starvation.estimate(start + millis(at), millis(cpu), has_idle_core), expected);
    }
}
