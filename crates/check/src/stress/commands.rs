//! The commands that a report suggests, quoted for this system's shell.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use trajectory_support::shell::quote;

use crate::cli::StressArgs;

/// This very command, with the seed spelled out.
pub fn reproduce(args: &StressArgs, seed: u64) -> String {
    let seed = args.seed.is_none().then(|| ["--seed".into(), seed.to_string().into()]);
    line("stress", seed.into_iter().flatten().chain(env::args_os().skip(2)))
}

/// The command that runs the solution on the `saved` input alone, under the same conditions.
pub fn retry(args: &StressArgs, saved: &Path) -> String {
    let solution = match &args.source {
        Some(source) => vec![operand(source)],
        None => [&["--".into()], &args.common.command[..]].concat(),
    };
    line("grade", [operand(saved)].into_iter().chain(args.common.options()).chain(solution))
}

fn operand(path: &Path) -> OsString {
    let like_an_option = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    Path::new(if like_an_option { "." } else { "" }).join(path).into()
}

fn line(subcommand: &str, words: impl Iterator<Item = OsString>) -> String {
    words.fold(format!("check {subcommand}"), |line, word| line + " " + &quote(&word))
}
