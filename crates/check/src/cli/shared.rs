//! The options that `stress` and `grade` share: how a solution is built, and its limits.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use clap::{ArgAction, Args};
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB, TIME_LIMIT_SECONDS};
use trajectory_support::shell;

use super::values;
use crate::run_config::{RunConfig, SandboxMode, TimeLimit};
use crate::runner::{DEFAULT_INPUT_FILE, DEFAULT_OUTPUT_FILE, IoFiles};
use crate::solution::BuildOptions;
use crate::solution::languages::LANGUAGES;
use crate::text::join_words;

/// The slowest compiler, Kotlin's, takes about 10 s on an idle machine.
const DEFAULT_COMPILE_LIMIT: Duration = Duration::from_secs(120);

#[derive(Args)]
pub struct SharedArgs {
    /// A command to run in place of a source file, such as: -- python3 sol.py
    #[arg(last = true, conflicts_with_all = ["flags", "python", "strict"])]
    pub command: Vec<OsString>,
    /// How many tests to run at once. The number is lowered if memory is short [default: one for
    /// each core; 1 for a COMMAND without --files]
    #[arg(short, long, value_name = "N", value_parser = values::jobs)]
    jobs: Option<NonZeroUsize>,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    build: BuildArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Building and running")]
struct BuildArgs {
    #[arg(long, num_args = 2, value_names = ["IN", "OUT"], action = ArgAction::Append)]
    #[arg(help = format!(
        "The names of the solution's input and output files. Standard input and output always \
         work too. May be repeated [default: {DEFAULT_INPUT_FILE} {DEFAULT_OUTPUT_FILE}]"
    ))]
    files: Vec<OsString>,
    #[arg(long, allow_hyphen_values = true, help = flags_help())]
    flags: Vec<String>,
    #[arg(long, help = sanitize_help())]
    sanitize: bool,
    /// Compile the source as it is, as a judge would. Without this, code that was written for
    /// another compiler or saved in another encoding is adapted
    #[arg(long)]
    strict: bool,
    /// The Python interpreter, such as pypy3 [default: the variable PYTHON, or else python3]
    #[arg(long, value_name = "PROGRAM")]
    python: Option<OsString>,
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    #[arg(help = format!(
        "The time limit for the compiler. Exceeding it is a compilation error [default: {}]",
        DEFAULT_COMPILE_LIMIT.as_secs()
    ))]
    compile_limit: Option<Duration>,
    /// Run the compiler and the solution in a sandbox. They cannot read the tests, use the network,
    /// signal your other processes or change your files. They can still read most of your files. It
    /// is an error if this system cannot enforce the sandbox fully
    #[arg(long, conflicts_with = "no_sandbox")]
    sandbox: bool,
    /// Do not use the sandbox. By default it is used when a folder or several sources are graded
    #[arg(long)]
    no_sandbox: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Limits on each run")]
struct LimitArgs {
    #[arg(long, value_name = "SECONDS", value_parser = values::time_limit)]
    #[arg(help = format!(
        "The limit on processor time, or `auto` to measure a limit that suits this machine \
         [default: {TIME_LIMIT_SECONDS}, unless a pack with its own limit is graded]"
    ))]
    time_limit: Option<TimeLimit>,
    /// The limit on real time, not counting any wait for a free processor [default: twice the time
    /// limit, plus 1]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    wall_limit: Option<Duration>,
    #[arg(long, value_name = "MIB", value_parser = values::mebibytes)]
    #[arg(help = format!(
        "The limit on resident memory [default: {MEMORY_LIMIT_MIB}, unless a pack with its own \
         limit is graded]"
    ))]
    memory_limit: Option<u64>,
    /// The size of the stack [default: the memory limit]
    #[arg(long, value_name = "MIB", value_parser = values::mebibytes)]
    stack_limit: Option<u64>,
    #[arg(long, value_name = "MIB", value_parser = values::mebibytes)]
    #[arg(help = format!("The limit on the size of the output [default: {OUTPUT_LIMIT_MIB}]"))]
    output_limit: Option<u64>,
}

/// Lists the supported languages for a help text, as in "C++, C or Rust".
pub fn language_names() -> String {
    join_words(&LANGUAGES.iter().map(|language| language.name).collect::<Vec<_>>(), "or")
}

