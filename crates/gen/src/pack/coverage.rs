//! Checks that a pack reaches every bound of the statement, and summarises the pack.

use std::fmt::Write;

use anyhow::{Result, ensure};
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING, SUBTASKS};

use crate::input::Input;

/// The facts about one test that the summary needs.
pub struct TestStats {
    subtask: usize,
    lengths: [usize; 2],
    bytes: usize,
    /// Every bound of the statement, in the same order for all tests.
    bounds: Vec<Bound>,
}

/// The lowest or the highest value that the statement allows for a variable.
struct Bound {
    /// The bound as text, such as "n = 1".
    name: String,
    is_reached: bool,
}

impl TestStats {
    /// Collects the facts about `input`, which takes `bytes` on disk together with its answer.
    pub fn of(subtask: usize, input: &Input, bytes: usize) -> TestStats {
        let lengths = input.lengths();
        let mut bounds = Vec::new();
        for (side, [size, id, rating]) in [["n", "a", "x"], ["m", "b", "y"]].iter().enumerate() {
            for (variable, values, highest) in [
                (size, &[lengths[side] as u32][..], MAX_LENGTH as u32),
                (id, &input.disciplines[side], 2 * MAX_LENGTH as u32),
                (rating, &input.ratings[side], MAX_RATING),
            ] {
                for value in [1, highest] {
                    let name = format!("{variable} = {value}");
                    bounds.push(Bound { name, is_reached: values.contains(&value) });
                }
            }
        }
        TestStats { subtask, lengths, bytes, bounds }
    }
}

/// Returns a table of the subtasks and a list of the bounds. Fails if there is a bound that no test
/// reaches.
pub fn summarise(tests: &[TestStats]) -> Result<String> {
    Ok(format!("{}\n{}", subtask_table(tests)?, bounds_list(tests)?))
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

fn bounds_list(tests: &[TestStats]) -> Result<String> {
    let names: Vec<&str> = tests[0].bounds.iter().map(|bound| bound.name.as_str()).collect();
    for (index, name) in names.iter().enumerate() {
        let is_reached = tests.iter().any(|test| test.bounds[index].is_reached);
        ensure!(is_reached, "no test has {name}; add one to lineup.txt");
    }
    let (first, second) = names.split_at(names.len() / 2);
    Ok(format!(
        "The tests reach every bound of the statement:\n  {}\n  {}\n",
        first.join(", "),
        second.join(", ")
    ))
}
