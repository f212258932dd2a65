//! Whether a solution is queuing for a processor, on systems that do not say.

use std::time::{Duration, Instant};

use super::Activity;

/// On a busy machine, a program that wants a processor still gets a turn about this often.
const TURN: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Guess {
    cpu: Duration,
    last_ran: Option<Instant>,
}

impl Guess {
    /// `cpu` is what the solution has used by `now`.
    pub fn activity(&mut self, now: Instant, cpu: Duration, has_idle_core: bool) -> Activity {
        if cpu > self.cpu {
            (self.cpu, self.last_ran) = (cpu, Some(now));
        }
        match self.last_ran {
            _ if has_idle_core => Activity::NotStarved,
            Some(then) if now - then < TURN => Activity::Ready,
            _ => Activity::Unknown,
        }
    }
}

#[test]
fn a_solution_that_gets_turns_on_a_busy_machine_is_ready() {
    let (start, mut guess, millis) = (Instant::now(), Guess::default(), Duration::from_millis);
    for (at, cpu, has_idle_core, expected) in [
        (0, 0, false, Activity::Unknown),
        (100, 15, false, Activity::Ready),
        (900, 15, false, Activity::Ready),
        (950, 15, true, Activity::NotStarved),
        (1200, 15, false, Activity::Unknown),
    ] {
        assert_eq!(guess.activity(start + millis(at), millis(cpu), has_idle_core), expected);
    }
}
