//! Linux shows all the launcher's descendants, even those that leave the solution's process group.

use std::fs;
use std::time::Duration;

use procfs::process::{Process, Stat, all_processes};
use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, set_child_subreaper, wait};

use super::kill_pipe::KillPipe;
use crate::system::{ResourceUsage, SchedulingState};

/// What the launcher arranges once.
pub struct Reaper {
    kill_pipe: Option<KillPipe>,
    oom_kills: u64,
}

impl Reaper {
    /// An emulator or a sandbox may refuse any of this. Runs are then only less well contained.
    pub fn new() -> Reaper {
        let _ = set_child_subreaper(Some(getpid()));
        Reaper { kill_pipe: KillPipe::new().ok(), oom_kills: oom_kills() }
    }

    pub fn track(&self, group: Pid) -> ProcessTree {
        self.kill_pipe.iter().for_each(|kill_pipe| kill_pipe.set_target(group));
        ProcessTree {}
    }

    pub fn has_seen_oom_kill(&self) -> bool {
        oom_kills() > self.oom_kills
    }
}

/// How many processes the kernel has killed for want of memory.
fn oom_kills() -> u64 {
    let counters = fs::read_to_string("/proc/vmstat").unwrap_or_default();
    counters.lines().find_map(|line| line.strip_prefix("oom_kill ")?.parse().ok()).unwrap_or(0)
}

/// The processes of one run.
pub struct ProcessTree {}

impl ProcessTree {
    pub fn measure(&mut self) -> (ResourceUsage, SchedulingState) {
        let (mut ticks, mut pages, mut is_ready) = (0, 0, false);
        for stat in descendants_from_child_lists().unwrap_or_else(descendants_from_full_scan) {
            ticks += stat.utime + stat.stime + (stat.cutime + stat.cstime).unsigned_abs();
            pages += stat.rss;
            is_ready = is_ready || has_ready_thread(&stat);
        }
        let cpu = Duration::from_secs(ticks) / procfs::ticks_per_second() as u32;
        let state = if is_ready { SchedulingState::Ready } else { SchedulingState::NotStarved };
        (ResourceUsage { cpu, memory: pages * procfs::page_size() }, state)
    }

    /// Kills and reaps until no child is left. Usually there is none to begin with.
    pub fn kill(self) {
        while let Ok(reaped) = wait(WaitOptions::NOHANG) {
            if reaped.is_none() {
                let pids = descendants_from_full_scan()
                    .into_iter()
                    .filter_map(|stat| Pid::from_raw(stat.pid));
                if pids.filter(|&pid| kill_process(pid, Signal::KILL).is_ok()).count() == 0 {
                    return;
                }
            }
        }
    }
}

/// A process's own state is that of its first thread, which in Java only waits for the others.
fn has_ready_thread(stat: &Stat) -> bool {
    let threads = || Process::new(stat.pid).and_then(|process| process.tasks());
    let mut states = threads().into_iter().flatten().flatten().flat_map(|thread| thread.stat());
    stat.state == 'R' || states.any(|thread| thread.state == 'R')
}

/// From the kernel's own lists of children, if it keeps them. That is far quicker than looking at
/// every process, but may miss one while another is ending, so it will do only for a sample.
fn descendants_from_child_lists() -> Option<Vec<Stat>> {
    let mut ids = Process::myself().ok()?.task_main_thread().ok()?.children().ok()?;
    let mut found = Vec::new();
    while let Some(id) = ids.pop() {
        let Ok(process) = Process::new(id as i32) else { continue };
        found.extend(process.stat());
        let threads = process.tasks().into_iter().flatten().flatten();
        ids.extend(threads.flat_map(|thread| thread.children()).flatten());
    }
    Some(found)
}

fn descendants_from_full_scan() -> Vec<Stat> {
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
