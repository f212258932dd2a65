//! The helper process that starts the solution, watches it, and clears up after it.
//!
//! The first line on its standard input is the [`Setup`]. Each other asks for a run, and is answered
//! with one line of JSON. Until then it prints an empty line at every tick. That gives the runner a
//! moment to notice Ctrl-C, and tells the launcher, by failing, that the runner has gone.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use trajectory_support::interrupt;

use super::clock::Clock;
use super::limits::Limits;
use super::stderr::Stderr;
use super::workplace::{Files, Paths};
use crate::system::{Exit, Peak, Process, Starter, Usage};

/// The argument that makes `check` a launcher.
pub const LAUNCHER: &str = "--internal-launcher";

/// How often a running solution is measured.
const TICK: Duration = Duration::from_millis(20);

/// What to run.
#[derive(Clone, Serialize, Deserialize)]
pub struct Program {
    path: OsString,
    arguments: Vec<OsString>,
    environment: Vec<(OsString, OsString)>,
    /// Its files in the private folder, or `None` if it stays in the user's.
    pub files: Option<Files>,
}

impl Program {
    pub fn new(command: &Command, files: Option<Files>) -> Program {
        let set = command.get_envs().filter_map(|(name, value)| Some((name.into(), value?.into())));
        let (path, arguments) = (command.get_program().into(), command.get_args().map(Into::into));
        Program { path, arguments: arguments.collect(), environment: set.collect(), files }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Setup {
    pub paths: Paths,
    pub program: Program,
    pub limits: Limits,
    pub peak: Peak,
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
    starter: Starter,
    stdout: File,
    stderr: Stderr,
}

pub fn serve() -> Result<()> {
    interrupt::defer()?;
    let mut orders = io::stdin().lines().map_while(Result::ok);
    let setup: Setup = serde_json::from_str(&orders.next().unwrap_or_default())?;
    let starter = Starter::new(setup.limits.stack, setup.peak)?;
    let (stdout, stderr) =
        (File::create(&setup.paths.stdout)?, Stderr::create(setup.paths.stderr.as_ref())?);
    let launcher = Launcher { setup, starter, stdout, stderr };
    for _ in orders {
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

    fn start(&self) -> Result<Process> {
        let mut stdout = self.stdout.try_clone()?;
        stdout.rewind()?;
        stdout.set_len(0)?;
        let Setup { program, paths, .. } = &self.setup;
        let mut command = Command::new(&program.path);
        command.args(&program.arguments).envs(program.environment.iter().cloned());
        command.stdin(File::open(&paths.input)?).stdout(stdout).stderr(self.stderr.fresh()?);
        if program.files.is_some() {
            command.current_dir(&paths.private);
        }
        self.starter.start(command).with_context(|| format!("cannot start {:?}", program.path))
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
        let in_file = fs::metadata(&self.setup.paths.output).map_or(0, |file| file.len());
        Ok(self.stdout.metadata()?.len().max(in_file))
    }
}
