//! Builds a source file, and decides whose fault it is if that fails.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, bail, ensure};
use trajectory_support::program_io::print_to_stderr;

use super::build_context::{BuildContext, BuiltProgram, OriginalAndCopy};
use super::build_dir::BuildDir;
use super::compile_error::CompileError;
use super::dialect::{DialectSet, RejectedAttempt};
use super::language::Language;
use super::languages::{languages_of, without_txt_suffix};
use super::opened_file_clues::OpenedFileClues;
use super::options::BuildOptions;
use super::runnable::Solution;
use super::sandbox::Sandbox;
use super::source::Source;
use super::submission_files::{HelperFiles, ReadableFiles, SubmissionFiles};
use super::tools::Compiler;
use super::{encoding, user_command};
use crate::runner::Limits;
use crate::text;

/// The search for dialects gives up after this many attempts. Real sources need only a few.
const MAX_DIALECT_ATTEMPTS: usize = 16;

pub struct Builder {
    options: BuildOptions,
    pub limits: Limits,
    /// If this is set, compilers and programs are confined.
    pub sandbox: Option<Sandbox>,
    /// Whether the builder is grading a class of students, and not a single solution.
    is_class: bool,
    /// The languages, by name, whose compilers do not get `--flags`. If a class of students uses
    /// several languages, the flags go only to the compilers that accept them.
    languages_without_flags: Vec<&'static str>,
    /// The languages, by name, whose compiler has built the empty program with the given flags.
    working_compilers: Mutex<HashSet<(&'static str, Vec<String>)>>,
}

/// One way to try compiling a source.
#[derive(Clone)]
struct BuildAttempt<'a> {
    source: &'a Path,
    /// The source's text, in one of its possible encodings.
    text: &'a [u8],
    language: &'static Language,
    dialects: DialectSet,
    user_flags: &'a [String],
    helpers: HelperFiles,
    readable_files: &'a ReadableFiles,
}

impl Builder {
    pub fn new(options: BuildOptions, limits: Limits, sandbox: Option<Sandbox>) -> Builder {
        Builder {
            options,
            limits,
            sandbox,
            is_class: false,
            languages_without_flags: Vec::new(),
            working_compilers: Mutex::default(),
        }
    }

