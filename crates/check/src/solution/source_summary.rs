//! The facts about one file that show whether it is a program, and which other files it uses.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::encoding;
use super::language::Language;
use super::languages::without_txt_suffix;

/// A larger file is refused. No real source is that large, and guessing the encoding of such a file
/// would be slow.
pub const MAX_SOURCE_BYTES: u64 = 16 << 20;

/// A summary of a source or a header. Comments are ignored.
#[derive(Clone)]
pub struct SourceSummary {
    pub path: PathBuf,
    pub language: &'static Language,
    pub is_blank: bool,
    pub has_entry_point: bool,
    /// The names in the file's imports, in lower case.
    imports: HashSet<String>,
    /// The words in the code, except the names that it defines.
    words: HashSet<String>,
}

impl SourceSummary {
    /// Returns `None` if the file cannot be read. Building the file will report why.
    pub fn read(path: &Path, language: &'static Language) -> Option<SourceSummary> {
        fs::metadata(path).ok().filter(|file| file.is_file() && file.len() <= MAX_SOURCE_BYTES)?;
        let text = encoding::decode(&fs::read(path).ok()?);
        let rules = &language.scan_rules;
        let code = rules.bare_code(&text);
        let defined = rules.definitions.capture_all(&code);
        let is_foreign = |name: &&str| !defined.contains(name);
        let uncommented = rules.without_comments(&text);
        let imports = rules.imports.capture_all(&uncommented).into_iter();
        // An import may be a path whose parts are not words, as in "my-lib/tree".
        let imports = imports.flat_map(|import| words(import).chain(import.split(['/', '\\'])));
        Some(SourceSummary {
            path: path.into(),
            language,
            is_blank: text.trim().is_empty(),
            has_entry_point: (rules.has_entry_point)(&code),
            imports: imports.filter(is_foreign).map(str::to_lowercase).collect(),
            words: words(&code).filter(is_foreign).map(String::from).collect(),
        })
    }

    /// Whether this file imports the file or folder at `path`. A package file, such as
    /// `__init__.py`, always counts as imported.
    pub fn imports(&self, path: &Path) -> bool {
        let name = module_name(path).to_lowercase();
        self.imports.contains(&name) || self.language.scan_rules.package_file == Some(&name)
    }

    /// Whether this file imports the file at `path`, or has its name among its words.
    pub fn mentions(&self, path: &Path) -> bool {
        self.imports(path) || self.words.contains(&module_name(path))
    }
}

/// Returns the name by which other files would import the one at `path`.
fn module_name(path: &Path) -> String {
    without_txt_suffix(path).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_')
}
