//! The supported languages. All that we know about a language is in its own file or folder here.

mod c;
mod csharp;
mod go;
mod jvm;
mod pascal;
mod python;
mod rust;

use std::path::{Path, PathBuf};

use super::language::Language;

/// If a file's extension fits several languages, they are tried in this order.
pub static LANGUAGES: &[Language] = &[
    c::CPP,
    c::C,
    rust::RUST,
    python::PYTHON,
    jvm::JAVA,
    jvm::KOTLIN,
    pascal::PASCAL,
    go::GO,
    csharp::C_SHARP,
];

/// Returns the languages that fit the extension of `source`.
pub fn languages_of(source: &Path) -> impl Iterator<Item = &'static Language> + use<> {
    let name = without_txt_suffix(source);
    let extension = name.extension().unwrap_or_default().to_string_lossy().into_owned();
    let fits = move |known: &&str| *known == extension || *known == extension.to_lowercase();
    LANGUAGES.iter().filter(move |language| language.extensions.iter().any(&fits))
}

pub fn is_source(path: &Path) -> bool {
    languages_of(path).next().is_some()
}

pub fn is_header(path: &Path) -> bool {
    LANGUAGES.iter().any(|language| language.has_header(path))
}

/// Removes the `.txt` that Notepad and some mail programs append, as in `sol.cpp.txt`.
pub fn without_txt_suffix(path: &Path) -> PathBuf {
    let is_txt = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"));
    if is_txt { path.with_extension("") } else { path.into() }
}

#[test]
fn no_language_finds_a_crash_or_a_fault_in_ordinary_text() {
    for Language { name, crash_patterns, .. } in LANGUAGES {
        for text in ["", "\n", "debug: i = 3\n"] {
            let signs = [
                crash_patterns.out_of_memory,
                crash_patterns.thread_died,
                crash_patterns.failed_to_start,
            ];
            assert!(crash_patterns.parse(text).is_none(), "{name}");
            assert!(!signs.iter().any(|sign| sign.is_match(text)), "{name}");
        }
    }
}
