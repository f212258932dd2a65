//! Decides which source files are programs and which are *helpers*. A helper is a module, unit or
//! class that a program uses.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use trajectory_support::shell::quote;

use super::encoding;
use super::language::Language;
use super::languages::{LANGUAGES, languages_of, without_txt_suffix};
use super::regex_pattern::Pattern;

/// A larger file is refused. No real source is that large, and guessing the encoding of such a file
/// would be slow.
const MAX_SOURCE_BYTES: u64 = 16 << 20;

/// The main source file of a program.
pub struct Source {
    pub path: PathBuf,
    /// The folder that contains this student's files and nobody else's. It is `None` if the source
    /// shares a folder with other students, or if the user named the source directly.
    pub student_folder: Option<PathBuf>,
    /// This is `None` if the helpers have not been looked for yet.
    helper_sets: Option<Vec<HelperSources>>,
}

/// A program's helper files. The program is first compiled alone, and the helpers are added only if
/// that fails.
#[derive(Clone, Default)]
pub struct HelperSources {
    /// These files are in the program's own folder or below it.
    pub files: Vec<PathBuf>,
    /// Whether the program imports one of the files by name.
    pub are_imported: bool,
}

/// Whether a set of files was written by one student or by several.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum AuthorCount {
    /// All the files are one student's. A file with no entry point is a helper if another file
    /// imports it, or if there is a program in the same language that could use it. In a language
    /// such as Python, which needs no entry point, a helper must be imported, or be a package file
    /// such as `__init__.py`.
    OneStudent,
    /// The files may belong to different students. A file with no entry point may be another
    /// student's broken solution. It is a helper only if another file imports it, or if it is a
    /// package file such as `__init__.py`.
    SeveralStudents,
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
    /// The words that start with a capital letter, in lower case. They may be the names of classes.
    capitalised_words: HashSet<String>,
}

impl Source {
    pub fn new(path: &Path) -> Source {
        Source { path: path.into(), student_folder: None, helper_sets: None }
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

    /// Whether the source at `path` has an entry point, or is a script, which needs none.
    pub fn may_be_a_program(path: &Path) -> bool {
        let summary = SourceSummary::read(path);
        summary.is_some_and(|file| file.has_entry_point || file.language.scan_rules.is_script)
    }

    /// Returns the sets of helpers with which to try compiling the program, the smallest first.
    /// Each set contains the one before it. Starting small keeps a broken file that the program
    /// does not use from failing the build.
    pub fn helper_sets(&self) -> Vec<HelperSources> {
        self.helper_sets.clone().or_else(|| find_helpers_on_disk(&self.path)).unwrap_or_default()
    }

    /// Returns the programs among `files`, in the same order, each with its helpers.
    pub fn find_programs(files: &[PathBuf], author_count: AuthorCount) -> Vec<Source> {
        let summaries: Vec<_> = files.iter().map(|file| SourceSummary::read(file)).collect();
        let readable = || summaries.iter().flatten();
        let mut helpers: Vec<_> = readable()
            .filter(|file| readable().any(|other| file.is_helper_of(other, author_count)))
            .collect();
        // If the files all import one another, treat them all as programs.
        if helpers.len() == files.len() {
            helpers.clear();
        }
        let mut programs = Vec::new();
        for (path, summary) in files.iter().zip(&summaries) {
            if helpers.iter().all(|helper| helper.path != path) {
                let helper_sets = summary.as_ref().map(|program| {
                    let visible = helpers.iter().filter(|file| file.is_visible_to(program));
                    program.helper_sets(&visible.copied().collect::<Vec<_>>(), author_count)
                });
                programs.push(Source { helper_sets, ..Source::new(path) });
            }
        }
        programs
    }
}

/// Looks for helpers next to the program at `path`, and in the subfolders that it imports.
fn find_helpers_on_disk(path: &Path) -> Option<Vec<HelperSources>> {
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
    let helpers = others.iter().filter(|file| !file.has_entry_point && !file.is_blank);
    Some(program.helper_sets(&helpers.collect::<Vec<_>>(), AuthorCount::OneStudent))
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
        let patterns = &language.scan_rules;
        let definitions = captured_words(patterns.definitions, &text);
        let mut imports = captured_words(patterns.imports, &text);
        if !language.header_extensions.is_empty() {
            imports.extend(imports_of_headers(path, &text, language));
        }
        let capitalised = words(&text).filter(|word| word.starts_with(char::is_uppercase));
        Some(SourceSummary {
            path,
            language,
            module_name: without_txt_suffix(path).file_stem()?.to_string_lossy().to_lowercase(),
            is_blank: text.trim().is_empty(),
            has_entry_point: (patterns.has_entry_point)(&text),
            imports: &imports - &definitions,
            capitalised_words: &capitalised.map(str::to_lowercase).collect() - &definitions,
        })
    }

