//! Parses `lineup.txt` and `ranking.txt`. The comment at the top of each describes its format.

use std::collections::HashSet;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use trajectory_core::limits::{MAX_RATING, SUBTASKS};

use super::case::{Case, Recipe};
use crate::families::find_family;
use crate::known_inputs::{self, known};
use crate::lift::Lift;
use crate::request::Request;

/// Returns the tests that `text` lists. An error names the line and says what is wrong with it.
pub fn parse_lineup(text: &str) -> Result<Vec<Case>> {
    let mut cases: Vec<Case> = Vec::new();
    let mut names = HashSet::new();
    for_each_line("lineup.txt", text, |line| {
        for case in parse_line(line)? {
            let (subtask, previous) = (case.subtask, cases.last().map_or(0, |last| last.subtask));
            ensure!(
                subtask >= previous,
                "subtask {subtask} comes after subtask {previous}; keep the lines in order of subtask"
            );
            require_new_name(&mut names, &case)?;
            cases.push(case);
        }
        Ok(())
    })?;
    Ok(cases)
}

/// Returns the ranks that `text` lists. Each has a test, and then any substitutes for it.
pub fn parse_ranking(text: &str) -> Result<Vec<Vec<Case>>> {
    let mut ranks = Vec::new();
    let mut names = HashSet::new();
    for_each_line("ranking.txt", text, |line| {
        let mut cases = Vec::new();
        for part in line.split('|') {
            let parsed = parse_line(part)?;
            ensure!(parsed.len() == 1, "a rank must name each of its tests separately");
            cases.extend(parsed);
        }
        require_new_name(&mut names, &cases[0])?;
        ranks.push(cases);
        Ok(())
    })?;
    Ok(ranks)
}

fn for_each_line(file: &str, text: &str, mut read: impl FnMut(&str) -> Result<()>) -> Result<()> {
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.trim();
        if !line.is_empty() && !line.starts_with('#') {
            read(line).with_context(|| format!("{file}, line {number} ({line:?})"))?;
        }
    }
    Ok(())
}

fn require_new_name(names: &mut HashSet<String>, case: &Case) -> Result<()> {
    let name = case.recipe.name();
    ensure!(names.insert(name.clone()), "the test {name} is already listed");
    Ok(())
}

fn parse_line(line: &str) -> Result<Vec<Case>> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let first_word = words.first().copied().unwrap_or_default();
    let subtask = parse_number("the subtask", first_word, 0..=SUBTASKS.len() - 1)?;
    let is_known = |name| known_inputs::names().any(|known| known == name);
    let recipes = match words[1..] {
        [] => bail!("expected a family, a known input or \"lift\" after the subtask"),
        ["lift", ref arguments @ ..] => lifted_recipes(subtask, arguments)?,
        // A name such as off-centre is both a family and a known input. A family has more arguments.
        [name, ref arguments @ ..]
            if find_family(name).is_some() && (arguments.len() > 1 || !is_known(name)) =>
        {
            family_recipes(subtask, name, arguments)?
        }
        [pattern] => matching_known_recipes(subtask, pattern)?,
        [name, orientations] => oriented_known_recipes(subtask, name, orientations)?,
        [name, _, stray, ..] if is_known(name) => {
            bail!("unexpected word {stray:?} after the orientations")
        }
        [name, ..] => bail!("there is no family {name:?}; see `gen list`"),
    };
    Ok(recipes.into_iter().map(|recipe| Case { subtask, recipe }).collect())
}

/// Parses a known input's name, or a prefix of several names followed by `*`.
fn matching_known_recipes(subtask: usize, pattern: &str) -> Result<Vec<Recipe>> {
    let names: Vec<String> = match pattern.strip_suffix('*') {
        Some(prefix) => known_inputs::names().filter(|name| name.starts_with(prefix)).collect(),
        None => vec![pattern.to_string()],
    };
    ensure!(!names.is_empty(), "no known input matches {pattern:?}");
    let mut recipes = Vec::new();
    for name in names {
        check_fits(subtask, known(&name, 0)?.input.lengths())?;
        recipes.push(Recipe::Known(name, None));
    }
    Ok(recipes)
}

