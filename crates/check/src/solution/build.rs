//! Builds a source file, and works out who is to blame if that fails.

use std::path::Path;
use std::{env, error, fmt, fs};

use anyhow::{Context, Result, bail, ensure};
use trajectory_support::shell;

use super::languages::{Language, candidates, extensions};
use super::workshop::{Wishes, Workshop, find_tool};
use super::{Solution, encoding};
use crate::cli::BuildArgs;
use crate::runner::{Files, Limits};
use crate::text;

/// The one failure that is the solution's own. It holds what the compiler said.
#[derive(Debug)]
pub struct CompileError(pub String);

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "it does not compile:\n{}", self.0.trim_end())
    }
}

impl error::Error for CompileError {}

pub struct Builder {
    wishes: Wishes,
    files: Files,
    /// Among sources in several languages, `--flags` is for the compilers that take it.
    pub mixed_languages: bool,
}

impl Builder {
    pub fn new(args: &BuildArgs, limits: Limits) -> Result<Builder> {
        let flags = args.flags.iter().map(|line| shell::split(line)).collect::<Option<Vec<_>>>();
        let flags = flags.context("--flags has a quote that is not closed")?.concat();
        let wishes = Wishes { flags, sanitize: args.sanitize, python: args.python.clone(), limits };
        Ok(Builder { wishes, files: args.files()?.unwrap_or_default(), mixed_languages: false })
    }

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
        let language = candidates(source).next().expect("it was just checked");
        let built = self.build_with(source, &self.wishes);
        if !built.as_ref().is_err_and(|error| error.is::<CompileError>()) {
            return built;
        }
        let Err(fault) = probe(language, source, &self.wishes) else { return built };
        let plain = Wishes { flags: vec![], ..self.wishes.clone() };
        if !self.mixed_languages || probe(language, source, &plain).is_err() {
            return Err(fault);
        }
        self.build_with(source, &plain)
    }

    /// Tries each row of the table on each form of the text. If all fail, the first says why.
    fn build_with(&self, source: &Path, wishes: &Wishes) -> Result<Solution> {
        let (forms, mut first_error) = (encoding::forms(&fs::read(source)?), None);
        for language in candidates(source) {
            for text in &forms {
                match compile(Workshop::new(language, source, text, wishes)?) {
                    Ok((workshop, warnings)) => return self.ready(workshop, warnings),
                    Err(error) if error.is::<CompileError>() => {
                        _ = first_error.get_or_insert(error)
                    }
                    Err(error) => return Err(error),
                }
            }
        }
        Err(first_error.expect("there is a row and a form"))
    }

    fn ready(&self, workshop: Workshop, warnings: String) -> Result<Solution> {
        let language = workshop.language;
        let mut command = workshop.words(language.run);
        if command[0] != workshop.program() {
            command[0] = find_tool(command[0].as_ref(), language)?;
        } else if !workshop.program().exists() {
            bail!(CompileError(format!("{warnings}it is a library or a unit, not a program")));
        } else if which::which(&command[0]).is_err() {
            bail!(
                "programs cannot run from the temporary folder {:?}. If it is mounted noexec, set \
                 TMPDIR to another folder",
                env::temp_dir()
            );
        }
        let mut solution = Solution::program(command);
        solution.has_own_stack = !workshop.words("{link}").is_empty();
        solution
            .environment
            .extend(language.environment.iter().map(|&(k, v)| (k.into(), v.into())));
        Ok(Solution {
            files: Some(self.files.clone()),
            warnings,
            workshop: Some(workshop),
            ..solution
        })
    }
}

/// Returns the workshop and the compiler's warnings.
fn compile(mut workshop: Workshop) -> Result<(Workshop, String)> {
    let language = workshop.language;
    (language.prepare)(&mut workshop)?;
    let (succeeded, said) = workshop.compile(language.compile)?;
    let said = workshop.in_users_names(&said);
    let said: String = said.lines().map(|line| text::escape(line) + "\n").collect();
    ensure!(succeeded, CompileError(said));
    workshop.entry = (language.entry)(&workshop)?;
    Ok((workshop, said))
}

/// Fails if the compiler, with these `wishes`, refuses even a right program.
fn probe(language: &'static Language, source: &Path, wishes: &Wishes) -> Result<()> {
    let mut workshop = Workshop::new(language, source, language.probe.as_bytes(), wishes)?;
    workshop.shown = format!("empty.{}", language.extensions[0]);
    let compiler = workshop.compiler().to_owned();
    match compile(workshop).map_err(anyhow::Error::downcast) {
        Ok(_) => Ok(()),
        Err(Ok(CompileError(said))) => bail!(
            "{compiler:?} fails even on an empty program, so look at its installation and at \
             --flags, not at the solution:\n{}",
            said.trim_end()
        ),
        Err(Err(error)) => Err(error),
    }
}
