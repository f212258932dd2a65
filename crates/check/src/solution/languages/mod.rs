//! The languages. Each is a row, in a file of its own.

mod c;
mod csharp;
mod go;
mod jvm;
mod pascal;
mod python;
mod rust;

use std::path::Path;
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
    /// Its compiler is a linker's driver. It runs in the user's folder, where flags may name files,
    /// and a source is compiled where it lies if it can be.
    pub in_place: bool,
    /// A right program. If even this does not compile, the solution is not to blame.
    pub probe: &'static str,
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
    let ending = source.extension().unwrap_or_default().to_string_lossy().into_owned();
    let matches = move |known: &&str| *known == ending || *known == ending.to_lowercase();
    LANGUAGES.iter().filter(move |language| language.extensions.iter().any(&matches))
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
