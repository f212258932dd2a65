//! The helper process that starts the solution, watches it, and clears up after it.
//!
//! Its standard input is a socket. Each line that arrives asks for a run, and is answered with one
//! line of JSON.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Resource, Rlimit, getrlimit, getuid, setrlimit};
use serde::{Deserialize, Serialize};
use trajectory_support::interrupt;
use wait4::Wait4;

use super::limits::Limits;
use super::processes::{self, Usage};
use super::tail::Tail;

/// The argument that makes `check` a launcher. The next names a folder with the files below.
pub const LAUNCHER: &str = "--internal-launcher";
pub const SETUP: &str = "setup.json";
pub const INPUT: &str = "input";
pub const OUTPUT: &str = "output";

/// How often a running solution is measured.
const TICK: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct Setup {
    pub command: Vec<OsString>,
    pub limits: Limits,
    pub exact_memory: bool,
}

/// How a run ended.
#[derive(Serialize, Deserialize)]
pub struct Ending {
    /// As `wait` reports it.
    pub status: i32,
    pub usage: Usage,
    pub out_of_wall_time: bool,
    pub stderr: String,
}

struct Launcher {
    setup: Setup,
    input: File,
    output: File,
    channel: UnixStream,
    /// Becomes readable when a child ends.
    bell: UnixStream,
}

pub fn serve(folder: &OsStr) -> Result<()> {
    let mut launcher = Launcher::new(Path::new(folder))?;
    while launcher.channel.read(&mut [0]).is_ok_and(|count| count == 1) {
        let ending = launcher.run().map_err(|error| format!("{error:#}"));
        if launcher.channel.write_all((serde_json::to_string(&ending)? + "\n").as_bytes()).is_err()
        {
            break;
        }
    }
    Ok(())
}

impl Launcher {
    fn new(folder: &Path) -> Result<Launcher> {
        let setup: Setup = serde_json::from_slice(&fs::read(folder.join(SETUP))?)?;
        interrupt::defer()?;
        processes::adopt_orphans()?;
        // The solution inherits these.
        for (resource, wanted) in [(Resource::Stack, setup.limits.stack), (Resource::Core, 0)] {
            let maximum = getrlimit(resource).maximum;
            let current = Some(maximum.map_or(wanted, |maximum| maximum.min(wanted)));
            setrlimit(resource, Rlimit { current, maximum })?;
        }
        let (bell, ringer) = UnixStream::pair()?;
        signal_hook::low_level::pipe::register(signal_hook::consts::SIGCHLD, ringer)?;
        Ok(Launcher {
            setup,
            input: File::open(folder.join(INPUT))?,
            output: File::options().write(true).open(folder.join(OUTPUT))?,
            channel: io::stdin().as_fd().try_clone_to_owned()?.into(),
            bell,
        })
    }

    fn run(&mut self) -> Result<Ending> {
        self.input.rewind()?;
        self.output.rewind()?;
        self.output.set_len(0)?;
        let (program, arguments) = self.setup.command.split_first().context("no command")?;
        let mut command = Command::new(program);
        command.args(arguments).process_group(0).stderr(Stdio::piped());
        command.stdin(self.input.try_clone()?).stdout(self.output.try_clone()?);
        if self.setup.exact_memory {
            // Setting a user, even our own, makes the standard library fork. Otherwise the child
            // borrows our memory until it starts, which is faster, and is charged for all of it.
            command.uid(getuid().as_raw());
        }
        let mut child = command.spawn().with_context(|| format!("cannot start {program:?}"))?;

        let watched = self.watch(&mut child);
        processes::kill_group(&mut child);
        let ended = child.wait4();
        processes::kill_orphans();
        let (mut ending, ended) = (watched?, ended?);
        let (rusage, status) = (ended.rusage, ended.status.into_raw());
        ending.usage.raise_to(Usage { cpu: rusage.utime + rusage.stime, memory: rusage.maxrss });
        Ok(Ending { status, ..ending })
    }

    /// Returns when the solution has ended or is over a limit, with what was seen of it meanwhile.
    fn watch(&self, child: &mut Child) -> Result<Ending> {
        let Limits { cpu, wall, memory, output, .. } = self.setup.limits;
        let mut stderr = Tail::new(child.stderr.take())?;
        let (start, mut next_tick) = (Instant::now(), TICK);
        let (mut usage, mut out_of_wall_time) = (Usage::default(), false);
        loop {
            let [abandoned, rung] = self.wait_for(stderr.pipe())?;
            ensure!(!abandoned, "abandoned");
            interrupt::check()?;
            let ended =
                rung && (&self.bell).read(&mut [0; 64])? > 0 && processes::has_ended(child)?;
            // In this order, the solution's last words are not missed.
            stderr.read()?;
            if ended {
                break;
            }
            if start.elapsed() >= next_tick {
                next_tick = start.elapsed() + TICK;
                usage.raise_to(processes::measure());
                out_of_wall_time = start.elapsed() > wall;
                let flooded = self.output.metadata()?.len() > output;
                if out_of_wall_time || flooded || usage.cpu > cpu || usage.memory > memory {
                    break;
                }
            }
        }
        Ok(Ending { status: 0, usage, out_of_wall_time, stderr: stderr.text() })
    }

    /// Waits up to a tick for something to read. Returns whether the channel and the bell have any.
    fn wait_for(&self, stderr: Option<BorrowedFd>) -> Result<[bool; 2]> {
        let sources = [self.channel.as_fd(), self.bell.as_fd()].into_iter().chain(stderr);
        let mut sources: Vec<PollFd> =
            sources.map(|fd| PollFd::from_borrowed_fd(fd, PollFlags::IN)).collect();
        let tick = Timespec::try_from(TICK)?;
        rustix::io::retry_on_intr(|| poll(&mut sources, Some(&tick)))?;
        Ok([0, 1].map(|index| !sources[index].revents().is_empty()))
    }
}
