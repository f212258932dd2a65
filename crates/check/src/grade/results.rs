//! One solution's results.

use serde::Serialize;
use trajectory_support::program::EXIT_ERROR;

use super::suite::{Test, TestGroup, TestSuite};
use crate::counterexample::Counterexample;
use crate::runner::{RunResult, Verdict};

pub struct SubmissionResult {
    pub source: String,
    pub standing: GradingStatus,
    /// One for each group of the suite. They are empty unless it was graded or did not compile.
    pub rows: Vec<GroupResult>,
}

pub enum GradingStatus {
    Graded,
    DoesNotCompile {
        cause: String,
        error: String,
    },
    /// Through no fault of its own, such as a compiler that is missing.
    NotTested(String),
    /// There was nothing to grade.
    NoSource(String),
    Unfinished,
}

#[derive(Default, Serialize)]
pub struct GroupResult {
    #[serde(skip_serializing_if = "Option::is_none")]
    subtask: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<String>,
    /// `None` if the group was not run.
    pub verdict: Option<Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_points: Option<u32>,
    tests: usize,
    pub tests_run: usize,
    pub tests_passed: usize,
    worst_cpu_seconds: f64,
    peak_memory_bytes: u64,
    pub first_failure: Option<Failure>,
}

#[derive(Serialize)]
pub struct Failure {
    pub input: String,
    name: String,
    pub command: Option<String>,
    #[serde(flatten)]
    pub run: RunResult,
    /// Only for a test that can be followed by hand.
    #[serde(skip)]
    pub counterexample: Option<Counterexample>,
}

#[derive(Serialize)]
pub struct ScoredGroup<'a> {
    #[serde(flatten)]
    pub row: &'a GroupResult,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<u32>,
}

impl SubmissionResult {
    /// With no runs yet.
    pub fn new(source: &str, suite: &TestSuite, standing: GradingStatus) -> SubmissionResult {
        let is_refused = matches!(standing, GradingStatus::DoesNotCompile { .. });
        let row = |group: &TestGroup| GroupResult {
            subtask: group.subtask.map(|subtask| subtask.number),
            input: group.subtask.is_none().then(|| group.label.clone()),
            verdict: is_refused.then_some(Verdict::CompilationError),
            max_points: group.subtask.map(|subtask| subtask.points),
            tests: group.tests.len(),
            ..GroupResult::default()
        };
        SubmissionResult {
            source: source.into(),
            standing,
            rows: suite.groups.iter().map(row).collect(),
        }
    }

    pub fn is_finished(&self) -> bool {
        !matches!(self.standing, GradingStatus::Unfinished)
    }

    pub fn passed(&self) -> bool {
        self.rows.iter().all(GroupResult::passed)
    }

    /// The first that is not OK, if any. `None` if it has no mark.
    pub fn verdict(&self) -> Option<Verdict> {
        self.rows
            .iter()
            .find(|row| !row.passed())
            .map_or(Some(Verdict::Accepted), |row| row.verdict)
    }

    /// The verdict, or what stands in its place.
    pub fn status(&self) -> String {
        match (self.verdict(), &self.standing) {
            (Some(verdict), _) => verdict.to_string(),
            (None, GradingStatus::NoSource(_)) => "no source".into(),
            (None, GradingStatus::Unfinished) => "unfinished".into(),
            (None, _) => "not tested".into(),
        }
    }

    /// A student who handed in nothing has no say in it.
    pub fn exit_code(&self) -> Option<u8> {
        match (self.verdict(), &self.standing) {
            (Some(_), _) => Some(u8::from(!self.passed())),
            (None, GradingStatus::NoSource(_)) => None,
            (None, _) => Some(EXIT_ERROR),
        }
    }

    /// A row earns its points only if it and all those before it passed.
    pub fn scored_rows(&self) -> impl Iterator<Item = ScoredGroup<'_>> {
        let earning = self.rows.iter().take_while(|row| row.passed()).count();
        self.rows.iter().enumerate().map(move |(index, row)| {
            let points = row.max_points.map(|points| if index < earning { points } else { 0 });
            ScoredGroup { row, points }
        })
    }

    /// `None` on plain inputs, and for a solution with no mark.
    pub fn score(&self) -> Option<u32> {
        self.verdict().and(self.scored_rows().map(|row| row.points).sum())
    }

    /// 100, or the points of the one subtask that was asked for.
    pub fn max_score(&self) -> Option<u32> {
        self.rows.iter().map(|row| row.max_points).sum()
    }

    /// The score and its most, or on plain inputs how many passed and of how many.
    pub fn result(&self) -> Option<(u32, u32)> {
        let passed = self.rows.iter().filter(|row| row.passed()).count();
        let counts = self.verdict().map(|_| (passed as u32, self.rows.len() as u32));
        self.score().zip(self.max_score()).or(counts)
    }

    pub fn first_failure(&self) -> Option<&Failure> {
        self.rows.iter().find_map(|row| row.first_failure.as_ref())
    }

    /// The first test that failed, with its subtask.
    pub fn failed_test(&self) -> Option<String> {
        self.rows.iter().find_map(|row| {
            let subtask = row.subtask.map(|number| format!(" (subtask {number})"));
            Some(row.first_failure.as_ref()?.input.clone() + &subtask.unwrap_or_default())
        })
    }

    /// Why it lost points or has no mark, in one line.
    pub fn cause(&self) -> Option<String> {
        let cause = match &self.standing {
            GradingStatus::Graded => self.first_failure()?.run.cause(),
            GradingStatus::DoesNotCompile { cause, .. } | GradingStatus::NoSource(cause) => {
                cause.clone()
            }
            GradingStatus::NotTested(error) => error.lines().take(2).collect::<Vec<_>>().join(" "),
            GradingStatus::Unfinished => return None,
        };
        // The row already says in which folder the file is.
        let file = self.source.rsplit(std::path::is_separator).next().unwrap_or_default();
        Some(cause.replace(&format!("{}:", self.source), &format!("{file}:")))
    }
}

impl GroupResult {
    pub fn passed(&self) -> bool {
        self.verdict == Some(Verdict::Accepted)
    }

    pub fn record(&mut self, test: &Test, run: RunResult, counterexample: Option<Counterexample>) {
        self.tests_run += 1;
        self.tests_passed += usize::from(run.passed());
        self.worst_cpu_seconds = self.worst_cpu_seconds.max(run.cpu_seconds);
        self.peak_memory_bytes = self.peak_memory_bytes.max(run.peak_memory_bytes);
        if self.first_failure.is_none() {
            self.verdict = Some(run.verdict);
            self.first_failure = (!run.passed()).then(|| Failure {
                input: test.input.clone(),
                name: test.name.clone(),
                command: test
                    .manifest_info
                    .as_ref()
                    .map(|manifest_info| manifest_info.command.clone()),
                run,
                counterexample,
            });
        }
    }
}

/// The worst time in seconds and the peak memory in MiB among `rows`, if any was run.
pub fn usage(rows: &[GroupResult]) -> Option<(f64, f64)> {
    let seconds = rows.iter().map(|row| row.worst_cpu_seconds).fold(0.0, f64::max);
    let bytes = rows.iter().map(|row| row.peak_memory_bytes).fold(0, u64::max);
    rows.iter().any(|row| row.tests_run > 0).then_some((seconds, bytes as f64 / f64::from(1 << 20)))
}
