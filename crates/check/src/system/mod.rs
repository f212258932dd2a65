//! All that differs between operating systems. Nothing outside this module knows which one it is.
//!
//! | Item | Job |
//! |---|---|
//! | `Spawner::new`, `start` | Readies this process to be a launcher, and starts a solution |
//! | `Process::wait`, `measure`, `kill` | Watches, measures and ends it, with all that it started |
//! | `memory_available`, `files_allowed` | How many can run at once |
//! | `detach` | Keeps the terminal's Ctrl-C from a child |
//! | `stack_allowed`, `link_flags`, `LINKS_STACK` | How a solution gets its stack |
//! | `names_of`, `find_program`, `CLI_HOST` | What programs are called, and where they are |
//! | `find_libraries_of`, `linker_can_name` | What MinGW needs |

#[cfg(any(test, feature = "other-unix", not(target_os = "linux")))]
mod starvation;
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
pub struct ResourceUsage {
    pub cpu: Duration,
    /// Resident bytes.
    pub memory: u64,
}

impl ResourceUsage {
    pub fn raise_to(&mut self, other: ResourceUsage) {
        *self =
            ResourceUsage { cpu: self.cpu.max(other.cpu), memory: self.memory.max(other.memory) };
    }
}

/// How well a solution's peak memory is known.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum MemoryAccuracy {
    Exact,
    /// It may read as high as the launcher's own few megabytes, but the solution starts sooner.
    Rough,
}

/// What a solution is doing at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, reason = "Linux is never in doubt")]
pub enum SchedulingState {
    /// One of its threads has a processor, or is queuing for one.
    Ready,
    /// It is asleep or blocked, or at any rate could have had a processor.
    NotStarved,
    /// Every processor is taken, and the system does not say whether it wants one.
    Unknown,
}

/// How a process ended.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Termination {
    Code(i32),
    /// The system ended it. The text follows the word "it".
    Crash(String),
    /// The same, but for the machine's reasons and through no fault of its own.
    KilledByMachine(String),
}

/// The compilers that pass options on to a linker, each in its own way.
#[derive(Clone, Copy)]
pub enum LinkerDriver {
    Cc,
    Rustc,
}

impl LinkerDriver {
    fn linker_option(self, option: String) -> String {
        match self {
            LinkerDriver::Cc => option,
            LinkerDriver::Rustc => format!("-Clink-arg={option}"),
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
