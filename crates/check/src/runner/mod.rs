//! Runs a solution on an input, under limits, and gives the verdict.
//!
//! Each [`Runner`] keeps a small helper process, the [`launcher`], which starts the solution. That
//! has two reasons. A child inherits its parent's peak memory, and ours is large. And the launcher
//! outlives us, however we end, for just long enough to kill what is running.

mod build;
mod launcher;
mod limits;
mod processes;
mod run;
mod tail;

use std::fs::{self, File};
use std::io::{BufRead, BufReader, ErrorKind, Write};
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::fs::FileExt;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail};
use tempfile::TempDir;
use trajectory_core::Problem;
use trajectory_support::interrupt;

pub use self::build::Solution;
use self::launcher::{Ending, INPUT, OUTPUT, SETUP, Setup};
pub use self::launcher::{LAUNCHER, serve};
pub use self::limits::Limits;
pub use self::run::{Run, Verdict};

pub struct Runner {
    limits: Limits,
    launcher: Child,
    channel: BufReader<UnixStream>,
    /// The solution's standard input and output are files, as on most judges, so it cannot block
    /// on either.
    input: File,
    output: File,
    _folder: TempDir,
}

impl Runner {
    pub fn new(solution: &Solution, limits: Limits) -> Result<Runner> {
        Runner::start(Setup { command: solution.command.clone(), limits, exact_memory: true })
    }

    /// Starts solutions faster and gives the same verdicts, but reports a peak of at least the
    /// launcher's own few megabytes.
    pub fn hasty(solution: &Solution, limits: Limits) -> Result<Runner> {
        let exact_memory = limits.memory < 64 << 20;
        Runner::start(Setup { command: solution.command.clone(), limits, exact_memory })
    }

    fn start(setup: Setup) -> Result<Runner> {
        let (folder, limits) = (scratch_folder()?, setup.limits);
        fs::write(folder.path().join(SETUP), serde_json::to_vec(&setup)?)?;
        let input = File::create_new(folder.path().join(INPUT))?;
        let output = File::create_new(folder.path().join(OUTPUT))?;
        let (ours, theirs) = UnixStream::pair()?;
        ours.set_read_timeout(Some(Duration::from_millis(50)))?;
        let launcher = Command::new(std::env::current_exe()?)
            .arg(LAUNCHER)
            .arg(folder.path())
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::null())
            .process_group(0)
            .spawn()
            .context("cannot start the launcher")?;
        Ok(Runner {
            limits,
            launcher,
            channel: BufReader::new(ours),
            input,
            output,
            _folder: folder,
        })
    }

    /// Runs the solution on `text`, which states `problem`. An error is never the solution's fault.
    pub fn run(&mut self, text: &[u8], problem: &Problem, optimum: u64) -> Result<Run> {
        interrupt::check()?;
        self.input.write_all_at(text, 0).context("cannot write the solution's input")?;
        self.input.set_len(text.len() as u64)?;
        self.channel.get_mut().write_all(b"\n").context("the launcher has gone")?;
        let ending = self.await_ending()?;
        let mut output =
            vec![0; self.output.metadata()?.len().min(self.limits.output + 1) as usize];
        self.output.read_exact_at(&mut output, 0)?;
        Run::judge(ending, output, &self.limits, problem, optimum)
    }

    fn await_ending(&mut self) -> Result<Ending> {
        let mut line = Vec::new();
        while !line.ends_with(b"\n") {
            let result = self.channel.read_until(b'\n', &mut line);
            interrupt::check()?;
            match result {
                Ok(0) => bail!("the launcher has gone"),
                Err(error) if error.kind() != ErrorKind::WouldBlock => return Err(error.into()),
                _ => {}
            }
        }
        serde_json::from_slice::<Result<Ending, String>>(&line)?.map_err(|error| anyhow!(error))
    }
}

impl Drop for Runner {
    /// The launcher takes a closed channel as the order to kill the solution and leave.
    fn drop(&mut self) {
        let _ = self.channel.get_ref().shutdown(Shutdown::Both);
        let _ = self.launcher.wait();
    }
}

fn scratch_folder() -> Result<TempDir> {
    tempfile::Builder::new()
        .prefix("trajectory-")
        .tempdir()
        .context("cannot make a temporary folder")
}
