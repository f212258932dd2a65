//! Tracks a solution's processes on macOS and FreeBSD.
//!
//! These systems give orphaned processes to process 1, so a [`ProcessTree`] has to remember its
//! members. It misses a process that leaves the solution's process group and loses its parent
//! between two measurements.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use sysinfo::{MINIMUM_CPU_UPDATE_INTERVAL, Pid, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::system::cpu_wait::CpuWaitEstimator;
use crate::system::measurement::{CpuWaitState, ResourceUsage};

/// The counterpart of the Linux `Reaper`. These systems need no setup.
pub struct Reaper;

impl Reaper {
    pub fn new() -> Reaper {
        Reaper
    }

    pub fn track(&self, _group: rustix::process::Pid) -> ProcessTree {
        ProcessTree::default()
    }

    /// Returns false, because these systems do not report out-of-memory kills.
    pub fn has_seen_oom_kill(&self) -> bool {
        false
    }
}

/// The processes of one run.
#[derive(Default)]
pub struct ProcessTree {
    /// The process table. It is read at the first measurement, and most runs end before that.
    system: Option<System>,
    members: HashSet<Pid>,
    last_load_refresh: Option<Instant>,
    cpu_wait: CpuWaitEstimator,
}

impl ProcessTree {
    pub fn measure(&mut self) -> (ResourceUsage, CpuWaitState) {
        let system = self.system.get_or_insert_with(System::new);
        let now = Instant::now();
        if self.last_load_refresh.is_none_or(|then| now - then > MINIMUM_CPU_UPDATE_INTERVAL) {
            system.refresh_cpu_usage();
            self.last_load_refresh = Some(now);
        }
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu().with_memory();
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);

        // The new set of members has the earlier members that still exist, their descendants, and
        // the launcher's descendants.
        let launcher = Pid::from_u32(std::process::id());
        let mut parents: Vec<Pid> = self.members.drain().chain([launcher]).collect();
        while let Some(parent) = parents.pop() {
            if system.process(parent).is_some() && self.members.insert(parent) {
                let children = system.processes().values().filter(|p| p.parent() == Some(parent));
                parents.extend(children.map(sysinfo::Process::pid));
            }
        }
        self.members.remove(&launcher);

        let mut usage = ResourceUsage::default();
        for process in self.members.iter().filter_map(|&pid| system.process(pid)) {
            usage.cpu += Duration::from_millis(process.accumulated_cpu_time());
            usage.memory += process.memory();
        }
        let idle_cores = (1.0 - system.global_cpu_usage() / 100.0) * system.cpus().len() as f32;
        (usage, self.cpu_wait.estimate(now, usage.cpu, idle_cores > 0.25))
    }

    pub fn kill(self) {
        let Some(system) = &self.system else { return };
        for process in self.members.iter().filter_map(|&pid| system.process(pid)) {
            process.kill();
        }
    }
}
