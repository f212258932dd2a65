//! The input and the result of a language's `build` function.

use std::env::consts::EXE_SUFFIX;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use trajectory_support::retry::retry_if_locked;

use super::build_dir::{BuildDir, CompilerOutput};
use super::compile_error::{CompileError, CompilerPatterns};
use super::dialect::DialectSet;
use super::regex_pattern::Pattern;
use super::scan_rules::SourceScanRules;
use super::tools::Compiler;
use crate::runner::Limits;
use crate::{system, text};

/// We read compilers' messages, so they must be in English and without colour.
const PLAIN_MESSAGES: [(&str, &str); 3] =
    [("LC_ALL", "C.UTF-8"), ("LANGUAGE", "C"), ("NO_COLOR", "1")];

/// Matches terminal escape codes for colours and links. A flag or a wrapper script may turn them on
/// despite [`PLAIN_MESSAGES`].
const TERMINAL_CODE: Pattern = Pattern::new(r"\x1B\[[\d;]*[mK]|\x1B\]8;[^\x07\x1B]*(\x07|\x1B\\)");

/// Everything that a language's `build` function needs for one attempt to build a source.
#[derive(Clone)]
pub struct BuildContext<'a> {
    pub dir: &'a BuildDir,
    pub language_name: &'static str,
    pub compiler: Compiler,
    /// Whether the user chose the compiler, for example through `CXX`.
    pub is_compiler_chosen: bool,
    pub compiler_patterns: CompilerPatterns,
    pub scan_rules: SourceScanRules,
    /// The dialects that were added because the compiler rejected earlier attempts.
    pub dialects: &'a DialectSet,
    /// The language's flags for `--sanitize`, if that option was given.
    pub sanitize_flags: Option<&'static str>,
    /// Whether `--strict` forbids any correction of the source.
    pub is_strict: bool,
    /// The flags that the user gave with `--flags`.
    pub user_flags: &'a [String],
    /// The limits under which the program will run.
    pub limits: Limits,
    pub source: OriginalAndCopy,
    pub helpers: Vec<OriginalAndCopy>,
    /// The user's headers that the source and its helpers may include.
    pub headers: &'a [PathBuf],
}

/// The path of a user's source file, and of our copy of it.
#[derive(Clone)]
pub struct OriginalAndCopy {
    pub original: PathBuf,
    /// The copy's path within the build folder, or `None` if the original is compiled directly.
    pub copy: Option<PathBuf>,
}

/// The result of a successful build.
pub struct BuiltProgram {
    /// The command that starts the program.
    pub command: Command,
    /// The compiler's warnings.
    pub compiler_output: String,
    /// Notes for the user, each a whole sentence, about features that the source relies on and that
    /// a judge may not support.
    pub notes: Vec<String>,
    /// The bytes that the runtime may use for itself, on top of the memory limit.
    pub memory_overhead: u64,
    /// Whether the stack size is stored in the executable, so that the system's stack limit does
    /// not apply.
    pub linker_sets_stack_size: bool,
    pub source: OriginalAndCopy,
}

impl OriginalAndCopy {
    /// Replaces the path of our copy with the user's own path, in a compiler's or runtime's
    /// message.
    pub fn restore_name(&self, message: &str, dir: &BuildDir) -> String {
        let Some(copy) = &self.copy else { return message.to_string() };
        let name = copy.to_string_lossy();
        message
            .replace(&*dir.path(copy).to_string_lossy(), &name)
            .replace(&format!("./{name}"), &name)
            .replace(&*name, &text::decode_path(&self.original))
    }
}

