//! Helps a person who ran the checker by mistake, and wanted `check stress` or `check grade`.

use std::path::Path;

use crate::solution::is_source;

const EXAMPLES: &str = "\
To find an input that breaks a solution:  check stress sol.cpp
To score a solution on a pack:            check grade pack sol.cpp";

/// Returns advice to print after the checker has failed. Returns `None` if `arguments` look like a
/// real call from a judge.
pub fn for_arguments(arguments: &[&str]) -> Option<String> {
    let first = arguments.first().copied().unwrap_or_default();
    let is_similar = |name: &&str| strsim::damerau_levenshtein(&first.to_lowercase(), name) <= 2;
    let subcommand = ["stress", "grade", "validate"].into_iter().find(is_similar);
    if let Some(name) = subcommand.filter(|_| !Path::new(first).exists()) {
        return Some(format!("Did you mean `check {name}`?\n{EXAMPLES}"));
    }
    let is_unlike_a_judge_argument =
        |word: &&str| is_source(word.as_ref()) || ["--", "stress", "grade"].contains(word);
    (arguments.len() < 2 || arguments.iter().any(is_unlike_a_judge_argument))
        .then(|| EXAMPLES.to_string())
}
