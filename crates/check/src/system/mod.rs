//! All that differs between operating systems. Nothing outside this module knows which one it is.
//!
//! | Item | Job |
//! |---|---|
//! | `Starter::new`, `start` | Readies this process to be a launcher, and starts a solution |
//! | `Process::wait`, `measure`, `kill` | Watches, measures and ends it, with all that it started |
//! | `memory_available`, `files_allowed` | How many can run at once |
//! | `detach` | Keeps the terminal's Ctrl-C from a child |
//! | `stack_allowed`, `link_flags`, `LINKS_STACK` | How a solution gets its stack |
//! | `names_of`, `find_program`, `CLI_HOST` | What programs are called, and where they are |
//! | `find_libraries_of`, `linker_can_name` | What MinGW needs |

#[cfg(any(test, feature = "other-unix", not(target_os = "linux")))]
mod guess;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::time::Duration;

use serde::{Deserialize, Serialize};

#[cfg(unix)]
pub use self::unix::*;
#[cfg(windows)]
pub use self::windows::*;

/// What a solution has used, summed over its processes.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Usage {
    pub cpu: Duration,
    /// Resident bytes.
    pub memory: u64,
}

impl Usage {
    pub fn raise_to(&mut self, other: Usage) {
        *self = Usage { cpu: self.cpu.max(other.cpu), memory: self.memory.max(other.memory) };
    }
}

/// How well a solution's peak memory is known.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Peak {
    Exact,
    /// It may read as high as the launcher's own few megabytes, but the solution starts sooner.
    Rough,
}

/// What a solution is doing at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, reason = "Linux is never in doubt")]
pub enum Activity {
    /// One of its threads has a processor, or is queuing for one.
    Ready,
    /// It is asleep or blocked, or at any rate could have had a processor.
    NotStarved,
    /// Every processor is taken, and the system does not say whether it wants one.
    Unknown,
}

/// How a process ended.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Exit {
    Code(i32),
    /// The system ended it. The text follows the word "it".
    Crash(String),
    /// The same, but for the machine's reasons and through no fault of its own.
    Evicted(String),
}

/// The compilers that pass options on to a linker, each in its own way.
#[derive(Clone, Copy)]
pub enum Driver {
    Cc,
    Rustc,
}

impl Driver {
    fn pass(self, option: String) -> String {
        match self {
            Driver::Cc => option,
            Driver::Rustc => format!("-Clink-arg={option}"),
        }
    }
}

/// In bytes, within a container's share. If the system does not say, there is taken to be plenty.
pub fn memory_available() -> u64 {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    let share = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
    Some(system.available_memory().min(share)).filter(|&bytes| bytes > 0).unwrap_or(u64::MAX)
}
