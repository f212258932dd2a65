//! A command that the user gave after `--`.

use std::ffi::OsString;
use std::fs;
use std::path::{self, Path};
use std::process::Command;

use anyhow::{Context, Result, bail};
use trajectory_support::program::print_to_stderr;

use super::mentions::Mentions;
use super::{Solution, is_source};
use crate::runner::IoFiles;
use crate::{system, text};

impl Solution {
    /// With `files` the command runs in the private folder, and otherwise in the current one.
    pub fn from_command(words: &[OsString], files: Option<IoFiles>) -> Result<Solution> {
        let (program, arguments) = words.split_first().context("no command")?;
        let Some(found) = system::find_program(program.as_ref()) else {
            bail!("cannot start {program:?}: {}", why_not(Path::new(program)));
        };
        let mut command = Command::new(path::absolute(found)?);
        command.args(arguments.iter().map(|word| anchor(word, files.as_ref())));
        if files.is_none() {
            warn_of_old_files();
        }
        Ok(Solution::new(command, files, mentions(words)))
    }
}

/// In the user's own files among `words`. A program from the path, such as Python, is not one.
fn mentions(words: &[OsString]) -> Mentions {
    let is_small_file = |word: &&OsString| {
        fs::metadata(word).is_ok_and(|file| file.is_file() && file.len() < 4 << 20)
    };
    Mentions::in_bytes(
        &words.iter().filter(is_small_file).flat_map(fs::read).flatten().collect::<Vec<_>>(),
    )
}

fn why_not(program: &Path) -> String {
    let name = text::escape(&program.to_string_lossy());
    if program.is_file() && is_source(program) {
        "it is a source file, so leave out the -- before it".into()
    } else if which::which(Path::new(".").join(program)).is_ok() {
        format!("for the file in this folder, write ./{name}")
    } else if program.exists() {
        "it is not executable".into()
    } else if name.contains(' ') {
        format!("give each word separately, without the quotes: -- {name}")
    } else {
        "there is no such program".into()
    }
}

/// A word that names a file must go on naming it from the private folder, unless it is one of the
/// `files` there.
fn anchor(word: &OsString, files: Option<&IoFiles>) -> OsString {
    let is_other = |files: &IoFiles| !files.inputs.contains(word) && !files.outputs.contains(word);
    let is_users = files.is_some_and(is_other) && Path::new(word).exists();
    path::absolute(word).ok().filter(|_| is_users).map_or(word.clone(), Into::into)
}

fn warn_of_old_files() {
    for (name, danger) in [
        ("input.txt", "reads it will not see the tests"),
        ("output.txt", "writes it will replace it"),
    ] {
        if Path::new(name).exists() {
            print_to_stderr(format_args!(
                "check: warning: the command runs in this folder, which holds {name:?}. A solution \
                 that {danger}. To run in a private folder, add --files input.txt output.txt"
            ));
        }
    }
}
