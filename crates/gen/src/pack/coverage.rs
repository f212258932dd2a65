//! Checks that a pack reaches the limits of every subtask, the bounds of its statement and the
//! [extremes](super::computed_extremes) of what a solution computes, and summarises the pack.

use std::collections::HashSet;
use std::fmt::Write;

use anyhow::{Result, ensure};
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING};
use trajectory_core::{Answer, InputLimits, Problem};

use super::choose::reaches;
use super::computed_extremes::extreme_goals;
use super::coverage_goal::CoverageGoal;
use crate::contest::{Contest, Subtasks};
use crate::input::Input;

/// Below this size, the families cannot place things within 2% of an end.
const MIN_SIZE_FOR_EXTREMES: usize = 2000;
const TEXT_WIDTH: usize = 88;

/// The facts about one test that the summary needs.
pub struct TestStats {
    pub subtask: usize,
    /// The tightest limits that the test meets.
    pub reached: InputLimits,
    /// The size of the input and the answer together.
    pub bytes: usize,
    pub bounds: Vec<CoverageGoal>,
    pub extremes: Vec<CoverageGoal>,
}

/// Returns a goal for each bound of the statement, which says whether `input` reaches that bound.
/// The order is the same for all inputs.
pub fn bounds(subtasks: &Subtasks, input: &Input) -> Vec<CoverageGoal> {
    let InputLimits { max_size, max_rating, .. } = subtasks.problem_limits();
    let mut bounds = Vec::new();
    for (side, [size, id, rating]) in [["n", "a", "x"], ["m", "b", "y"]].iter().enumerate() {
        for (variable, values, highest) in [
            (size, &[input.lengths()[side] as u32][..], max_size as u32),
            (id, &input.disciplines[side], 2 * max_size as u32),
            (rating, &input.ratings[side], max_rating),
        ] {
            for value in [1, highest] {
                let name = format!("{variable} = {value}");
                let is_met = values.contains(&value);
                bounds.push(CoverageGoal { kind: name.clone(), name, is_met });
            }
        }
    }
    bounds
}

/// Returns a goal for each extreme, at the size of the largest subtask that limits nothing else.
/// Many extremes are impossible with few shared disciplines or low ratings.
pub fn extremes(
    subtasks: &Subtasks,
    problem: &Problem,
    answer: Answer,
    input_bytes: usize,
) -> Vec<CoverageGoal> {
    let limits = subtasks[1..].iter().map(|subtask| subtask.limits);
    let unrestricted =
        limits.filter(|it| it.max_rating == MAX_RATING && it.max_shared >= it.max_size);
    let size = unrestricted.map(|it| it.max_size).max();
    let size = size.filter(|&size| size >= MIN_SIZE_FOR_EXTREMES);
    size.map_or(Vec::new(), |size| extreme_goals(size, problem, answer, input_bytes))
}

/// Returns a table of the subtasks, and says what the tests reach and what they leave out. Fails if
/// a subtask does not reach its limits, or if the whole standard pack leaves anything out.
pub fn summarise(contest: &Contest, tests: &[TestStats]) -> Result<String> {
    let Contest { rules, budget, own_tests, .. } = contest;
    let mut text = subtask_table(&rules.subtasks, tests)?;
    let (seconds, mebibytes) = (rules.seconds(), rules.memory_limit);
    writeln!(text, "\nTime limit: {seconds} s. Memory limit: {mebibytes} MiB.")?;
    for subtask in rules.subtasks.iter() {
        let own = own_tests.iter().filter(|test| test.subtask == subtask.number);
        let paths: Vec<_> = own.map(|test| format!("{:?}", test.path)).collect();
        if !paths.is_empty() {
            writeln!(text, "Your tests in subtask {}: {}", subtask.number, paths.join(", "))?;
        }
    }
    text += "Each subtask has a test at its limits, on which a slow method can take no shortcut.\n";
    let bounds = merge(tests.iter().flat_map(|test| &test.bounds));
    let extremes = merge(tests.iter().flat_map(|test| &test.extremes));
    if rules.subtasks.are_standard() && budget.tests.is_none() && budget.bytes.is_none() {
        let missed = bounds.iter().chain(&extremes).filter(|goal| !goal.is_met);
        let missed: Vec<&str> = missed.map(|goal| goal.name.as_str()).collect();
        ensure!(missed.is_empty(), "lineup.txt needs a test with:\n  {}", missed.join("\n  "));
    }
    text += &describe(&bounds, "bounds of the statement");
    if !extremes.is_empty() {
        let what = "extremes of a solution's sums, positions, ids and stacks";
        text += &describe(&extremes, what);
    }
    if bounds.iter().chain(&extremes).any(|goal| !goal.is_met) {
        text += "Only rare bugs need what is left out; docs/strength.md says what each budget catches.\n";
    }
    Ok(text)
}

