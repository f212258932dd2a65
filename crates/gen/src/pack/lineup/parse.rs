//! Parses `lineup.txt`. The comment at the top of that file describes the format.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use trajectory_core::limits::{MAX_RATING, SUBTASKS};

use super::case::{Case, Source};
use crate::families::find_family;
use crate::known::{self, known};
use crate::lift::Lift;
use crate::request::Request;

/// Returns the tests that `text` lists. An error names the line and says what is wrong with it.
pub fn parse(text: &str) -> Result<Vec<Case>> {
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
    let is_known = |name| known::names().any(|known| known == name);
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
        Some(prefix) => known::names().filter(|name| name.starts_with(prefix)).collect(),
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

#[test]
fn a_mistake_is_reported_with_its_line() {
    for (line, cause) in [
        ("1 funel 50 50 0", "there is no family \"funel\""),
        ("1 sampel-1", "there is no known input \"sampel-1\""),
        ("1 sampel-1 0,3", "there is no known input \"sampel-1\""),
        ("1 tinny-*", "no known input matches \"tinny-*\""),
        ("1 lift tiny-0 50 50 0 1", "there is no known input \"tiny-0\""),
        ("12 funnel 50 50 0", "the subtask must be 0 to 11, not \"12\""),
        ("funnel 50 50 0", "the subtask must be 0 to 11, not \"funnel\""),
        ("0 sample-2", "subtask 0 comes after subtask 1"),
        ("1 funnel 50 51 0", "m in subtask 1 must be 1 to 50, not \"51\""),
        ("1 lift tiny-1 51 50 0 1", "n in subtask 1 must be 1 to 50, not \"51\""),
        ("1 off-centre", "but subtask 1 allows only 50"),
        ("1 lift tiny-1 50 2 0 1", "a lift cannot shorten tiny-1"),
        ("1 funnel 50 50 0,8", "an orientation must be 0 to 7, not \"8\""),
        ("1 tiny-1 0,", "an orientation must be 0 to 7, not \"\""),
        ("1 funnel 50 50 0 0", "the highest rating must be 1 to 1000000000"),
        ("1 funnel 50 50 0 9 extra", "unexpected word \"extra\""),
        ("1 tiny-1 0 extra", "unexpected word \"extra\""),
        ("1 lift tiny-1 50 50 0 1 nugde", "unexpected word \"nugde\""),
        ("1 lift tiny-1 50 50 0 1 nudge extra", "unexpected word \"extra\""),
        ("1", "expected a family"),
        ("1 funnel 50", "expected n, m and orientations"),
        ("1 lift tiny-1 50 50 0", "and a seed"),
        ("2 sample-1", "the test sample-1 is already listed"),
    ] {
        let error = parse(&format!("# A comment\n1 sample-1\n\n{line}\n")).err().expect(line);
        let message = format!("{error:#}");
        assert!(message.starts_with(&format!("lineup.txt, line 4 ({line:?}): ")), "{message}");
        assert!(message.contains(cause), "{message}");
    }
}
