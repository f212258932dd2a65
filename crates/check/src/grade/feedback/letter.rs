//! The feedback for one student. It is made only from that student's own best result.

use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result};
use console::Alignment::{Left, Right};
use indicatif::ProgressBar;
use trajectory_core::InputLimits;
use trajectory_gen::Input;
use trajectory_gen::contest::Subtask;
use trajectory_support::interrupt;

use super::private_paths;
use crate::counterexample::Counterexample;
use crate::grade::path_helpers::file_name;
use crate::grade::results::{FailedTest, GradingStatus, SubmissionResult};
use crate::grade::submissions::Submission;
use crate::grade::suite::{TestGroup, TestSuite};
use crate::runner::Verdict;
use crate::solution::Builder;
use crate::stress::{FailingSolution, FailureAnalysis, TestRun};
use crate::text::{self, escape};

const SHRINK_TIME: Duration = Duration::from_secs(3);
const MAX_COMPILER_LINES: usize = 60;

const NOT_TESTED: &str = "\nThe program could not be tested on the grading machine, so it has no \
                          score yet. Ask your teacher.\n";

const OUTPUT_FORMAT: &str = "\nAn answer has the sum, and then the first and last position of the plan \
                             in each programme.\n\"0 0\" is an empty plan.\n";

const INPUT_IS_SAVED: &str = "\nThe whole input is in input.txt. Run your program on it.\n";

pub struct Letter {
    pub text: String,
    /// An input on which the student's program fails.
    pub input: Option<Input>,
}

/// One student's best program, and how it was graded.
struct Graded<'a> {
    submission: &'a Submission,
    result: &'a SubmissionResult,
    suite: &'a TestSuite,
    builder: &'a Builder,
}

impl Letter {
    pub fn new(
        submission: &Submission,
        result: &SubmissionResult,
        suite: &TestSuite,
        builder: &Builder,
    ) -> Result<Letter> {
        let graded = Graded { submission, result, suite, builder };
        let class_folder = submission.entry().parent().unwrap_or("".as_ref());
        let mut text = graded.heading(class_folder);
        let mut input = None;
        match (&result.status, result.first_failure()) {
            (GradingStatus::Graded, None) => text += "\nThe program passed every test.\n",
            (GradingStatus::Graded, Some(failure)) => {
                let (description, failing_input) = graded.describe_failure(failure)?;
                let meaning = meaning_of(failure.run.verdict);
                text += &format!("\n{meaning}\n\n{description}{INPUT_IS_SAVED}");
                input = Some(failing_input);
            }
            (GradingStatus::DoesNotCompile { error, .. }, _) => {
                let error = private_paths::remove(error, class_folder);
                let lines = error.lines().skip(1).take(MAX_COMPILER_LINES);
                text += &format!("\n{}\n", meaning_of(Verdict::CompilationError));
                text += &text::indented_block("The compiler's messages", lines);
            }
            (GradingStatus::NoSource(reason), _) => {
                // The part after the semicolon is advice for the teacher.
                let found = reason.rsplit_once("; ").map_or(&**reason, |(found, _)| found);
                text += &format!(
                    "\nThere was no source to grade: {}.\nHand in the source file itself, with its \
                     usual extension, such as .cpp or .py.\n",
                    escape(found)
                );
            }
            (GradingStatus::NotTested(_) | GradingStatus::Unfinished, _) => text += NOT_TESTED,
        }
        text.extend(result.notes.iter().map(|note| format!("\nNote: {}\n", escape(note))));
        // The verdicts are coloured if standard output is a terminal.
        let text = private_paths::remove(&console::strip_ansi_codes(&text), class_folder);
        Ok(Letter { text, input })
    }
}

