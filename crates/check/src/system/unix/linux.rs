//! Tracks a solution's processes on Linux.
//!
//! The launcher adopts orphaned processes, so `/proc` shows every process of the solution as the
//! launcher's descendant, even one that has left the solution's process group.

use std::collections::HashMap;
use std::fs;
use std::time::Duration;

use procfs::process::{Process, Stat, all_processes};
use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, set_child_subreaper, wait};

use super::kill_pipe::KillPipe;
use super::shared_memory::resident_bytes;
use crate::system::measurement::{CpuWaitState, ResourceUsage};

/// The launcher's one-time setup, which ensures that no process of a solution outlives its run.
pub struct Reaper {
    kill_pipe: Option<KillPipe>,
    /// The number of out-of-memory kills on this machine before the launcher started.
    oom_kills_at_start: u64,
}

impl Reaper {
    /// Ignores errors, because an emulator or a sandbox may forbid these calls. Solutions still
    /// run then, but a process that they leave behind may survive.
    pub fn new() -> Reaper {
        let _ = set_child_subreaper(Some(getpid()));
        Reaper { kill_pipe: KillPipe::new().ok(), oom_kills_at_start: oom_kills() }
    }

    /// Starts to track the solution that runs in the process group `group`.
    pub fn track(&self, group: Pid) -> ProcessTree {
        if let Some(kill_pipe) = &self.kill_pipe {
            kill_pipe.set_target(group);
        }
        ProcessTree::default()
    }

    /// Returns whether the kernel has made an out-of-memory kill since the launcher started.
    pub fn has_seen_oom_kill(&self) -> bool {
        oom_kills() > self.oom_kills_at_start
    }
}

/// Returns how many processes the kernel has killed because the machine ran out of memory.
fn oom_kills() -> u64 {
    let counters = fs::read_to_string("/proc/vmstat").unwrap_or_default();
    counters.lines().find_map(|line| line.strip_prefix("oom_kill ")?.parse().ok()).unwrap_or(0)
}

/// The processes of one run, which are exactly the launcher's descendants.
#[derive(Default)]
pub struct ProcessTree {
    /// The clock ticks that each process had used when it was last seen, even if it has ended since.
    /// The key is the process's id and starting time.
    ticks_seen: HashMap<(i32, u64), u64>,
    peak_memory: u64,
}

impl ProcessTree {
    pub fn measure(&mut self) -> (ResourceUsage, CpuWaitState) {
        let processes = descendants();
        let is_ready = processes.iter().any(has_ready_thread);
        let state = if is_ready { CpuWaitState::Runnable } else { CpuWaitState::NotWaitingForCpu };
        let cpu = self.cpu(&processes);
        (ResourceUsage { cpu, memory: self.peak_memory(&processes) }, state)
    }

    fn cpu(&mut self, processes: &[Stat]) -> Duration {
        let with_children =
            |stat: &Stat| stat.utime + stat.stime + (stat.cutime + stat.cstime).unsigned_abs();
        let ticks: u64 = processes.iter().map(with_children).sum();
        // A process that ignores SIGCHLD is not charged for the children that have ended.
        let own_ticks = |stat: &Stat| ((stat.pid, stat.starttime), stat.utime + stat.stime);
        self.ticks_seen.extend(processes.iter().map(own_ticks));
        let ticks = ticks.max(self.ticks_seen.values().sum());
        Duration::from_secs(ticks) / procfs::ticks_per_second() as u32
    }

    fn peak_memory(&mut self, processes: &[Stat]) -> u64 {
        let mut bytes = resident_bytes(processes);
        // The processes are read one after another. If one of them starts or ends in between, pages
        // can be counted twice, so a new peak must be confirmed.
        if bytes > self.peak_memory && processes.len() > 1 {
            bytes = bytes.min(resident_bytes(&descendants()));
        }
        self.peak_memory = self.peak_memory.max(bytes);
        self.peak_memory
    }

    /// Kills and reaps processes until the launcher has no child left. Usually it has none.
    pub fn kill(self) {
        while let Ok(reaped) = wait(WaitOptions::NOHANG) {
            if reaped.is_none() {
                let pids = descendants_from_full_scan()
                    .into_iter()
                    .filter_map(|stat| Pid::from_raw(stat.pid));
                let killed = pids.filter(|&pid| kill_process(pid, Signal::KILL).is_ok()).count();
                if killed == 0 {
                    return;
                }
            }
        }
    }
}

/// Returns whether any thread of the process is runnable. The state of the process itself is not
/// enough: it describes only the first thread, which in Java just waits for the others.
fn has_ready_thread(stat: &Stat) -> bool {
    let threads = || Process::new(stat.pid).and_then(|process| process.tasks());
    let mut thread_stats =
        threads().into_iter().flatten().flatten().flat_map(|thread| thread.stat());
    stat.state == 'R' || thread_stats.any(|thread| thread.state == 'R')
}

fn descendants() -> Vec<Stat> {
    descendants_from_child_lists().unwrap_or_else(descendants_from_full_scan)
}

/// Finds the launcher's descendants in the kernel's lists of children, or returns `None` if the
/// kernel has no such lists. This is much faster than a full scan, but it can miss a process while
/// another one exits. So it is good enough for measuring, but not for killing.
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

/// Finds the launcher's descendants by reading the parent of every process on the machine.
fn descendants_from_full_scan() -> Vec<Stat> {
    let processes = all_processes().into_iter().flatten().flatten();
    let mut others: Vec<Stat> = processes.filter_map(|process| process.stat().ok()).collect();
    let mut found = Vec::new();
    let mut parents = vec![getpid().as_raw_nonzero().get()];
    while let Some(parent) = parents.pop() {
        for child in others.extract_if(.., |stat| stat.ppid == parent) {
            parents.push(child.pid);
            found.push(child);
        }
    }
    found
}
