//! Groups the results of a class by student, and chooses each student's best program.

use std::collections::{BTreeMap, BTreeSet};

use super::results::{GradingStatus, SubmissionResult};
use super::submissions::{Student, Submission};
use crate::runner::Verdict;
use crate::text;

pub struct StudentResult<'a> {
    /// The student's name. If another student has the same name, whatever tells them apart
    /// is added in parentheses.
    pub name: String,
    /// The results of all the student's submissions. There is at least one.
    pub results: Vec<&'a SubmissionResult>,
    /// The submission that each result belongs to.
    submissions: Vec<&'a Submission>,
}

/// The kinds of result, from the worst to the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum ResultRank {
    NoSource,
    DoesNotCompile,
    Failed,
    /// The program was not graded. It might have passed, so it ranks above `Failed`. Otherwise the
    /// score of a program that failed would be reported as the student's best.
    Unknown,
    Passed,
}

/// Returns the students in order of name. `results` has one result for each of `submissions`.
pub fn group<'a>(
    submissions: &'a [Submission],
    results: &'a [SubmissionResult],
) -> Vec<StudentResult<'a>> {
    let mut groups: BTreeMap<&Student, Vec<_>> = BTreeMap::new();
    for (submission, result) in submissions.iter().zip(results) {
        groups.entry(&submission.student).or_default().push((submission, result));
    }
    let everyone: Vec<&Student> = groups.keys().copied().collect();
    let mut students = Vec::new();
    for (student, own) in groups {
        let (submissions, results) = own.into_iter().unzip();
        students.push(StudentResult {
            name: unique_name(student, &everyone),
            results,
            submissions,
        });
    }
    students.sort_by_cached_key(|student| text::sort_key(&student.name));
    students
}

/// Returns the first student who handed in more than one program.
pub fn with_several_programs(submissions: &[Submission]) -> Option<&Student> {
    let mut seen = BTreeSet::new();
    let programs = submissions.iter().filter(|submission| submission.source().is_some());
    programs.map(|submission| &submission.student).find(|student| !seen.insert(*student))
}

fn unique_name(student: &Student, everyone: &[&Student]) -> String {
    let namesakes = || everyone.iter().filter(|other| other.name == student.name);
    let mut details = Vec::new();
    if namesakes().any(|other| other.class != student.class) {
        let class = text::to_nfc(&text::decode_path(&student.class));
        details.push(if class.is_empty() { ".".into() } else { class });
    }
    if namesakes().any(|other| other.id != student.id) {
        details.extend(student.id.clone());
    }
    if namesakes().any(|other| other.code_page != student.code_page) {
        details.extend(student.code_page.map(String::from));
    }
    if details.is_empty() {
        student.name.clone()
    } else {
        format!("{} ({})", student.name, details.join(", "))
    }
}

impl<'a> StudentResult<'a> {
    /// Returns the student's best result. A tie goes to the last program, because judges and course
    /// systems export attempts from the oldest to the newest.
    pub fn best(&self) -> &'a SubmissionResult {
        let results = self.results.iter().copied();
        let programs = results.filter(|result| kind(result) != ResultRank::NoSource);
        programs.max_by_key(|result| rank_key(result)).unwrap_or(self.results[0])
    }

    /// Returns the submission that has the [best](Self::best) result.
    pub fn best_submission(&self) -> &'a Submission {
        let best = self.best();
        let index = self.results.iter().position(|result| std::ptr::eq(*result, best));
        self.submissions[index.expect("the best result is one of the results")]
    }

    /// Returns what the reader should know about the student's row.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let class_note = self.submissions.iter().find_map(|it| it.class_note.clone());
        self.note_on_known_score().into_iter().chain(class_note)
    }

    /// If the student's best program could not be graded, returns a note with the highest score
    /// among the other programs, provided that this score is above 0.
    fn note_on_known_score(&self) -> Option<String> {
        if kind(self.best()) != ResultRank::Unknown {
            return None;
        }
        let graded = self.results.iter().filter(|result| result.verdict().is_some());
        let best = graded.max_by_key(|result| rank_key(result))?;
        let (score, maximum) = best.score_or_passed_count().filter(|(score, _)| *score > 0)?;
        Some(format!("This student's other program, {}, got {score}/{maximum}.", best.file_name()))
    }
}

fn kind(result: &SubmissionResult) -> ResultRank {
    match result.status {
        GradingStatus::NoSource(_) => ResultRank::NoSource,
        GradingStatus::DoesNotCompile { .. } => ResultRank::DoesNotCompile,
        GradingStatus::NotTested(_) | GradingStatus::Unfinished => ResultRank::Unknown,
        GradingStatus::Graded if result.passed() => ResultRank::Passed,
        GradingStatus::Graded => ResultRank::Failed,
    }
}

/// Returns a key that is greater for a better result.
fn rank_key(result: &SubmissionResult) -> impl Ord + use<> {
    let tests_passed: usize = result.groups.iter().map(|group| group.tests_passed).sum();
    // A program that gets PE is more likely to be a test generator than the solution.
    let may_be_a_solution = result.verdict() != Some(Verdict::PresentationError);
    let score = result.score_or_passed_count();
    (kind(result), score, tests_passed, may_be_a_solution, result.notes.is_empty())
}