    /// Prepares this builder to grade a class of students, whose submissions are `sources`.
    pub fn for_class<'a>(
        mut self,
        sources: impl Iterator<Item = &'a Source> + Clone,
    ) -> Result<Builder> {
        if let Some(sandbox) = &mut self.sandbox {
            sources.clone().for_each(|source| sandbox.hide_source(source));
        }
        let languages = sources.filter_map(|source| languages_of(&source.path).next());
        let languages: BTreeMap<_, _> = languages.map(|it| (it.name, it)).collect();
        if languages.len() > 1 && !self.options.flags.is_empty() {
            self.languages_without_flags =
                self.languages_that_reject_flags(languages.into_values())?;
        }
        Ok(Builder { is_class: true, ..self })
    }

    /// Returns the names of the `languages` whose compilers reject `--flags`. Fails if no compiler
    /// accepts them.
    fn languages_that_reject_flags(
        &self,
        languages: impl Iterator<Item = &'static Language>,
    ) -> Result<Vec<&'static str>> {
        let mut rejecting = Vec::new();
        let mut errors = String::new();
        let mut is_accepted = false;
        for language in languages {
            match self.compile_empty_program(language, &self.options.flags) {
                Ok(None) => is_accepted = true,
                Ok(Some(error)) => {
                    rejecting.push(language.name);
                    errors += &format!("\n{}: {}", language.name, error.cause);
                }
                // The row of each source in this language will report the problem.
                Err(_) => {}
            }
        }
        ensure!(is_accepted || rejecting.is_empty(), "no compiler accepts --flags:{errors}");
        if !rejecting.is_empty() {
            let names = text::join_words(&rejecting, "or");
            print_to_stderr(format_args!(
                "check: --flags do not suit {names}, and are left out there"
            ));
        }
        Ok(rejecting)
    }

    /// Makes a solution from a command that the user gave after `--`.
    pub fn wrap_command(&self, words: &[OsString]) -> Result<Solution> {
        let mut solution = user_command::to_solution(words, self.options.files.as_ref())?;
        solution.command.sandbox =
            self.sandbox.as_ref().map(|sandbox| sandbox.rules(&ReadableFiles::default()));
        Ok(solution)
    }

    /// Returns the result of the first attempt that compiles. The error is a [`CompileError`] only
    /// if the source is to blame.
    pub fn build(&self, source: &Source) -> Result<Solution> {
        let language = Source::language_of(&source.path)?;
        let gets_flags = !self.languages_without_flags.contains(&language.name);
        let user_flags = if gets_flags { &self.options.flags[..] } else { &[] };
        let texts = self.read_candidate_texts(&source.path)?;
        let files = SubmissionFiles::find(source, language, self.is_class);
        let files = files.context("the source cannot be read")?;
        let readable_files = self.sandbox.as_ref().map(|_| files.readable()).unwrap_or_default();
        let mut rejections = Vec::new();
        let with_helpers =
            |helpers| list_attempts(source, &texts, user_flags, helpers, &readable_files);
        for attempt in files.helper_sets().flat_map(with_helpers) {
            match self.run_attempt(&attempt) {
                Ok((built, dir)) => return Ok(self.to_solution(&attempt, built, dir)),
                Err(error) => rejections.push((attempt, into_rejection(error)?)),
            }
        }
        for (attempt, rejection) in rejections.iter_mut().filter(|_| !self.options.strict) {
            if let Some(solution) = self.try_dialects(attempt, rejection)? {
                return Ok(solution);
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
        // If the source imports helpers, report the error of the first attempt that had them,
        // because the earlier attempts may have failed only for lack of them. Otherwise report the
        // error of the very first attempt.
        let first_with_helpers =
            rejections.iter().position(|(attempt, _)| attempt.helpers.are_imported);
        let (_, rejection) = rejections.swap_remove(first_with_helpers.unwrap_or(0));
        bail!(rejection)
    }

    /// Builds `source` again, as `--sanitize` does. Returns `plain`, its usual build, if that has the
    /// checks already. Returns `None` if the language or the toolchain has no checks.
    pub fn build_with_checks(
        &self,
        source: &Source,
        plain: &Arc<Solution>,
    ) -> Option<Arc<Solution>> {
        if plain.languages[0].sanitize_flags.is_empty() {
            return None;
        }
        if self.options.sanitize {
            return Some(plain.clone());
        }
        let options = BuildOptions { sanitize: true, ..self.options.clone() };
        let builder = Builder {
            is_class: self.is_class,
            languages_without_flags: self.languages_without_flags.clone(),
            ..Builder::new(options, self.limits, self.sandbox.clone())
        };
        builder.build(source).ok().map(Arc::new)
    }

    /// Searches depth first for dialects that fix the `rejection` of the `first` attempt. If
    /// nothing compiles, but a dialect fixes that error and reveals another, the new error is added
    /// to the `rejection` as a remark.
    fn try_dialects(
        &self,
        first: &BuildAttempt,
        rejection: &mut CompileError,
    ) -> Result<Option<Solution>> {
        let mut pending = first.next_attempts(rejection);
        let mut uncovered_error = None;
        for _ in 0..MAX_DIALECT_ATTEMPTS {
            let Some((attempt, error_to_fix)) = pending.pop() else { break };
            let error = match self.run_attempt(&attempt) {
                Ok((built, dir)) => return Ok(Some(self.to_solution(&attempt, built, dir))),
                Err(error) => into_rejection(error)?,
            };
            if error.cause == error_to_fix {
                continue;
            }
            pending.extend(attempt.next_attempts(&error));
            // Report the new error only if the source is to blame for it. The dialect itself may
            // have caused the error if it changes the language standard, or if it has no note,
            // which means that it only selects another mode of the compiler.
            let is_source_to_blame =
                !attempt.dialects.changes_standard() && attempt.dialects.notes().count() > 0;
            if is_source_to_blame {
                uncovered_error = Some(error.cause);
            }
        }
        if let Some(error) = uncovered_error {
            rejection.add_remark(&format!(
                "check can work around that, but then gets this error: {error}"
            ));
        }
        Ok(None)
    }

    /// Returns the compiler's error if it rejects even the language's empty program.
    fn compile_empty_program(
        &self,
        language: &'static Language,
        user_flags: &[String],
    ) -> Result<Option<CompileError>> {
        let working =
            || self.working_compilers.lock().expect("no thread panics while holding the lock");
        let key = (language.name, user_flags.to_vec());
        if working().contains(&key) {
            return Ok(None);
        }
        let attempt = BuildAttempt {
            source: &Path::new("empty").with_extension(language.extensions[0]),
            text: language.empty_program.as_bytes(),
            language,
            dialects: DialectSet::default(),
            user_flags,
            helpers: HelperFiles::default(),
            readable_files: &ReadableFiles::default(),
        };
        // If the compiler exceeds a limit on the empty program, that is not the solution's fault
        // either, so it is returned like any other rejection.
        let rejection =
            self.run_attempt(&attempt).err().map(anyhow::Error::downcast).transpose()?;
        if rejection.is_none() {
            working().insert(key);
        }
        Ok(rejection)
    }

    fn run_attempt(&self, attempt: &BuildAttempt) -> Result<(BuiltProgram, BuildDir)> {
        let language = attempt.language;
        let mut dir = BuildDir::new(language.compiles_in_place, self.options.compile_limit)?;
        if let Some(sandbox) = &self.sandbox {
            dir.sandbox =
                Some(sandbox.compiler_rules(attempt.readable_files, &dir.path(""), language));
        }
        let context = BuildContext {
            dir: &dir,
            language_name: language.name,
            compiler: self.find_compiler(language)?,
            is_compiler_chosen: self.chosen_compiler(language).is_some(),
            compiler_patterns: language.compiler_patterns,
            scan_rules: language.scan_rules,
            dialects: &attempt.dialects,
            sanitize_flags: self.options.sanitize.then_some(language.sanitize_flags),
            is_strict: self.options.strict,
            user_flags: attempt.user_flags,
            limits: self.limits,
            source: attempt.copy_source(&dir)?,
            helpers: self.copy_helpers(attempt, &dir)?,
            headers: &attempt.helpers.headers,
        };
        Ok(((language.build)(&context)?, dir))
    }

    /// Returns the texts to try compiling for the file at `path`, the likeliest first.
    fn read_candidate_texts(&self, path: &Path) -> Result<Vec<Vec<u8>>> {
        let bytes = fs::read(path)?;
        Ok(if self.options.strict { vec![bytes] } else { encoding::candidate_texts(&bytes) })
    }

    /// Writes the attempt's helper files into the build folder, keeping their relative paths.
    fn copy_helpers(&self, attempt: &BuildAttempt, dir: &BuildDir) -> Result<Vec<OriginalAndCopy>> {
        let source_folder = attempt.source.parent().unwrap_or("".as_ref());
        let mut copies = Vec::new();
        for helper in &attempt.helpers.sources {
            // The leading dot keeps the compiler from reading the name as a flag.
            let copy = Path::new(".").join(without_txt_suffix(helper.strip_prefix(source_folder)?));
            dir.write(&copy, &self.read_candidate_texts(helper)?[0])?;
            copies.push(OriginalAndCopy { original: helper.clone(), copy: Some(copy) });
        }
        Ok(copies)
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
        let file_clues = OpenedFileClues::from_source(&text, &attempt.language.scan_rules);
        let files = self.options.files.clone().unwrap_or_default();
        let uses_shared_memory = attempt.language.scan_rules.uses_shared_memory.is_match(&text);
        let rules = self.sandbox.as_ref().map(|sandbox| {
            sandbox.program_rules(attempt.readable_files, &dir.path(""), uses_shared_memory)
        });
        let mut solution = Solution::from_build(
            built,
            dir,
            attempt.language,
            &attempt.helpers,
            &files,
            file_clues,
        );
        solution.command.sandbox = rules;
        Solution { other_students_io_files: self.is_class.then_some(files), ..solution }
    }
}

/// Lists an attempt for every combination of language and encoding.
fn list_attempts<'a>(
    source: &'a Source,
    texts: &'a [Vec<u8>],
    user_flags: &'a [String],
    helpers: HelperFiles,
    readable_files: &'a ReadableFiles,
) -> Vec<BuildAttempt<'a>> {
    let mut attempts = Vec::new();
    for language in languages_of(&source.path) {
        attempts.extend(texts.iter().map(|text| BuildAttempt {
            source: &source.path,
            text,
            language,
            dialects: DialectSet::default(),
            user_flags,
            helpers: helpers.clone(),
            readable_files,
        }));
    }
    attempts
}

