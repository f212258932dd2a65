//! The settings that `stress` and `grade` share: which solution to run, how to build it, and its
//! limits.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use trajectory_gen::contest::Rules;
use trajectory_support::{program_io, progress};

use crate::runner::Limits;
use crate::solution::{
    BuildOptions, Builder, CHECKS_MEMORY_FACTOR, CHECKS_TIME_FACTOR, Sandbox, Solution, Source,
};
use crate::{reference_timing, system, text};

/// Each job needs this many bytes for its test, on top of the solution's memory.
const MEMORY_PER_JOB: u64 = 150 << 20;
const OPEN_FILES_PER_JOB: u64 = 16;

/// A solution as the user named it on the command line.
pub enum SolutionSpec {
    Source(PathBuf),
    Command(Vec<OsString>),
}

#[derive(Clone, Copy)]
pub enum TimeLimit {
    Fixed(Duration),
    /// The limit is measured on this machine.
    Auto,
}

/// Whether compilers and solutions run in the sandbox.
#[derive(Clone, Copy, PartialEq)]
pub enum SandboxMode {
    Off,
    /// Use the protections that this system has, and warn about those that it lacks.
    BestEffort,
    /// Fail unless this system has every protection.
    Required,
}

/// The build options and limits that the user gave. A limit that was not given is `None`. Sizes
/// are in bytes.
pub struct RunConfig {
    pub build_options: BuildOptions,
    pub sandbox: SandboxMode,
    pub jobs: Option<NonZeroUsize>,
    pub time: Option<TimeLimit>,
    pub wall: Option<Duration>,
    pub memory: Option<u64>,
    pub stack: Option<u64>,
    pub output: Option<u64>,
}

impl RunConfig {
    /// Fills in the limits that the user did not give, and returns a builder that uses them.
    /// `rules` has the default limits on time and memory.
    pub fn resolve(&self, rules: &Rules) -> Result<Builder> {
        let sandbox = self.sandbox.create()?;
        let sanitize = self.build_options.sanitize;
        let time_factor = if sanitize { CHECKS_TIME_FACTOR } else { 1 };
        let memory_factor = if sanitize { CHECKS_MEMORY_FACTOR } else { 1 };
        let defaults = Limits::with_time(match self.time {
            Some(TimeLimit::Fixed(limit)) => limit,
            Some(TimeLimit::Auto) => reference_timing::auto_time_limit(time_factor)?,
            None => Duration::from_secs_f64(rules.seconds()) * time_factor,
        });
        let memory = self.memory.unwrap_or((rules.memory_limit << 20) * memory_factor);
        let limits = Limits {
            wall: self.wall.unwrap_or(defaults.wall),
            memory,
            stack: self.stack.unwrap_or(memory),
            output: self.output.unwrap_or(defaults.output),
            ..defaults
        };
        Ok(Builder::new(self.build_options.clone(), limits, sandbox))
    }
}

impl SandboxMode {
    fn create(self) -> Result<Option<Sandbox>> {
        if self == SandboxMode::Off {
            return Ok(None);
        }
        let missing = text::join_words(&system::missing_protections(), "or");
        if !missing.is_empty() {
            let problem =
                format!("on this system, the sandbox cannot stop a program from {missing}");
            ensure!(self != SandboxMode::Required, "{problem}, so --sandbox cannot be used");
            text::warn(format_args!("{problem}. Grade only code that you trust"));
        }
        Ok(system::HAS_SANDBOX.then(Sandbox::new))
    }
}

impl SolutionSpec {
    pub fn name(&self) -> String {
        match self {
            SolutionSpec::Source(source) => text::decode_path(source),
            SolutionSpec::Command(words) => words.join(" ".as_ref()).display().to_string(),
        }
    }

    /// Returns `None` for a command.
    pub fn source(&self) -> Option<Source> {
        match self {
            SolutionSpec::Source(path) => Some(Source::new(path)),
            SolutionSpec::Command(_) => None,
        }
    }

    /// Makes the solution ready to run. A source is built, and the compiler's warnings are printed.
    pub fn prepare(&self, builder: &Builder) -> Result<Arc<Solution>> {
        let solution = match self {
            SolutionSpec::Command(words) => builder.wrap_command(words)?,
            SolutionSpec::Source(path) => {
                let spinner = progress::bar("{spinner} compiling");
                spinner.enable_steady_tick(Duration::from_millis(100));
                let built = builder.build(&Source::new(path));
                spinner.finish_and_clear();
                built.with_context(|| text::quote_path(path))?
            }
        };
        solution.compiler_output().lines().for_each(program_io::print_to_stderr);
        Ok(Arc::new(solution))
    }
}

/// Returns the number of tests to run at once: `requested`, or by default one for each core. The
/// number is lowered if the free memory or the limit on open files does not allow that many.
pub fn jobs(requested: Option<NonZeroUsize>, limits: &Limits) -> usize {
    let cores = || thread::available_parallelism().ok();
    let requested = requested.or_else(cores).map_or(1, NonZeroUsize::get);
    let by_memory = system::memory_available() / (limits.memory + MEMORY_PER_JOB);
    let by_files = (system::max_open_files() / OPEN_FILES_PER_JOB).saturating_sub(1);
    by_memory.min(by_files).clamp(1, requested as u64) as usize
}

#[test]
fn jobs_are_capped_by_memory() {
    let defaults = Limits::with_time(Duration::from_secs(1));
    let jobs = |memory| jobs(NonZeroUsize::new(2), &Limits { memory, ..defaults });
    assert_eq!([jobs(1 << 20), jobs(1 << 50)], [2, 1]);
}
