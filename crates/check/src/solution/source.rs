//! Tells programs from *helpers*: the modules, units and classes that programs use.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::encoding;
use super::language::Language;
use super::languages::{LANGUAGES, languages_of, without_txt_suffix};
use super::pattern::Pattern;

/// No real source is larger, and guessing the encoding of a larger file would be slow.
const MAX_SOURCE_BYTES: u64 = 16 << 20;

/// The main source file of a program.
pub struct Source {
    pub path: PathBuf,
    /// The folder that contains this student's files and nobody else's. It is `None` for a source
    /// that lies among other students' files, or that the user named directly.
    pub student_folder: Option<PathBuf>,
    /// This is `None` if the helpers have not been looked for yet.
    helpers: Option<Helpers>,
}

/// A program's helper files. They are compiled only if the program does not compile without them.
#[derive(Clone, Default)]
pub struct Helpers {
    /// These files are in the program's own folder or below it.
    pub files: Vec<PathBuf>,
    /// Whether the program imports one of the files by name.
    pub are_imported: bool,
}

/// Whether a set of files was written by one student or by several.
#[derive(Clone, Copy, PartialEq)]
pub enum Authors {
    /// Any file with no entry point is a helper.
    One,
    /// A file with no entry point may be someone's failed attempt. It is a helper only if another
    /// file imports it.
    Several,
}

/// The facts about a source file that decide whether it is a program or a helper.
pub(super) struct SourceSummary<'a> {
    path: &'a Path,
    pub language: &'static Language,
    /// The name by which other files would import this one, in lower case.
    module_name: String,
    is_blank: bool,
    pub has_entry_point: bool,
    /// The words in the file's imports, in lower case.
    pub imports: HashSet<String>,
}

impl Source {
    pub fn new(path: &Path) -> Source {
        Source { path: path.into(), student_folder: None, helpers: None }
    }

    /// Returns the language of the file at `path`, or an error if the file is not a source.
    pub fn language_of(path: &Path) -> Result<&'static Language> {
        let file = fs::metadata(path)?;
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

    pub fn helpers(&self) -> Helpers {
        self.helpers.clone().or_else(|| find_helpers_on_disk(&self.path)).unwrap_or_default()
    }

    /// Returns the programs among `files`, in the same order, each with its helpers.
    pub fn find_programs(files: &[PathBuf], authors: Authors) -> Vec<Source> {
        let summaries: Vec<_> = files.iter().map(|file| SourceSummary::read(file)).collect();
        let readable = || summaries.iter().flatten();
        let mut helpers: Vec<_> = readable()
            .filter(|file| readable().any(|other| file.is_helper_of(other, authors)))
            .collect();
        // If the files all import one another, treat them all as programs.
        if helpers.len() == files.len() {
            helpers.clear();
        }
        let mut programs = Vec::new();
        for (path, summary) in files.iter().zip(&summaries) {
            if helpers.iter().all(|helper| helper.path != path) {
                let own_helpers = summary.as_ref().map(|program| {
                    program.to_helpers(
                        helpers.iter().copied().filter(|file| file.is_visible_to(program)),
                    )
                });
                programs.push(Source { helpers: own_helpers, ..Source::new(path) });
            }
        }
        programs
    }
}

/// Looks for helpers next to the program at `path`, and in the subfolders that it imports.
fn find_helpers_on_disk(path: &Path) -> Option<Helpers> {
    let program = SourceSummary::read(path)?;
    let mut files = Vec::new();
    for entry in visible_entries(path.parent().unwrap_or("".as_ref())) {
        let name = entry.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        if program.imports.contains(&name) {
            files.extend(visible_entries(&entry));
        }
        files.push(entry);
    }
    let is_same_language = |file: &Path| {
        languages_of(file).next().is_some_and(|other| other.name == program.language.name)
    };
    files.retain(|file| file != path && is_same_language(file));
    let others: Vec<_> = files.iter().filter_map(|file| SourceSummary::read(file)).collect();
    Some(program.to_helpers(others.iter().filter(|file| !file.has_entry_point && !file.is_blank)))
}

/// Returns the sorted paths of the entries in `folder` that are not hidden.
pub(super) fn visible_entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name());
    let visible = names.filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<PathBuf> = visible.map(|name| folder.join(name)).collect();
    paths.sort();
    paths
}

impl SourceSummary<'_> {
    /// Returns `None` if the file cannot be read. Building the file will report why.
    pub fn read(path: &Path) -> Option<SourceSummary<'_>> {
        let language = Source::language_of(path).ok()?;
        let text = encoding::decode(&fs::read(path).ok()?);
        let captured_words = |pattern: Pattern| -> HashSet<String> {
            let captures = pattern.capture_all(&text).into_iter();
            let words =
                captures.flat_map(|list| list.split(|c: char| !c.is_alphanumeric() && c != '_'));
            words.map(str::to_lowercase).collect()
        };
        let patterns = &language.source_patterns;
        Some(SourceSummary {
            path,
            language,
            module_name: without_txt_suffix(path).file_stem()?.to_string_lossy().to_lowercase(),
            is_blank: text.trim().is_empty(),
            has_entry_point: (patterns.has_entry_point)(&text),
            imports: &captured_words(patterns.imports) - &captured_words(patterns.definitions),
        })
    }

    /// Whether this file is in the same language as `program`, and in its folder or below.
    fn is_visible_to(&self, program: &SourceSummary) -> bool {
        self.language.name == program.language.name
            && self.path != program.path
            && program.path.parent().is_some_and(|folder| self.path.starts_with(folder))
    }

    fn is_helper_of(&self, other: &SourceSummary, authors: Authors) -> bool {
        let patterns = &self.language.source_patterns;
        let is_imported = patterns.package_file == Some(&self.module_name)
            || !self.is_blank && other.imports.contains(&self.module_name);
        // In some languages, such as Go, a program uses other files without naming them.
        let is_implied = authors == Authors::One
            && !patterns.is_script
            && other.has_entry_point
            && !self.is_blank;
        !self.has_entry_point && (is_imported || is_implied) && self.is_visible_to(other)
    }

    fn to_helpers<'a>(
        &self,
        files: impl Iterator<Item = &'a SourceSummary<'a>> + Clone,
    ) -> Helpers {
        Helpers {
            are_imported: files.clone().any(|file| self.imports.contains(&file.module_name)),
            files: files.map(|file| file.path.into()).collect(),
        }
    }
}
