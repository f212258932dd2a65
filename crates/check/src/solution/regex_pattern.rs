//! Regular expressions that can be written as constants, and are compiled once, on first use.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Mutex;

use regex_lite::{Captures, Regex, RegexBuilder};

/// A regular expression in which `^` and `$` match at the start and end of every line.
#[derive(Clone, Copy)]
pub struct Pattern(&'static str);

impl Pattern {
    /// A pattern that matches nothing. It is the default for every pattern of a language.
    pub const NEVER: Pattern = Pattern(r"\b\B");

    /// An empty expression would match every text, so it is rejected. In a constant, that is a
    /// compile-time error.
    pub const fn new(expression: &'static str) -> Pattern {
        assert!(!expression.is_empty(), "an empty pattern matches everything; use Pattern::NEVER");
        Pattern(expression)
    }

    pub fn is_match(self, text: &str) -> bool {
        self.regex().is_match(text)
    }

    /// Returns the rest of `text`, from the start of the first line that matches.
    pub fn rest_from_matching_line(self, text: &str) -> Option<&str> {
        let start = self.regex().find(text)?.start();
        Some(&text[text[..start].rfind('\n').map_or(0, |newline| newline + 1)..])
    }

    /// Finds the first match, and returns the first group that captured something, trimmed.
    pub fn capture(self, text: &str) -> Option<&str> {
        self.regex().captures(text).and_then(first_group)
    }

    /// Does what [`Self::capture`] does, for every match.
    pub fn capture_all(self, text: &str) -> Vec<&str> {
        self.regex().captures_iter(text).filter_map(first_group).collect()
    }

    pub fn replace_all(self, text: &str, replacement: &str) -> String {
        self.regex().replace_all(text, replacement).into_owned()
    }

    /// Replaces each match with the result of calling `replace` on its capture groups.
    pub fn replace_with(self, text: &str, replace: impl FnMut(&Captures) -> String) -> String {
        self.regex().replace_all(text, replace).into_owned()
    }

    /// Returns the position of every match.
    pub fn find_all(self, text: &str) -> impl Iterator<Item = Range<usize>> {
        self.regex().find_iter(text).map(|found| found.range())
    }

    /// Returns the position of group 1 in the first match that begins at `start` or later.
    pub fn find_group(self, text: &str, start: usize) -> Option<Range<usize>> {
        Some(self.regex().captures_at(text, start)?.get(1)?.range())
    }

    fn regex(self) -> &'static Regex {
        static COMPILED: Mutex<BTreeMap<&str, &Regex>> = Mutex::new(BTreeMap::new());
        let mut compiled = COMPILED.lock().expect("every pattern is valid");
        compiled.entry(self.0).or_insert_with(|| {
            let regex = RegexBuilder::new(self.0).multi_line(true).build();
            Box::leak(Box::new(regex.expect("every pattern is valid")))
        })
    }
}

fn first_group<'a>(groups: Captures<'a>) -> Option<&'a str> {
    groups.iter().skip(1).flatten().next().map(|group| group.as_str().trim())
}

#[test]
fn the_default_pattern_matches_nothing() {
    assert!(["", "a", " a b\n", "я"].iter().all(|text| !Pattern::NEVER.is_match(text)));
}

#[test]
#[should_panic(expected = "an empty pattern")]
fn an_empty_pattern_is_rejected() {
    Pattern::new("");
}
