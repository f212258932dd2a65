//! The known inputs, which are stored and not generated: the official samples, inputs on which
//! published solutions fail, and the series of small inputs that `scripts/mutants` found.
//!
//! A released name must keep its input, so only ever append to these lists.

use anyhow::{Context, Result};
use trajectory_core::Problem;

use crate::input::Input;
use crate::request::{Test, check_orientation};

/// The name and the text of each known input that is not in a series. The samples come first.
pub const KNOWN: [(&str, &str); 10] = [
    ("sample-1", include_str!("../assets/known/sample-1.in")),
    ("sample-2", include_str!("../assets/known/sample-2.in")),
    ("sample-3", include_str!("../assets/known/sample-3.in")),
    ("median-first", include_str!("../assets/known/median-first.in")),
    ("adds-cancel", include_str!("../assets/known/adds-cancel.in")),
    ("cut-at-last", include_str!("../assets/known/cut-at-last.in")),
    ("float-median", include_str!("../assets/known/float-median.in")),
    ("start-at-split", include_str!("../assets/known/start-at-split.in")),
    ("off-centre", include_str!("../assets/known/off-centre.in")),
    ("ends-with-range", include_str!("../assets/known/ends-with-range.in")),
];

/// The names of the official samples.
pub const SAMPLE_NAMES: [&str; 3] = [KNOWN[0].0, KNOWN[1].0, KNOWN[2].0];

/// The name of each series, and its inputs, one on each line. Those that catch the most bugs come
/// first. Line 7 of the series `tiny` is called `tiny-7`. docs/mutant-study.md describes the series.
const SERIES: [(&str, &str); 5] = [
    ("tiny", include_str!("../assets/known/tiny.txt")),
    ("strong", include_str!("../assets/known/strong.txt")),
    ("broad", include_str!("../assets/known/broad.txt")),
    ("few", include_str!("../assets/known/few.txt")),
    ("equal", include_str!("../assets/known/equal.txt")),
];

fn names_and_texts() -> impl Iterator<Item = (String, &'static str)> {
    let in_series = SERIES.into_iter().flat_map(|(series, lines)| {
        (1..).zip(lines.lines()).map(move |(number, text)| (format!("{series}-{number}"), text))
    });
    KNOWN.iter().map(|&(name, text)| (name.to_string(), text)).chain(in_series)
}

/// Returns the names of all known inputs: those in [`KNOWN`], and then each series.
pub fn names() -> impl Iterator<Item = String> {
    names_and_texts().map(|(name, _)| name)
}

/// Returns the known input called `name`, in the given orientation.
pub fn known(name: &str, orientation: u8) -> Result<Test> {
    check_orientation(orientation)?;
    let (_, text) = names_and_texts().find(|(known, _)| known == name).with_context(|| {
        let names = KNOWN.map(|(name, _)| name).join(", ");
        let series = SERIES.map(|(it, text)| format!("{it}-1 to {it}-{}", text.lines().count()));
        format!("there is no known input {name:?}; use {names}, {}", series.join(", "))
    })?;
    let mut input = Input::from(&Problem::read(text.as_bytes())?);
    input.orient(orientation);
    let mut command = format!("gen known {name}");
    if orientation != 0 {
        command += &format!(" --orientation {orientation}");
    }
    Ok(Test { input, planted_sum: None, command })
}