fn oriented_known_recipes(subtask: usize, name: &str, orientations: &str) -> Result<Vec<Recipe>> {
    check_fits(subtask, known(name, 0)?.input.lengths())?;
    let recipe = |orientation| Recipe::Known(name.to_string(), Some(orientation));
    Ok(parse_orientations(orientations)?.into_iter().map(recipe).collect())
}

fn lifted_recipes(subtask: usize, arguments: &[&str]) -> Result<Vec<Recipe>> {
    let [name, n, m, orientations, seed, ref rest @ ..] = *arguments else {
        bail!("expected a known input, n, m, orientations and a seed after \"lift\"");
    };
    let nudge = match rest {
        [] => false,
        ["nudge"] => true,
        ["nudge", stray, ..] | [stray, ..] => {
            bail!("unexpected word {stray:?}; only \"nudge\" may follow the seed")
        }
    };
    let [n, m] = parse_lengths(subtask, n, m)?;
    let seed = parse_number("the seed", seed, 0..=u64::MAX)?;
    let mut recipes = Vec::new();
    for orientation in parse_orientations(orientations)? {
        let [small_n, small_m] = known(name, orientation)?.input.lengths();
        ensure!(
            n >= small_n && m >= small_m,
            "a lift cannot shorten {name}, which has n = {small_n} and m = {small_m}"
        );
        let lift = Lift { orientation, nudge, ..Lift::new(seed, [n, m]) };
        recipes.push(Recipe::Lifted(name.to_string(), lift));
    }
    Ok(recipes)
}

fn family_recipes(subtask: usize, family: &str, arguments: &[&str]) -> Result<Vec<Recipe>> {
    let [n, m, orientations, ref rest @ ..] = *arguments else {
        bail!("expected n, m and orientations after the family");
    };
    let [n, m] = parse_lengths(subtask, n, m)?;
    let max_rating = match rest {
        [] => None,
        [word] => Some(parse_number("the highest rating", word, 1..=MAX_RATING)?),
        [_, stray, ..] => bail!("unexpected word {stray:?} after the highest rating"),
    };
    let recipe = |orientation| {
        Recipe::Family(Request {
            family: Some(family.to_string()),
            n: Some(n),
            m: Some(m),
            max_rating,
            orientation: Some(orientation),
            ..Request::default()
        })
    };
    Ok(parse_orientations(orientations)?.into_iter().map(recipe).collect())
}

fn parse_lengths(subtask: usize, n: &str, m: &str) -> Result<[usize; 2]> {
    let allowed = 1..=SUBTASKS[subtask].max_length;
    let parse =
        |name, word| parse_number(&format!("{name} in subtask {subtask}"), word, allowed.clone());
    Ok([parse("n", n)?, parse("m", m)?])
}

fn check_fits(subtask: usize, [n, m]: [usize; 2]) -> Result<()> {
    let limit = SUBTASKS[subtask].max_length;
    ensure!(
        n.max(m) <= limit,
        "the input has n = {n} and m = {m}, but subtask {subtask} allows only {limit}"
    );
    Ok(())
}

fn parse_orientations(list: &str) -> Result<Vec<u8>> {
    list.split(',').map(|word| parse_number("an orientation", word, 0..=7)).collect()
}

fn parse_number<T>(what: &str, word: &str, allowed: RangeInclusive<T>) -> Result<T>
where
    T: FromStr + PartialOrd + Display,
{
    match word.parse() {
        Ok(number) if allowed.contains(&number) => Ok(number),
        _ => bail!("{what} must be {} to {}, not {word:?}", allowed.start(), allowed.end()),
    }
}
