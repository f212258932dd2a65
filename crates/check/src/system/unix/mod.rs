//! Unix: a solution is a process group, and inherits its stack limit from the launcher.

mod fork;
#[cfg_attr(any(feature = "other-unix", not(target_os = "linux")), path = "non_linux.rs")]
#[cfg_attr(all(not(feature = "other-unix"), target_os = "linux"), path = "linux.rs")]
mod kernel;
#[cfg(all(not(feature = "other-unix"), target_os = "linux"))]
mod kill_pipe;

use std::io::{self, Read};
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{
    Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, getrlimit, kill_process_group, setrlimit,
    waitid,
};
use signal_hook::consts::{SIGBUS, SIGCHLD, SIGFPE, SIGKILL, SIGSEGV, SIGXCPU};
use wait4::Wait4;

use super::{LinkerDriver, MemoryAccuracy, ResourceUsage, SchedulingState, Termination};

/// What runs a C# program.
pub const CLI_HOST: Option<&str> = Some("mono");

/// macOS caps the inherited stack at 64 MiB, but lets a program ask for up to 512 when it is linked.
pub const LINKS_STACK: bool = cfg!(target_os = "macos");

pub struct Spawner {
    /// Becomes readable when a child ends.
    sigchld_reader: UnixStream,
    reaper: kernel::Reaper,
    accuracy: MemoryAccuracy,
}

pub struct Process<'a> {
    child: Child,
    spawner: &'a Spawner,
    process_tree: kernel::ProcessTree,
}

impl Spawner {
    pub fn new(stack: u64, cpu: Duration, accuracy: MemoryAccuracy) -> Result<Spawner> {
        // A system may refuse even what its hard limit allows. The limit then stays as it is.
        let limit = |resource, wanted: u64| {
            let maximum = getrlimit(resource).maximum;
            let current = Some(wanted.min(maximum.unwrap_or(u64::MAX)));
            let _ = setrlimit(resource, Rlimit { current, maximum });
        };
        limit(Resource::Core, 0);
        limit(Resource::Stack, stack_allowed().min(stack));
        // This ends a solution that spins on after we are killed. The handler is not inherited, and
        // spares us, who may use far more over many runs.
        signal_hook::flag::register(SIGXCPU, Arc::default())?;
        limit(Resource::Cpu, 2 * cpu.as_secs() + 2);
        let (sigchld_reader, sigchld_writer) = UnixStream::pair()?;
        signal_hook::low_level::pipe::register(SIGCHLD, sigchld_writer)?;
        Ok(Spawner { sigchld_reader, reaper: kernel::Reaper::new(), accuracy })
    }

    pub fn start(&self, mut command: Command) -> io::Result<Process<'_>> {
        detach(&mut command);
        if self.accuracy == MemoryAccuracy::Exact {
            fork::force(&mut command);
        }
        let child = command.spawn()?;
        Ok(Process {
            process_tree: self.reaper.track(Pid::from_child(&child)),
            child,
            spawner: self,
        })
    }

    fn termination_by_signal(&self, signal: i32, cpu: Duration) -> Termination {
        // The kernel counts towards its cap in coarse ticks, and may be well ahead of `cpu`.
        let cap =
            getrlimit(Resource::Cpu).maximum.filter(|&cap| 2 * cpu > Duration::from_secs(cap));
        let meaning = match (signal, cap) {
            (SIGKILL | SIGXCPU, Some(cap)) => {
                return Termination::KilledByMachine(format!(
                    "was stopped by this system's `ulimit -t {cap}`"
                ));
            }
            (SIGKILL, _) if self.reaper.has_seen_oom_kill() => {
                return Termination::KilledByMachine(
                    "was killed, since this machine ran out of memory".into(),
                );
            }
            (SIGSEGV | SIGBUS, _) => ": a stray index or pointer, or a stack overflow",
            (SIGFPE, _) => ": an integer division by zero",
            _ => "",
        };
        let name = signal_hook::low_level::signal_name(signal).unwrap_or("unnamed");
        Termination::Crash(format!("was killed by signal {signal} ({name}){meaning}"))
    }
}

impl Process<'_> {
    /// Waits at most `timeout`, and returns whether the process has ended.
    pub fn wait(&mut self, timeout: Duration) -> Result<bool> {
        let (mut sigchld_reader, timeout) = (
            [PollFd::new(&self.spawner.sigchld_reader, PollFlags::IN)],
            Timespec::try_from(timeout)?,
        );
        if rustix::io::retry_on_intr(|| poll(&mut sigchld_reader, Some(&timeout)))? > 0 {
            _ = (&self.spawner.sigchld_reader).read(&mut [0; 64])?;
        }
        // It stays unreaped, so that its number cannot be reused before its group is killed.
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        Ok(waitid(WaitId::Pid(Pid::from_child(&self.child)), options)?.is_some())
    }

    pub fn measure(&mut self) -> (ResourceUsage, SchedulingState) {
        self.process_tree.measure()
    }

    /// Kills whatever is left. Returns how the first process ended, and what it used in all.
    pub fn kill(mut self) -> Result<(Termination, ResourceUsage)> {
        let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        let _ = self.child.kill();
        let ended = self.child.wait4();
        self.process_tree.kill();
        let wait4::ResUse { status, rusage } = ended?;
        let cpu = rusage.utime + rusage.stime;
        let exit = match status.signal() {
            Some(signal) => self.spawner.termination_by_signal(signal, cpu),
            None => Termination::Code(status.code().unwrap_or(-1)),
        };
        Ok((exit, ResourceUsage { cpu, memory: rusage.maxrss }))
    }
}

pub fn detach(command: &mut Command) {
    command.process_group(0);
}

/// The most stack that a solution can inherit.
pub fn stack_allowed() -> u64 {
    // A whole number of pages, whatever their size: macOS refuses anything else.
    getrlimit(Resource::Stack).maximum.unwrap_or(u64::MAX) & !0xFFFF
}

pub fn link_flags(driver: LinkerDriver, _compiler: &Path, stack: u64) -> Vec<String> {
    let option = || driver.linker_option(format!("-Wl,-stack_size,{:#x}", stack.min(512 << 20)));
    LINKS_STACK.then(option).into_iter().collect()
}

/// The names to look for in place of `tool`, the likeliest first.
pub fn names_of(tool: &str) -> Vec<&str> {
    match tool {
        "cc" => vec!["cc", "gcc", "clang"],
        "c++" => vec!["c++", "g++", "clang++"],
        _ => vec![tool],
    }
}

/// Where the shell would find `name`.
pub fn find_program(name: &Path) -> Option<PathBuf> {
    which::which(name).ok()
}

/// A compiler here knows where its own libraries are.
pub fn find_libraries_of(_compiler: &Path, _command: &mut Command) -> Result<()> {
    Ok(())
}

pub fn linker_can_name(_folder: &Path) -> bool {
    true
}

/// How many files this process may have open.
pub fn files_allowed() -> u64 {
    getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX)
}
