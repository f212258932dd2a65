//! The verdict on one run.

use std::fmt;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use anyhow::{Result, bail};
use serde::{Serialize, Serializer};
use trajectory_core::{Problem, Verdict as Checked, judge};

use super::launcher::Ending;
use super::limits::Limits;

/// What runtimes print when an allocation is refused before any memory is touched.
const OUT_OF_MEMORY: [&str; 4] =
    ["std::bad_alloc", "java.lang.OutOfMemoryError", "MemoryError", "memory allocation of"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    WrongAnswer,
    PresentationError,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    RuntimeError,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Accepted => "OK",
            Verdict::WrongAnswer => "WA",
            Verdict::PresentationError => "PE",
            Verdict::TimeLimit => "TLE",
            Verdict::MemoryLimit => "MLE",
            Verdict::OutputLimit => "OLE",
            Verdict::RuntimeError => "RE",
        })
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[derive(Serialize)]
pub struct Run {
    pub verdict: Verdict,
    pub reason: String,
    pub cpu_seconds: f64,
    pub peak_memory_bytes: u64,
    /// The tail of standard error.
    pub stderr: String,
    #[serde(skip)]
    pub output: Vec<u8>,
    /// How the process ended, if that is the fault. It tells one crash from another.
    #[serde(skip)]
    crash: Option<ExitStatus>,
}

impl Run {
    pub(super) fn judge(
        ending: Ending,
        output: Vec<u8>,
        limits: &Limits,
        problem: &Problem,
        optimum: u64,
    ) -> Result<Run> {
        let Ending { status, usage, out_of_wall_time, stderr } = ending;
        let status = ExitStatus::from_raw(status);
        let refused_memory =
            !status.success() && OUT_OF_MEMORY.iter().any(|sign| stderr.contains(sign));
        // Limits come first, since going over one also gets the solution killed.
        let (verdict, reason) = if output.len() as u64 > limits.output {
            (Verdict::OutputLimit, format!("it printed more than {} MiB", limits.output >> 20))
        } else if usage.memory > limits.memory || refused_memory {
            (Verdict::MemoryLimit, format!("it needed more than {} MiB", limits.memory >> 20))
        } else if usage.cpu > limits.cpu {
            (Verdict::TimeLimit, format!("it used more than {:?} of processor time", limits.cpu))
        } else if out_of_wall_time {
            (Verdict::TimeLimit, format!("it had not ended after {:?} by the clock", limits.wall))
        } else if let Some(signal) = status.signal() {
            let name = signal_hook::low_level::signal_name(signal).unwrap_or("unnamed");
            (Verdict::RuntimeError, format!("it was killed by signal {signal} ({name})"))
        } else if let Some(code @ 1..) = status.code() {
            (Verdict::RuntimeError, format!("it ended with exit code {code}"))
        } else {
            let judgement = judge(problem, optimum, &output);
            let verdict = match judgement.verdict {
                Checked::Accepted => Verdict::Accepted,
                Checked::WrongAnswer => Verdict::WrongAnswer,
                Checked::PresentationError => Verdict::PresentationError,
                Checked::Fail => bail!("the jury is wrong: {}", judgement.reason),
            };
            (verdict, judgement.reason)
        };
        let crash = (verdict == Verdict::RuntimeError).then_some(status);
        let (cpu_seconds, peak_memory_bytes) = (usage.cpu.as_secs_f64(), usage.memory);
        Ok(Run { verdict, reason, cpu_seconds, peak_memory_bytes, stderr, output, crash })
    }

    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Accepted
    }

    pub fn fails_like(&self, other: &Run) -> bool {
        (self.verdict, self.crash) == (other.verdict, other.crash)
    }
}