/// Returns `Ok` if `error` says that the compiler rejected the source, so that another attempt may
/// help. Any other error, including an exceeded compile limit, is returned as `Err`.
fn into_rejection(error: anyhow::Error) -> Result<CompileError> {
    match error.downcast::<CompileError>()? {
        error if error.is_over_limit => bail!(error),
        rejection => Ok(rejection),
    }
}

impl BuildAttempt<'_> {
    /// Returns the attempts whose dialects could fix this attempt's `rejection`, the likeliest
    /// last. Each is paired with the error that it should fix.
    fn next_attempts(&self, rejection: &CompileError) -> Vec<(Self, String)> {
        let rejected = RejectedAttempt {
            compiler_output: &rejection.details,
            error_line: self.language.compiler_patterns.error,
            source: &String::from_utf8_lossy(self.text),
            user_flags: self.user_flags,
        };
        let successors = self.dialects.successors(self.language.dialects, &rejected);
        let attempts = successors.into_iter().map(|dialects| Self { dialects, ..self.clone() });
        attempts.map(|attempt| (attempt, rejection.cause.clone())).rev().collect()
    }

    /// Writes the text into the build folder, unless the original file can be compiled as it is.
    fn copy_source(&self, dir: &BuildDir) -> Result<OriginalAndCopy> {
        let extension = self.language.extensions[0];
        // A compiler would take some names for flags, and would garble one that is not UTF-8.
        let has_plain_name = self.source.to_str().is_some_and(|name| !name.starts_with(['-', '@']));
        if dir.compiles_in_place
            && self.source.extension() == Some(extension.as_ref())
            && has_plain_name
            && fs::read(self.source).is_ok_and(|bytes| bytes == self.text)
        {
            return Ok(OriginalAndCopy { original: self.source.into(), copy: None });
        }
        let is_called_solution = |helper: &PathBuf| {
            let name = without_txt_suffix(helper);
            name.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("solution"))
        };
        let stem = if self.helpers.sources.iter().any(is_called_solution) {
            "program"
        } else {
            "solution"
        };
        let copy = Path::new(stem).with_extension(extension);
        dir.write(&copy, self.text)?;
        Ok(OriginalAndCopy { original: self.source.into(), copy: Some(copy) })
    }
}
