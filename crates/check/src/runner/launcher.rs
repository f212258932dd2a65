//! The launcher is a helper process that starts a solution, measures it, and kills it.
//!
//! The runner talks to the launcher through the launcher's standard streams. The first line that
//! the launcher reads is a [`LauncherSetup`] in JSON. Every later line requests one run, and the
//! launcher replies with a [`ProcessResult`] in JSON.
//!
//! While the solution runs, the launcher measures it at regular intervals, and prints an empty line
//! each time. That line wakes the runner, which can then cancel the run. If the line cannot be
//! written, the launcher knows that the runner has exited.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use trajectory_support::interrupt;

use super::command_spec::CommandSpec;
use super::file_output_limit;
use super::limits::Limits;
use super::run_dir::{RUN_FOLDER, STDERR_FILE, STDOUT_FILE, TMP_FOLDER};
use super::stderr::StderrFile;
use super::wall_clock::WallClock;
use crate::system::{
    Confinement, MemoryAccuracy, Process, ResourceUsage, SandboxRules, Spawner, Termination,
    is_disk_full,
};

/// With this argument, `check` acts as a launcher.
pub const LAUNCHER_ARGUMENT: &str = "--internal-launcher";

const SAMPLE_INTERVAL: Duration = Duration::from_millis(20);

#[derive(Serialize, Deserialize)]
pub struct LauncherSetup {
    pub command: CommandSpec,
    pub limits: Limits,
    pub accuracy: MemoryAccuracy,
    /// The path of the [`RunDir`](super::run_dir::RunDir).
    pub run_dir: OsString,
    /// The file to open as the solution's standard input.
    pub stdin: OsString,
}

/// How a process ended and what it used, before any verdict is given.
#[derive(Serialize, Deserialize)]
pub struct ProcessResult {
    pub exit: Termination,
    pub usage: ResourceUsage,
    /// The elapsed time, as the [`WallClock`] counts it.
    pub wall: Duration,
    /// The end of standard error.
    pub stderr: String,
    pub stdout_bytes: u64,
    /// The reason for an OLE verdict, if the files that the program wrote exceed a size limit.
    pub file_limit_reason: Option<String>,
    pub has_read_stdin: bool,
    /// Whether the disk of the temporary folder was full at some moment of the run.
    pub disk_was_full: bool,
}

struct Launcher {
    setup: LauncherSetup,
    run_folder: PathBuf,
    tmp_folder: PathBuf,
    spawner: Spawner,
    confinement: Option<Confinement>,
    stdout: File,
    stderr: StderrFile,
}

/// The launcher's `main`. It serves requests until the runner closes the pipe.
pub fn run_launcher() -> Result<()> {
    interrupt::defer()?;
    let mut requests = io::stdin().lines().map_while(Result::ok);
    let setup: LauncherSetup = serde_json::from_str(&requests.next().unwrap_or_default())?;
    // An error in the set-up is sent as the reply, so that it reaches the report.
    let launcher = Launcher::new(setup).map_err(|error| format!("{error:#}"));
    for _ in requests {
        let run = |launcher: &Launcher| launcher.run().map_err(|error| format!("{error:#}"));
        let result = launcher.as_ref().map_err(String::clone).and_then(run);
        let reply = serde_json::to_string(&result)? + "\n";
        if io::stdout().write_all(reply.as_bytes()).is_err() {
            break;
        }
    }
    Ok(())
}

fn confine(mut rules: SandboxRules, run_dir: &Path) -> Result<Confinement> {
    // The files of standard output and standard error are writable too, because a solution may open
    // them again by a name such as `/dev/stdout`.
    let own = [RUN_FOLDER, TMP_FOLDER, STDOUT_FILE, STDERR_FILE];
    rules.writable.extend(own.map(|name| run_dir.join(name).into()));
    Confinement::new(&rules)
}

