//! Parses a contest file. `assets/contest.toml` describes the keys.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, anyhow, ensure};
use serde::Deserialize;
use toml::Spanned;
use trajectory_core::InputLimits;
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING};

use super::source_text::SourceText;
use super::subtasks::{InvalidSubtask, MAX_POINTS, Subtasks};

/// The commented contest file that `gen config` prints.
pub const TEMPLATE: &str = include_str!("../../assets/contest.toml");

pub const BACKSLASH_ADVICE: &str =
    "between double quotes, a backslash starts an escape; write / in a path instead";

/// Each key for the whole contest, and what its value must be.
const CONTEST_KEYS: [(&str, &str); 7] = [
    ("seed", "a whole number from 0, as in seed = 2027"),
    ("time_limit", "a number of seconds, as in time_limit = 1.5"),
    ("memory_limit", "a whole number of MiB, as in memory_limit = 256"),
    ("max_tests", "a whole number, as in max_tests = 60"),
    ("max_megabytes", "a number, as in max_megabytes = 100"),
    ("tests", "a list of paths in straight quotes, as in tests = [\"mine\", \"x.in\"]"),
    ("show_source", "true or false"),
];

/// Each key of a subtask, and what its value must be.
const SUBTASK_KEYS: [(&str, &str); 4] = [
    ("points", "a whole number, as in points = 20"),
    ("max_size", "a whole number, as in max_size = 2000"),
    ("max_rating", "a whole number, as in max_rating = 1000000"),
    ("max_shared", "a whole number, as in max_shared = 10"),
];

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ContestFile {
    pub seed: Option<u64>,
    pub time_limit: Option<Spanned<f64>>,
    pub memory_limit: Option<Spanned<u64>>,
    pub max_tests: Option<Spanned<u64>>,
    pub max_megabytes: Option<Spanned<f64>>,
    pub tests: Vec<Spanned<String>>,
    pub show_source: Option<bool>,
    subtask: Vec<Spanned<SubtaskTable>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table under [[subtask]]")]
struct SubtaskTable {
    points: Spanned<i64>,
    max_size: Option<Spanned<i64>>,
    max_rating: Option<Spanned<i64>>,
    max_shared: Option<Spanned<i64>>,
}

impl ContestFile {
    pub fn parse(source: &SourceText) -> Result<ContestFile> {
        toml::from_str(&source.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            anyhow!(
                "{}: {}",
                source.place(offset),
                explain(error.message(), source.line_at(offset))
            )
        })
    }

    /// Returns the file's subtasks, or the standard ones if it has none.
    pub fn subtasks(&self, source: &SourceText) -> Result<Subtasks> {
        if self.subtask.is_empty() {
            return Ok(Subtasks::default());
        }
        let list = self.subtask.iter().map(|table| table.get_ref().points_and_limits(source));
        let list = list.collect::<Result<Vec<_>>>()?;
        Subtasks::new(&list).map_err(|InvalidSubtask { number, reason }| {
            anyhow!("{}: {reason}", source.place(self.subtask[number - 1].span().start))
        })
    }
}

impl SubtaskTable {
    fn points_and_limits(&self, source: &SourceText) -> Result<(u32, InputLimits)> {
        // A key that is missing has its highest value.
        let read = |key: &str, value: Option<&Spanned<i64>>, allowed: RangeInclusive<i64>| {
            let Some(value) = value else { return Ok(*allowed.end()) };
            let place = || source.place(value.span().start);
            check_range(key, *value.get_ref(), allowed).with_context(place)
        };
        let points = read("points", Some(&self.points), 1..=MAX_POINTS.into())? as u32;
        let limits = InputLimits {
            max_size: read("max_size", self.max_size.as_ref(), 1..=MAX_LENGTH as i64)? as usize,
            max_rating: read("max_rating", self.max_rating.as_ref(), 1..=MAX_RATING.into())? as u32,
            max_shared: read("max_shared", self.max_shared.as_ref(), 0..=MAX_LENGTH as i64)?
                as usize,
        };
        Ok((points, limits))
    }
}

fn check_range(key: &str, value: i64, allowed: RangeInclusive<i64>) -> Result<i64> {
    let (least, most) = (allowed.start(), allowed.end());
    ensure!(allowed.contains(&value), "{key} is {value}, expected {least} to {most}");
    Ok(value)
}

/// Rewords a message of the TOML parser about `line` for a setter, who may not know TOML.
fn explain(message: &str, line: &str) -> String {
    let message = message.trim_end().replace(char::is_control, " ").replace(" field ", " key ");
    let key = line.split('=').next().unwrap_or_default().trim();
    let find = |keys: &[(&str, &'static str)]| keys.iter().find(|it| it.0 == key).map(|it| it.1);
    let is_about_key = message.starts_with("unknown key") || message.starts_with("duplicate key");
    match find(&CONTEST_KEYS).or(find(&SUBTASK_KEYS)) {
        _ if line.trim_start().starts_with("[subtask]") => {
            "write [[subtask]], with two pairs of brackets".into()
        }
        _ if line.contains('\\') && (message.contains("escape") || message.contains("unicode")) => {
            BACKSLASH_ADVICE.into()
        }
        Some(_) if message.starts_with("unknown key") => match find(&CONTEST_KEYS) {
            Some(_) => format!("{key} must come before the first [[subtask]]"),
            None => format!("{key} must come after a line [[subtask]]"),
        },
        Some(expected) if !is_about_key && !line.contains('\r') => {
            format!("expected {expected}")
        }
        _ => message,
    }
}