    /// Whether this file is in the same language as `program`, and in its folder or below.
    fn is_visible_to(&self, program: &SourceSummary) -> bool {
        self.language.name == program.language.name
            && self.path != program.path
            && program.path.parent().is_some_and(|folder| self.path.starts_with(folder))
    }

    fn is_helper_of(&self, other: &SourceSummary, author_count: AuthorCount) -> bool {
        let patterns = &self.language.scan_rules;
        let is_imported = patterns.package_file == Some(&self.module_name)
            || !self.is_blank && other.imports.contains(&self.module_name);
        // In some languages, such as Go, a program uses other files without naming them.
        let is_implied = author_count == AuthorCount::OneStudent
            && !patterns.is_script
            && other.has_entry_point
            && !self.is_blank;
        !self.has_entry_point && (is_imported || is_implied) && self.is_visible_to(other)
    }

    /// Returns up to three growing sets of `candidates`: the files that this program imports; those
    /// plus the files whose names it mentions; and, if one student wrote everything, all of the
    /// files, because some languages need no imports.
    fn helper_sets(
        &self,
        candidates: &[&SourceSummary],
        author_count: AuthorCount,
    ) -> Vec<HelperSources> {
        let imported = self.used_files(candidates, |file, name| file.imports.contains(name));
        let mentioned = self.used_files(candidates, |file, name| {
            file.imports.contains(name) || file.capitalised_words.contains(name)
        });
        let are_imported = !imported.is_empty();
        let mut sets = vec![imported, mentioned];
        if author_count == AuthorCount::OneStudent {
            sets.push(candidates.iter().map(|file| file.path.into()).collect());
        }
        sets.retain(|files| !files.is_empty());
        sets.dedup_by_key(|files| files.len());
        sets.into_iter().map(|files| HelperSources { files, are_imported }).collect()
    }

    /// Returns the `candidates` that this program uses, directly or through one another. `uses`
    /// says whether a file uses the module with a given name.
    fn used_files(
        &self,
        candidates: &[&SourceSummary],
        uses: fn(&SourceSummary, &str) -> bool,
    ) -> Vec<PathBuf> {
        let mut unused = candidates.to_vec();
        let mut used = Vec::new();
        let mut unsearched = vec![self];
        while let Some(user) = unsearched.pop() {
            for file in unused.extract_if(.., |file| uses(user, &file.module_name)) {
                used.push(file.path.into());
                unsearched.push(file);
            }
        }
        used
    }
}

/// Returns the words in the imports of every header that `text`, the source at `path`, includes
/// directly or through other headers.
fn imports_of_headers(path: &Path, text: &str, language: &Language) -> HashSet<String> {
    let pattern = language.scan_rules.imports;
    let mut imports = HashSet::new();
    let mut seen = HashSet::new();
    let mut unsearched = vec![text.to_string()];
    while let Some(text) = unsearched.pop() {
        imports.extend(captured_words(pattern, &text));
        for name in pattern.capture_all(&text) {
            for extension in language.header_extensions {
                let header = path.with_file_name(format!("{name}.{extension}"));
                let is_small =
                    |file: fs::Metadata| file.is_file() && file.len() <= MAX_SOURCE_BYTES;
                if fs::metadata(&header).is_ok_and(is_small) && seen.insert(header.clone()) {
                    unsearched.extend(fs::read(header).map(|bytes| encoding::decode(&bytes)));
                }
            }
        }
    }
    imports
}

/// Returns the words in everything that `pattern` captures in `text`, in lower case.
fn captured_words(pattern: Pattern, text: &str) -> HashSet<String> {
    pattern.capture_all(text).into_iter().flat_map(words).map(str::to_lowercase).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_')
}
