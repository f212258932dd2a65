//! The languages. Each is a row, in a file of its own.

mod c;
mod csharp;
mod go;
mod jvm;
mod pascal;
mod python;
mod rust;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::runtime::Runtime;
use super::workshop::Workshop;

pub struct Language {
    pub name: &'static str,
    /// Our copy gets the first. One in lower case also matches in capitals.
    pub extensions: &'static [&'static str],
    pub compiler: &'static str,
    /// The environment variable that names another compiler.
    pub variable: Option<&'static str>,
    /// Compiles, and returns the command that starts the program.
    pub build: fn(&mut Workshop) -> Result<Command>,
    pub runtime: Runtime,
    pub modules: Modules,
    /// Its compiler is a linker's driver. It runs in the user's folder, where flags may name files,
    /// and a source is compiled where it lies if it can be.
    pub in_place: bool,
    /// A right program. If even this does not compile, the solution is not to blame.
    pub probe: &'static str,
}

/// How to tell a program from a helper, by its text.
pub struct Modules {
    pub has_entry: fn(&str) -> bool,
    /// A pattern that captures the names of other files.
    pub imports: &'static str,
    /// Even a file with no entry in sight may be the program.
    pub any_can_run: bool,
}

/// Where several rows match a file, the first that compiles it is taken.
pub const LANGUAGES: &[Language] = &[
    c::CPP,
    c::C,
    rust::RUST,
    python::PYTHON,
    jvm::JAVA,
    jvm::KOTLIN,
    pascal::DELPHI,
    pascal::TURBO,
    go::GO,
    csharp::C_SHARP,
];

/// The rows that may compile `source`.
pub fn candidates(source: &Path) -> impl Iterator<Item = &'static Language> {
    let ending = true_name(source).extension().unwrap_or_default().to_string_lossy().into_owned();
    let matches = move |known: &&str| *known == ending || *known == ending.to_lowercase();
    LANGUAGES.iter().filter(move |language| language.extensions.iter().any(&matches))
}

/// `path` without the `.txt` that Notepad and mail add.
pub fn true_name(path: &Path) -> PathBuf {
    let is_wrapped = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("txt"));
    if is_wrapped { path.with_extension("") } else { path.into() }
}

pub fn is_source(path: &Path) -> bool {
    candidates(path).next().is_some()
}

/// The usual extension of each language, for a message.
pub fn extensions() -> String {
    let mut usual: Vec<_> = LANGUAGES.iter().map(|row| format!(".{}", row.extensions[0])).collect();
    usual.dedup();
    usual.join(", ")
}
