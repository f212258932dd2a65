//! Checks that a pack reaches every bound of the statement and every
//! [extreme](super::computed_extremes) of what a solution computes, and summarises the pack.

use std::collections::HashSet;
use std::fmt::Write;

use anyhow::{Result, ensure};
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING, SUBTASKS};

use super::coverage_goal::CoverageGoal;
use crate::input::Input;

/// The facts about one test that the summary needs.
pub struct TestStats {
    pub subtask: usize,
    pub lengths: [usize; 2],
    /// The size of the input and the answer together.
    pub bytes: usize,
    pub bounds: Vec<CoverageGoal>,
    pub extremes: Vec<CoverageGoal>,
}

/// Returns a goal for each bound of the statement, which says whether `input` reaches that bound.
/// The order is the same for all inputs.
pub fn bounds(input: &Input) -> Vec<CoverageGoal> {
    let mut bounds = Vec::new();
    for (side, [size, id, rating]) in [["n", "a", "x"], ["m", "b", "y"]].iter().enumerate() {
        for (variable, values, highest) in [
            (size, &[input.lengths()[side] as u32][..], MAX_LENGTH as u32),
            (id, &input.disciplines[side], 2 * MAX_LENGTH as u32),
            (rating, &input.ratings[side], MAX_RATING),
        ] {
            for value in [1, highest] {
                let name = format!("{variable} = {value}");
                bounds.push(CoverageGoal { name, is_met: values.contains(&value) });
            }
        }
    }
    bounds
}

/// Returns a table of the subtasks, and says what the tests reach. Fails if there is a bound or an
/// extreme that no test reaches.
pub fn summarise(tests: &[TestStats]) -> Result<String> {
    let table = subtask_table(tests)?;
    let bounds = require_all(tests.iter().flat_map(|test| &test.bounds))?;
    let extremes = require_all(tests.iter().flat_map(|test| &test.extremes))?;
    let (first, second) = bounds.split_at(bounds.len() / 2);
    Ok(format!(
        "{table}\nThe tests reach every bound of the statement:\n  {}\n  {}\n\
         The largest tests also reach {} extremes of what a solution computes: its sums,\n\
         positions, ids and stacks.\n",
        first.join(", "),
        second.join(", "),
        extremes.len()
    ))
}

fn subtask_table(tests: &[TestStats]) -> Result<String> {
    let megabytes = |bytes: usize| bytes as f64 / 1e6;
    let mut text = String::from("subtask  points  tests   limit  largest n  largest m      MB\n");
    for subtask in SUBTASKS {
        let (number, points, limit) = (subtask.number, subtask.points, subtask.max_length);
        let own: Vec<&TestStats> = tests.iter().filter(|test| test.subtask == number).collect();
        let is_reached = own.iter().any(|test| test.lengths == [limit; 2]);
        ensure!(
            number == 0 || is_reached,
            "subtask {number} has no test with n = m = {limit}; add one to lineup.txt"
        );
        let [n, m] =
            [0, 1].map(|side| own.iter().map(|test| test.lengths[side]).fold(0, usize::max));
        let count = own.len();
        let size = megabytes(own.iter().map(|test| test.bytes).sum());
        writeln!(text, "{number:7}{points:8}{count:7}{limit:8}{n:11}{m:11}{size:8.1}")?;
    }
    let size = megabytes(tests.iter().map(|test| test.bytes).sum());
    writeln!(text, "{:>7}{:8}{:7}{size:38.1}", "all", 100, tests.len())?;
    Ok(text)
}

/// Returns the distinct names of the `goals` of all tests. Fails if any goal is never met.
fn require_all<'a>(goals: impl Iterator<Item = &'a CoverageGoal>) -> Result<Vec<&'a str>> {
    let mut names = Vec::new();
    let mut met = HashSet::new();
    for CoverageGoal { name, is_met } in goals {
        if !names.contains(&name.as_str()) {
            names.push(name);
        }
        met.extend(is_met.then_some(name.as_str()));
    }
    let missed: Vec<&str> = names.iter().copied().filter(|name| !met.contains(name)).collect();
    ensure!(missed.is_empty(), "lineup.txt needs a test with:\n  {}", missed.join("\n  "));
    Ok(names)
}
