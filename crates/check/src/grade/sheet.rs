//! One solution's results.

use serde::Serialize;
use trajectory_support::program::EXIT_ERROR;

use super::suite::{Group, Suite, Test};
use crate::evidence::Evidence;
use crate::runner::{Run, Verdict};

pub struct Sheet {
    pub source: String,
    pub standing: Standing,
    /// One for each group of the suite. They are empty unless it was graded or did not compile.
    pub rows: Vec<Row>,
}

pub enum Standing {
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
pub struct Row {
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
    pub run: Run,
    /// Only for a test that can be followed by hand.
    #[serde(skip)]
    pub evidence: Option<Evidence>,
}

#[derive(Serialize)]
pub struct ScoredRow<'a> {
    #[serde(flatten)]
    pub row: &'a Row,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<u32>,
}

impl Sheet {
    /// With no runs yet.
    pub fn new(source: &str, suite: &Suite, standing: Standing) -> Sheet {
        let is_refused = matches!(standing, Standing::DoesNotCompile { .. });
        let row = |group: &Group| Row {
            subtask: group.subtask.map(|subtask| subtask.number),
            input: group.subtask.is_none().then(|| group.label.clone()),
            verdict: is_refused.then_some(Verdict::CompilationError),
            max_points: group.subtask.map(|subtask| subtask.points),
            tests: group.tests.len(),
            ..Row::default()
        };
        Sheet { source: source.into(), standing, rows: suite.groups.iter().map(row).collect() }
    }

    pub fn is_finished(&self) -> bool {
        !matches!(self.standing, Standing::Unfinished)
    }

    pub fn passed(&self) -> bool {
        self.rows.iter().all(Row::passed)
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
            (None, Standing::NoSource(_)) => "no source".into(),
            (None, Standing::Unfinished) => "unfinished".into(),
            (None, _) => "not tested".into(),
        }
    }

    /// A student who handed in nothing has no say in it.
    pub fn exit_code(&self) -> Option<u8> {
        match (self.verdict(), &self.standing) {
            (Some(_), _) => Some(u8::from(!self.passed())),
            (None, Standing::NoSource(_)) => None,
            (None, _) => Some(EXIT_ERROR),
        }
    }

    /// A row earns its points only if it and all those before it passed.
    pub fn scored_rows(&self) -> impl Iterator<Item = ScoredRow<'_>> {
        let earning = self.rows.iter().take_while(|row| row.passed()).count();
        self.rows.iter().enumerate().map(move |(index, row)| {
            let points = row.max_points.map(|points| if index < earning { points } else { 0 });
            ScoredRow { row, points }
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
            Standing::Graded => self.first_failure()?.run.cause(),
            Standing::DoesNotCompile { cause, .. } | Standing::NoSource(cause) => cause.clone(),
            Standing::NotTested(error) => error.lines().take(2).collect::<Vec<_>>().join(" "),
            Standing::Unfinished => return None,
        };
        // The row already says in which folder the file is.
        let file = self.source.rsplit(std::path::is_separator).next().unwrap_or_default();
        Some(cause.replace(&format!("{}:", self.source), &format!("{file}:")))
    }
}

impl Row {
    pub fn passed(&self) -> bool {
        self.verdict == Some(Verdict::Accepted)
    }

    pub fn record(&mut self, test: &Test, run: Run, evidence: Option<Evidence>) {
        self.tests_run += 1;
        self.tests_passed += usize::from(run.passed());
        self.worst_cpu_seconds = self.worst_cpu_seconds.max(run.cpu_seconds);
        self.peak_memory_bytes = self.peak_memory_bytes.max(run.peak_memory_bytes);
        if self.first_failure.is_none() {
            self.verdict = Some(run.verdict);
            self.first_failure = (!run.passed()).then(|| Failure {
                input: test.input.clone(),
                name: test.name.clone(),
                command: test.seal.as_ref().map(|seal| seal.command.clone()),
                run,
                evidence,
            });
        }
    }
}

/// The worst time in seconds and the peak memory in MiB among `rows`, if any was run.
pub fn usage(rows: &[Row]) -> Option<(f64, f64)> {
    let seconds = rows.iter().map(|row| row.worst_cpu_seconds).fold(0.0, f64::max);
    let bytes = rows.iter().map(|row| row.peak_memory_bytes).fold(0, u64::max);
    rows.iter().any(|row| row.tests_run > 0).then_some((seconds, bytes as f64 / f64::from(1 << 20)))
}
