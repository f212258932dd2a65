//! The data from which every format of the report is made.

use crate::grade::best_per_student::StudentResult;
use crate::grade::results::SubmissionResult;
use crate::grade::suite::TestSuite;

pub struct Report<'a> {
    pub suite: &'a TestSuite,
    pub results: &'a [SubmissionResult],
    /// This is set if the report has a row for each student.
    pub students: Option<Vec<StudentResult<'a>>>,
    /// Whether a class was graded. If not, there is exactly one result.
    pub is_class: bool,
    /// Whether to show what a single solution printed on each input.
    pub shows_output: bool,
}

/// One row of a report.
pub struct Row<'a> {
    /// The student's name, if the report is by student.
    pub student: Option<&'a str>,
    pub result: &'a SubmissionResult,
    /// What the reader should know besides the verdict and its cause.
    pub notes: Vec<String>,
}

impl Report<'_> {
    /// Returns a row for each student if the report is by student, or else for each submission.
    pub fn rows(&self) -> Vec<Row<'_>> {
        let Some(students) = &self.students else { return self.submission_rows() };
        let mut rows = Vec::new();
        for student in students {
            let mut row = Row::new(Some(&student.name), student.best());
            row.notes.extend(student.notes());
            rows.push(row);
        }
        rows
    }

    pub fn submission_rows(&self) -> Vec<Row<'_>> {
        let Some(students) = &self.students else {
            return self.results.iter().map(|result| Row::new(None, result)).collect();
        };
        let mut rows = Vec::new();
        for student in students {
            rows.extend(student.results.iter().map(|result| Row::new(Some(&student.name), result)));
        }
        rows
    }
}

impl<'a> Row<'a> {
    fn new(student: Option<&'a str>, result: &'a SubmissionResult) -> Row<'a> {
        Row { student, result, notes: result.notes.clone() }
    }
}
