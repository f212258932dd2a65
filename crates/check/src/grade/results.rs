//! The results of one submission, for each subtask and in total.

use std::sync::Arc;

use serde::Serialize;
use trajectory_support::program_io::EXIT_ERROR;

use super::suite::{TestFile, TestGroup, TestSuite};
use crate::counterexample::Counterexample;
use crate::runner::{RunResult, Verdict};
use crate::solution::Solution;

pub struct SubmissionResult {
    /// The submission's path, or its command.
    pub source: String,
    pub status: GradingStatus,
    /// One result for each group of the suite. A group that was not run has no verdict.
    pub groups: Vec<GroupResult>,
    /// Notes on what had to be changed to make the source compile. A real judge may reject a source
    /// that needs such changes. The last note may name files that were not graded.
    pub notes: Vec<String>,
    /// The built solution, if the grader was asked to keep it.
    pub solution: Option<Arc<Solution>>,
}

pub enum GradingStatus {
    Graded,
    DoesNotCompile {
        /// The first error, in one line.
        cause: String,
        /// The full message.
        error: String,
    },
    /// A problem with the machine, such as a missing compiler, prevented grading. The text
    /// describes the problem.
    NotTested(String),
    /// The student handed in no source. The text says what was there instead.
    NoSource(String),
    /// Grading was stopped before the score was known.
    Unfinished,
}

/// The result on one subtask, or on one of the user's own inputs. The field names are JSON keys.
#[derive(Default, Serialize)]
pub struct GroupResult {
    #[serde(skip_serializing_if = "Option::is_none")]
    subtask: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<String>,
    /// This is `None` if the group was not run.
    pub verdict: Option<Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_points: Option<u32>,
    tests: usize,
    pub tests_run: usize,
    pub tests_passed: usize,
    worst_cpu_seconds: f64,
    peak_memory_bytes: u64,
    pub first_failure: Option<FailedTest>,
    /// For one of the user's own inputs, the output and the standard error that the grader kept.
    #[serde(skip)]
    pub printed: [String; 2],
    /// The indices of the groups that this one needs.
    #[serde(skip)]
    needs: Vec<usize>,
}

/// The first test that failed in a group. The field names are JSON keys.
#[derive(Serialize)]
pub struct FailedTest {
    /// The path of the input file.
    pub input: String,
    name: String,
    /// The `gen` command that prints the input.
    pub command: Option<String>,
    #[serde(flatten)]
    pub run: RunResult,
    /// This is kept only if the test is small enough to check by hand.
    #[serde(skip)]
    pub counterexample: Option<Counterexample>,
}

/// A group's result together with the points that it earned.
#[derive(Serialize)]
pub struct ScoredGroupResult<'a> {
    #[serde(flatten)]
    pub result: &'a GroupResult,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<u32>,
}

impl SubmissionResult {
    /// Makes a result in which no test has been run yet.
    pub fn new(source: &str, suite: &TestSuite, status: GradingStatus) -> SubmissionResult {
        let does_not_compile = matches!(status, GradingStatus::DoesNotCompile { .. });
        let empty_result = |group: &TestGroup| GroupResult {
            subtask: group.subtask.as_ref().map(|subtask| subtask.number),
            input: group.subtask.is_none().then(|| group.label.clone()),
            verdict: does_not_compile.then_some(Verdict::CompilationError),
            needs: suite.needs(group),
            max_points: group.subtask.as_ref().map(|subtask| subtask.points),
            tests: group.tests.len(),
            ..GroupResult::default()
        };
        let groups = suite.groups.iter().map(empty_result).collect();
        SubmissionResult {
            source: source.into(),
            status,
            groups,
            notes: Vec::new(),
            solution: None,
        }
    }

    pub fn is_finished(&self) -> bool {
        !matches!(self.status, GradingStatus::Unfinished)
    }

    pub fn passed(&self) -> bool {
        self.groups.iter().all(GroupResult::passed)
    }

    /// Returns the verdict of the first group that failed, or else OK. Returns `None` if the
    /// submission was not graded.
    pub fn verdict(&self) -> Option<Verdict> {
        let failed = self.groups.iter().find(|group| !group.passed());
        failed.map_or(Some(Verdict::Accepted), |group| group.verdict)
    }

    /// Returns the verdict's abbreviation, or a few words that say why there is no verdict.
    pub fn verdict_text(&self) -> String {
        match (self.verdict(), &self.status) {
            (Some(verdict), _) => verdict.to_string(),
            (None, GradingStatus::NoSource(_)) => "no source".into(),
            (None, GradingStatus::Unfinished) => "unfinished".into(),
            (None, _) => "not tested".into(),
        }
    }

    /// Returns 0 if the submission passed, 1 if it failed, and `EXIT_ERROR` if it was not graded.
    /// Returns `None` for a student with no source, who does not affect the exit code.
    pub fn exit_code(&self) -> Option<u8> {
        match (self.verdict(), &self.status) {
            (Some(_), _) => Some(u8::from(!self.passed())),
            (None, GradingStatus::NoSource(_)) => None,
            (None, _) => Some(EXIT_ERROR),
        }
    }

