//! One solution's results, and their JSON.

use anyhow::Result;
use serde::Serialize;
use trajectory_gen::Input;

use super::suite::{Group, Loaded, Suite, Test};
use crate::evidence::Evidence;
use crate::runner::{Run, Verdict};
use crate::solution::CompileError;

pub struct Sheet {
    pub source: String,
    /// One for each group of the suite.
    pub rows: Vec<Row>,
    /// Why it could not be run.
    pub error: Option<String>,
}

/// The numbers are exit codes.
#[derive(PartialEq)]
pub enum Outcome {
    Passed = 0,
    Failed = 1,
    /// Through no fault of its own, such as a compiler that is missing.
    NotTested = 2,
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
    pub worst_cpu_seconds: f64,
    pub peak_memory_bytes: u64,
    pub first_failure: Option<Failure>,
}

#[derive(Serialize)]
pub struct Failure {
    pub input: String,
    name: String,
    pub command: Option<String>,
    #[serde(flatten)]
    pub run: Run,
    #[serde(skip)]
    pub evidence: Evidence,
}

#[derive(Serialize)]
pub struct Json<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a str>,
    score: Option<u32>,
    max_score: Option<u32>,
    passed: bool,
    subtasks: Vec<ScoredRow<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    inputs: Vec<ScoredRow<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

#[derive(Serialize)]
pub struct ScoredRow<'a> {
    #[serde(flatten)]
    pub row: &'a Row,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<u32>,
}

impl Sheet {
    pub fn new(source: &str, suite: &Suite, error: Option<&anyhow::Error>) -> Sheet {
        let is_own_fault = error.is_some_and(|error| error.is::<CompileError>());
        let row = |group: &Group| Row {
            subtask: group.subtask.map(|subtask| subtask.number),
            input: group.subtask.is_none().then(|| group.label.clone()),
            verdict: is_own_fault.then_some(Verdict::CompilationError),
            max_points: group.subtask.map(|subtask| subtask.points),
            tests: group.tests.len(),
            ..Row::default()
        };
        let (rows, error) =
            (suite.groups.iter().map(row).collect(), error.map(|e| format!("{e:#}")));
        Sheet { source: source.into(), rows, error }
    }

    pub fn outcome(&self) -> Outcome {
        match self.rows[0].verdict {
            None => Outcome::NotTested,
            _ if self.rows.iter().all(Row::passed) => Outcome::Passed,
            _ => Outcome::Failed,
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

    /// `None` on plain inputs, and for a solution that was not tested.
    pub fn score(&self) -> Option<u32> {
        let score: Option<u32> = self.scored_rows().map(|row| row.points).sum();
        score.filter(|_| self.outcome() != Outcome::NotTested)
    }

    /// 100, or the points of the one subtask that was asked for.
    pub fn max_score(&self) -> Option<u32> {
        self.rows.iter().map(|row| row.max_points).sum()
    }

    pub fn first_failure(&self) -> Option<&Failure> {
        self.rows.iter().find_map(|row| row.first_failure.as_ref())
    }

    pub fn json(&self, named: bool) -> Json<'_> {
        let (subtasks, inputs) = self.scored_rows().partition(|row| row.points.is_some());
        Json {
            source: named.then_some(&self.source),
            score: self.score(),
            max_score: self.max_score(),
            passed: self.outcome() == Outcome::Passed,
            subtasks,
            inputs,
            error: self.error.as_deref(),
        }
    }
}

impl Row {
    pub fn passed(&self) -> bool {
        self.verdict == Some(Verdict::Accepted)
    }

    pub fn record(&mut self, test: &Test, loaded: &mut Loaded, mut run: Run) -> Result<()> {
        self.tests_run += 1;
        self.tests_passed += usize::from(run.passed());
        self.worst_cpu_seconds = self.worst_cpu_seconds.max(run.cpu_seconds);
        self.peak_memory_bytes = self.peak_memory_bytes.max(run.peak_memory_bytes);
        if self.first_failure.is_some() {
            return Ok(());
        }
        self.verdict = Some(run.verdict);
        if !run.passed() {
            let input = Input::from(&loaded.problem);
            if run.timed_out() && loaded.reference_seconds.is_none() {
                // It is only a comparison, and the verdict stands without it.
                loaded.reference_seconds = crate::reference::seconds(&input, 1).ok();
            }
            run.reference_seconds = loaded.reference_seconds.filter(|_| run.timed_out());
            self.first_failure = Some(Failure {
                input: test.input.clone(),
                name: test.name.clone(),
                command: test.seal.as_ref().map(|seal| seal.command.clone()),
                evidence: Evidence::new(&input, loaded.answer, &std::mem::take(&mut run.output)),
                run,
            });
        }
        Ok(())
    }
}
