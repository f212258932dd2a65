//! Unix: a solution is a process group, and inherits its stack limit from the launcher.

mod fork;
#[cfg_attr(any(feature = "other-unix", not(target_os = "linux")), path = "other.rs")]
#[cfg_attr(all(not(feature = "other-unix"), target_os = "linux"), path = "linux.rs")]
mod kernel;

use std::io::{self, Read};
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command};
use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{
    Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, getrlimit, kill_process_group, setrlimit,
    waitid,
};
use wait4::Wait4;

use super::{Activity, Driver, Exit, Peak, Usage};

/// What runs a C# program.
pub const CLI_HOST: Option<&str> = Some("mono");

pub struct Starter {
    /// Becomes readable when a child ends.
    bell: Rc<UnixStream>,
    peak: Peak,
}

pub struct Process {
    child: Child,
    bell: Rc<UnixStream>,
    family: kernel::Family,
}

impl Starter {
    pub fn new(stack: u64, peak: Peak) -> Result<Starter> {
        kernel::adopt_orphans()?;
        let limit = |resource, wanted| {
            setrlimit(resource, Rlimit { current: Some(wanted), ..getrlimit(resource) })
        };
        limit(Resource::Core, 0)?;
        // A system may refuse even what its hard limit allows. The stack then stays as it is.
        let _ = limit(Resource::Stack, stack_allowed().min(stack));
        let (bell, ringer) = UnixStream::pair()?;
        signal_hook::low_level::pipe::register(signal_hook::consts::SIGCHLD, ringer)?;
        Ok(Starter { bell: bell.into(), peak })
    }

    pub fn start(&self, mut command: Command) -> io::Result<Process> {
        detach(&mut command);
        if self.peak == Peak::Exact {
            fork::insist(&mut command);
        }
        Ok(Process { child: command.spawn()?, bell: self.bell.clone(), family: Default::default() })
    }
}

impl Process {
    /// Waits at most `patience`, and returns whether the process has ended.
    pub fn wait(&mut self, patience: Duration) -> Result<bool> {
        let (mut bell, patience) =
            ([PollFd::new(&self.bell, PollFlags::IN)], Timespec::try_from(patience)?);
        if rustix::io::retry_on_intr(|| poll(&mut bell, Some(&patience)))? > 0 {
            _ = (&*self.bell).read(&mut [0; 64])?;
        }
        // It stays unreaped, so that its number cannot be reused before its group is killed.
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        Ok(waitid(WaitId::Pid(Pid::from_child(&self.child)), options)?.is_some())
    }

    pub fn measure(&mut self) -> (Usage, Activity) {
        self.family.measure()
    }

    /// Kills whatever is left. Returns how the first process ended, and what it used in all.
    pub fn kill(mut self) -> Result<(Exit, Usage)> {
        let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        let _ = self.child.kill();
        let ended = self.child.wait4();
        self.family.kill();
        let wait4::ResUse { status, rusage } = ended?;
        let exit = match status.signal() {
            Some(signal) => {
                let name = signal_hook::low_level::signal_name(signal).unwrap_or("unnamed");
                Exit::Crash(format!("was killed by signal {signal} ({name})"))
            }
            None => Exit::Code(status.code().unwrap_or(-1)),
        };
        Ok((exit, Usage { cpu: rusage.utime + rusage.stime, memory: rusage.maxrss }))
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

/// macOS caps the inherited stack at 64 MiB, but lets a program ask for up to 512 when it is linked.
pub fn link_flags(driver: Driver, _compiler: &Path, stack: u64) -> Vec<String> {
    let option = || driver.pass(format!("-Wl,-stack_size,{:#x}", stack.min(512 << 20)));
    cfg!(target_os = "macos").then(option).into_iter().collect()
}

/// The names to look for in place of `tool`, the likeliest first.
pub fn names_of(tool: &str) -> Vec<&str> {
    match tool {
        "cc" => vec!["cc", "gcc", "clang"],
        "c++" => vec!["c++", "g++", "clang++"],
        _ => vec![tool],
    }
}