    /// Returns each group's result with its points. A subtask earns its points only if it passed,
    /// and so did all the subtasks that it needs.
    pub fn scored_groups(&self) -> impl Iterator<Item = ScoredGroupResult<'_>> {
        self.groups.iter().map(|result| {
            let earns_points = self.deciding_group(result).passed();
            let points = result.max_points.map(|all| if earns_points { all } else { 0 });
            ScoredGroupResult { result, points }
        })
    }

    /// Returns each subtask's verdict, or `None` if the submission was not graded. A subtask that
    /// needs a failed one has that one's verdict.
    pub fn subtask_verdicts(&self) -> Option<Vec<Verdict>> {
        self.groups.iter().map(|group| self.deciding_group(group).verdict).collect()
    }

    /// Returns the first group that `group` needs and that did not pass, or else `group` itself.
    fn deciding_group<'a>(&'a self, group: &'a GroupResult) -> &'a GroupResult {
        let mut needed = group.needs.iter().map(|&index| &self.groups[index]);
        needed.find(|needed| !needed.passed()).unwrap_or(group)
    }

    /// Returns `None` if the submission was not graded, or if the tests are not a pack.
    pub fn score(&self) -> Option<u32> {
        self.verdict().and(self.scored_groups().map(|group| group.points).sum())
    }

    /// Returns the points of all subtasks, or with `--subtask` the points of that subtask.
    /// Returns `None` if the tests are not a pack.
    pub fn max_score(&self) -> Option<u32> {
        self.groups.iter().map(|group| group.max_points).sum()
    }

    /// Returns the score and the maximum score. If the tests are not a pack, returns the number of
    /// inputs that passed and the number of inputs.
    pub fn score_or_passed_count(&self) -> Option<(u32, u32)> {
        let passed = self.groups.iter().filter(|group| group.passed()).count();
        let counts = self.verdict().map(|_| (passed as u32, self.groups.len() as u32));
        self.score().zip(self.max_score()).or(counts)
    }

    pub fn first_failure(&self) -> Option<&FailedTest> {
        self.groups.iter().find_map(|group| group.first_failure.as_ref())
    }

    /// Returns the name of the first test that failed, such as `tests/004.in (subtask 1)`.
    pub fn failed_test_name(&self) -> Option<String> {
        self.groups.iter().find_map(|group| {
            let input = &group.first_failure.as_ref()?.input;
            Some(
                group.subtask.map_or(input.clone(), |number| format!("{input} (subtask {number})")),
            )
        })
    }

    /// Says in one line why the submission lost points or was not graded.
    pub fn cause(&self) -> Option<String> {
        let cause = match &self.status {
            GradingStatus::Graded => self.first_failure()?.run.cause(),
            GradingStatus::DoesNotCompile { cause, .. } | GradingStatus::NoSource(cause) => {
                cause.clone()
            }
            GradingStatus::NotTested(error) => error.lines().take(2).collect::<Vec<_>>().join(" "),
            GradingStatus::Unfinished => return None,
        };
        // Reports already show the source's full path, so its file name is enough here.
        Some(cause.replace(&format!("{}:", self.source), &format!("{}:", self.file_name())))
    }

    /// Returns the source's name without its folder.
    pub fn file_name(&self) -> &str {
        self.source.rsplit(std::path::is_separator).next().unwrap_or_default()
    }
}

impl GroupResult {
    pub fn passed(&self) -> bool {
        self.verdict == Some(Verdict::Accepted)
    }

    pub fn record(
        &mut self,
        test: &TestFile,
        run: RunResult,
        counterexample: Option<Counterexample>,
    ) {
        self.tests_run += 1;
        self.tests_passed += usize::from(run.passed());
        self.worst_cpu_seconds = self.worst_cpu_seconds.max(run.cpu_seconds);
        self.peak_memory_bytes = self.peak_memory_bytes.max(run.peak_memory_bytes);
        if self.subtask.is_none() {
            self.printed = [String::from_utf8_lossy(&run.output).into_owned(), run.stderr.clone()];
        }
        if self.first_failure.is_none() {
            self.verdict = Some(run.verdict);
            self.first_failure = (!run.passed()).then(|| FailedTest {
                input: test.shown_path.clone(),
                name: test.name.clone(),
                command: test.manifest_info.as_ref().and_then(|info| info.command.clone()),
                run,
                counterexample,
            });
        }
    }
}

/// Returns the longest processor time among `groups`, or `None` if no test was run.
pub fn worst_seconds(groups: &[GroupResult]) -> Option<f64> {
    let run_groups = groups.iter().filter(|group| group.tests_run > 0);
    run_groups.map(|group| group.worst_cpu_seconds).reduce(f64::max)
}

/// Returns the greatest memory use among `groups`, or `None` if no test was run.
pub fn peak_mebibytes(groups: &[GroupResult]) -> Option<f64> {
    let run_groups = groups.iter().filter(|group| group.tests_run > 0);
    let bytes = run_groups.map(|group| group.peak_memory_bytes).max()?;
    Some(bytes as f64 / f64::from(1 << 20))
}
