//! The report as JSON. `docs/grade.md` lists the keys.

use anyhow::Result;
use serde_json::{Map, Value, json};

use super::cell::Cell;
use super::columns::{ReportFormat, columns};
use super::contents::Report;
use crate::text;

pub fn for_stdout(report: &Report) -> Result<Vec<u8>> {
    render(report, ReportFormat::JsonStdout)
}

pub fn for_file(report: &Report) -> Result<Vec<u8>> {
    render(report, ReportFormat::JsonFile)
}

fn render(report: &Report, format: ReportFormat) -> Result<Vec<u8>> {
    let columns = columns(report, format);
    let mut solutions = Vec::new();
    for (row, result) in report.results.iter().enumerate() {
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
    let json =
        if report.is_class { json!({ "solutions": solutions }) } else { json!(solutions[0]) };
    Ok(text::json(&json)?.into())
}

/// A missing number is `null`. For missing text, the key is left out.
fn to_json(cell: &Cell) -> Option<Value> {
    Some(match cell {
        Cell::Text(text) => json!(text.as_ref()?),
        Cell::Flag(flag) => json!(flag),
        Cell::Integer(number) => json!(number),
        Cell::OutOf(pair) => json!(pair.map(|(number, _)| number)),
        Cell::Measurement { value, .. } => json!(value),
        Cell::Verdict { verdict, .. } => json!(verdict),
    })
}