fn flags_help() -> String {
    let variables: Vec<_> =
        LANGUAGES.iter().filter_map(|language| language.compiler_variable).collect();
    format!(
        "Extra compiler flags, which override the default ones. To choose another compiler, set \
         the variable {}",
        join_words(&variables, "or")
    )
}

fn sanitize_help() -> String {
    let supported = LANGUAGES.iter().filter(|language| !language.sanitize_flags.is_empty());
    let names: Vec<_> = supported.map(|language| language.name).collect();
    format!(
        "Detect out-of-range indices and integer overflow in {}. This also raises the default time \
         and memory limits",
        join_words(&names, "and")
    )
}

impl BuildArgs {
    fn io_files(&self) -> Result<Option<IoFiles>> {
        for name in &self.files {
            let is_bare = Path::new(name).file_name() == Some(name);
            ensure!(is_bare, "--files takes names with no folder, but got {name:?}");
        }
        let (inputs, outputs): (Vec<_>, Vec<_>) =
            self.files.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).unzip();
        if let Some(name) = inputs.iter().find(|input| outputs.contains(input)) {
            bail!("--files names {name:?} as both an input and an output; use two different names");
        }
        Ok((!inputs.is_empty()).then_some(IoFiles { inputs, outputs }))
    }

    fn to_options(&self) -> Result<BuildOptions> {
        let flags: Option<Vec<_>> = self.flags.iter().map(|line| shell::split(line)).collect();
        Ok(BuildOptions {
            flags: flags.context("--flags has a quote that is not closed")?.concat(),
            sanitize: self.sanitize,
            strict: self.strict,
            compiler_overrides: self.python.iter().map(|name| ("PYTHON", name.clone())).collect(),
            compile_limit: self.compile_limit.unwrap_or(DEFAULT_COMPILE_LIMIT),
            files: self.io_files()?,
        })
    }
}

impl SharedArgs {
    pub fn to_config(&self, is_class: bool) -> Result<RunConfig> {
        let to_bytes = |mebibytes: u64| mebibytes << 20;
        // Without --files, a command runs in the current folder, where parallel runs could
        // overwrite one another's files.
        let runs_in_current_folder = !self.command.is_empty() && self.build.files.is_empty();
        Ok(RunConfig {
            jobs: self.jobs.or(runs_in_current_folder.then_some(NonZeroUsize::MIN)),
            build_options: self.build.to_options()?,
            sandbox: match self.build {
                BuildArgs { sandbox: true, .. } => SandboxMode::Required,
                BuildArgs { no_sandbox: false, .. } if is_class => SandboxMode::BestEffort,
                _ => SandboxMode::Off,
            },
            time: self.limits.time_limit,
            wall: self.limits.wall_limit,
            memory: self.limits.memory_limit.map(to_bytes),
            stack: self.limits.stack_limit.map(to_bytes),
            output: self.limits.output_limit.map(to_bytes),
        })
    }

    /// Converts the options that can affect a verdict back into command-line arguments, so that a
    /// command suggested to the user can repeat them.
    pub fn to_arguments(&self) -> Vec<OsString> {
        let SharedArgs { build, limits, .. } = self;
        let seconds = |time: Duration| time.as_secs_f64().to_string();
        let time_limit = limits.time_limit.map(|limit| match limit {
            TimeLimit::Fixed(time) => seconds(time),
            TimeLimit::Auto => "auto".into(),
        });
        let flags = build.flags.iter().map(|flags| ("flags", Some(flags.clone())));
        let options = flags.chain([
            ("python", build.python.as_ref().map(|name| name.display().to_string())),
            ("compile-limit", build.compile_limit.map(seconds)),
            ("time-limit", time_limit),
            ("wall-limit", limits.wall_limit.map(seconds)),
            ("memory-limit", limits.memory_limit.map(|mib| mib.to_string())),
            ("stack-limit", limits.stack_limit.map(|mib| mib.to_string())),
            ("output-limit", limits.output_limit.map(|mib| mib.to_string())),
        ]);
        let mut arguments: Vec<OsString> = options
            .filter_map(|(name, value)| Some(format!("--{name}={}", value?).into()))
            .collect();
        arguments.extend(build.sanitize.then(|| "--sanitize".into()));
        arguments.extend(build.strict.then(|| "--strict".into()));
        arguments.extend(build.sandbox.then(|| "--sandbox".into()));
        for pair in build.files.chunks(2) {
            arguments.extend(["--files".into(), pair[0].clone(), pair[1].clone()]);
        }
        arguments
    }
}
