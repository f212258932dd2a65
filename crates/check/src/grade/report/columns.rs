//! The columns of the reports that have a row for each submission or student.
//!
//! Users' scripts rely on the titles and the order of the CSV columns, and on the JSON keys. So a
//! released column must not change, and a new CSV column must come last.

use self::ReportTarget::{CsvFile, CsvStdout, JsonFile, JsonStdout, Terminal, Workbook};
use super::cell::Cell;
use super::contents::{Report, Row};
use crate::grade::results::{GradingStatus, SubmissionResult, peak_mebibytes, worst_seconds};
use crate::grade::suite::TestGroup;

#[derive(Clone, Copy, PartialEq)]
pub enum ReportTarget {
    Terminal,
    Workbook,
    CsvStdout,
    CsvFile,
    JsonStdout,
    JsonFile,
}

pub struct Column {
    /// In JSON, the title is the key.
    pub title: String,
    /// The column's cell in each row. There is always at least one.
    pub cells: Vec<Cell>,
    /// Whether the column has the verdicts on one group of tests: a subtask, or a single input.
    pub is_for_group: bool,
}

/// Returns the columns that `format` shows, in order.
pub fn columns(report: &Report, rows: &[Row], format: ReportTarget) -> Vec<Column> {
    let group_titles: Vec<String> = report.suite.groups.iter().map(group_title).collect();
    let mut columns = Vec::new();
    let mut add = |title: &str, formats: &[ReportTarget], cell: &dyn Fn(&Row) -> Cell| {
        if formats.contains(&format) {
            columns.push(Column {
                title: title.into(),
                cells: rows.iter().map(cell).collect(),
                is_for_group: group_titles.iter().any(|group| group == title),
            });
        }
    };
    let for_people = &[Terminal, Workbook];
    let for_programs = &[CsvStdout, CsvFile, JsonStdout, JsonFile];
    let json = &[JsonStdout, JsonFile];

    if report.students.is_some() {
        add("student", &[format], &|row| Cell::Text(row.student.map(String::from)));
    }
    // The JSON for a single solution does not name it.
    if report.is_class || !json.contains(&format) {
        add("source", &[format], &|row| Cell::Text(Some(row.result.source.clone())));
    }
    let score_title = if report.suite.is_scored() { "score" } else { "passed" };
    add(score_title, for_people, &|row| Cell::OutOf(row.result.score_or_passed_count()));
    add("score", for_programs, &|row| Cell::Integer(row.result.score()));
    add("max_score", json, &|row| Cell::Integer(row.result.max_score()));
    add("passed", json, &|row| Cell::Flag(row.result.passed()));
    add("verdict", for_people, &|row| verdict_cell(row.result));
    add("cause", &[Workbook], &cause_and_notes_cell);
    add("time", for_people, &|row| Cell::seconds(worst_seconds(&row.result.groups)));
    add("memory", for_people, &|row| Cell::mebibytes(peak_mebibytes(&row.result.groups)));
    for (index, title) in group_titles.iter().enumerate() {
        add(title, &[Workbook, CsvStdout, CsvFile], &|row| group_cell(row.result, index));
    }
    add("error", json, &|row| error_cell(row.result));
    add("cause", &[CsvFile, JsonFile], &|row| Cell::Text(cause_with_test(row.result)));
    add("notes", json, &|row| Cell::Lines(row.notes.clone()));
    columns
}

fn group_title(group: &TestGroup) -> String {
    group
        .subtask
        .as_ref()
        .map_or(group.label.clone(), |subtask| format!("subtask {}", subtask.number))
}

fn verdict_cell(result: &SubmissionResult) -> Cell {
    Cell::Verdict { verdict: result.verdict(), text: result.verdict_text() }
}

fn group_cell(result: &SubmissionResult, index: usize) -> Cell {
    match result.groups[index].verdict {
        Some(verdict) => Cell::Verdict { verdict: Some(verdict), text: verdict.to_string() },
        None if result.is_finished() => Cell::Text(None),
        None => verdict_cell(result),
    }
}

fn cause_with_test(result: &SubmissionResult) -> Option<String> {
    result.cause().map(|cause| match result.failed_test_name() {
        Some(test) => format!("{test}: {cause}"),
        None => cause,
    })
}

fn cause_and_notes_cell(row: &Row) -> Cell {
    let notes = row.notes.iter().map(|note| format!("Note: {note}"));
    Cell::Lines(cause_with_test(row.result).into_iter().chain(notes).collect())
}

fn error_cell(result: &SubmissionResult) -> Cell {
    Cell::Text(match &result.status {
        GradingStatus::Graded => None,
        GradingStatus::Unfinished => Some("unfinished".into()),
        GradingStatus::DoesNotCompile { error, .. }
        | GradingStatus::NotTested(error)
        | GradingStatus::NoSource(error) => Some(error.clone()),
    })
}
