//! A solution that is ready to run.

use std::path::PathBuf;
use std::process::Command;
use std::{env, slice};

use super::build_context::{BuiltProgram, OriginalAndCopy};
use super::build_dir::BuildDir;
use super::language::Language;
use super::languages::LANGUAGES;
use super::opened_file_clues::OpenedFileClues;
use super::submission_files::HelperFiles;
use crate::runner::{CommandSpec, IoFiles};

pub struct Solution {
    pub(super) command: CommandSpec,
    /// The languages whose patterns are used to explain a failed run. For a source, this is its
    /// language. For a command, the language is unknown, so this lists all languages.
    pub(super) languages: &'static [Language],
    pub(super) file_clues: OpenedFileClues,
    /// The names of the input and output files that the whole class is graded with, or `None`
    /// outside a class. Any `--files` flags that we suggest must include them, so that the other
    /// students' programs still work.
    pub(super) other_students_io_files: Option<IoFiles>,
    /// This is `None` for a command, which is not built.
    pub(super) build: Option<BuildInfo>,
}

/// What is kept from a successful build.
pub(super) struct BuildInfo {
    pub dir: BuildDir,
    pub source: OriginalAndCopy,
    /// The user's source, and the helpers and headers that were compiled with it.
    pub files: Vec<PathBuf>,
    pub compiler_output: String,
    pub notes: Vec<String>,
    pub memory_overhead: u64,
    pub linker_sets_stack_size: bool,
}

impl Solution {
    pub(super) fn from_command(
        command: Command,
        files: Option<&IoFiles>,
        file_clues: OpenedFileClues,
    ) -> Solution {
        let command = command_spec(command, LANGUAGES, files, &file_clues);
        Solution {
            command,
            languages: LANGUAGES,
            file_clues,
            other_students_io_files: None,
            build: None,
        }
    }

    pub(super) fn from_build(
        built: BuiltProgram,
        dir: BuildDir,
        language: &'static Language,
        helpers: &HelperFiles,
        files: &IoFiles,
        file_clues: OpenedFileClues,
    ) -> Solution {
        let BuiltProgram {
            command,
            compiler_output,
            notes,
            memory_overhead,
            linker_sets_stack_size,
            source,
        } = built;
        let languages = slice::from_ref(language);
        Solution {
            command: command_spec(command, languages, Some(files), &file_clues),
            languages,
            file_clues,
            other_students_io_files: None,
            build: Some(BuildInfo {
                dir,
                files: [slice::from_ref(&source.original), &helpers.sources, &helpers.headers]
                    .concat(),
                source,
                compiler_output,
                notes,
                memory_overhead,
                linker_sets_stack_size,
            }),
        }
    }

    /// Returns the compiler's warnings. They name the user's source file, not our copy of it.
    pub fn compiler_output(&self) -> &str {
        self.build.as_ref().map_or("", |build| &build.compiler_output)
    }

    /// Returns notes about features that the source relies on and that a judge may not support,
    /// such as an older standard. Each note is a whole sentence.
    pub fn notes(&self) -> &[String] {
        self.build.as_ref().map_or(&[], |build| &build.notes)
    }
}

fn command_spec(
    mut command: Command,
    languages: &[Language],
    files: Option<&IoFiles>,
    file_clues: &OpenedFileClues,
) -> CommandSpec {
    let defaults = languages.iter().flat_map(|language| language.default_environment).copied();
    command.envs(defaults.filter(|(name, _)| env::var_os(name).is_none()));
    CommandSpec::new(&command, files.map(|files| file_clues.add_input_spellings(files)))
}
