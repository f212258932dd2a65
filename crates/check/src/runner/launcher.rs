//! The helper process that starts the solution, watches it, and clears up after it.
//!
//! Each line on its standard input asks for a run, and is answered with one line of JSON. Until
//! then it prints an empty line at every tick. That gives the runner a moment to notice Ctrl-C, and
//! tells the launcher, by failing, that the runner has gone.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use trajectory_support::interrupt;

use super::clock::Clock;
use super::limits::Limits;
use super::stderr::Stderr;
use super::workplace::{Files, Paths};
use crate::system::{Exit, Process, Starter, Usage};

/// The argument that makes `check` a launcher. The next names its workplace.
pub const LAUNCHER: &str = "--internal-launcher";
/// The file in the workplace that holds the [`Setup`].
pub const SETUP: &str = "setup.json";

/// How often a running solution is measured.
const TICK: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct Setup {
    pub command: Vec<OsString>,
    pub environment: Vec<(String, String)>,
    /// `None` for a command that stays in the user's folder.
    pub files: Option<Files>,
    pub limits: Limits,
    pub exact_memory: bool,
}

/// How a run ended.
#[derive(Serialize, Deserialize)]
pub struct Ending {
    pub exit: Exit,
    pub usage: Usage,
    /// What the [`Clock`] last read.
    pub wall: Duration,
    pub stderr: String,
}

struct Launcher {
    setup: Setup,
    paths: Paths,
    starter: Starter,
    stdout: File,
    stderr: Stderr,
}

pub fn serve(folder: &Path) -> Result<()> {
    interrupt::defer()?;
    let setup: Setup = serde_json::from_slice(&fs::read(folder.join(SETUP))?)?;
    let paths = Paths::new(folder, setup.files.as_ref());
    let launcher = Launcher {
        starter: Starter::new(setup.limits.stack, setup.exact_memory)?,
        stdout: File::create(&paths.stdout)?,
        stderr: Stderr::create(&paths.stderr)?,
        setup,
        paths,
    };
    for _ in io::stdin().lines().map_while(Result::ok) {
        let ending = launcher.run().map_err(|error| format!("{error:#}"));
        if io::stdout().write_all((serde_json::to_string(&ending)? + "\n").as_bytes()).is_err() {
            break;
        }
    }
    Ok(())
}

impl Launcher {
    fn run(&self) -> Result<Ending> {
        let mut process = self.start()?;
        let watched = self.watch(&mut process);
        let (exit, mut usage) = process.kill()?;
        let (seen, wall) = watched?;
        usage.raise_to(seen);
        Ok(Ending { exit, usage, wall, stderr: self.stderr.text()? })
    }

    fn start(&self) -> Result<Process<'_>> {
        let mut stdout = self.stdout.try_clone()?;
        stdout.rewind()?;
        stdout.set_len(0)?;
        let (program, arguments) = self.setup.command.split_first().context("no command")?;
        let mut command = Command::new(program);
        command.args(arguments).envs(self.setup.environment.iter().cloned());
        command.stdin(File::open(&self.paths.input)?).stdout(stdout).stderr(self.stderr.fresh()?);
        if self.setup.files.is_some() {
            command.current_dir(&self.paths.private);
        }
        self.starter.start(command).with_context(|| format!("cannot start {program:?}"))
    }

    /// Returns when the solution has ended or is over a limit, with its usage and its clock.
    fn watch(&self, process: &mut Process) -> Result<(Usage, Duration)> {
        let limits = &self.setup.limits;
        let (mut usage, mut clock) = (Usage::default(), Clock::start(Instant::now()));
        while !process.wait(TICK)? {
            let now = Instant::now();
            if clock.since_sample(now) < TICK {
                continue;
            }
            io::stdout().write_all(b"\n")?;
            interrupt::check()?;
            self.stderr.trim()?;
            let (measured, activity) = process.measure();
            usage.raise_to(measured);
            clock.sample(now, activity);
            if usage.cpu > limits.cpu
                || clock.read(usage.cpu) > limits.wall
                || usage.memory > limits.memory
                || self.printed()? > limits.output
            {
                break;
            }
        }
        Ok((usage, clock.read(usage.cpu)))
    }

    /// The size of the answer so far.
    fn printed(&self) -> Result<u64> {
        let in_file = fs::metadata(&self.paths.output).map_or(0, |file| file.len());
        Ok(self.stdout.metadata()?.len().max(in_file))
    }
}
