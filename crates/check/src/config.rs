//! What `stress` and `grade` are both told: how a solution is built, and its limits.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use trajectory_core::limits::TIME_LIMIT_SECONDS;
use trajectory_support::{program, progress};

use crate::runner::Limits;
use crate::solution::{BuildOptions, Builder, Solution, Source};
use crate::{reference, system};

/// How many times the time and the memory a solution gets under `--sanitize`.
const SANITIZED_TIME: u32 = 10;
const SANITIZED_MEMORY: u64 = 4;

/// What a job needs besides its solution: bytes for a test, and open files.
const JOB_MEMORY: u64 = 150 << 20;
const JOB_FILES: u64 = 16;

/// One solution, as the user named it.
pub enum SolutionSpec {
    Source(PathBuf),
    Command(Vec<OsString>),
}

#[derive(Clone, Copy)]
pub enum TimeLimit {
    Fixed(Duration),
    Auto,
}

/// Sizes are in bytes. A limit that is `None` was left to us.
pub struct RunConfig {
    pub build_options: BuildOptions,
    pub time: Option<TimeLimit>,
    pub wall: Option<Duration>,
    pub memory: Option<u64>,
    pub stack: Option<u64>,
    pub output: Option<u64>,
}

impl RunConfig {
    /// A limit that the user gave holds as it is. `--sanitize` loosens the others. A pack may
    /// have a time limit of its own, in `seconds`.
    pub fn resolve(&self, seconds: Option<f64>) -> Result<Builder> {
        let (slower, larger) =
            if self.build_options.sanitize { (SANITIZED_TIME, SANITIZED_MEMORY) } else { (1, 1) };
        let usual = Limits::with_time(match self.time {
            Some(TimeLimit::Fixed(limit)) => limit,
            Some(TimeLimit::Auto) => reference::fair_limit(slower)?,
            None => Duration::from_secs_f64(seconds.unwrap_or(TIME_LIMIT_SECONDS as f64)) * slower,
        });
        let (wall, output) = (self.wall.unwrap_or(usual.wall), self.output.unwrap_or(usual.output));
        let memory = self.memory.unwrap_or(usual.memory * larger);
        let limits = Limits { wall, memory, stack: self.stack.unwrap_or(memory), output, ..usual };
        Ok(Builder { build_options: self.build_options.clone(), limits, mixed_languages: false })
    }
}

impl SolutionSpec {
    pub fn name(&self) -> String {
        match self {
            SolutionSpec::Source(source) => source.display().to_string(),
            SolutionSpec::Command(words) => words.join(" ".as_ref()).display().to_string(),
        }
    }

    /// Builds a source and passes on the compiler's warnings, or takes a command as it is.
    pub fn prepare(&self, builder: &Builder) -> Result<Arc<Solution>> {
        let source = match self {
            SolutionSpec::Source(source) => source,
            SolutionSpec::Command(words) => {
                return Solution::from_command(words, builder.build_options.files.clone())
                    .map(Arc::new);
            }
        };
        let spinner = progress::bar("{spinner} compiling");
        spinner.enable_steady_tick(Duration::from_millis(100));
        let solution =
            builder.build(&Source::named(source)).with_context(|| format!("{source:?}"))?;
        spinner.finish_and_clear();
        solution.warnings().lines().for_each(program::print_to_stderr);
        Ok(Arc::new(solution))
    }
}

/// How many solutions to run at once: as many as `wanted`, or one for each core, so long as each
/// could take all that its `limits` allow.
pub fn jobs(wanted: Option<NonZeroUsize>, limits: &Limits) -> usize {
    let wanted =
        wanted.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let by_memory = system::memory_available() / (limits.memory + JOB_MEMORY);
    let by_files = (system::max_open_files() / JOB_FILES).saturating_sub(1);
    by_memory.min(by_files).clamp(1, wanted as u64) as usize
}

#[test]
fn jobs_are_capped_by_memory() {
    let usual = Limits::with_time(Duration::from_secs(1));
    let jobs = |memory| jobs(NonZeroUsize::new(2), &Limits { memory, ..usual });
    assert_eq!([jobs(1 << 20), jobs(1 << 50)], [2, 1]);
}
