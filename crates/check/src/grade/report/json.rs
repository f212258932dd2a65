//! The marks for programs. `docs/grade.md` lists the keys.

use anyhow::Result;
use serde::Serialize;
use serde_json::json;

use super::{Report, cause_cell};
use crate::grade::results::{GradingStatus, ScoredGroup, SubmissionResult};
use crate::text;

#[derive(Serialize)]
struct Json<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a str>,
    score: Option<u32>,
    max_score: Option<u32>,
    passed: bool,
    subtasks: Vec<ScoredGroup<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    inputs: Vec<ScoredGroup<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<String>,
}

pub fn printed(marks: &Report) -> Result<Vec<u8>> {
    write(marks, |_| None)
}

/// With the causes too.
pub fn file(marks: &Report) -> Result<Vec<u8>> {
    write(marks, |sheet| sheet.cause().map(|_| cause_cell(sheet)))
}

fn write(marks: &Report, cause: fn(&SubmissionResult) -> Option<String>) -> Result<Vec<u8>> {
    let solutions = marks.sheets.iter().map(|sheet| {
        let (subtasks, inputs) = sheet.scored_rows().partition(|row| row.points.is_some());
        Json {
            source: marks.is_class.then_some(&sheet.source),
            score: sheet.score(),
            max_score: sheet.max_score(),
            passed: sheet.passed(),
            subtasks,
            inputs,
            error: match &sheet.standing {
                GradingStatus::Graded => None,
                GradingStatus::Unfinished => Some("unfinished"),
                GradingStatus::DoesNotCompile { error, .. }
                | GradingStatus::NotTested(error)
                | GradingStatus::NoSource(error) => Some(error),
            },
            cause: cause(sheet),
        }
    });
    let solutions: Vec<_> = solutions.collect();
    Ok(match marks.is_class {
        true => text::json(&json!({ "solutions": solutions }))?.into(),
        false => text::json(&solutions[0])?.into(),
    })
}
