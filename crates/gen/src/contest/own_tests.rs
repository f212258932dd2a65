//! Reads the tests that the setter wrote.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use trajectory_core::protocol::open;
use trajectory_core::{InputLimits, Problem};
use walkdir::WalkDir;

use super::file::BACKSLASH_ADVICE;
use super::subtasks::Subtasks;
use crate::input::Input;
use crate::known_inputs::known;

/// In a folder of tests, a file with one of these extensions is an answer and not an input.
pub const ANSWER_EXTENSIONS: [&str; 5] = ["ans", "a", "out", "ok", "sol"];

/// A test that the setter wrote.
pub struct OwnTest {
    /// The file that the test was read from.
    pub path: PathBuf,
    /// The first subtask whose limits the test meets.
    pub subtask: usize,
    /// The test's input.
    pub input: Input,
}

pub struct OwnTestReader<'a> {
    pub subtasks: &'a Subtasks,
    pub tests: Vec<OwnTest>,
    /// What was skipped, and why.
    pub warnings: Vec<String>,
}

impl OwnTestReader<'_> {
    /// Reads one item of the key `tests`: a file or a folder, relative to `base`.
    pub fn add(&mut self, base: &Path, item: &str) -> Result<()> {
        ensure!(!item.contains(char::is_control), "{item:?} is not a path: {BACKSLASH_ADVICE}");
        ensure!(!item.is_empty(), "a path is empty");
        // The dot keeps a file called - from being read as standard input.
        let base = if base == Path::new("") && item == "-" { Path::new(".") } else { base };
        let path = base.join(item.replace('\\', "/"));
        if path.is_dir() { self.add_folder(&path) } else { self.add_file(&path) }
    }

    fn add_folder(&mut self, folder: &Path) -> Result<()> {
        let walk = WalkDir::new(folder).min_depth(1).follow_links(true).sort_by_file_name();
        let is_visible = |name: &[u8]| !name.starts_with(b".");
        let mut has_input = false;
        for entry in
            walk.into_iter().filter_entry(|it| is_visible(it.file_name().as_encoded_bytes()))
        {
            let path = entry?.into_path();
            let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
            if !path.is_file() || ANSWER_EXTENSIONS.contains(&extension.as_str()) {
                continue;
            }
            if extension == "in" || starts_with_a_number(&path)? {
                self.add_file(&path)?;
                has_input = true;
            } else {
                self.warnings
                    .push(format!("skipping {path:?}, whose text does not start with a number"));
            }
        }
        ensure!(has_input, "the folder {folder:?} has no input files");
        Ok(())
    }

    fn add_file(&mut self, path: &Path) -> Result<()> {
        let read = open(path).map_err(Into::into).and_then(Problem::read_pasted);
        let (problem, note) = read.with_context(|| format!("{path:?}"))?;
        self.warnings.extend(note.map(|note| format!("{path:?}: {note}")));
        let reached = InputLimits::of(&problem);
        let Some(subtask) = self.subtasks.first_fitting(reached) else {
            let reasons = self.subtasks[1..].iter().filter_map(|subtask| {
                let reason = subtask.limits.check(reached).err()?;
                Some(format!("\n  subtask {}: {reason}", subtask.number))
            });
            bail!("{path:?} meets the limits of no subtask{}", reasons.collect::<String>());
        };
        let input = Input::from(&problem);
        match self.name_of_equal_test(&input) {
            Some(name) => self.warnings.push(format!("skipping {path:?}, which repeats {name}")),
            None => self.tests.push(OwnTest { path: path.into(), subtask: subtask.number, input }),
        }
        Ok(())
    }

    /// A pack must not have two equal tests, because Polygon refuses them.
    fn name_of_equal_test(&self, input: &Input) -> Option<String> {
        let is_equal = |name: &&str| known(name, 0).is_ok_and(|sample| sample.input == *input);
        let sample = self.subtasks.sample_names().into_iter().find(is_equal);
        let earlier = self.tests.iter().find(|test| test.input == *input);
        sample.map(String::from).or(earlier.map(|test| format!("{:?}", test.path)))
    }
}

/// Returns whether the file's first printable ASCII character is a digit. That skips white space and
/// any byte-order mark.
fn starts_with_a_number(path: &Path) -> Result<bool> {
    let bytes = fs::read(path).with_context(|| format!("{path:?}"))?;
    Ok(bytes.into_iter().find(u8::is_ascii_graphic).is_some_and(|byte| byte.is_ascii_digit()))
}
