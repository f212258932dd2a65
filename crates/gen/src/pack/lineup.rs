//! Which tests a pack holds, as listed in `lineup.txt`.

use anyhow::Result;

use crate::known::{known, names};
use crate::random::derive_seed;
use crate::request::{Request, Test};

/// A test of the pack, before any seed is chosen.
pub struct Case {
    /// Says all that the test's line says, so it is unique and does not depend on other lines.
    pub name: String,
    /// 0 for a sample.
    pub subtask: usize,
    /// All but the seed. `None` for a known input, which goes by `name`.
    pub request: Option<Request>,
}

impl Case {
    /// This test as the pack with `seed` has it.
    pub fn generate(&self, seed: u64) -> Result<Test> {
        match self.request.clone() {
            Some(request) => Request { seed: derive_seed(seed, &self.name), ..request }.generate(),
            None => known(&self.name, 0),
        }
    }
}

/// The pack's tests, by rising subtask.
pub fn lineup() -> Vec<Case> {
    let lines = include_str!("lineup.txt").lines();
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.flat_map(|line| cases(line).expect("lineup.txt is well formed")).collect()
}

fn cases(line: &str) -> Option<Vec<Case>> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let subtask = words.first()?.parse().ok()?;
    let [_, family, n, m, orientations, ref rating @ ..] = words[..] else {
        let wanted = *words.get(1)?;
        let is_wanted = |name: &String| {
            wanted.strip_suffix('*').map_or(name == wanted, |start| name.starts_with(start))
        };
        let cases: Vec<_> =
            names().filter(is_wanted).map(|name| Case { name, subtask, request: None }).collect();
        return Some(cases).filter(|cases| !cases.is_empty());
    };
    let case = |orientation: &str| {
        let request = Request {
            seed: 0,
            family: Some(family.to_string()),
            n: Some(n.parse().ok()?),
            m: Some(m.parse().ok()?),
            max_rating: rating.first().map(|rating| rating.parse()).transpose().ok()?,
            orientation: Some(orientation.parse().ok()?),
        };
        let rating = rating.first().map_or(String::new(), |rating| format!("-r{rating}"));
        let name = format!("{family}-{n}x{m}-o{orientation}{rating}");
        Some(Case { name, subtask, request: Some(request) })
    };
    orientations.split(',').map(case).collect()
}
