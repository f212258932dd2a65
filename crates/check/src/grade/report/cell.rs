//! The value in one cell of a report. Each format decides how to show each kind of value.

use console::Alignment;

use crate::runner::Verdict;
use crate::text::{escape, to_nfc};

/// A value of `None` is an empty cell.
pub enum Cell {
    Text(Option<String>),
    Lines(Vec<String>),
    Flag(bool),
    Integer(Option<u32>),
    /// A number and its maximum, such as 60/100. The maximum is only for display: the cell's value
    /// is the first number.
    OutOf(Option<(u32, u32)>),
    Measurement {
        value: Option<f64>,
        decimals: usize,
        unit: &'static str,
    },
    /// The `text` is the verdict's abbreviation, or says why there is no verdict.
    Verdict {
        verdict: Option<Verdict>,
        text: String,
    },
}

impl Cell {
    pub fn seconds(value: Option<f64>) -> Cell {
        Cell::Measurement { value, decimals: 3, unit: "s" }
    }

    pub fn mebibytes(value: Option<f64>) -> Cell {
        Cell::Measurement { value, decimals: 1, unit: "MiB" }
    }

    /// Returns the value with no unit, colour or escaping.
    pub fn plain_text(&self) -> String {
        let text = match self {
            Cell::Text(text) => text.clone(),
            Cell::Lines(lines) => Some(lines.join("\n")),
            Cell::Flag(flag) => Some(flag.to_string()),
            Cell::Integer(number) => number.map(|number| number.to_string()),
            Cell::OutOf(pair) => pair.map(|(number, _)| number.to_string()),
            Cell::Measurement { value, decimals, .. } => {
                value.map(|value| format!("{value:.decimals$}"))
            }
            Cell::Verdict { text, .. } => Some(text.clone()),
        };
        text.unwrap_or_default()
    }

    pub fn terminal_text(&self) -> String {
        match self {
            Cell::OutOf(Some((number, maximum))) => format!("{number}/{maximum}"),
            Cell::OutOf(None) => "-".into(),
            Cell::Measurement { value: Some(_), unit, .. } => {
                format!("{} {unit}", self.plain_text())
            }
            Cell::Verdict { verdict: Some(verdict), .. } => verdict.coloured(),
            _ => escape(&to_nfc(&self.plain_text())).replace('\t', "\\t"),
        }
    }

    pub fn alignment(&self) -> Alignment {
        match self {
            Cell::Integer(_) | Cell::OutOf(_) | Cell::Measurement { .. } => Alignment::Right,
            Cell::Text(_) | Cell::Lines(_) | Cell::Flag(_) | Cell::Verdict { .. } => {
                Alignment::Left
            }
        }
    }
}
