//! The lineup: the list of a pack's tests, which is written in `lineup.txt`.

mod case;
mod parse;

pub use self::case::{Case, Source};

/// Returns the pack's tests, in order of subtask.
///
/// # Panics
///
/// Panics if `lineup.txt` has a mistake, with a message that names the line. The file is compiled
/// in and a test parses it, so this cannot happen in a release.
pub fn lineup() -> Vec<Case> {
    parse::parse(include_str!("../lineup.txt")).unwrap_or_else(|error| panic!("{error:#}"))
}

#[test]
fn the_lineup_has_no_mistakes() {
    assert!(!lineup().is_empty());
}
