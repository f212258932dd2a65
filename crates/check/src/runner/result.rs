//! The result of running a solution on one test: the verdict, and the reason for it.

use std::time::Duration;

use anyhow::{Result, bail};
use serde::Serialize;
use trajectory_core::{Verdict as CheckerVerdict, non_numeric_token, offending_line};

use super::launcher::ProcessResult;
use super::limits::Limits;
use super::test_case::TestCase;
use super::verdict::Verdict;
use crate::system::Termination;
use crate::text;

const WARNING_PREFIX: &str = "the compiler warned: ";

/// The result of one run. The field names are JSON keys, except those marked `serde(skip)`.
#[derive(Clone, Serialize)]
pub struct RunResult {
    pub verdict: Verdict,
    pub reason: String,
    pub cpu_seconds: f64,
    pub peak_memory_bytes: u64,
    /// The end of standard error, or an excerpt of the crash report in it.
    pub stderr: String,
    /// For a PE, the line of the output that caused it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offending_line: Option<MalformedOutputLine>,
    /// For a TLE, the time that the reference solution takes on the same test.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference_seconds: Option<f64>,
    #[serde(skip)]
    pub output: Vec<u8>,
    /// The elapsed time, not counting any wait for a processor.
    #[serde(skip)]
    pub wall: Duration,
    #[serde(skip)]
    pub exit: Termination,
    /// The error that the language's runtime reported, such as an uncaught exception, in one line.
    #[serde(skip)]
    pub runtime_error: Option<String>,
    /// The explanations that have been appended to `reason`.
    #[serde(skip)]
    explanations: Vec<String>,
    /// Whether the solution read its input. This is checked only for a run that failed, and is
    /// `Read` for a run that passed.
    #[serde(skip)]
    pub input_read_status: InputReadStatus,
    /// Whether the solution looked for its input under a file name that was not provided. Such a
    /// solution would fail on any test.
    #[serde(skip)]
    pub uses_other_file_names: bool,
}

/// Whether a solution read its input.
#[derive(Clone, Copy, PartialEq)]
pub enum InputReadStatus {
    Read,
    NotRead,
    /// The solution did not read standard input. It may have opened the input by name, but the file
    /// system does not record that.
    Unknown,
}

#[derive(Clone, Serialize)]
pub struct MalformedOutputLine {
    pub number: usize,
    /// The line is escaped, and shortened if it is long.
    pub text: String,
}

impl RunResult {
    pub(super) fn judge(
        process: ProcessResult,
        output: Vec<u8>,
        limits: &Limits,
        test: &dyn TestCase,
    ) -> Result<RunResult> {
        let (verdict, reason) = match limit_or_crash_verdict(&process, &output, limits)? {
            Some(verdict_and_reason) => verdict_and_reason,
            None => checker_verdict(&output, test)?,
        };
        let offending_line = match verdict {
            Verdict::PresentationError => offending_line(&output).map(|(number, line)| {
                MalformedOutputLine { number, text: text::printable_line(line) }
            }),
            _ => None,
        };
        Ok(RunResult {
            verdict,
            reason,
            cpu_seconds: process.usage.cpu.as_secs_f64(),
            peak_memory_bytes: process.usage.memory,
            stderr: process.stderr,
            offending_line,
            reference_seconds: None,
            output,
            wall: process.wall,
            exit: process.exit,
            runtime_error: None,
            explanations: Vec::new(),
            input_read_status: InputReadStatus::Read,
            uses_other_file_names: false,
        })
    }

    pub fn set_verdict(&mut self, verdict: Verdict, reason: String) {
        self.verdict = verdict;
        self.reason = reason;
    }

    /// Appends a likely explanation of the failure to the reason.
    pub fn explain(&mut self, explanation: String) {
        self.reason += &format!("; {explanation}");
        self.explanations.push(explanation);
    }

    /// Appends a compiler's warning that may explain the failure to the reason.
    pub fn quote_warning(&mut self, warning: &str) {
        self.explain(format!("{WARNING_PREFIX}{warning}"));
    }

    /// Undoes [`Self::quote_warning`], for when a better explanation has been found.
    pub fn drop_warning(&mut self) {
        for warning in self.explanations.extract_if(.., |it| it.starts_with(WARNING_PREFIX)) {
            self.reason = self.reason.replace(&format!("; {warning}"), "");
        }
    }

