//! The verdict on one run.

use std::time::Duration;

use anyhow::{Result, bail};
use serde::Serialize;
use trajectory_core::{Verdict as Checked, offending_line};

use super::launcher::ProcessResult;
use super::limits::Limits;
use super::{TestCase, Verdict};
use crate::system::Termination;
use crate::text;

#[derive(Serialize)]
pub struct RunResult {
    pub verdict: Verdict,
    pub reason: String,
    pub cpu_seconds: f64,
    pub peak_memory_bytes: u64,
    /// The end of standard error, or the heart of a crash report in it.
    pub stderr: String,
    /// With a PE, the line of the output that is to blame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offending_line: Option<OutputLine>,
    /// With a TLE that is reported, the tree method's time on the same test.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference_seconds: Option<f64>,
    #[serde(skip)]
    pub output: Vec<u8>,
    /// Time by the clock, less any spent queuing for a processor.
    #[serde(skip)]
    pub wall: Duration,
    #[serde(skip)]
    pub exit: Termination,
    /// The error that its runtime named, in one line.
    #[serde(skip)]
    pub error: Option<String>,
    /// What was added to the reason.
    #[serde(skip)]
    causes: Vec<String>,
    /// Looked into only after a failure.
    #[serde(skip)]
    pub reading: InputUse,
    /// It looked for the test under another name, so the test has no part in its failure.
    #[serde(skip)]
    pub uses_other_file_names: bool,
}

/// Whether a solution read its test.
#[derive(Clone, Copy, PartialEq)]
pub enum InputUse {
    Read,
    Unread,
    /// The file system does not say whether it read the file.
    NotOnStandardInput,
}

#[derive(Serialize)]
pub struct OutputLine {
    pub number: usize,
    /// Escaped, and cut if it is long.
    pub text: String,
}

impl RunResult {
    pub(super) fn judge(
        ending: ProcessResult,
        output: Vec<u8>,
        limits: &Limits,
        test: &dyn TestCase,
    ) -> Result<RunResult> {
        let (verdict, reason) = match limit_or_crash_verdict(&ending, &output, limits)? {
            Some(found) => found,
            None => {
                let judgement = test.judge(&output)?;
                let verdict = match judgement.verdict {
                    Checked::Accepted => Verdict::Accepted,
                    Checked::WrongAnswer => Verdict::WrongAnswer,
                    Checked::PresentationError => Verdict::PresentationError,
                    Checked::Fail => bail!("the jury is wrong: {}", judgement.reason),
                };
                (verdict, judgement.reason)
            }
        };
        let offending = (verdict == Verdict::PresentationError).then(|| offending_line(&output));
        let offending_line =
            offending.flatten().map(|(number, line)| OutputLine { number, text: text::line(line) });
        Ok(RunResult {
            verdict,
            reason,
            cpu_seconds: ending.usage.cpu.as_secs_f64(),
            peak_memory_bytes: ending.usage.memory,
            stderr: ending.stderr,
            offending_line,
            reference_seconds: None,
            output,
            wall: ending.wall,
            exit: ending.exit,
            error: None,
            causes: Vec::new(),
            reading: InputUse::Read,
            uses_other_file_names: false,
        })
    }

    /// Adds a likely `cause` to the reason.
    pub fn explain(&mut self, cause: String) {
        self.reason += &format!("; {cause}");
        self.causes.push(cause);
    }

    /// Why it failed, in one line. The program's own error says more than its exit code does.
    pub fn cause(&self) -> String {
        let last_words = || self.stderr.lines().rfind(|line| !line.trim().is_empty());
        match (self.verdict, &self.error) {
            (Verdict::RuntimeError, Some(error)) => {
                let is_told = self.causes.iter().any(|cause| cause.contains(error));
                let error = (!is_told).then_some(error).into_iter();
                error.chain(&self.causes).cloned().collect::<Vec<_>>().join("; ")
            }
            (_, Some(error)) => format!("{}; it reported {error}", self.reason),
            (Verdict::RuntimeError, None) => match last_words() {
                Some(line) => {
                    format!("{}; it last said: {}", self.reason, text::line(line.as_bytes()))
                }
                None => self.reason.clone(),
            },
            _ => self.reason.clone(),
        }
    }

    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Accepted
    }

    pub fn timed_out(&self) -> bool {
        self.verdict == Verdict::TimeLimit
    }

    /// Whether it ended well, so that the verdict is the checker's.
    pub fn was_judged(&self) -> bool {
        matches!(
            self.verdict,
            Verdict::Accepted | Verdict::WrongAnswer | Verdict::PresentationError
        )
    }

    /// Whether the system ended it.
    pub fn crashed(&self) -> bool {
        self.verdict == Verdict::RuntimeError && matches!(self.exit, Termination::Crash(_))
    }

    /// Whether it gave no answer at all.
    pub fn is_silent(&self) -> bool {
        self.output.trim_ascii().is_empty()
    }

    pub fn fails_the_same_way_as(&self, other: &RunResult) -> bool {
        self.verdict == other.verdict
            && (self.verdict != Verdict::RuntimeError || self.exit == other.exit)
    }

    /// The verdict on the test called `test`, its reason, and what else explains it.
    pub fn headline(&self, test: &str) -> String {
        let mut lines = format!("{} on {test}: {}\n", self.verdict.painted(), self.reason);
        if let Some(OutputLine { number, text }) = &self.offending_line {
            lines += &format!("Line {number} of its output is: {text}\n");
        }
        if let Some(seconds) = self.reference_seconds {
            lines += &format!(
                "The reference tree method takes {seconds:.3} s on that test on this machine.\n"
            );
        }
        lines
    }

    /// Nothing if the solution said nothing.
    pub fn stderr_block(&self) -> String {
        text::tail("From its standard error", &self.stderr)
    }
}

/// A verdict that does not depend on the answer. Limits come first, since going over one also gets
/// the solution killed.
fn limit_or_crash_verdict(
    ending: &ProcessResult,
    output: &[u8],
    limits: &Limits,
) -> Result<Option<(Verdict, String)>> {
    let ProcessResult { exit, usage, wall, .. } = ending;
    Ok(Some(if output.len() as u64 > limits.output {
        (Verdict::OutputLimit, format!("it printed more than {} MiB", limits.output >> 20))
    } else if limits.is_over_memory(usage.memory) {
        (Verdict::MemoryLimit, limits.memory_reason())
    } else if usage.cpu > limits.cpu {
        (Verdict::TimeLimit, format!("it used more than {:?} of processor time", limits.cpu))
    } else if *wall > limits.wall {
        (Verdict::TimeLimit, format!("it had not ended after {:?} by the clock", limits.wall))
    } else {
        let reason = match exit {
            Termination::Code(0) => return Ok(None),
            Termination::Code(code) => format!("it ended with exit code {code}"),
            Termination::Crash(crash) => format!("it {crash}"),
            Termination::KilledByMachine(how) => bail!("the solution {how}"),
        };
        (Verdict::RuntimeError, reason)
    }))
}
