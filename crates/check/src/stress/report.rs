//! What a stress run found, as text and as JSON.

use std::time::Duration;

use serde::Serialize;

use super::search::Search;
use crate::counterexample::Counterexample;
use crate::runner::{RunResult, Verdict};
use crate::text::{self, escape};

/// Rare slips are expected to fall within so many tests.
const ENOUGH_TESTS: u64 = 300;

const FLAKY: &str = "\
This failure is flaky: the same input does not always fail this way. Look for uninitialised
memory, a stray index, unseeded randomness, or a time near the limit.
";

const ON_EVERY_INPUT: &str = "\
It fails this way whatever the input, so this is no counterexample.
Look at the command, and at how the solution starts, reads and prints.
";

#[derive(Default, Serialize)]
pub struct Report {
    pub passed: bool,
    seed: u64,
    tests_passed: u64,
    /// The longest programme tried.
    largest_size: usize,
    max_size: usize,
    /// The length of the search, without compiling or shrinking.
    seconds: f64,
    /// Why an OK proves less than it might.
    warnings: Vec<String>,
    timeout: Option<TimeoutSummary>,
    failure: Option<Failure>,
}

/// The smallest timeout below which the search went on.
#[derive(Serialize)]
struct TimeoutSummary {
    size: usize,
    original: String,
    fast_enough_subtask: Option<usize>,
}

#[derive(Serialize)]
pub struct Failure {
    /// Its place in the schedule, from 1.
    pub test: u64,
    #[serde(flatten)]
    pub run: RunResult,
    #[serde(flatten)]
    pub counterexample: Counterexample,
    #[serde(flatten)]
    pub diagnosis: FailureAnalysis,
    /// Where the input is, or `None` if it could not be saved.
    pub saved: Option<String>,
    /// The `gen` command for the input before it was shrunk.
    pub original: String,
    /// The `check stress` command that finds this failure again.
    pub reproduce: String,
    /// The `check grade` command that runs the saved input.
    pub retry: Option<String>,
}

#[derive(Default, Serialize)]
pub struct FailureAnalysis {
    /// The same input does not always fail this way.
    pub flaky: bool,
    /// No edit makes the input simpler.
    pub fully_shrunk: bool,
    /// The input plays no part.
    pub on_every_input: bool,
    /// The round size at which the input, cut down, no longer fails.
    pub changes_method_above: Option<usize>,
}

impl Report {
    /// The report on a `search`, at first as if it had found nothing.
    pub fn new(max_size: usize, search: &Search, took: Duration) -> Report {
        let (tests_passed, largest_size) = (search.passed.len() as u64, search.largest());
        let mut warnings = Vec::new();
        if tests_passed < ENOUGH_TESTS {
            let tests = text::count(tests_passed, "test");
            warnings.push(format!("Only {tests} ran, which is too few to rule out a rare slip."));
        }
        if largest_size < max_size {
            warnings.push(format!(
                "It did not reach --max-size {max_size}: nothing above {largest_size} was tried."
            ));
        }
        let timeout = search.timeout.as_ref().map(|found| TimeoutSummary {
            size: found.trial.size(),
            original: found.command.clone(),
            fast_enough_subtask: search.fast_enough_subtask(),
        });
        let (seed, seconds) = (search.schedule.seed, took.as_secs_f64());
        let reach = Report { tests_passed, largest_size, max_size, ..Report::default() };
        Report { passed: true, seed, seconds, warnings, timeout, ..reach }
    }

    pub fn fail(&mut self, failure: Failure) {
        let sizes = [failure.counterexample.n, failure.counterexample.m].into_iter();
        self.largest_size =
            sizes.chain(self.timeout.as_ref().map(|t| t.size)).fold(self.largest_size, usize::max);
        (self.passed, self.warnings, self.failure) = (false, vec![], Some(failure));
    }

    /// How far the search got.
    pub fn progress(&self) -> String {
        let Report { seed, largest_size, seconds, .. } = self;
        let tests = text::count(self.tests_passed, "test");
        let line = format!(
            "{tests} passed in {seconds:.1} s, with n and m up to {largest_size} (seed {seed})."
        );
        self.timeout.iter().fold(line, |line, timeout| line + "\n" + timeout.text().trim_end())
    }

    pub fn text(&self) -> String {
        let Some(failure) = &self.failure else {
            let mut report = format!("{}: {}\n", Verdict::Accepted.painted(), self.progress());
            if !self.warnings.is_empty() {
                report += &format!("{}\nGive it more --time.\n", self.warnings.join("\n"));
            }
            return report;
        };
        let Failure { run, counterexample, diagnosis, .. } = failure;
        let mut report = run.headline(&format!("test {}", failure.test));
        if diagnosis.flaky {
            report += FLAKY;
        } else if let Some(size) = diagnosis.changes_method_above {
            report += &format!(
                "It fails only when n or m is above {size}, so the solution seems to change method there,\n\
                 or to outgrow an array. To get a small counterexample, use the fast method at every size.\n"
            );
        }
        if let Some(timeout) = &self.timeout {
            report += &timeout.text();
            if run.timed_out() {
                report += &format!(
                    "No wrong answer turned up in {}. To test only small sizes, pass --subtask or --max-size.\n",
                    text::count(self.tests_passed, "test")
                );
            }
        }
        report += &match diagnosis {
            FailureAnalysis { on_every_input: true, .. } => ON_EVERY_INPUT.to_string(),
            FailureAnalysis { flaky: true, .. } => counterexample.blocks(""),
            FailureAnalysis { fully_shrunk: true, .. } => counterexample.blocks(", fully shrunk"),
            _ => counterexample.blocks(", shrunk as far as time allowed"),
        };
        report += &(run.stderr_block() + "\n");
        for (label, value) in [
            ("Saved as:", Some(failure.saved.as_deref().unwrap_or("(not saved)"))),
            ("First seen:", Some(&failure.original)),
            ("Reproduce:", Some(&failure.reproduce)),
            ("Retry:", failure.retry.as_deref()),
        ] {
            report.extend(value.map(|value| format!("{label:11} {}\n", escape(value))));
        }
        report
    }
}

impl TimeoutSummary {
    fn text(&self) -> String {
        let reach = match self.fast_enough_subtask {
            Some(subtask) => format!("was fast enough up to subtask {subtask}"),
            None => "was fast enough for no subtask".into(),
        };
        format!("It {reach}, and timed out at size {}.\n", self.size)
    }
}
