//! Which of the statement's bounds a pack reaches.

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::{Result, ensure};
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING, SUBTASKS};

use crate::input::Input;

/// What one test contributes.
pub struct TestStats {
    subtask: usize,
    lengths: [usize; 2],
    bytes: usize,
    /// Each bound of the statement, and whether the test reaches it.
    bounds: Vec<(String, bool)>,
}

impl TestStats {
    pub fn of(subtask: usize, input: &Input, bytes: usize) -> TestStats {
        let lengths = input.lengths();
        let mut bounds = Vec::new();
        for (side, [size, id, rating]) in [["n", "a", "x"], ["m", "b", "y"]].iter().enumerate() {
            for (name, values, most) in [
                (size, &[lengths[side] as u32][..], MAX_LENGTH as u32),
                (id, &input.disciplines[side], 2 * MAX_LENGTH as u32),
                (rating, &input.ratings[side], MAX_RATING),
            ] {
                bounds.extend(
                    [1, most].map(|bound| (format!("{name} = {bound}"), values.contains(&bound))),
                );
            }
        }
        TestStats { subtask, lengths, bytes, bounds }
    }
}

/// A table by subtask and the list of bounds, or an error if a limit is not reached.
pub fn summarise(tests: &[TestStats]) -> Result<String> {
    let megabytes =
        |tests: &[&TestStats]| tests.iter().map(|test| test.bytes as f64).sum::<f64>() / 1e6;
    let mut text = String::from("subtask  points  tests   limit  largest n  largest m      MB\n");
    for subtask in SUBTASKS {
        let own: Vec<&TestStats> =
            tests.iter().filter(|test| test.subtask == subtask.number).collect();
        let [n, m] =
            [0, 1].map(|side| own.iter().map(|test| test.lengths[side]).fold(0, usize::max));
        let (number, points, limit) = (subtask.number, subtask.points, subtask.max_length);
        let reached = own.iter().any(|test| test.lengths == [limit; 2]);
        ensure!(number == 0 || reached, "subtask {number} does not reach its limit");
        let (count, size) = (own.len(), megabytes(&own));
        writeln!(text, "{number:7}{points:8}{count:7}{limit:8}{n:11}{m:11}{size:8.1}")?;
    }
    let all: Vec<&TestStats> = tests.iter().collect();
    writeln!(text, "{:>7}{:8}{:7}{:38.1}", "all", 100, tests.len(), megabytes(&all))?;

    let bounds = tests.iter().flat_map(|test| &test.bounds);
    let reached: BTreeSet<&str> = bounds.filter(|bound| bound.1).map(|bound| &*bound.0).collect();
    let names: Vec<&str> = tests[0].bounds.iter().map(|bound| &*bound.0).collect();
    for name in &names {
        ensure!(reached.contains(name), "no test reaches the bound {name}");
    }
    let (first, second) = names.split_at(names.len() / 2);
    writeln!(text, "\nEvery bound is reached:\n  {}\n  {}", first.join(", "), second.join(", "))?;
    Ok(text)
}
