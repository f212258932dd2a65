//! Time by the clock, less the time that a solution was kept from a processor.
//!
//! At any moment a solution is running, queuing for a processor, or waiting for something else. The
//! first is its processor time, and the last is sampled. The queuing is other programs' doing.

use std::time::{Duration, Instant};

use crate::system::SchedulingState;

/// A longer gap between samples means that the launcher itself was held up, as when the machine is
/// suspended. One sample says nothing about all that time.
const LONGEST_GAP: Duration = Duration::from_millis(250);
/// Time that may have been queuing counts at this fraction, so that a sleeper still runs out.
const DOUBT: u32 = 4;

pub struct WallClock {
    start: Instant,
    last_sample: Instant,
    waited: Duration,
}

impl WallClock {
    pub fn start(now: Instant) -> WallClock {
        WallClock { start: now, last_sample: now, waited: Duration::ZERO }
    }

    pub fn since_sample(&self, now: Instant) -> Duration {
        now - self.last_sample
    }

    pub fn sample(&mut self, now: Instant, activity: SchedulingState) {
        let gap = self.since_sample(now).min(LONGEST_GAP);
        self.last_sample = now;
        self.waited += match activity {
            SchedulingState::Ready => Duration::ZERO,
            SchedulingState::NotStarved => gap,
            SchedulingState::Unknown => gap / DOUBT,
        };
    }

    /// The time up to the last sample, for a solution that has used `cpu`.
    pub fn read(&self, cpu: Duration) -> Duration {
        (self.last_sample - self.start).min(self.waited + cpu)
    }
}

#[test]
fn only_running_and_waiting_count() {
    let millis = Duration::from_millis;
    for (activity, gap, cpu, expected) in [
        (SchedulingState::Ready, 20, 300, 300),
        (SchedulingState::Ready, 20, 4000, 2000),
        (SchedulingState::NotStarved, 20, 0, 2000),
        (SchedulingState::NotStarved, 60_000, 0, 25_000),
        (SchedulingState::Unknown, 20, 100, 600),
    ] {
        let start = Instant::now();
        let mut clock = WallClock::start(start);
        (1..=100).for_each(|step| clock.sample(start + millis(gap * step), activity));
        assert_eq!(clock.read(millis(cpu)), millis(expected), "{activity:?}");
    }
}
