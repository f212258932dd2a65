//! `source`, `score`, and a verdict for each subtask or input. What was not run is empty.

use anyhow::Result;

use super::{Report, cause_cell};
use crate::grade::results::SubmissionResult;

pub fn printed(marks: &Report) -> Result<Vec<u8>> {
    write(Vec::new(), titles(marks), marks.sheets.iter().map(cells))
}

/// With the causes too, and with the mark by which Excel knows UTF-8.
pub fn file(marks: &Report) -> Result<Vec<u8>> {
    let rows = marks.sheets.iter().map(|sheet| [cells(sheet), vec![cause_cell(sheet)]].concat());
    write("\u{FEFF}".into(), [titles(marks), vec!["cause".into()]].concat(), rows)
}

fn titles(marks: &Report) -> Vec<String> {
    ["source".into(), "score".into()].into_iter().chain(marks.group_titles()).collect()
}

fn cells(sheet: &SubmissionResult) -> Vec<String> {
    let score = sheet.score().map(|score| score.to_string()).unwrap_or_default();
    let blank = if sheet.is_finished() { String::new() } else { sheet.status() };
    let verdicts = sheet
        .rows
        .iter()
        .map(|row| row.verdict.map_or(blank.clone(), |verdict| verdict.to_string()));
    [sheet.source.clone(), score].into_iter().chain(verdicts).collect()
}

fn write(
    start: Vec<u8>,
    titles: Vec<String>,
    rows: impl Iterator<Item = Vec<String>>,
) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(start);
    for row in [titles].into_iter().chain(rows) {
        writer.write_record(row.iter().map(|cell| as_text(cell)))?;
    }
    Ok(writer.into_inner()?)
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
fn as_text(cell: &str) -> String {
    let is_formula =
        cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}
