//! Measures and kills the launcher's descendants.
//!
//! Linux shows them all, even those that leave the solution's process group. On other systems a
//! solution is measured only when it ends, and only its group is killed.

use std::io;
use std::process::Child;
use std::time::Duration;

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use serde::{Deserialize, Serialize};

pub use self::system::{adopt_orphans, kill_orphans, measure};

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

/// Leaves the child unreaped, so that its number cannot be reused before its group is killed.
pub fn has_ended(child: &Child) -> io::Result<bool> {
    let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    Ok(waitid(WaitId::Pid(Pid::from_child(child)), options)?.is_some())
}

/// Kills `child` and its process group. Either may be gone already.
pub fn kill_group(child: &mut Child) {
    let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    let _ = child.kill();
}

#[cfg(target_os = "linux")]
mod system {
    use procfs::process::{Stat, all_processes};
    use rustix::process::{WaitOptions, getpid, kill_process, set_child_subreaper, wait};

    use super::{Duration, Pid, Signal, Usage, io};

    pub fn adopt_orphans() -> io::Result<()> {
        Ok(set_child_subreaper(Some(getpid()))?)
    }

    /// Kills and reaps until no child is left. Usually there is none to begin with.
    pub fn kill_orphans() {
        while let Ok(reaped) = wait(WaitOptions::NOHANG) {
            if reaped.is_none() {
                let pids = descendants().into_iter().filter_map(|stat| Pid::from_raw(stat.pid));
                if pids.filter(|&pid| kill_process(pid, Signal::KILL).is_ok()).count() == 0 {
                    return;
                }
            }
        }
    }

    pub fn measure() -> Usage {
        let (mut ticks, mut pages) = (0, 0);
        for stat in descendants() {
            ticks += stat.utime + stat.stime + (stat.cutime + stat.cstime).unsigned_abs();
            pages += stat.rss;
        }
        let cpu = Duration::from_secs(ticks) / procfs::ticks_per_second() as u32;
        Usage { cpu, memory: pages * procfs::page_size() }
    }

    fn descendants() -> Vec<Stat> {
        let everyone = all_processes().into_iter().flatten().flatten();
        let mut others: Vec<Stat> = everyone.filter_map(|process| process.stat().ok()).collect();
        let (mut found, mut parents) = (Vec::new(), vec![getpid().as_raw_nonzero().get()]);
        while let Some(parent) = parents.pop() {
            for child in others.extract_if(.., |stat| stat.ppid == parent) {
                parents.push(child.pid);
                found.push(child);
            }
        }
        found
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    pub fn adopt_orphans() -> std::io::Result<()> {
        Ok(())
    }

    pub fn kill_orphans() {}

    pub fn measure() -> super::Usage {
        super::Usage::default()
    }
}
