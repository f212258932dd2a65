//! Finds the files that belong to one program. The builder takes its helpers and headers from here,
//! and the sandbox takes the files that it may read.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::language::Language;
use super::languages::{is_header, languages_of};
use super::source::{Neighbours, Source};
use super::source_summary::SourceSummary;

/// A folder whose name a program imports may be an unrelated, huge one, so the search in it stops
/// after this many entries.
const MAX_PACKAGE_ENTRIES: usize = 2000;

pub struct SubmissionFiles<'a> {
    source: &'a Source,
    program: SourceSummary,
    is_class: bool,
    /// The sources and headers that the program could use, and the folders that it could import.
    candidates: Vec<PathBuf>,
    /// The candidates that the program imports, directly or through one another.
    imported: Vec<PathBuf>,
}

/// The files that one attempt compiles together with a program. They are in the program's own
/// folder or below it.
#[derive(Clone, Default)]
pub struct HelperFiles {
    pub sources: Vec<PathBuf>,
    /// The headers that the program and the `sources` may include.
    pub headers: Vec<PathBuf>,
    /// Whether the program imports one of the `sources` by name.
    pub are_imported: bool,
}

/// The files that the sandbox lets a submission read.
#[derive(Default)]
pub struct ReadableFiles {
    /// The source comes first.
    pub paths: Vec<PathBuf>,
    /// The folder that contains the source, if the source is a script that imports modules from a
    /// folder that it shares with other students. The interpreter must list the folder to find them.
    pub listed_folder: Option<PathBuf>,
}

/// Which files count as a program's helpers, from the fewest to the most.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Imported,
    /// The files whose names appear anywhere in the code.
    Mentioned,
    /// All the files, because some languages need no imports.
    All,
    /// Also the mentioned files that have an entry point of their own, such as a Java class with a
    /// `main` that tests the class. Such a file is graded as a program too.
    MentionedPrograms,
}

