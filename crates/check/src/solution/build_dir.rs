//! The temporary folder of one build, and running a compiler in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use super::compile_error::CompileError;
use crate::runner::{CommandSpec, Limits, MemoryAccuracy, Runner, TMP_VARIABLES, temporary_folder};
use crate::system::{self, SandboxRules, Termination};

/// This is enough for any normal source. Without a limit, a source that includes `/dev/zero` would
/// make the compiler use all memory.
const COMPILER_MEMORY: u64 = 4 << 30;
const COMPILER_STACK: u64 = 64 << 20;
/// This many bytes are kept from each of the compiler's two output streams.
const MAX_OUTPUT_BYTES: u64 = 1 << 18;

pub struct BuildDir {
    folder: TempDir,
    /// If this is set, the compiler runs in the user's current folder, not in the build folder.
    pub compiles_in_place: bool,
    compile_limit: Duration,
    /// If this is set, compilers run in the sandbox.
    pub sandbox: Option<SandboxRules>,
}

/// The result of one compiler command.
pub struct CompilerOutput {
    pub succeeded: bool,
    /// Standard output, followed by standard error.
    pub text: String,
    /// An extra explanation that is added to the error if the compiler rejected the source.
    pub remark: Option<String>,
}

impl BuildDir {
    pub fn new(prefer_in_place: bool, compile_limit: Duration) -> Result<BuildDir> {
        let folder = temporary_folder()?;
        let compiles_in_place = prefer_in_place && system::linker_accepts_path(folder.path());
        Ok(BuildDir { folder, compiles_in_place, compile_limit, sandbox: None })
    }

    /// Returns the full path of a `file` in this folder.
    pub fn path(&self, file: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(file)
    }

    /// Returns the path by which the compiler can find a `file` in this folder.
    pub fn path_for_compiler(&self, file: impl AsRef<Path>) -> PathBuf {
        if self.compiles_in_place { self.path(file) } else { file.as_ref().into() }
    }

    /// Writes a `file` in this folder, and returns its [`Self::path_for_compiler`].
    pub fn write(&self, file: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> Result<PathBuf> {
        let path = self.path(&file);
        let created = path.parent().map_or(Ok(()), fs::create_dir_all);
        let written = created.and_then(|()| fs::write(path, contents));
        written.context("cannot write in the temporary folder")?;
        Ok(self.path_for_compiler(file))
    }

    /// Runs a compiler under resource limits, and leaves none of its processes running. If the
    /// compiler exceeds a limit, the error is a [`CompileError`].
    pub fn run_compiler(&self, command: &mut Command) -> Result<CompilerOutput> {
        if !self.compiles_in_place {
            command.current_dir(&self.folder);
        }
        // A compiler that is killed leaves its temporary files behind, so they go in this folder.
        let folder = self.folder.path();
        let tmp = if system::linker_accepts_path(folder) { folder } else { ".".as_ref() };
        command.envs(TMP_VARIABLES.map(|name| (name, tmp)));
        let compiler = PathBuf::from(command.get_program());
        system::add_compiler_to_path(&compiler, command)?;

        // The compile limit is on elapsed time. A compiler may have many threads, so the limit on
        // processor time is much higher.
        let limits = Limits {
            wall: self.compile_limit,
            memory: COMPILER_MEMORY,
            stack: COMPILER_STACK,
            allows_large_files: true,
            ..Limits::with_time(64 * self.compile_limit)
        };
        let mut spec = CommandSpec::new(command, None);
        spec.sandbox = self.sandbox.clone();
        let mut runner = Runner::new(&spec, limits, MemoryAccuracy::Approximate)?;
        let (process, text) = runner.run_without_test(MAX_OUTPUT_BYTES)?;
        let exceeded_limit = match process.exit {
            Termination::Code(0) => {
                return Ok(CompilerOutput { succeeded: true, text, remark: None });
            }
            _ if process.wall > limits.wall || process.usage.cpu > limits.cpu => {
                format!("{:?}", limits.wall)
            }
            _ if process.usage.memory > limits.memory => {
                format!("{} GiB of memory; look for a huge array", limits.memory >> 30)
            }
            _ if process.stdout_bytes > limits.output => {
                format!("{} MiB of messages", limits.output >> 20)
            }
            Termination::Code(_) => {
                return Ok(CompilerOutput { succeeded: false, text, remark: None });
            }
            Termination::FileTooLarge => {
                bail!("{compiler:?} was stopped by this system's `ulimit -f`")
            }
            Termination::Crash(how) | Termination::KilledByMachine(how) => {
                bail!("{compiler:?} {how}")
            }
        };
        bail!(CompileError::over_limit(&exceeded_limit))
    }
}