impl Graded<'_> {
    /// Returns the names of the student and the program, the score, and the verdict on each group.
    fn heading(&self, class_folder: &Path) -> String {
        let Submission { student, path, .. } = self.submission;
        let path = text::decode_path(path.strip_prefix(class_folder).unwrap_or(path));
        let mut text = format!("Feedback for {}, on {}\n", escape(&student.name), escape(&path));
        let Some((score, maximum)) = self.result.score_or_passed_count() else { return text };
        let is_scored = self.suite.is_scored();
        text += &format!("{}: {score}/{maximum}\n", if is_scored { "Score" } else { "Passed" });
        if !matches!(self.result.status, GradingStatus::Graded) {
            return text;
        }
        let mut rows = Vec::new();
        for (group, scored) in self.suite.groups.iter().zip(self.result.scored_groups()) {
            let verdict = scored.result.verdict.map_or("not run".into(), |it| it.to_string());
            let points = scored.points.zip(scored.result.max_points);
            let mut row = vec![escape(&file_name(group.label.as_ref())), verdict];
            row.extend(points.map(|(points, maximum)| format!("{points}/{maximum}")));
            rows.push(row);
        }
        let columns: &[_] = if is_scored {
            &[("subtask", Right), ("verdict", Left), ("points", Right)]
        } else {
            &[("input", Left), ("verdict", Left)]
        };
        text += &format!("\n{}", text::table(columns, rows));
        if self.result.groups.iter().any(|group| group.verdict.is_none()) {
            text += "A subtask is not run if it needs an earlier one that failed.\n";
        }
        text
    }

    /// Returns the report on the first failure, and an input that shows the failure.
    fn describe_failure(&self, failure: &FailedTest) -> Result<(String, Input)> {
        let mut tests = self.suite.tests().into_iter();
        let found = tests.find(|(_, test)| test.shown_path == failure.input);
        let (group, test) = found.context("the failed test is not in the suite")?;
        let group = &self.suite.groups[group];
        let test = test.load()?;
        let mut run =
            TestRun { input: test.input()?, answer: test.answer(), result: failure.run.clone() };
        if run.result.verdict.is_over_a_limit() {
            let [n, m] = run.input.lengths();
            let headline = headline(&run, &format!("a test with n = {n} and m = {m}"));
            return Ok((headline + &self.describe_largest_passed_subtask(), run.input));
        }
        let analysis = self.analyse(&mut run, group);
        let counterexample = Counterexample::new(&run.input, run.answer, &run.result.output);
        let mut text = headline(&run, "the input below");
        if self.largest_passed_subtask().is_some_and(|it| it.limits.max_size < run.size()) {
            text += &self.describe_largest_passed_subtask();
        }
        let text = text
            + &analysis.hints()
            + &counterexample.render("")
            + OUTPUT_FORMAT
            + &run.result.stderr_block();
        Ok((text, run.input))
    }

    /// Shrinks `run` within the limits of its `group`. After an error, what is known so far is used.
    fn analyse(&self, run: &mut TestRun, group: &TestGroup) -> FailureAnalysis {
        let failing = FailingSolution {
            solution: self
                .result
                .solution
                .as_ref()
                .expect("the grader keeps solutions for feedback"),
            source: self.submission.source(),
            builder: self.builder,
            tests_passed: self.result.groups.iter().map(|group| group.tests_passed).sum(),
            input_limits: group.subtask.as_ref().map_or(InputLimits::STATEMENT, |it| it.limits),
            seed: 1,
            shrink_time: SHRINK_TIME,
            progress: &ProgressBar::hidden(),
        };
        let mut analysis = FailureAnalysis::default();
        if let Err(error) = analysis.run(run, &failing)
            && !interrupt::is_requested()
        {
            let name = text::quote_path(&self.submission.path);
            text::warn(format_args!("cannot finish shrinking the failure of {name}: {error:#}"));
        }
        analysis
    }

    /// Returns the subtask with the largest tests that passed, other than the samples.
    fn largest_passed_subtask(&self) -> Option<&Subtask> {
        let groups = self.suite.groups.iter().zip(&self.result.groups);
        let passed = groups.filter(|(_, result)| result.passed());
        let subtasks = passed.filter_map(|(group, _)| group.subtask.as_ref());
        subtasks.filter(|it| it.number > 0).max_by_key(|it| it.limits.max_size)
    }

    fn describe_largest_passed_subtask(&self) -> String {
        match self.largest_passed_subtask() {
            Some(subtask) => format!(
                "The largest subtask that passed is subtask {}, with n and m up to {}.\n",
                subtask.number, subtask.limits.max_size
            ),
            None if self.suite.is_scored() => "No subtask with points passed.\n".into(),
            None => String::new(),
        }
    }
}

/// Returns the first lines of the report on `run`. They give the runtime's error in place of an exit
/// code, and leave out the time on the teacher's machine.
fn headline(run: &TestRun, test_name: &str) -> String {
    let mut result = run.result.clone();
    (result.reason, result.reference_seconds) = (run.result.cause(), None);
    result.headline(test_name)
}

/// Explains a verdict to a student who has no glossary.
fn meaning_of(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Accepted => "OK means that the answer is right.",
        Verdict::WrongAnswer => "WA means \"wrong answer\".",
        Verdict::PresentationError => {
            "PE means \"presentation error\". Print the five numbers of the answer, and nothing else."
        }
        Verdict::RuntimeError => {
            "RE means \"run-time error\": the program crashed, or its exit code was not 0."
        }
        Verdict::TimeLimit => {
            "TLE means \"time limit exceeded\". The program needs a faster method, or it never ends."
        }
        Verdict::MemoryLimit => {
            "MLE means \"memory limit exceeded\". Look for large arrays and very deep recursion."
        }
        Verdict::OutputLimit => {
            "OLE means \"output limit exceeded\". Look for debugging output and endless loops."
        }
        Verdict::CompilationError => {
            "CE means \"compilation error\". Fix the first error first, because it may cause the others."
        }
    }
}
