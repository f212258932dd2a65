//! The report of `check stress`, as text and as JSON. The field names are JSON keys.

use std::time::Duration;

use serde::Serialize;
use trajectory_core::limits::SUBTASKS;

use super::analysis::FailureAnalysis;
use super::search::Search;
use crate::counterexample::Counterexample;
use crate::runner::{RunResult, Verdict};
use crate::text::{self, escape};

/// This many tests are expected to catch even a rare bug. An OK after fewer tests gets a warning.
const ENOUGH_TESTS: u64 = 300;

#[derive(Serialize)]
pub struct Report {
    pub passed: bool,
    seed: u64,
    tests_passed: u64,
    /// The largest n or m that was tried.
    largest_size: usize,
    max_size: usize,
    /// The duration of the search, without compiling or shrinking.
    seconds: f64,
    /// The reasons why an OK is weak evidence.
    warnings: Vec<String>,
    timeout: Option<SmallestTimeout>,
    failure: Option<Failure>,
}

/// The smallest test that timed out. The search went on after it, with a lower size limit.
#[derive(Serialize)]
struct SmallestTimeout {
    size: usize,
    /// The `gen` command that prints the input as it was before any shrinking.
    original: String,
    fast_enough_subtask: Option<usize>,
}

/// The failure that the report shows, after shrinking.
#[derive(Serialize)]
pub struct Failure {
    /// The test's number in the test sequence, from 1.
    pub test: u64,
    #[serde(flatten)]
    pub result: RunResult,
    #[serde(flatten)]
    pub counterexample: Counterexample,
    #[serde(flatten)]
    pub analysis: FailureAnalysis,
    /// The path of the saved input, or `None` if it could not be saved.
    pub saved: Option<String>,
    /// The `gen` command that prints the input as it was before shrinking.
    pub original: String,
    /// The `check stress` command that finds this failure again.
    pub reproduce: String,
    /// The `check grade` command that runs the solution on the saved input.
    pub retry: Option<String>,
}

impl Report {
    /// Returns the report of a search that passed. [`Report::set_failure`] adds a failure.
    pub fn new(max_size: usize, search: &Search, duration: Duration) -> Report {
        let tests_passed = search.passed.len() as u64;
        let largest_size = search.largest_passed_size();
        let mut warnings = Vec::new();
        if tests_passed < ENOUGH_TESTS {
            let tests = text::count(tests_passed, "test");
            warnings.push(format!("Only {tests} ran, which is too few to rule out a rare bug."));
        }
        if largest_size < max_size {
            warnings.push(format!(
                "The search did not reach --max-size {max_size}: no test had n or m above {largest_size}."
            ));
        }
        let timeout = search.timeout.as_ref().map(|failed| {
            SmallestTimeout::new(failed.run.size(), &failed.gen_command, largest_size)
        });
        Report {
            passed: true,
            seed: search.sequence.seed,
            tests_passed,
            largest_size,
            max_size,
            seconds: duration.as_secs_f64(),
            warnings,
            timeout,
            failure: None,
        }
    }

    pub fn set_failure(&mut self, failure: Failure, size_before_shrinking: usize) {
        let timeout_size = self.timeout.as_ref().map_or(0, |timeout| timeout.size);
        // Shrinking, or a later test, may have found a smaller timeout.
        let size = failure.counterexample.n.max(failure.counterexample.m);
        if failure.result.timed_out() && size < timeout_size {
            self.timeout = Some(SmallestTimeout::new(size, &failure.original, self.largest_size));
        }
        self.largest_size = self.largest_size.max(size_before_shrinking).max(timeout_size);
        self.passed = false;
        self.warnings.clear();
        self.failure = Some(failure);
    }

    /// Returns how far the search got, without a final line break.
    pub fn summary(&self) -> String {
        let Report { seed, largest_size, seconds, .. } = self;
        let tests = text::count(self.tests_passed, "test");
        let mut summary = format!(
            "{tests} passed in {seconds:.1} s, with n and m up to {largest_size} (seed {seed})."
        );
        if let Some(timeout) = &self.timeout {
            summary += &format!("\n{}", timeout.sentence());
        }
        summary
    }

    pub fn text(&self) -> String {
        match &self.failure {
            Some(failure) => self.failure_text(failure),
            None => self.success_text(),
        }
    }

    fn success_text(&self) -> String {
        let mut report = format!("{}: {}\n", Verdict::Accepted.coloured(), self.summary());
        if !self.warnings.is_empty() {
            report += &self.warnings.join("\n");
            report += "\nTo run more tests, increase --time.\n";
        }
        report
    }

    fn failure_text(&self, failure: &Failure) -> String {
        let Failure { result, counterexample, analysis, .. } = failure;
        let mut report = result.headline(&format!("test {}", failure.test));
        if let Some(timeout) = &self.timeout {
            report += &format!("{}\n", timeout.sentence());
            if result.timed_out() {
                report += &format!(
                    "No wrong answer was found in {}. To test only small sizes, pass --subtask or --max-size.\n",
                    text::count(self.tests_passed, "test")
                );
            }
        }
        report += &analysis.hints();
        if !analysis.on_every_input {
            report += &counterexample.render(analysis.remark_on_input());
        }
        report + &result.stderr_block() + "\n" + &failure.footer()
    }
}

impl Failure {
    /// Returns the last lines of the report: the saved file and the suggested commands.
    fn footer(&self) -> String {
        let line = |label: &str, value: &str| format!("{label:11} {}\n", escape(value));
        let mut footer = String::new();
        // An input that is not the cause of the failure is not presented as a counterexample.
        if !self.analysis.on_every_input {
            footer += &line("Saved as:", self.saved.as_deref().unwrap_or("(not saved)"));
            footer += &line("Original:", &self.original);
        }
        footer += &line("Reproduce:", &self.reproduce);
        if let Some(retry) = &self.retry {
            footer += &line("Retry:", retry);
        }
        footer
    }
}

impl SmallestTimeout {
    /// The solution counts as fast enough for a subtask if a test at least as large as the subtask's
    /// size limit passed, and the timeout's `size` is above that limit.
    fn new(size: usize, gen_command: &str, largest_passed_size: usize) -> SmallestTimeout {
        let reached = largest_passed_size.min(size - 1);
        let subtask = SUBTASKS[1..].iter().rfind(|subtask| subtask.max_length <= reached);
        let fast_enough_subtask = subtask.map(|subtask| subtask.number);
        SmallestTimeout { size, original: gen_command.into(), fast_enough_subtask }
    }

    fn sentence(&self) -> String {
        let speed = match self.fast_enough_subtask {
            Some(subtask) => format!("was fast enough up to subtask {subtask}"),
            None => "was not fast enough for any subtask".into(),
        };
        format!("The solution {speed}, and timed out on a test with max(n, m) = {}.", self.size)
    }
}
