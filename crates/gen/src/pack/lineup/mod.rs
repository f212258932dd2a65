//! The lineup: the list of a pack's tests, which is written in `lineup.txt`.

mod case;
mod parse;

pub use self::case::{Case, Source};
pub use self::parse::parse_lineup;

/// Returns the pack's tests, in order of subtask.
///
/// # Panics
///
/// Panics if `lineup.txt` has a mistake, with a message that names the line. The file is compiled
/// in and a test parses it, so this cannot happen in a release.
pub fn lineup() -> Vec<Case> {
    parse_lineup(include_str!("../lineup.txt")).unwrap_or_else(|error| panic!("{error:#}"))
}
