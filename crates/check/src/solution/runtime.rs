//! How a runtime reports a crash, and which part of the report is worth showing.

use super::languages::Language;

/// How many bytes of standard error are shown.
const SHOWN: usize = 2000;

/// Whether `text` has one of `phrases`, which are parted by bars.
pub fn holds(text: &str, phrases: &str) -> bool {
    phrases.split('|').any(|phrase| text.contains(phrase))
}

/// The end of `text`. But a report of a crash begins with the error and ends in noise, so if there
/// is one, this is its start and then the lines that point into the `source`.
pub fn excerpt(text: &str, source: Option<&str>, languages: &[Language]) -> String {
    let is_report = |line| languages.iter().any(|language| holds(line, language.report));
    let mut lines = text.lines().skip_while(|line| !is_report(line));
    let Some(error) = lines.next() else {
        let mut starts = text.len().saturating_sub(SHOWN)..;
        return starts.find_map(|start| text.get(start..)).unwrap_or_default().to_string();
    };
    // An address and registers would push the error's name and place off the screen.
    let error = error.split(" at pc 0x").next().unwrap_or(error);
    let detail = lines.next().map(String::from);
    let places = lines.filter(|line| match source {
        Some(source) => line.contains(source),
        None => line.trim_start().starts_with(['#', 'a', '$']) || line.starts_with("SUMMARY"),
    });
    let kept = [error.to_string()].into_iter().chain(detail).chain(places.map(shorten)).take(8);
    kept.map(|line| line.chars().take(SHOWN / 8 - 1).chain(['\n']).collect::<String>()).collect()
}

/// A line of a stack trace ends with its place, so a long one loses its middle.
fn shorten(line: &str) -> String {
    let characters: Vec<char> = line.chars().collect();
    match characters.len().checked_sub(90).filter(|&cut| cut > 60) {
        Some(cut) => characters[..55].iter().chain(&['.'; 3]).chain(&characters[cut..]).collect(),
        None => line.to_string(),
    }
}
