//! The commands that a report suggests, quoted for this system's shell.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use trajectory_support::shell::quote;

use super::Options;
use crate::config::SolutionSpec;

/// This very command, with the seed spelled out.
pub fn reproduce(options: &Options, seed: u64) -> String {
    let seed = options.seed.is_none().then(|| ["--seed".into(), seed.to_string().into()]);
    line("stress", seed.into_iter().flatten().chain(env::args_os().skip(2)))
}

/// The command that runs the solution on the `saved` input alone, under the same conditions.
pub fn retry(options: &Options, saved: &Path) -> String {
    let solution = match &options.solution_spec {
        SolutionSpec::Source(source) => vec![operand(source)],
        SolutionSpec::Command(words) => [&["--".into()], &words[..]].concat(),
    };
    let before = [operand(saved)].into_iter().chain(options.config_arguments.clone());
    line("grade", before.chain(solution))
}

fn operand(path: &Path) -> OsString {
    let like_an_option = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    Path::new(if like_an_option { "." } else { "" }).join(path).into()
}

fn line(subcommand: &str, words: impl Iterator<Item = OsString>) -> String {
    words.fold(format!("check {subcommand}"), |line, word| line + " " + &quote(&word))
}
