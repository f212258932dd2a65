//! Regular expressions that are written in this crate, and so cannot be malformed. In all of them
//! `^` and `$` are a line's ends.

use regex_lite::{Captures, Regex, RegexBuilder};

pub fn holds(pattern: &str, text: &str) -> bool {
    compile(pattern).is_match(text)
}

/// Where the line of the first match starts.
pub fn line_start(pattern: &str, text: &str) -> Option<usize> {
    let start = compile(pattern).find(text)?.start();
    Some(text[..start].rfind('\n').map_or(0, |end| end + 1))
}

/// Of the first match, the first group that took part.
pub fn find<'a>(pattern: &str, text: &'a str) -> Option<&'a str> {
    compile(pattern).captures(text).and_then(first_group)
}

/// The same of every match.
pub fn find_all<'a>(pattern: &str, text: &'a str) -> Vec<&'a str> {
    compile(pattern).captures_iter(text).filter_map(first_group).collect()
}

pub fn replace(pattern: &str, text: &str, replacement: &str) -> String {
    compile(pattern).replace_all(text, replacement).into_owned()
}

fn first_group<'a>(groups: Captures<'a>) -> Option<&'a str> {
    groups.iter().skip(1).flatten().next().map(|group| group.as_str().trim())
}

fn compile(pattern: &str) -> Regex {
    RegexBuilder::new(pattern).multi_line(true).build().expect("our patterns are well formed")
}