impl Launcher {
    fn new(setup: LauncherSetup) -> Result<Launcher> {
        let run_dir = Path::new(&setup.run_dir);
        let limits = &setup.limits;
        let rules = setup.command.sandbox.clone();
        Ok(Launcher {
            spawner: Spawner::new(
                limits.stack,
                limits.extended_cpu_limit(),
                limits.max_disk_bytes(),
                setup.accuracy,
            )?,
            run_folder: run_dir.join(RUN_FOLDER),
            tmp_folder: run_dir.join(TMP_FOLDER),
            stdout: File::create(run_dir.join(STDOUT_FILE))?,
            stderr: StderrFile::create(&run_dir.join(STDERR_FILE))?,
            // The sandbox is set up after the two files above are created, because a sandbox rule
            // can only name a file that exists.
            confinement: rules.map(|rules| confine(rules, run_dir)).transpose()?,
            setup,
        })
    }

    fn run(&self) -> Result<ProcessResult> {
        let mut stdin = File::open(&self.setup.stdin)?;
        let mut disk_was_full = is_disk_full(&self.run_folder);
        let mut process = self.start(stdin.try_clone()?)?;
        let watched = self.watch(&mut process, &mut disk_was_full);
        let (exit, mut usage) = process.kill()?;
        let (sampled_usage, wall) = watched?;
        usage.update_max(sampled_usage);
        Ok(ProcessResult {
            exit,
            usage,
            wall,
            stderr: self.stderr.tail()?,
            stdout_bytes: self.stdout.metadata()?.len(),
            file_limit_reason: self.file_limit_reason(),
            has_read_stdin: stdin.stream_position()? > 0,
            disk_was_full: disk_was_full || is_disk_full(&self.run_folder),
        })
    }

    fn start(&self, stdin: File) -> Result<Process<'_>> {
        let mut stdout = self.stdout.try_clone()?;
        stdout.rewind()?;
        stdout.set_len(0)?;
        let spec = &self.setup.command;
        let mut command = spec.to_command(&self.run_folder, &self.tmp_folder);
        if let Some(confinement) = &self.confinement {
            confinement.apply_to(&mut command)?;
        }
        command.stdin(stdin).stdout(stdout).stderr(self.stderr.reset()?);
        self.spawner.start(command).with_context(|| format!("cannot start {:?}", spec.program()))
    }

    /// Waits until the solution ends or exceeds a limit. Returns its usage and its elapsed time.
    fn watch(
        &self,
        process: &mut Process,
        disk_was_full: &mut bool,
    ) -> Result<(ResourceUsage, Duration)> {
        let limits = &self.setup.limits;
        let mut usage = ResourceUsage::default();
        let mut clock = WallClock::start(Instant::now());
        while !process.wait(SAMPLE_INTERVAL)? {
            let now = Instant::now();
            if clock.since_last_sample(now) < SAMPLE_INTERVAL {
                continue;
            }
            io::stdout().write_all(b"\n")?;
            interrupt::check()?;
            *disk_was_full |= is_disk_full(&self.run_folder);
            self.stderr.trim()?;
            let (measured, state) = process.measure();
            usage.update_max(measured);
            clock.sample(now, state);
            // Processor time above `limits.cpu` does not count towards the wall limit.
            let wall = clock.elapsed(usage.cpu.min(limits.cpu));
            if usage.cpu > limits.extended_cpu_limit()
                || wall > limits.wall
                || limits.is_over_memory(usage.memory)
                || self.stdout.metadata()?.len() > limits.output
                || self.file_limit_reason().is_some()
            {
                break;
            }
        }
        Ok((usage, clock.elapsed(usage.cpu)))
    }

    fn file_limit_reason(&self) -> Option<String> {
        let folders = [&*self.run_folder, &*self.tmp_folder];
        // Even a command with no named files has its input in the run folder.
        let files = self.setup.command.files.clone().unwrap_or_default();
        file_output_limit::limit_reason(&folders, &files, &self.setup.limits)
    }
}
