//! Builds a source file, and decides whose fault it is if that fails.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, iter};

use anyhow::{Result, bail};

use super::build_context::{BuildContext, BuiltProgram, SourcePaths};
use super::build_dir::BuildDir;
use super::compile_error::CompileError;
use super::file_name_hints::FileNameHints;
use super::language::Language;
use super::languages::{languages_of, without_txt_suffix};
use super::options::BuildOptions;
use super::own_files::OwnFiles;
use super::runnable::Solution;
use super::sandbox::Sandbox;
use super::source::{Helpers, Source};
use super::tools::Compiler;
use super::{encoding, user_command};
use crate::runner::Limits;

pub struct Builder {
    options: BuildOptions,
    pub limits: Limits,
    /// If this is set, compilers and programs are confined.
    pub sandbox: Option<Sandbox>,
    is_class: bool,
    /// In a class with several languages, `--flags` goes only to the compilers that accept it.
    has_several_languages: bool,
    /// For each language by name, whether its compiler accepts `--flags`.
    accepts_flags: Mutex<HashMap<&'static str, bool>>,
}

/// One way to try compiling a source.
#[derive(Clone)]
struct BuildAttempt<'a> {
    source: &'a Path,
    /// The source's text, in one of its possible encodings.
    text: &'a [u8],
    language: &'static Language,
    dialect: &'static str,
    user_flags: &'a [String],
    helpers: Helpers,
    own_files: &'a OwnFiles,
}

impl Builder {
    pub fn new(options: BuildOptions, limits: Limits, sandbox: Option<Sandbox>) -> Builder {
        let accepts_flags = Mutex::default();
        Builder {
            options,
            limits,
            sandbox,
            is_class: false,
            has_several_languages: false,
            accepts_flags,
        }
    }

    /// Adapts this builder to a class that consists of `sources`.
    pub fn for_class<'a>(mut self, sources: impl Iterator<Item = &'a Source> + Clone) -> Builder {
        if let Some(sandbox) = &mut self.sandbox {
            sources.clone().for_each(|source| sandbox.hide_source(source));
        }
        let mut names = sources.filter_map(|source| Some(languages_of(&source.path).next()?.name));
        let first = names.next();
        let has_several_languages = names.any(|name| Some(name) != first);
        Builder { is_class: true, has_several_languages, ..self }
    }

    /// Makes a solution from a command that the user gave after `--`.
    pub fn wrap_command(&self, words: &[OsString]) -> Result<Solution> {
        let mut solution = user_command::to_solution(words, self.options.files.as_ref())?;
        solution.command.sandbox =
            self.sandbox.as_ref().map(|sandbox| sandbox.rules(&OwnFiles::default()));
        Ok(solution)
    }

    /// Returns the result of the first attempt that compiles. The error is a [`CompileError`] only
    /// if the source is to blame.
    pub fn build(&self, source: &Source) -> Result<Solution> {
        let language = Source::language_of(&source.path)?;
        let user_flags = self.user_flags_for(language)?;
        let texts = encoding::candidate_texts(&fs::read(&source.path)?);
        let own_files = self.sandbox.as_ref().map(|_| OwnFiles::of(source)).unwrap_or_default();
        let mut rejections = Vec::new();
        for attempt in list_attempts(source, &texts, user_flags, &own_files) {
            match self.run_attempt(&attempt) {
                Ok((built, dir)) => return Ok(self.to_solution(&attempt, built, dir)),
                Err(error) => rejections.push((attempt, into_rejection(error)?)),
            }
        }
        if let Some(rejection) = self.compile_empty_program(language, user_flags)? {
            bail!(
                "{:?} fails even on an empty program, so the solution is not to blame. Check the \
                 compiler's installation, and any --flags{}:\n{}",
                self.find_compiler(language)?.path,
                if self.sandbox.is_some() { ", or try --no-sandbox" } else { "" },
                rejection.details
            );
        }
        // Report the first error, unless it only says that an imported helper was missing.
        let first_with_helpers =
            rejections.iter().position(|(attempt, _)| attempt.helpers.are_imported);
        let (_, rejection) = rejections.swap_remove(first_with_helpers.unwrap_or(0));
        bail!(rejection)
    }

    fn user_flags_for(&self, language: &'static Language) -> Result<&[String]> {
        let flags = &self.options.flags[..];
        if flags.is_empty() || !self.has_several_languages {
            return Ok(flags);
        }
        let cache = || self.accepts_flags.lock().expect("no thread panics while holding the lock");
        let cached = cache().get(language.name).copied();
        let accepts = match cached {
            Some(accepts) => accepts,
            None => self.compile_empty_program(language, flags)?.is_none(),
        };
        cache().insert(language.name, accepts);
        Ok(if accepts { flags } else { &[] })
    }

    /// Returns the compiler's error if it rejects even the language's empty program.
    fn compile_empty_program(
        &self,
        language: &'static Language,
        user_flags: &[String],
    ) -> Result<Option<CompileError>> {
        let attempt = BuildAttempt {
            source: &Path::new("empty").with_extension(language.extensions[0]),
            text: language.empty_program.as_bytes(),
            language,
            dialect: language.dialects[0],
            user_flags,
            helpers: Helpers::default(),
            own_files: &OwnFiles::default(),
        };
        // Even a compiler that is stopped at a limit here is not the solution's fault.
        self.run_attempt(&attempt).err().map(anyhow::Error::downcast).transpose()
    }

    fn run_attempt(&self, attempt: &BuildAttempt) -> Result<(BuiltProgram, BuildDir)> {
        let language = attempt.language;
        let mut dir = BuildDir::new(language.compiles_in_place, self.options.compile_limit)?;
        if let Some(sandbox) = &self.sandbox {
            dir.sandbox = Some(sandbox.compiler_rules(attempt.own_files, &dir.path(""), language));
        }
        let context = BuildContext {
            dir: &dir,
            language_name: language.name,
            compiler: self.find_compiler(language)?,
            is_compiler_chosen: self.chosen_compiler(language).is_some(),
            compiler_patterns: language.compiler_patterns,
            dialect_flags: attempt.dialect,
            sanitize_flags: self.options.sanitize.then_some(language.sanitize_flags),
            user_flags: attempt.user_flags,
            limits: self.limits,
            source: attempt.copy_source(&dir)?,
            helpers: attempt.copy_helpers(&dir)?,
        };
        Ok(((language.build)(&context)?, dir))
    }

    fn chosen_compiler(&self, language: &Language) -> Option<OsString> {
        self.options.chosen_compiler(language.compiler_variable?)
    }

    fn find_compiler(&self, language: &Language) -> Result<Compiler> {
        let name = self.chosen_compiler(language).unwrap_or(language.compiler.into());
        Compiler::find(&name, language.name)
    }

    fn to_solution(&self, attempt: &BuildAttempt, built: BuiltProgram, dir: BuildDir) -> Solution {
        let text = encoding::decode(attempt.text);
        let hints = FileNameHints::from_source(&text, &attempt.language.source_patterns);
        let files = self.options.files.clone().unwrap_or_default();
        let uses_shared_memory =
            attempt.language.source_patterns.uses_shared_memory.is_match(&text);
        let rules = self.sandbox.as_ref().map(|sandbox| {
            sandbox.program_rules(attempt.own_files, &dir.path(""), uses_shared_memory)
        });
        let mut solution = Solution::from_build(built, dir, attempt.language, &files, hints);
        solution.command.sandbox = rules;
        Solution { class_files: self.is_class.then_some(files), ..solution }
    }
}