fn subtask_table(subtasks: &Subtasks, tests: &[TestStats]) -> Result<String> {
    let megabytes = |bytes: usize| bytes as f64 / 1e6;
    let needs: Vec<_> = subtasks.iter().map(|subtask| subtask.needs_in_words("samples")).collect();
    let width = needs.iter().map(|words| words.chars().count()).fold("needs".len(), usize::max);
    let mut text = format!("subtask  points  tests      MB  {:width$}  limits\n", "needs");
    for (subtask, needs) in subtasks.iter().zip(needs) {
        let (number, points, limits) = (subtask.number, subtask.points, subtask.limits);
        let own: Vec<&TestStats> = tests.iter().filter(|test| test.subtask == number).collect();
        let is_reached = own.iter().any(|test| reaches(test.reached, limits));
        let limits = limits_in_words(limits);
        ensure!(number == 0 || is_reached, "no test of subtask {number} reaches {limits}");
        let count = own.len();
        let size = megabytes(own.iter().map(|test| test.bytes).sum());
        if number == 0 {
            writeln!(text, "samples{points:8}{count:7}{size:8.1}")?;
        } else {
            writeln!(text, "{number:7}{points:8}{count:7}{size:8.1}  {needs:width$}  {limits}")?;
        }
    }
    let size = megabytes(tests.iter().map(|test| test.bytes).sum());
    writeln!(text, "{:>7}{:8}{:7}{size:8.1}", "all", subtasks.total_points(), tests.len())?;
    Ok(text)
}

fn limits_in_words(InputLimits { max_size, max_rating, max_shared }: InputLimits) -> String {
    let mut words = format!("n, m <= {max_size}");
    words.extend((max_rating < MAX_RATING).then(|| format!(", ratings <= {max_rating}")));
    words.extend((max_shared < MAX_LENGTH).then(|| format!(", shared <= {max_shared}")));
    words
}

/// Returns one goal for each distinct name. It is met if any of the `goals` with that name is.
fn merge<'a>(goals: impl Iterator<Item = &'a CoverageGoal> + Clone) -> Vec<CoverageGoal> {
    let met: HashSet<_> = goals.clone().filter(|goal| goal.is_met).map(|goal| &goal.name).collect();
    let mut seen = HashSet::new();
    let distinct = goals.filter(|goal| seen.insert(&goal.name));
    distinct.map(|goal| CoverageGoal { is_met: met.contains(&goal.name), ..goal.clone() }).collect()
}

/// Says how many of the `goals` are met, and lists the kinds of those that are not.
fn describe(goals: &[CoverageGoal], what: &str) -> String {
    let count_met = |goals: &[&CoverageGoal]| goals.iter().filter(|goal| goal.is_met).count();
    let (met, all) = (count_met(&Vec::from_iter(goals)), goals.len());
    if met == all {
        return format!("The tests reach all {all} {what}.\n");
    }
    let mut seen = HashSet::new();
    let missed = goals.iter().filter(|goal| !goal.is_met && seen.insert(&goal.kind));
    let kinds = missed.map(|CoverageGoal { kind, .. }| {
        let similar: Vec<_> = goals.iter().filter(|goal| goal.kind == *kind).collect();
        match similar.len() {
            1 => kind.clone(),
            cases => format!("{kind} ({} of {cases} cases)", cases - count_met(&similar)),
        }
    });
    let list = format!("Left out: {}.", kinds.collect::<Vec<_>>().join("; "));
    let layout = textwrap::Options::new(TEXT_WIDTH).initial_indent("  ").subsequent_indent("  ");
    format!("The tests reach {met} of the {all} {what}.\n{}\n", textwrap::fill(&list, layout))
}
