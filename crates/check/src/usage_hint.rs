//! Tells a person who meant `stress` or `grade` from a judge that called the checker.

use std::path::Path;

use crate::solution::is_source;

const USES: &str = "\
To find an input that breaks a solution:  check stress sol.cpp
To score a solution on a pack:            check grade pack sol.cpp";

/// What to add after the checker has refused `words`, if they are not a judge's.
pub fn after_refusal(words: &[&str]) -> Option<String> {
    let first = words.first().copied().unwrap_or_default();
    let is_near = |name: &&str| strsim::damerau_levenshtein(&first.to_lowercase(), name) <= 2;
    let meant = ["stress", "grade", "validate"].into_iter().find(is_near);
    if let Some(name) = meant.filter(|_| !Path::new(first).exists()) {
        return Some(format!("Did you mean `check {name}`?\n{USES}"));
    }
    let is_human =
        |word: &&str| is_source(word.as_ref()) || ["--", "stress", "grade"].contains(word);
    (words.len() < 2 || words.iter().any(is_human)).then(|| USES.to_string())
}
