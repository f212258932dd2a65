//! Parses `lineup.txt`. The comment at the top of that file describes the format.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use trajectory_core::limits::{MAX_RATING, SUBTASKS};

use super::case::{Case, Source};
use crate::families::find_family;
use crate::known_inputs::{self, known};
use crate::lift::Lift;
use crate::request::Request;

/// Returns the tests that `text` lists. An error names the line and says what is wrong with it.
pub fn parse_lineup(text: &str) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.trim();
        if !line.is_empty() && !line.starts_with('#') {
            add_line(line, &mut cases)
                .with_context(|| format!("lineup.txt, line {number} ({line:?})"))?;
        }
    }
    Ok(cases)
}

/// Appends the tests of one line to those of the earlier lines.
fn add_line(line: &str, cases: &mut Vec<Case>) -> Result<()> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let subtask = parse_number("the subtask", words[0], 0..=SUBTASKS.len() - 1)?;
    let previous = cases.last().map_or(0, |case| case.subtask);
    ensure!(
        subtask >= previous,
        "subtask {subtask} comes after subtask {previous}; keep the lines in order of subtask"
    );
    let is_known = |name| known_inputs::names().any(|known| known == name);
    let new_cases = match words[1..] {
        [] => bail!("expected a family, a known input or \"lift\" after the subtask"),
        ["lift", ref arguments @ ..] => lifted_cases(subtask, arguments)?,
        // A name such as off-centre is both a family and a known input. A family has more arguments.
        [name, ref arguments @ ..]
            if find_family(name).is_some() && (arguments.len() > 1 || !is_known(name)) =>
        {
            family_cases(subtask, name, arguments)?
        }
        [pattern] => matching_known_cases(subtask, pattern)?,
        [name, orientations] => oriented_known_cases(subtask, name, orientations)?,
        [name, _, stray, ..] if is_known(name) => {
            bail!("unexpected word {stray:?} after the orientations")
        }
        [name, ..] => bail!("there is no family {name:?}; see `gen list`"),
    };
    for case in new_cases {
        let is_new = cases.iter().all(|earlier| earlier.name != case.name);
        ensure!(is_new, "the test {} is already listed", case.name);
        cases.push(case);
    }
    Ok(())
}

/// Parses a known input's name, or a prefix of several names followed by `*`.
fn matching_known_cases(subtask: usize, pattern: &str) -> Result<Vec<Case>> {
    let names: Vec<String> = match pattern.strip_suffix('*') {
        Some(prefix) => known_inputs::names().filter(|name| name.starts_with(prefix)).collect(),
        None => vec![pattern.to_string()],
    };
    ensure!(!names.is_empty(), "no known input matches {pattern:?}");
    let mut cases = Vec::new();
    for name in names {
        check_fits(subtask, known(&name, 0)?.input.lengths())?;
        cases.push(Case { name: name.clone(), subtask, source: Source::Known(name, 0) });
    }
    Ok(cases)
}

fn oriented_known_cases(subtask: usize, name: &str, orientations: &str) -> Result<Vec<Case>> {
    check_fits(subtask, known(name, 0)?.input.lengths())?;
    let case = |orientation| Case {
        name: format!("{name}-o{orientation}"),
        subtask,
        source: Source::Known(name.to_string(), orientation),
    };
    Ok(parse_orientations(orientations)?.into_iter().map(case).collect())
}

fn lifted_cases(subtask: usize, arguments: &[&str]) -> Result<Vec<Case>> {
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
    let suffix = if nudge { "-nudge" } else { "" };
    let mut cases = Vec::new();
    for orientation in parse_orientations(orientations)? {
        let [small_n, small_m] = known(name, orientation)?.input.lengths();
        ensure!(
            n >= small_n && m >= small_m,
            "a lift cannot shorten {name}, which has n = {small_n} and m = {small_m}"
        );
        let lift = Lift { seed, lengths: [n, m], orientation, nudge };
        cases.push(Case {
            name: format!("lift-{name}-{n}x{m}-o{orientation}-s{seed}{suffix}"),
            subtask,
            source: Source::Lifted(name.to_string(), lift),
        });
    }
    Ok(cases)
}

fn family_cases(subtask: usize, family: &str, arguments: &[&str]) -> Result<Vec<Case>> {
    let [n, m, orientations, ref rest @ ..] = *arguments else {
        bail!("expected n, m and orientations after the family");
    };
    let [n, m] = parse_lengths(subtask, n, m)?;
    let max_rating = match rest {
        [] => None,
        [word] => Some(parse_number("the highest rating", word, 1..=MAX_RATING)?),
        [_, stray, ..] => bail!("unexpected word {stray:?} after the highest rating"),
    };
    let suffix = max_rating.map_or(String::new(), |rating| format!("-r{rating}"));
    let case = |orientation| Case {
        name: format!("{family}-{n}x{m}-o{orientation}{suffix}"),
        subtask,
        source: Source::Family(Request {
            seed: 0,
            family: Some(family.to_string()),
            n: Some(n),
            m: Some(m),
            max_rating,
            orientation: Some(orientation),
        }),
    };
    Ok(parse_orientations(orientations)?.into_iter().map(case).collect())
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
