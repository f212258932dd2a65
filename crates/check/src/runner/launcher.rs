//! The helper process that starts the solution, watches it, and clears up after it.
//!
//! The first line on its standard input is the [`LauncherSetup`]. Each other asks for a run, and is answered
//! with one line of JSON. Until then it prints an empty line at every tick. That gives the runner a
//! moment to notice Ctrl-C, and tells the launcher, by failing, that the runner has gone.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use trajectory_support::interrupt;

use super::command_spec::CommandSpec;
use super::limits::Limits;
use super::run_dir::{PRIVATE, STDERR, STDOUT};
use super::stderr::StderrFile;
use super::wall_clock::WallClock;
use crate::system::{MemoryAccuracy, Process, ResourceUsage, Spawner, Termination};

/// The argument that makes `check` a launcher.
pub const LAUNCHER_ARGUMENT: &str = "--internal-launcher";

/// How often a running solution is measured.
const TICK: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct LauncherSetup {
    pub program: CommandSpec,
    pub limits: Limits,
    pub peak: MemoryAccuracy,
    pub run_dir: OsString,
    pub stdin: OsString,
}

/// How a run ended.
#[derive(Serialize, Deserialize)]
pub struct ProcessResult {
    pub exit: Termination,
    pub usage: ResourceUsage,
    /// What the [`WallClock`] last read.
    pub wall: Duration,
    pub stderr: String,
    /// The size of standard output.
    pub printed: u64,
    pub has_read_stdin: bool,
}

struct Launcher {
    setup: LauncherSetup,
    private: PathBuf,
    spawner: Spawner,
    stdout: File,
    stderr: StderrFile,
}

pub fn serve() -> Result<()> {
    interrupt::defer()?;
    let mut orders = io::stdin().lines().map_while(Result::ok);
    let setup: LauncherSetup = serde_json::from_str(&orders.next().unwrap_or_default())?;
    let run_dir = Path::new(&setup.run_dir);
    let launcher = Launcher {
        spawner: Spawner::new(setup.limits.stack, setup.limits.cpu, setup.peak)?,
        private: run_dir.join(PRIVATE),
        stdout: File::create(run_dir.join(STDOUT))?,
        stderr: StderrFile::create(&run_dir.join(STDERR))?,
        setup,
    };
    for _ in orders {
        let ending = launcher.run().map_err(|error| format!("{error:#}"));
        if io::stdout().write_all((serde_json::to_string(&ending)? + "\n").as_bytes()).is_err() {
            break;
        }
    }
    Ok(())
}

impl Launcher {
    fn run(&self) -> Result<ProcessResult> {
        let mut stdin = File::open(&self.setup.stdin)?;
        let mut process = self.start(stdin.try_clone()?)?;
        let watched = self.watch(&mut process);
        let (exit, mut usage) = process.kill()?;
        let (seen, wall) = watched?;
        usage.update_max(seen);
        let (stderr, has_read_stdin) = (self.stderr.text()?, stdin.stream_position()? > 0);
        Ok(ProcessResult {
            exit,
            usage,
            wall,
            stderr,
            printed: self.stdout.metadata()?.len(),
            has_read_stdin,
        })
    }

    fn start(&self, stdin: File) -> Result<Process<'_>> {
        let mut stdout = self.stdout.try_clone()?;
        stdout.rewind()?;
        stdout.set_len(0)?;
        let program = &self.setup.program;
        let mut command = program.command(&self.private);
        command.stdin(stdin).stdout(stdout).stderr(self.stderr.fresh()?);
        self.spawner.start(command).with_context(|| format!("cannot start {:?}", program.path()))
    }

    /// Returns when the solution has ended or is over a limit, with its usage and its clock.
    fn watch(&self, process: &mut Process) -> Result<(ResourceUsage, Duration)> {
        let limits = &self.setup.limits;
        let (mut usage, mut clock) = (ResourceUsage::default(), WallClock::start(Instant::now()));
        while !process.wait(TICK)? {
            let now = Instant::now();
            if clock.since_sample(now) < TICK {
                continue;
            }
            io::stdout().write_all(b"\n")?;
            interrupt::check()?;
            self.stderr.trim()?;
            let (measured, activity) = process.measure();
            usage.update_max(measured);
            clock.sample(now, activity);
            if usage.cpu > limits.cpu
                || clock.read(usage.cpu) > limits.wall
                || limits.is_over_memory(usage.memory)
                || self.printed()? > limits.output
            {
                break;
            }
        }
        Ok((usage, clock.read(usage.cpu)))
    }

    /// The size of the answer so far.
    fn printed(&self) -> Result<u64> {
        let answers =
            self.setup.program.files.iter().flat_map(|files| files.written_in(&self.private).0);
        let sizes = answers.flat_map(fs::metadata).map(|file| file.len());
        Ok(sizes.fold(self.stdout.metadata()?.len(), u64::max))
    }
}
