//! Makes a solution from a command that the user gave after `--`.

use std::ffi::OsString;
use std::fs;
use std::path::{self, Path};
use std::process::Command;

use anyhow::{Context, Result, bail};

use super::languages::is_source;
use super::opened_file_clues::OpenedFileClues;
use super::runnable::Solution;
use crate::runner::{DEFAULT_INPUT_FILE, DEFAULT_OUTPUT_FILE, IoFiles};
use crate::{system, text};

/// A script or executable of this size or more is not searched for file names.
const MAX_SEARCHED_BYTES: u64 = 4 << 20;

/// If `files` are given, the command will start in the run folder. Otherwise it will start in the
/// current folder.
pub fn to_solution(words: &[OsString], files: Option<&IoFiles>) -> Result<Solution> {
    let (program, arguments) = words.split_first().context("there is no command after --")?;
    let Some(found) = system::find_program(program.as_ref()) else {
        bail!("cannot start {program:?}: {}", why_it_cannot_start(Path::new(program)));
    };
    let mut command = Command::new(path::absolute(found)?);
    match files {
        Some(files) => command.args(arguments.iter().map(|word| make_path_absolute(word, files))),
        None => command.args(arguments),
    };
    if files.is_none() {
        warn_about_existing_files();
    }
    Ok(Solution::from_command(command, files, find_file_clues(words)))
}

/// Looks for input and output file names inside the files that the command's `words` name. A
/// program found through the PATH, such as `python3`, is not the user's own, and is not searched.
fn find_file_clues(words: &[OsString]) -> OpenedFileClues {
    let is_small_file = |word: &&OsString| {
        fs::metadata(word).is_ok_and(|file| file.is_file() && file.len() < MAX_SEARCHED_BYTES)
    };
    let bytes: Vec<u8> = words.iter().filter(is_small_file).flat_map(fs::read).flatten().collect();
    OpenedFileClues::from_bytes(&bytes)
}

fn why_it_cannot_start(program: &Path) -> String {
    let name = text::escape(&program.to_string_lossy());
    if program.is_file() && is_source(program) {
        "it is a source file, so leave out the -- before it".into()
    } else if which::which(Path::new(".").join(program)).is_ok() {
        format!("to run the file in this folder, write ./{name}")
    } else if program.exists() {
        "the file is not executable".into()
    } else if name.contains(' ') {
        format!("give each word separately, without the quotes: -- {name}")
    } else {
        "there is no such program".into()
    }
}

/// If `word` names an existing file, returns its absolute path, so that the argument still works
/// from the run folder. The names of the input and output files stay relative.
fn make_path_absolute(word: &OsString, files: &IoFiles) -> OsString {
    let is_io_file = files.inputs.contains(word) || files.outputs.contains(word);
    match path::absolute(word) {
        Ok(path) if !is_io_file && path.exists() => path.into(),
        _ => word.clone(),
    }
}

fn warn_about_existing_files() {
    for (name, danger) in [
        (DEFAULT_INPUT_FILE, "A solution that reads that file will not see the tests"),
        (DEFAULT_OUTPUT_FILE, "A solution that writes that file will overwrite it"),
    ] {
        if Path::new(name).exists() {
            text::warn(format_args!(
                "the command runs in the current folder, which contains {name:?}. {danger}. To run \
                 it in a temporary folder, add --files {DEFAULT_INPUT_FILE} {DEFAULT_OUTPUT_FILE}"
            ));
        }
    }
}
