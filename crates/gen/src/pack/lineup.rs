//! Which tests a pack holds, as listed in `lineup.txt`.

use anyhow::Result;

use crate::known::{known, names};
use crate::lift::Lift;
use crate::random::derive_seed;
use crate::request::{Request, Test};

/// A test of the pack, before any seed is chosen.
pub struct Case {
    /// Says all that the test's line says, so it is unique and does not depend on other lines.
    pub name: String,
    /// 0 for a sample.
    pub subtask: usize,
    /// Where its input comes from.
    pub source: Source,
}

/// Only a family's test depends on the pack's seed.
pub enum Source {
    /// A known input's name and orientation.
    Known(String, u8),
    /// A known input's name, and how it is lifted.
    Lifted(String, Lift),
    /// All but the seed.
    Family(Request),
}

impl Case {
    /// This test as the pack with `seed` has it.
    pub fn generate(&self, seed: u64) -> Result<Test> {
        match &self.source {
            Source::Known(name, orientation) => known(name, *orientation),
            Source::Lifted(name, lift) => lift.of_known(name),
            Source::Family(request) => {
                Request { seed: derive_seed(seed, &self.name), ..request.clone() }.generate()
            }
        }
    }
}

/// The pack's tests, by rising subtask.
pub fn lineup() -> Vec<Case> {
    let lines = include_str!("lineup.txt").lines();
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.flat_map(|line| cases(line).expect("lineup.txt is well formed")).collect()
}

type Named = (String, Source);

fn cases(line: &str) -> Option<Vec<Case>> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let subtask = words.first()?.parse().ok()?;
    let sources = match words[1..] {
        [pattern] => matching(pattern),
        [name, orientations] => each(orientations, |orientation| Some(turned(name, orientation)))?,
        ["lift", name, n, m, orientations, seed, ref nudge @ ..] => {
            let (seed, lengths) = (seed.parse().ok()?, [n.parse().ok()?, m.parse().ok()?]);
            let nudge = nudge == ["nudge"];
            each(orientations, |orientation| {
                Some(lifted(name, Lift { seed, lengths, orientation, nudge }))
            })?
        }
        [family, n, m, orientations, ref rating @ ..] => each(orientations, |orientation| {
            generated(family, [n, m], orientation, rating.first())
        })?,
        _ => return None,
    };
    let cases = sources.into_iter().map(|(name, source)| Case { name, subtask, source });
    Some(cases.collect()).filter(|cases: &Vec<Case>| !cases.is_empty())
}

fn each(orientations: &str, source: impl Fn(u8) -> Option<Named>) -> Option<Vec<Named>> {
    orientations.split(',').map(|orientation| source(orientation.parse().ok()?)).collect()
}

fn matching(pattern: &str) -> Vec<Named> {
    let matches = |name: &String| {
        pattern.strip_suffix('*').map_or(name == pattern, |start| name.starts_with(start))
    };
    names().filter(matches).map(|name| (name.clone(), Source::Known(name, 0))).collect()
}

fn turned(name: &str, orientation: u8) -> Named {
    (format!("{name}-o{orientation}"), Source::Known(name.to_string(), orientation))
}

fn lifted(name: &str, lift: Lift) -> Named {
    let Lift { seed, lengths: [n, m], orientation, nudge } = lift;
    let nudge = if nudge { "-nudge" } else { "" };
    let title = format!("lift-{name}-{n}x{m}-o{orientation}-s{seed}{nudge}");
    (title, Source::Lifted(name.to_string(), lift))
}

fn generated(
    family: &str,
    [n, m]: [&str; 2],
    orientation: u8,
    rating: Option<&&str>,
) -> Option<Named> {
    let request = Request {
        seed: 0,
        family: Some(family.to_string()),
        n: Some(n.parse().ok()?),
        m: Some(m.parse().ok()?),
        max_rating: rating.map(|rating| rating.parse()).transpose().ok()?,
        orientation: Some(orientation),
    };
    let rating = rating.map_or(String::new(), |rating| format!("-r{rating}"));
    Some((format!("{family}-{n}x{m}-o{orientation}{rating}"), Source::Family(request)))
}
