//! The report as JSON. `docs/grade.md` lists the keys.

use anyhow::Result;
use serde_json::{Map, Value, json};

use super::cell::Cell;
use super::columns::{ReportTarget, columns};
use super::contents::{Report, Row};
use crate::text;

pub fn for_stdout(report: &Report) -> Result<Vec<u8>> {
    render(report, ReportTarget::JsonStdout)
}

pub fn for_file(report: &Report) -> Result<Vec<u8>> {
    render(report, ReportTarget::JsonFile)
}

fn render(report: &Report, format: ReportTarget) -> Result<Vec<u8>> {
    let solutions = to_objects(report, &report.submission_rows(), format);
    let mut json =
        if report.is_class { json!({ "solutions": solutions }) } else { json!(solutions[0]) };
    if report.students.is_some() {
        json["students"] = json!(to_objects(report, &report.rows(), format));
    }
    Ok(text::json(&json)?.into())
}

fn to_objects(report: &Report, rows: &[Row], format: ReportTarget) -> Vec<Map<String, Value>> {
    let columns = columns(report, rows, format);
    let mut solutions = Vec::new();
    for (row, Row { result, .. }) in rows.iter().enumerate() {
        let mut solution = Map::new();
        for column in &columns {
            solution.extend(to_json(&column.cells[row]).map(|value| (column.title.clone(), value)));
        }
        let groups = json!(result.scored_groups().collect::<Vec<_>>());
        if report.suite.is_scored() {
            solution.insert("subtasks".into(), groups);
        } else {
            solution.extend([("subtasks".into(), json!([])), ("inputs".into(), groups)]);
        }
        solutions.push(solution);
    }
    solutions
}

/// A missing number is `null`. For missing text or an empty list, the key is left out.
fn to_json(cell: &Cell) -> Option<Value> {
    Some(match cell {
        Cell::Text(text) => json!(text.as_ref()?),
        Cell::Lines(lines) if lines.is_empty() => return None,
        Cell::Lines(lines) => json!(lines),
        Cell::Flag(flag) => json!(flag),
        Cell::Integer(number) => json!(number),
        Cell::OutOf(pair) => json!(pair.map(|(number, _)| number)),
        Cell::Measurement { value, .. } => json!(value),
        Cell::Verdict { verdict, .. } => json!(verdict),
    })
}
