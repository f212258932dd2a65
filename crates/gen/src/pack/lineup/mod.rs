//! The recipes of a pack's tests. The *lineup*, `lineup.txt`, lists those of the standard pack. The
//! *ranking*, `ranking.txt`, says which to prefer when a pack has no room for them all.

mod case;
mod parse;

pub use self::case::{Case, Recipe};
pub use self::parse::{parse_lineup, parse_ranking};

/// Returns the standard pack's tests, in order of subtask.
///
/// # Panics
///
/// Panics if `lineup.txt` has a mistake, with a message that names the line. The file is compiled
/// in and a test parses it, so this cannot happen in a release.
pub fn lineup() -> Vec<Case> {
    parse_lineup(include_str!("../lineup.txt")).unwrap_or_else(|error| panic!("{error:#}"))
}

/// Returns the ranks, the most useful first. A rank has a test, and then any substitutes for it.
///
/// # Panics
///
/// Panics if `ranking.txt` has a mistake, as [`lineup`] does.
pub fn ranking() -> Vec<Vec<Case>> {
    parse_ranking(include_str!("../ranking.txt")).unwrap_or_else(|error| panic!("{error:#}"))
}
