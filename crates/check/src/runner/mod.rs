//! Runs a solution on an input, under limits, and gives the verdict.
//!
//! Each [`Runner`] keeps a small helper process, the [`launcher`], which starts the solution. That
//! has two reasons. A child inherits its parent's peak memory, and ours is large. And the launcher
//! outlives us, however we end, for just long enough to kill what is running.

mod clock;
mod launcher;
mod limits;
mod run;
mod stderr;
mod verdict;
mod workplace;

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, anyhow, ensure};
use trajectory_core::Problem;
use trajectory_support::interrupt;

use self::launcher::{Ending, SETUP, Setup};
pub use self::launcher::{LAUNCHER, serve};
pub use self::limits::Limits;
pub use self::run::Run;
pub use self::verdict::Verdict;
use self::workplace::Workplace;
pub use self::workplace::{Files, scratch_folder};
use crate::solution::Solution;
use crate::system;

pub struct Runner<'a> {
    solution: &'a Solution,
    limits: Limits,
    // Dropped in this order. The launcher takes closed pipes as the order to kill the solution and
    // leave, and only then can the workplace go.
    replies: BufReader<ChildStdout>,
    launcher: Awaited,
    workplace: Workplace,
}

struct Awaited(Child);

impl Drop for Awaited {
    fn drop(&mut self) {
        let _ = self.0.wait();
    }
}

impl Runner<'_> {
    pub fn new(solution: &Solution, limits: Limits) -> Result<Runner<'_>> {
        Runner::start(solution, limits, true)
    }

    /// Starts solutions faster and gives the same verdicts, but may report a peak as high as the
    /// launcher's own few megabytes.
    pub fn hasty(solution: &Solution, limits: Limits) -> Result<Runner<'_>> {
        Runner::start(solution, limits, limits.memory < 64 << 20)
    }

    fn start(solution: &Solution, limits: Limits, exact_memory: bool) -> Result<Runner<'_>> {
        let workplace = Workplace::new(solution.files.as_ref())?;
        let setup = Setup {
            command: solution.command.clone(),
            environment: solution.environment.clone(),
            files: solution.files.clone(),
            limits,
            exact_memory,
        };
        fs::write(workplace.folder.path().join(SETUP), serde_json::to_vec(&setup)?)?;
        let mut command = Command::new(env::current_exe()?);
        command.arg(LAUNCHER).arg(workplace.folder.path());
        system::detach(command.stdin(Stdio::piped()).stdout(Stdio::piped()));
        let mut launcher = Awaited(command.spawn().context("cannot start the launcher")?);
        let replies = BufReader::new(launcher.0.stdout.take().expect("it is piped"));
        Ok(Runner { solution, limits, replies, launcher, workplace })
    }

    /// Runs the solution on `text`, which states `problem`. An error is never the solution's fault.
    pub fn run(&mut self, text: &[u8], problem: &Problem, optimum: u64) -> Result<Run> {
        interrupt::check()?;
        self.workplace.lay_out(text).context("cannot write the test in the temporary folder")?;
        let ending = self.launch()?;
        let output = self.workplace.answer(self.limits.output)?;
        let mut run = Run::judge(ending, output, &self.limits, problem, optimum)?;
        if run.is_silent()
            && let Some(name) = self.workplace.stray_file()
        {
            run.reason += &format!("; it wrote {name:?}, so name its files with --files IN OUT");
        }
        let allowed = system::stack_allowed();
        if run.crashed() && allowed < self.limits.stack && !self.solution.has_own_stack {
            let mib = allowed >> 20;
            run.reason +=
                &format!("; the cause may be this system, which caps the stack at {mib} MiB");
        }
        let (stderr, source) = self.solution.in_users_names(&run.stderr);
        run.stderr = stderr::excerpt(&stderr, source);
        Ok(run)
    }

    fn launch(&mut self) -> Result<Ending> {
        let orders = self.launcher.0.stdin.as_mut().expect("it is piped");
        orders.write_all(b"\n").context("the launcher has gone")?;
        let mut line = String::new();
        while line.trim().is_empty() {
            let count = self.replies.read_line(&mut line)?;
            interrupt::check()?;
            ensure!(count > 0, "the launcher has gone");
        }
        serde_json::from_str::<Result<Ending, String>>(&line)?.map_err(|error| anyhow!(error))
    }
}
