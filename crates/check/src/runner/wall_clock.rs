//! Measures a solution's elapsed time, leaving out the time that it spent waiting for a processor.
//!
//! At any moment a solution is running, waiting for a processor, or blocked, for example asleep.
//! The result is the running time, which the system counts, plus the blocked time, which this
//! module samples. The wait for a processor is caused by other programs, so it must not count
//! against the solution.

use std::time::{Duration, Instant};

use crate::system::CpuWaitState;

/// A longer gap between two samples means that the launcher itself was paused, for example because
/// the machine was suspended. Only this much of such a gap is counted.
const MAX_GAP: Duration = Duration::from_millis(250);

/// When the system cannot tell whether a solution is blocked, the time since the last sample is
/// divided by this number and counted as blocked time. Some of that time must count, or a sleeping
/// solution would never reach the wall limit.
const UNKNOWN_STATE_DIVISOR: u32 = 4;

pub struct WallClock {
    start: Instant,
    last_sample: Instant,
    blocked: Duration,
}

impl WallClock {
    pub fn start(now: Instant) -> WallClock {
        WallClock { start: now, last_sample: now, blocked: Duration::ZERO }
    }

    pub fn since_last_sample(&self, now: Instant) -> Duration {
        now - self.last_sample
    }

    pub fn sample(&mut self, now: Instant, state: CpuWaitState) {
        let gap = self.since_last_sample(now).min(MAX_GAP);
        self.last_sample = now;
        self.blocked += match state {
            CpuWaitState::Runnable => Duration::ZERO,
            CpuWaitState::NotWaitingForCpu => gap,
            CpuWaitState::Unknown => gap / UNKNOWN_STATE_DIVISOR,
        };
    }

    /// Returns the time counted up to the last sample. `cpu` is the solution's processor time.
    pub fn elapsed(&self, cpu: Duration) -> Duration {
        (self.last_sample - self.start).min(self.blocked + cpu)
    }
}

#[test]
fn only_running_and_blocked_time_count() {
    let millis = Duration::from_millis;
    for (state, gap, cpu, expected) in [
        (CpuWaitState::Runnable, 20, 300, 300),
        (CpuWaitState::Runnable, 20, 4000, 2000),
        (CpuWaitState::NotWaitingForCpu, 20, 0, 2000),
        (CpuWaitState::NotWaitingForCpu, 60_000, 0, 25_000),
        (CpuWaitState::Unknown, 20, 100, 600),
    ] {
        let start = Instant::now();
        let mut clock = WallClock::start(start);
        (1..=100).for_each(|step| clock.sample(start + millis(gap * step), state));
        assert_eq!(clock.elapsed(millis(cpu)), millis(expected), "{state:?}");
    }
}
