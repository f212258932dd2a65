//! Inputs that are not generated: the official samples, cases that broke public solutions, and the
//! tiny inputs that `scripts/mutants` chose. A released name keeps its input, so lists only grow.

use anyhow::{Context, Result};
use trajectory_core::Problem;

use crate::input::Input;
use crate::request::{Test, check_orientation};

/// Each input's name and text. The first three are the samples.
pub const KNOWN: [(&str, &str); 9] = [
    ("sample-1", include_str!("../assets/known/sample-1.in")),
    ("sample-2", include_str!("../assets/known/sample-2.in")),
    ("sample-3", include_str!("../assets/known/sample-3.in")),
    ("median-first", include_str!("../assets/known/median-first.in")),
    ("adds-cancel", include_str!("../assets/known/adds-cancel.in")),
    ("cut-at-last", include_str!("../assets/known/cut-at-last.in")),
    ("float-median", include_str!("../assets/known/float-median.in")),
    ("start-at-split", include_str!("../assets/known/start-at-split.in")),
    ("off-centre", include_str!("../assets/known/off-centre.in")),
];

/// An input on each line, the deadliest first. Line 7 is called `tiny-7`.
const TINY: &str = include_str!("../assets/known/tiny.txt");

fn names_and_texts() -> impl Iterator<Item = (String, &'static str)> {
    let tiny = (1..).zip(TINY.lines()).map(|(number, text)| (format!("tiny-{number}"), text));
    KNOWN.iter().map(|&(name, text)| (name.to_string(), text)).chain(tiny)
}

/// Every name: those of [`KNOWN`], then the tiny inputs'.
pub fn names() -> impl Iterator<Item = String> {
    names_and_texts().map(|(name, _)| name)
}

/// The input called `name` as a test, turned to `orientation`.
pub fn known(name: &str, orientation: u8) -> Result<Test> {
    check_orientation(orientation)?;
    let (_, text) = names_and_texts().find(|(known, _)| known == name).with_context(|| {
        let (names, last) = (KNOWN.map(|(name, _)| name).join(", "), TINY.lines().count());
        format!("no known input {name:?}, expected {names}, or tiny-1 to tiny-{last}")
    })?;
    let mut input = Input::from(&Problem::read(text.as_bytes())?);
    input.orient(orientation);
    let turned =
        if orientation == 0 { String::new() } else { format!(" --orientation {orientation}") };
    Ok(Test { input, planted_sum: None, command: format!("gen known {name}{turned}") })
}
