//! The columns of the reports that have a row for each submission.
//!
//! Programs rely on the titles and the order of the CSV columns, and on the JSON keys. So a
//! released column must not change, and a new CSV column must come last.

use self::ReportFormat::{CsvFile, CsvStdout, JsonFile, JsonStdout, Terminal, Workbook};
use super::cell::Cell;
use super::contents::Report;
use crate::grade::results::{GradingStatus, SubmissionResult, peak_mebibytes, worst_seconds};

#[derive(Clone, Copy, PartialEq)]
pub enum ReportFormat {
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
    /// The column's cell for each submission. There is always at least one.
    pub cells: Vec<Cell>,
}

/// Returns the columns that `format` shows, in order.
pub fn columns(report: &Report, format: ReportFormat) -> Vec<Column> {
    let mut columns = Vec::new();
    let mut add =
        |title: &str, formats: &[ReportFormat], cell: &dyn Fn(&SubmissionResult) -> Cell| {
            if formats.contains(&format) {
                columns.push(Column {
                    title: title.into(),
                    cells: report.results.iter().map(cell).collect(),
                });
            }
        };
    let for_people = &[Terminal, Workbook];
    let for_programs = &[CsvStdout, CsvFile, JsonStdout, JsonFile];
    let json = &[JsonStdout, JsonFile];

    // The JSON for a single solution does not name it.
    if report.is_class || !json.contains(&format) {
        add("source", &[format], &|result| Cell::Text(Some(result.source.clone())));
    }
    let score_title = if report.suite.is_scored() { "score" } else { "passed" };
    add(score_title, for_people, &|result| Cell::OutOf(result.score_or_passed_count()));
    add("score", for_programs, &|result| Cell::Integer(result.score()));
    add("max_score", json, &|result| Cell::Integer(result.max_score()));
    add("passed", json, &|result| Cell::Flag(result.passed()));
    add("verdict", for_people, &verdict_cell);
    add("cause", &[Workbook], &cause_cell);
    add("time", for_people, &|result| Cell::seconds(worst_seconds(&result.groups)));
    add("memory", for_people, &|result| Cell::mebibytes(peak_mebibytes(&result.groups)));
    for (index, group) in report.suite.groups.iter().enumerate() {
        let title = group
            .subtask
            .map_or(group.label.clone(), |subtask| format!("subtask {}", subtask.number));
        add(&title, &[Workbook, CsvStdout, CsvFile], &|result| group_cell(result, index));
    }
    add("error", json, &error_cell);
    add("cause", &[CsvFile, JsonFile], &cause_cell);
    columns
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

fn cause_cell(result: &SubmissionResult) -> Cell {
    Cell::Text(result.cause().map(|cause| match result.failed_test_name() {
        Some(test) => format!("{test}: {cause}"),
        None => cause,
    }))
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