impl BuildContext<'_> {
    /// Returns the path to give the compiler for the source.
    pub fn source_path(&self) -> PathBuf {
        self.path_of(&self.source)
    }

    /// Returns the paths to give the compiler for the source and then its helper files.
    pub fn source_and_helper_paths(&self) -> Vec<PathBuf> {
        self.all_files().map(|file| self.path_of(file)).collect()
    }

    fn all_files(&self) -> impl Iterator<Item = &OriginalAndCopy> {
        [&self.source].into_iter().chain(&self.helpers)
    }

    fn path_of(&self, file: &OriginalAndCopy) -> PathBuf {
        file.copy.as_ref().map_or(file.original.clone(), |copy| self.dir.path_for_compiler(copy))
    }

    /// Returns the path to give the compiler for the folder that contains the user's source.
    pub fn source_folder(&self) -> Result<PathBuf> {
        let folder = Path::new(".").join(self.source.original.parent().unwrap_or("".as_ref()));
        Ok(if self.dir.compiles_in_place { folder } else { path::absolute(folder)? })
    }

    /// Returns the path to give the compiler for the executable that it should write.
    pub fn executable_path(&self) -> PathBuf {
        self.dir.path_for_compiler(executable_name())
    }

    /// Rewrites our copies of the source and its helpers. A copy that is not UTF-8 is left alone,
    /// and under `--strict` no edit is saved.
    pub fn edit_copies(&self, mut edit: impl FnMut(&str) -> String) -> Result<()> {
        for copy in self.all_files().filter_map(|file| file.copy.as_ref()) {
            if let Ok(text) = fs::read_to_string(self.dir.path(copy)) {
                let edited = edit(&text);
                self.dir.write(copy, if self.is_strict { text } else { edited })?;
            }
        }
        Ok(())
    }

    /// Renames our copy of the source, and returns a context that uses the new name.
    pub fn with_source_renamed(&self, name: &str) -> Result<Self> {
        let copy = self.source.copy.as_ref().context("only a copy of the source can be renamed")?;
        retry_if_locked(|| fs::rename(self.dir.path(copy), self.dir.path(name)))?;
        let source = OriginalAndCopy { copy: Some(name.into()), ..self.source.clone() };
        Ok(BuildContext { source, ..self.clone() })
    }

    /// Returns a compiler command whose arguments are `flags`, then the dialects' flags, and then
    /// the flags for `--sanitize`.
    pub fn compiler_command(&self, flags: &str) -> Command {
        let mut command = self.compiler.command();
        command.envs(PLAIN_MESSAGES).env_remove("FORCE_COLOR").env_remove("CLICOLOR_FORCE");
        command.args(flags.split_whitespace()).args(self.dialects.flags());
        command.args(self.sanitize_flags.unwrap_or_default().split_whitespace());
        command
    }

    /// Runs a compiler command, and prepares its output for the user to read. The result is `Ok`
    /// even if the compiler rejects the source; call [`Self::ensure_compiled`] to check for that.
    pub fn compile(&self, command: &mut Command) -> Result<CompilerOutput> {
        let output = self.dir.run_compiler(command)?;
        let text = TERMINAL_CODE.replace_all(&output.text, "");
        let text = self.source.restore_name(&text, self.dir);
        let text: String = text.lines().map(|line| text::escape(line) + "\n").collect();
        if !output.succeeded
            && let Some(fault) = self.compiler_patterns.machine_fault(&text)
        {
            bail!("{:?} failed through no fault of the solution: {fault}", self.compiler.path);
        }
        Ok(CompilerOutput { text, ..output })
    }

    /// Fails with a [`CompileError`] if the compiler rejected the source.
    pub fn ensure_compiled(&self, output: &CompilerOutput) -> Result<()> {
        let CompilerOutput { succeeded, text, remark } = output;
        let patterns = &self.compiler_patterns;
        ensure!(
            succeeded,
            CompileError::from_output(text, remark.as_deref(), patterns, self.limits.memory)
        );
        Ok(())
    }

    /// Finishes a build whose program is started by `command`.
    pub fn built_program(&self, command: Command, output: CompilerOutput) -> BuiltProgram {
        BuiltProgram {
            command,
            compiler_output: output.text,
            notes: self.dialects.notes().collect(),
            memory_overhead: 0,
            linker_sets_stack_size: false,
            source: self.source.clone(),
        }
    }

    /// Finishes a build in which the compiler was told to write [`Self::executable_path`].
    pub fn built_executable(&self, output: CompilerOutput) -> Result<BuiltProgram> {
        self.ensure_compiled(&output)?;
        let executable = self.dir.path(executable_name());
        ensure!(
            executable.exists(),
            CompileError::new("the source is a library or a unit, not a program")
        );
        ensure!(
            which::which(&executable).is_ok(),
            "programs cannot run from the temporary folder {:?}. If it is mounted noexec, set \
             TMPDIR to another folder",
            env::temp_dir()
        );
        let mut command = Command::new(executable);
        system::add_compiler_to_path(&self.compiler.path, &mut command)?;
        Ok(self.built_program(command, output))
    }
}

fn executable_name() -> String {
    format!("solution{EXE_SUFFIX}")
}
