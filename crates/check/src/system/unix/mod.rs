//! On Unix, a solution runs in its own process group, and inherits its stack limit from the
//! launcher.

mod force_fork;

#[cfg(all(not(feature = "other-unix"), target_os = "linux"))]
mod kill_pipe;
#[cfg(all(not(feature = "other-unix"), target_os = "linux"))]
mod linux;
#[cfg(any(feature = "other-unix", not(target_os = "linux")))]
mod non_linux;
#[cfg(all(not(feature = "other-unix"), target_os = "linux"))]
mod shared_memory;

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
use signal_hook::consts::{SIGBUS, SIGCHLD, SIGFPE, SIGKILL, SIGSEGV, SIGSYS, SIGXCPU, SIGXFSZ};
use wait4::Wait4;

#[cfg(all(not(feature = "other-unix"), target_os = "linux"))]
use self::linux::{ProcessTree, Reaper};
#[cfg(any(feature = "other-unix", not(target_os = "linux")))]
use self::non_linux::{ProcessTree, Reaper};
use super::linker_driver::LinkerDriver;
use super::measurement::{CpuWaitState, MemoryAccuracy, ResourceUsage};
use super::termination::Termination;

/// The program that runs a compiled C# solution, if the system needs one.
pub const CSHARP_RUNTIME: Option<&str> = Some("mono");

/// Whether a program's stack size is set when it is linked. macOS limits an inherited stack to
/// 64 MiB, but allows up to 512 MiB through the linker.
pub const LINKER_SETS_STACK_SIZE: bool = cfg!(target_os = "macos");

/// Starts solutions. The launcher has one.
pub struct Spawner {
    /// A socket that becomes readable when a child process exits.
    sigchld_reader: UnixStream,
    reaper: Reaper,
    accuracy: MemoryAccuracy,
}

/// A running solution, with all the processes that it starts.
pub struct Process<'a> {
    child: Child,
    spawner: &'a Spawner,
    process_tree: ProcessTree,
}

impl Spawner {
    /// Sets the resource limits of this process, which every solution then inherits.
    pub fn new(
        stack: u64,
        cpu: Duration,
        max_file_bytes: Option<u64>,
        accuracy: MemoryAccuracy,
    ) -> Result<Spawner> {
        // A system may reject even a value below its hard limit. The old limit then stays.
        let set_limit = |resource, wanted: u64| {
            let maximum = getrlimit(resource).maximum;
            let current = Some(wanted.min(maximum.unwrap_or(u64::MAX)));
            let _ = setrlimit(resource, Rlimit { current, maximum });
        };
        set_limit(Resource::Core, 0);
        set_limit(Resource::Stack, max_stack_size().min(stack));
        set_limit(Resource::Fsize, max_file_bytes.unwrap_or(u64::MAX));
        // The limit on processor time ends a solution that keeps running after the launcher is
        // killed. The launcher itself may exceed that limit over many runs, so it catches SIGXCPU.
        // Solutions do not inherit the handler.
        signal_hook::flag::register(SIGXCPU, Arc::default())?;
        set_limit(Resource::Cpu, 2 * cpu.as_secs() + 2);
        let (sigchld_reader, sigchld_writer) = UnixStream::pair()?;
        signal_hook::low_level::pipe::register(SIGCHLD, sigchld_writer)?;
        Ok(Spawner { sigchld_reader, reaper: Reaper::new(), accuracy })
    }

    pub fn start(&self, mut command: Command) -> io::Result<Process<'_>> {
        use_new_process_group(&mut command);
        if self.accuracy == MemoryAccuracy::Exact {
            force_fork::force(&mut command);
        }
        let child = command.spawn()?;
        Ok(Process {
            process_tree: self.reaper.track(Pid::from_child(&child)),
            child,
            spawner: self,
        })
    }

    /// Describes a solution that was killed by `signal` after using `cpu` of processor time.
    fn termination_by_signal(&self, signal: i32, cpu: Duration) -> Termination {
        // The kernel counts processor time for `ulimit -t` in coarse ticks, and its count may be
        // well ahead of `cpu`. So a solution that used more than half of that limit is treated as
        // having reached the limit.
        let ulimit = getrlimit(Resource::Cpu).maximum;
        let reached_ulimit = ulimit.filter(|&seconds| 2 * cpu > Duration::from_secs(seconds));
        let likely_cause = match (signal, reached_ulimit) {
            (SIGKILL | SIGXCPU, Some(seconds)) => {
                return Termination::KilledByMachine(format!(
                    "was stopped by this system's `ulimit -t {seconds}`"
                ));
            }
            (SIGKILL, _) if self.reaper.has_seen_oom_kill() => {
                return Termination::KilledByMachine(
                    "was killed because this machine ran out of memory".into(),
                );
            }
            (SIGXFSZ, _) => {
                let Rlimit { current, maximum } = getrlimit(Resource::Fsize);
                return if current == maximum {
                    Termination::KilledByMachine("was stopped by this system's `ulimit -f`".into())
                } else {
                    Termination::FileTooLarge
                };
            }
            (SIGSYS, _) => {
                return Termination::KilledByMachine(
                    "made a forbidden system call. If it is a 32-bit program, pass --no-sandbox"
                        .into(),
                );
            }
            (SIGSEGV | SIGBUS, _) => {
                ": probably an index out of range, a bad pointer, or a stack overflow"
            }
            (SIGFPE, _) => ": probably an integer division by zero",
            _ => "",
        };
        let name = signal_hook::low_level::signal_name(signal).unwrap_or("unnamed");
        Termination::Crash(format!("was killed by signal {signal} ({name}){likely_cause}"))
    }
}