/// Lists every combination of language, dialect and encoding, first for the source alone and then
/// with its helper files. The helpers are looked for only if the list is read that far.
fn list_attempts<'a>(
    source: &'a Source,
    texts: &'a [Vec<u8>],
    user_flags: &'a [String],
    own_files: &'a OwnFiles,
) -> impl Iterator<Item = BuildAttempt<'a>> {
    let mut alone = Vec::new();
    for language in languages_of(&source.path) {
        for &dialect in language.dialects {
            alone.extend(texts.iter().map(|text| BuildAttempt {
                source: &source.path,
                text,
                language,
                dialect,
                user_flags,
                helpers: Helpers::default(),
                own_files,
            }));
        }
    }
    let helpers = iter::once_with(|| source.helper_sets()).flatten();
    alone.clone().into_iter().chain(helpers.flat_map(move |helpers| {
        let add_helpers = move |attempt| BuildAttempt { helpers: helpers.clone(), ..attempt };
        alone.clone().into_iter().map(add_helpers)
    }))
}

/// Returns `Ok` if the compiler read the source and rejected it, so that another attempt may help.
fn into_rejection(error: anyhow::Error) -> Result<CompileError> {
    match error.downcast::<CompileError>()? {
        error if error.is_over_limit => bail!(error),
        rejection => Ok(rejection),
    }
}

impl BuildAttempt<'_> {
    /// Writes the text into the build folder, unless the original file can be compiled as it is.
    fn copy_source(&self, dir: &BuildDir) -> Result<SourcePaths> {
        let extension = self.language.extensions[0];
        let looks_like_a_flag = self.source.to_string_lossy().starts_with(['-', '@']);
        if dir.compiles_in_place
            && self.source.extension() == Some(extension.as_ref())
            && !looks_like_a_flag
            && fs::read(self.source).is_ok_and(|bytes| bytes == self.text)
        {
            return Ok(SourcePaths { original: self.source.into(), copy: None });
        }
        let is_called_solution = |helper: &PathBuf| {
            let name = without_txt_suffix(helper);
            name.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("solution"))
        };
        let stem =
            if self.helpers.files.iter().any(is_called_solution) { "program" } else { "solution" };
        let copy = Path::new(stem).with_extension(extension);
        dir.write(&copy, self.text)?;
        Ok(SourcePaths { original: self.source.into(), copy: Some(copy) })
    }

    /// Writes the helper files into the build folder as UTF-8, keeping their relative paths.
    fn copy_helpers(&self, dir: &BuildDir) -> Result<Vec<SourcePaths>> {
        let source_folder = self.source.parent().unwrap_or("".as_ref());
        let mut copies = Vec::new();
        for helper in &self.helpers.files {
            // The leading dot keeps the compiler from reading the name as a flag.
            let copy = Path::new(".").join(without_txt_suffix(helper.strip_prefix(source_folder)?));
            dir.write(&copy, encoding::decode(&fs::read(helper)?))?;
            copies.push(SourcePaths { original: helper.clone(), copy: Some(copy) });
        }
        Ok(copies)
    }
}