impl SubmissionFiles<'_> {
    /// Returns `None` if the source cannot be read.
    pub fn find<'a>(
        source: &'a Source,
        language: &'static Language,
        is_class: bool,
    ) -> Option<SubmissionFiles<'a>> {
        let program = SourceSummary::read(&source.path, language)?;
        let folder = source.path.parent()?;
        let mut candidates = match &source.neighbours {
            Neighbours::Own { files, .. } => files.clone(),
            _ => visible_entries(folder),
        };
        // We copy helpers without the sandbox's protection, and a student's symbolic link could
        // lead to another student's file.
        candidates.retain(|path| {
            *path != source.path
                && path.starts_with(folder)
                && (is_in_language(path, language) || path.is_dir())
                && !(is_class && path.is_symlink())
        });
        let files = SubmissionFiles { source, program, is_class, candidates, imported: vec![] };
        Some(SubmissionFiles { imported: files.used_files(&[], Reach::Imported), ..files })
    }

    /// Returns the sets of files with which to try compiling the program. The first has only
    /// headers, and each later one is found only when it is needed. Starting small keeps a broken
    /// file that the program does not use from failing the build.
    pub fn helper_sets(&self) -> impl Iterator<Item = HelperFiles> {
        let mut reaches = vec![Reach::Imported, Reach::Mentioned];
        if !matches!(self.source.neighbours, Neighbours::Classmates) {
            reaches.push(Reach::All);
        }
        // In a shared folder, another program may be a classmate's solution.
        let owns_folder = !self.is_class || self.source.student_folder().is_some();
        if owns_folder && self.program.language.scan_rules.helpers_may_have_entry_point {
            reaches.push(Reach::MentionedPrograms);
        }
        let is_compiled = |path: &PathBuf| !is_header(path) && !path.is_dir();
        let imports_a_source = self.imported.iter().any(is_compiled);
        let mut tried = vec![Vec::new()];
        let larger_sets = reaches.into_iter().filter_map(move |reach| {
            let mut sources = self.used_files(&[], reach);
            sources.retain(is_compiled);
            if tried.contains(&sources) {
                return None;
            }
            tried.push(sources.clone());
            let headers = headers_among(&self.used_files(&sources, Reach::Imported));
            let are_imported = imports_a_source || reach == Reach::MentionedPrograms;
            Some(HelperFiles { sources, headers, are_imported })
        });
        let alone =
            HelperFiles { headers: headers_among(&self.imported), ..HelperFiles::default() };
        [alone].into_iter().chain(larger_sets)
    }

    /// A student's folder is readable as a whole. In a folder that is shared with other students, a
    /// program can read the headers, and the helpers and packages that it imports.
    pub fn readable(&self) -> ReadableFiles {
        let mut paths = vec![self.source.path.clone()];
        if let Some(folder) = self.source.student_folder() {
            paths.push(folder.into());
            return ReadableFiles { paths, listed_folder: None };
        }
        paths.extend(headers_among(&self.candidates));
        for path in &self.imported {
            paths.extend(if path.is_dir() { self.package_files(path) } else { vec![path.clone()] });
        }
        let must_list = self.program.language.scan_rules.is_script && !self.imported.is_empty();
        let folder = self.source.path.parent().filter(|_| must_list);
        ReadableFiles { paths, listed_folder: folder.map(|folder| Path::new(".").join(folder)) }
    }

    /// Returns the sorted files and folders that the program or its `helpers` use, directly or
    /// through one another.
    fn used_files(&self, helpers: &[PathBuf], reach: Reach) -> Vec<PathBuf> {
        let read = |path: &PathBuf| SourceSummary::read(path, self.program.language);
        let uses = |user: &SourceSummary, path: &Path| match reach {
            Reach::Imported => user.imports(path),
            _ if path.is_dir() => user.imports(path),
            Reach::Mentioned | Reach::MentionedPrograms => user.mentions(path),
            Reach::All => true,
        };
        let is_helper = |file: &SourceSummary| {
            !file.has_entry_point || is_header(&file.path) || reach == Reach::MentionedPrograms
        };
        let mut unused = self.candidates.clone();
        let mut used = Vec::new();
        let mut unsearched: Vec<_> = helpers.iter().filter_map(read).collect();
        unsearched.push(self.program.clone());
        while let Some(user) = unsearched.pop() {
            while let Some(index) = unused.iter().position(|path| uses(&user, path)) {
                let path = unused.swap_remove(index);
                if path.is_dir() {
                    unused.extend(self.package_files(&path));
                    used.push(path);
                } else if let Some(file) = read(&path).filter(is_helper) {
                    // A blank file is of no use, unless it is imported, as `__init__.py` is.
                    used.extend((!file.is_blank || user.imports(&path)).then_some(path));
                    unsearched.push(file);
                }
            }
        }
        used.sort();
        used
    }

    /// Returns the sources and headers in an imported `folder`. In a class, a folder that contains a
    /// program is taken for another student's, and gives nothing.
    fn package_files(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = WalkDir::new(folder).into_iter().flatten().take(MAX_PACKAGE_ENTRIES);
        let files = entries.filter(|entry| entry.file_type().is_file());
        let mut files: Vec<_> = files.map(|entry| entry.into_path()).collect();
        let is_program = |path: &PathBuf| {
            let summary = languages_of(path).next().and_then(|it| SourceSummary::read(path, it));
            summary.is_some_and(|file| file.has_entry_point)
        };
        if self.is_class && files.iter().any(is_program) {
            return Vec::new();
        }
        files.retain(|path| is_in_language(path, self.program.language));
        files
    }
}

fn is_in_language(path: &Path, language: &Language) -> bool {
    language.has_header(path)
        || languages_of(path).next().is_some_and(|it| it.name == language.name)
}

fn headers_among(paths: &[PathBuf]) -> Vec<PathBuf> {
    paths.iter().filter(|path| is_header(path) && path.is_file()).cloned().collect()
}

/// Returns the paths of the entries in `folder` that are not hidden.
fn visible_entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name());
    let visible = names.filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    visible.map(|name| folder.join(name)).collect()
}