impl Process<'_> {
    /// Waits at most `timeout`, and returns whether the process has ended.
    pub fn wait(&mut self, timeout: Duration) -> Result<bool> {
        let mut sockets = [PollFd::new(&self.spawner.sigchld_reader, PollFlags::IN)];
        let timeout = Timespec::try_from(timeout)?;
        if rustix::io::retry_on_intr(|| poll(&mut sockets, Some(&timeout)))? > 0 {
            _ = (&self.spawner.sigchld_reader).read(&mut [0; 64])?;
        }
        // The child is not reaped yet, so that its id cannot be reused before its group is killed.
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        Ok(waitid(WaitId::Pid(Pid::from_child(&self.child)), options)?.is_some())
    }

    /// Returns the solution's usage so far, and its current state.
    pub fn measure(&mut self) -> (ResourceUsage, CpuWaitState) {
        self.process_tree.measure()
    }

    /// Kills all remaining processes. Returns how the main process ended, and its total usage.
    pub fn kill(mut self) -> Result<(Termination, ResourceUsage)> {
        let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        let _ = self.child.kill();
        let waited = self.child.wait4();
        self.process_tree.kill();
        let wait4::ResUse { status, rusage } = waited?;
        let cpu = rusage.utime + rusage.stime;
        let termination = match status.signal() {
            Some(signal) => self.spawner.termination_by_signal(signal, cpu),
            None => Termination::Code(status.code().unwrap_or(-1)),
        };
        Ok((termination, ResourceUsage { cpu, memory: rusage.maxrss }))
    }
}

/// Makes `command` start in a new process group, which the terminal's Ctrl-C does not reach.
pub fn use_new_process_group(command: &mut Command) {
    command.process_group(0);
}

/// Returns the largest stack that a solution can inherit, in bytes.
pub fn max_stack_size() -> u64 {
    // macOS accepts only a whole number of pages. A multiple of 64 KiB suits every page size.
    getrlimit(Resource::Stack).maximum.unwrap_or(u64::MAX) & !0xFFFF
}

/// Returns the compiler flags that give a program a stack of `stack` bytes, if any are needed.
pub fn link_flags(driver: LinkerDriver, _compiler: &Path, stack: u64) -> Vec<String> {
    if !LINKER_SETS_STACK_SIZE {
        return Vec::new();
    }
    vec![driver.linker_option(format!("-Wl,-stack_size,{:#x}", stack.min(512 << 20)))]
}

/// Returns the names under which `tool` may be installed, the most likely first.
pub fn executable_names(tool: &str) -> Vec<&str> {
    match tool {
        "cc" => vec!["cc", "gcc", "clang"],
        "c++" => vec!["c++", "g++", "clang++"],
        _ => vec![tool],
    }
}

/// Returns the path of the program that the shell would run for `name`.
pub fn find_program(name: &Path) -> Option<PathBuf> {
    which::which(name).ok()
}

/// Does nothing, because a Unix compiler finds its own libraries.
pub fn add_compiler_to_path(_compiler: &Path, _command: &mut Command) -> Result<()> {
    Ok(())
}

/// Returns true, because Unix linkers accept any path.
pub fn linker_accepts_path(_folder: &Path) -> bool {
    true
}

/// Returns whether the disk that has `folder` is so full that writing a small file may fail.
pub fn is_disk_full(folder: &Path) -> bool {
    let Ok(disk) = rustix::fs::statvfs(folder) else { return false };
    // Some blocks are reserved for root. A file system with no fixed size reports a total of 0.
    let free_blocks =
        if rustix::process::geteuid().is_root() { disk.f_bfree } else { disk.f_bavail };
    disk.f_blocks > 0 && free_blocks.saturating_mul(disk.f_frsize) < 1 << 20
        || disk.f_files > 0 && disk.f_ffree < 16
}

/// Returns how many files this process may have open at once.
pub fn max_open_files() -> u64 {
    getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX)
}