    /// Says in one line why the run failed. The runtime's own error, if there is one, replaces the
    /// exit code, which says less.
    pub fn cause(&self) -> String {
        let reason = &self.reason;
        let last_stderr_line = self.stderr.lines().rfind(|line| !line.trim().is_empty());
        match (self.verdict, &self.runtime_error, last_stderr_line) {
            (Verdict::RuntimeError, Some(error), _) => {
                let mut parts = self.explanations.clone();
                if !parts.iter().any(|part| part.contains(error)) {
                    parts.insert(0, error.clone());
                }
                parts.join("; ")
            }
            (_, Some(error), _) => format!("{reason}; the program reported {error}"),
            (Verdict::RuntimeError, None, Some(line)) => {
                format!("{reason}; standard error ends with: {}", text::printable_line(line))
            }
            _ => reason.clone(),
        }
    }

    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Accepted
    }

    pub fn timed_out(&self) -> bool {
        self.verdict == Verdict::TimeLimit
    }

    /// Whether the program ended normally and within the limits, so that the checker judged it.
    pub fn reached_the_checker(&self) -> bool {
        matches!(
            self.verdict,
            Verdict::Accepted | Verdict::WrongAnswer | Verdict::PresentationError
        )
    }

    /// Whether the system ended the program, for example after a segmentation fault.
    pub fn crashed(&self) -> bool {
        self.verdict == Verdict::RuntimeError && matches!(self.exit, Termination::Crash(_))
    }

    /// Whether the program's output is blank.
    pub fn is_silent(&self) -> bool {
        self.output.trim_ascii().is_empty()
    }

    /// Whether both runs have the same verdict and, for RE, the same signal or exit code.
    pub fn fails_the_same_way_as(&self, other: &RunResult) -> bool {
        self.verdict == other.verdict
            && (self.verdict != Verdict::RuntimeError || self.exit == other.exit)
    }

    /// Returns the first lines of a failure report: the verdict on `test_name`, and its reason.
    pub fn headline(&self, test_name: &str) -> String {
        let mut lines = format!("{} on {test_name}: {}\n", self.verdict.coloured(), self.reason);
        if let Some(MalformedOutputLine { number, text }) = &self.offending_line {
            lines += &format!("Line {number} of the output is: {text}\n");
        }
        if let Some(seconds) = self.reference_seconds {
            lines += &format!(
                "The reference solution takes {seconds:.3} s on that test on this machine.\n"
            );
        }
        lines
    }

    /// Shows the end of standard error, or nothing if it is blank.
    pub fn stderr_block(&self) -> String {
        text::last_lines("From standard error", &self.stderr)
    }
}

/// Returns the verdict and reason for a run that exceeded a limit or did not exit with code 0.
/// Limits are checked first, because a solution that exceeds one is killed, and so seems to crash.
fn limit_or_crash_verdict(
    process: &ProcessResult,
    output: &[u8],
    limits: &Limits,
) -> Result<Option<(Verdict, String)>> {
    let ProcessResult { exit, usage, wall, .. } = process;
    Ok(Some(if let Some(excess) = &process.file_limit_reason {
        (Verdict::OutputLimit, excess.clone())
    } else if output.len() as u64 > limits.output {
        (Verdict::OutputLimit, format!("the program printed more than {} MiB", limits.output >> 20))
    } else if limits.is_over_memory(usage.memory) {
        (Verdict::MemoryLimit, limits.memory_reason())
    } else if usage.cpu > limits.cpu {
        (
            Verdict::TimeLimit,
            format!("the program used more than {:?} of processor time", limits.cpu),
        )
    } else if *wall > limits.wall {
        (
            Verdict::TimeLimit,
            format!("the program had not ended after {:?} of real time", limits.wall),
        )
    } else {
        let reason = match exit {
            Termination::Code(0) => return Ok(None),
            Termination::FileTooLarge => {
                let mib = limits.output >> 20;
                let reason = format!("the program wrote more than {mib} MiB to a file");
                return Ok(Some((Verdict::OutputLimit, reason)));
            }
            Termination::Code(code) => format!("the program ended with exit code {code}"),
            Termination::Crash(how) => format!("the program {how}"),
            Termination::KilledByMachine(how) => bail!("the program {how}"),
        };
        (Verdict::RuntimeError, reason)
    }))
}

fn checker_verdict(output: &[u8], test: &dyn TestCase) -> Result<(Verdict, String)> {
    let judgement = test.judge(output)?;
    let reason = judgement.reason;
    Ok(match judgement.verdict {
        CheckerVerdict::Accepted => (Verdict::Accepted, reason),
        CheckerVerdict::WrongAnswer => (Verdict::WrongAnswer, reason),
        // The checker never quotes the solution's output, because judges interpret the checker's
        // messages. No judge reads this reason, so it can quote the bad token.
        CheckerVerdict::PresentationError => {
            let quoted = non_numeric_token(output).map(|(expected, token)| {
                format!("expected {expected}, found \"{}\"", text::printable_line(token))
            });
            (Verdict::PresentationError, quoted.unwrap_or(reason))
        }
        CheckerVerdict::Fail => bail!("the reference answer is wrong: {reason}"),
    })
}
