//! Builds a source file, and works out who is to blame if that fails.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail};

use super::languages::candidates;
use super::workshop::Workshop;
use super::{CompileError, Solution, Source, encoding};
use crate::runner::{IoFiles, Limits};

/// What the user asked of the build.
#[derive(Clone)]
pub struct BuildOptions {
    pub flags: Vec<String>,
    pub sanitize: bool,
    pub python: Option<OsString>,
    pub compile_limit: Duration,
    pub files: Option<IoFiles>,
}

#[derive(Clone)]
pub struct Builder {
    pub build_options: BuildOptions,
    pub limits: Limits,
    /// Among sources in several languages, `--flags` is for the compilers that take it.
    pub mixed_languages: bool,
}

impl Builder {
    pub fn build(&self, source: &Source) -> Result<Solution> {
        Source::check(&source.path)?;
        let built = self.try_helpers(source);
        if !built.as_ref().is_err_and(is_refusal) {
            return built;
        }
        let Err(fault) = self.probe(&source.path) else { return built };
        let mut plain = self.clone();
        plain.build_options.flags.clear();
        if !self.mixed_languages || plain.probe(&source.path).is_err() {
            return Err(fault);
        }
        plain.try_helpers(source)
    }

    fn try_helpers(&self, source: &Source) -> Result<Solution> {
        let alone = self.try_forms(&source.path, &[]);
        let helpers = alone.as_ref().is_err_and(is_refusal).then(|| source.helpers());
        let Some(helpers) = helpers.filter(|helpers| !helpers.files.is_empty()) else {
            return alone;
        };
        let helped = self.try_forms(&source.path, &helpers.files);
        if helped.is_ok() || helpers.are_named { helped } else { alone }
    }

    /// Tries each row of the table on each form of the text. If all fail, the first says why.
    fn try_forms(&self, source: &Path, helpers: &[PathBuf]) -> Result<Solution> {
        let (forms, mut first_error) = (encoding::forms(&fs::read(source)?), None);
        for language in candidates(source) {
            for text in &forms {
                let workshop =
                    Workshop::new(self, language, source, text)?.with_helpers(helpers)?;
                match Solution::build(workshop) {
                    Err(error) if is_refusal(&error) => first_error.get_or_insert(error),
                    settled => return settled,
                };
            }
        }
        Err(first_error.expect("there is a row and a form"))
    }

    /// Fails if the compiler, with these build_options, refuses even a right program.
    fn probe(&self, source: &Path) -> Result<()> {
        let language = candidates(source).next().expect("it was checked");
        let mut workshop = Workshop::new(self, language, source, language.probe.as_bytes())?;
        workshop.shown = format!("empty.{}", language.extensions[0]);
        let compiler = workshop.compiler[0].clone();
        match Solution::build(workshop).map_err(anyhow::Error::downcast::<CompileError>) {
            Ok(_) => Ok(()),
            Err(Ok(error)) => bail!(
                "{compiler:?} fails even on an empty program, so look at its installation and at \
                 --flags, not at the solution:\n{}",
                error.said()
            ),
            Err(Err(error)) => Err(error),
        }
    }
}

/// Whether the compiler read the source and refused it.
fn is_refusal(error: &anyhow::Error) -> bool {
    error.downcast_ref::<CompileError>().is_some_and(|error| !error.is_over_limit)
}
