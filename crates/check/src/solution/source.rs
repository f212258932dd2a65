//! Decides which source files are programs and which are *helpers*. A helper is a module, unit or
//! class that a program uses.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use trajectory_support::shell::quote;

use super::language::Language;
use super::languages::{LANGUAGES, is_header, is_source, languages_of};
use super::source_summary::{MAX_SOURCE_BYTES, SourceSummary};

/// The main source file of a program.
pub struct Source {
    pub path: PathBuf,
    pub neighbours: Neighbours,
}

/// Whose files are next to a source.
pub enum Neighbours {
    /// The user named the source directly.
    Unknown,
    /// The source shares a folder with other students.
    Classmates,
    /// The source is in a `folder` that has this student's `files` and nobody else's.
    Own { folder: PathBuf, files: Vec<PathBuf> },
}

impl Source {
    pub fn new(path: &Path) -> Source {
        Source { path: path.into(), neighbours: Neighbours::Unknown }
    }

    pub fn student_folder(&self) -> Option<&Path> {
        match &self.neighbours {
            Neighbours::Own { folder, .. } => Some(folder),
            _ => None,
        }
    }

    /// Returns the language of the file at `path`, or an error if the file is not a source.
    pub fn language_of(path: &Path) -> Result<&'static Language> {
        let file = fs::metadata(path)?;
        ensure!(
            !file.is_dir(),
            "this is a folder; name one source file in it. To test every source in it, run: check \
             grade PACK {}",
            quote(path)
        );
        ensure!(file.is_file(), "this is not a regular file");
        let Some(language) = languages_of(path).next() else {
            let extensions: Vec<_> =
                LANGUAGES.iter().map(|language| language.extensions[0]).collect();
            bail!(
                "expected a source file (.{}). To run an executable, put -- before it",
                extensions.join(", .")
            );
        };
        ensure!(file.len() <= MAX_SOURCE_BYTES, "the file is too large to be source code");
        Ok(language)
    }

    /// Whether the source or header at `path` has an entry point, or is a script, which needs none.
    pub fn may_be_a_program(path: &Path) -> bool {
        summarise(path).is_some_and(|it| it.has_entry_point || it.language.scan_rules.is_script)
    }

    /// Returns the programs among `files`, in the same order. `student_folder` is the folder that
    /// has them all, if they are one student's.
    ///
    /// A source with no entry point is a helper if another file imports it. Among several students'
    /// files, any other such source may be a broken solution, so it counts as a program. Among one
    /// student's files it is a helper too, if there is a program that could use it, because some
    /// languages need no imports.
    pub fn find_programs(files: &[PathBuf], student_folder: Option<&Path>) -> Vec<Source> {
        let summaries: Vec<_> = files.iter().filter_map(|file| summarise(file)).collect();
        let is_helper = |file: &&SourceSummary| {
            summaries.iter().any(|other| is_helper_of(file, other, student_folder.is_some()))
        };
        let helpers: Vec<_> = summaries.iter().filter(is_helper).map(|it| &it.path).collect();
        let mut programs: Vec<_> = files.iter().filter(|file| is_source(file)).collect();
        // If the sources all import one another, treat them all as programs.
        if programs.iter().any(|path| !helpers.contains(path)) {
            programs.retain(|path| !helpers.contains(path));
        }
        let neighbours = || match student_folder {
            Some(folder) => Neighbours::Own { folder: folder.into(), files: files.into() },
            None => Neighbours::Classmates,
        };
        programs
            .into_iter()
            .map(|path| Source { path: path.clone(), neighbours: neighbours() })
            .collect()
    }
}

/// Summarises a source, or a header as part of the first language that has such headers.
fn summarise(path: &Path) -> Option<SourceSummary> {
    let header_language = || LANGUAGES.iter().find(|language| language.has_header(path));
    SourceSummary::read(path, languages_of(path).next().or_else(header_language)?)
}

fn is_helper_of(file: &SourceSummary, other: &SourceSummary, has_one_author: bool) -> bool {
    let rules = &file.language.scan_rules;
    let is_visible = file.path != other.path
        && (file.language.name == other.language.name || file.language.has_header(&other.path))
        && other.path.parent().is_some_and(|folder| file.path.starts_with(folder));
    let is_package_file = || file.path.file_stem() == rules.package_file.map(AsRef::as_ref);
    let is_implied =
        || has_one_author && !rules.is_script && other.has_entry_point && !is_header(&other.path);
    !file.has_entry_point
        && is_visible
        && (is_package_file() || !file.is_blank && (other.imports(&file.path) || is_implied()))
}
