//! Builds a source file, and works out who is to blame if that fails.

use std::ffi::OsString;
use std::path::Path;
use std::{error, fmt, fs};

use anyhow::{Result, bail, ensure};

use super::languages::{candidates, extensions};
use super::workshop::Workshop;
use super::{Solution, encoding};
use crate::runner::{Files, Limits};

/// The one failure that is the solution's own. It holds what the compiler said.
#[derive(Debug)]
pub struct CompileError(pub String);

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "it does not compile:\n{}", self.0.trim_end())
    }
}

impl error::Error for CompileError {}

/// What the user asked of the build.
#[derive(Clone)]
pub struct Wishes {
    pub flags: Vec<String>,
    pub sanitize: bool,
    pub python: Option<OsString>,
    pub files: Option<Files>,
}

#[derive(Clone)]
pub struct Builder {
    pub wishes: Wishes,
    pub limits: Limits,
    /// Among sources in several languages, `--flags` is for the compilers that take it.
    pub mixed_languages: bool,
}

impl Builder {
    /// Fails if `source` is not a file in a language that we know.
    pub fn check(source: &Path) -> Result<()> {
        ensure!(fs::metadata(source)?.is_file(), "not a file");
        ensure!(
            candidates(source).next().is_some(),
            "expected a source file ({}); to run a program, put -- before it",
            extensions()
        );
        Ok(())
    }

    pub fn build(&self, source: &Path) -> Result<Solution> {
        Builder::check(source)?;
        let built = self.try_forms(source);
        if !built.as_ref().is_err_and(|error| error.is::<CompileError>()) {
            return built;
        }
        let Err(fault) = self.probe(source) else { return built };
        let mut plain = self.clone();
        plain.wishes.flags.clear();
        if !self.mixed_languages || plain.probe(source).is_err() {
            return Err(fault);
        }
        plain.try_forms(source)
    }

    /// Tries each row of the table on each form of the text. If all fail, the first says why.
    fn try_forms(&self, source: &Path) -> Result<Solution> {
        let (forms, mut first_error) = (encoding::forms(&fs::read(source)?), None);
        for language in candidates(source) {
            for text in &forms {
                match Workshop::new(self.clone(), language, source, text).and_then(finish) {
                    Err(error) if error.is::<CompileError>() => first_error.get_or_insert(error),
                    settled => return settled,
                };
            }
        }
        Err(first_error.expect("there is a row and a form"))
    }

    /// Fails if the compiler, with these wishes, refuses even a right program.
    fn probe(&self, source: &Path) -> Result<()> {
        let language = candidates(source).next().expect("it was checked");
        let mut workshop =
            Workshop::new(self.clone(), language, source, language.probe.as_bytes())?;
        workshop.shown = format!("empty.{}", language.extensions[0]);
        let compiler = workshop.compiler[0].clone();
        match finish(workshop).map_err(anyhow::Error::downcast) {
            Ok(_) => Ok(()),
            Err(Ok(CompileError(said))) => bail!(
                "{compiler:?} fails even on an empty program, so look at its installation and at \
                 --flags, not at the solution:\n{}",
                said.trim_end()
            ),
            Err(Err(error)) => Err(error),
        }
    }
}

fn finish(mut workshop: Workshop) -> Result<Solution> {
    let command = (workshop.language.build)(&mut workshop)?;
    let files = workshop.builder.wishes.files.clone().unwrap_or_default();
    Ok(Solution::new(command, Some(files), Some(workshop)))
}
