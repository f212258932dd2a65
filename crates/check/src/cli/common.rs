//! The options that `stress` and `grade` share: how a solution is built, and its limits.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use clap::builder::RangedU64ValueParser;
use clap::{ArgAction, Args, value_parser};
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB, TIME_LIMIT_SECONDS};
use trajectory_support::shell;

use crate::config::{RunConfig, TimeLimit};
use crate::runner::IoFiles;
use crate::solution::BuildOptions;

/// Kotlin, the slowest, takes about 10 s on an idle machine.
const COMPILE_LIMIT: Duration = Duration::from_secs(120);

#[derive(Args)]
pub struct CommonArgs {
    /// Or a command to run as it is
    #[arg(last = true, conflicts_with_all = ["flags", "python"])]
    pub command: Vec<OsString>,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub build: BuildArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Building and running")]
pub struct BuildArgs {
    /// The names that a solution reads and writes; may be repeated [default: input.txt output.txt]
    #[arg(long, num_args = 2, value_names = ["IN", "OUT"], action = ArgAction::Append)]
    files: Vec<OsString>,
    /// More compiler flags, which win over ours; CC and CXX choose the compiler
    #[arg(long, allow_hyphen_values = true)]
    pub flags: Vec<String>,
    /// Catch stray indices and overflow in C, C++, Rust and Pascal; loosens the default limits
    #[arg(long)]
    pub sanitize: bool,
    /// The interpreter for Python files, such as pypy3 [default: PYTHON, or else python3]
    #[arg(long, value_name = "PROGRAM")]
    pub python: Option<OsString>,
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    #[arg(help = format!("Stop a compiler that runs longer, with CE [default: {}]", COMPILE_LIMIT.as_secs()))]
    pub compile_limit: Option<Duration>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits on each run")]
pub struct LimitArgs {
    #[arg(long, value_name = "SECONDS", value_parser = time_limit)]
    #[arg(help = format!("Processor time, or auto to suit this machine [default: {TIME_LIMIT_SECONDS}]"))]
    pub time_limit: Option<TimeLimit>,
    /// Time by the clock, less any wait for a processor [default: twice the time limit, plus 1]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub wall_limit: Option<Duration>,
    #[arg(long, value_name = "MIB", value_parser = mebibytes())]
    #[arg(help = format!("Resident memory [default: {MEMORY_LIMIT_MIB}]"))]
    pub memory_limit: Option<u64>,
    /// The stack [default: the memory limit]
    #[arg(long, value_name = "MIB", value_parser = mebibytes())]
    pub stack_limit: Option<u64>,
    #[arg(long, value_name = "MIB", value_parser = mebibytes())]
    #[arg(help = format!("The output [default: {OUTPUT_LIMIT_MIB}]"))]
    pub output_limit: Option<u64>,
}

impl BuildArgs {
    fn files(&self) -> Result<Option<IoFiles>> {
        for name in &self.files {
            let is_bare = Path::new(name).file_name() == Some(name);
            ensure!(is_bare, "--files takes names with no folder, and {name:?} is not one");
        }
        let (inputs, outputs): (Vec<_>, Vec<_>) =
            self.files.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).unzip();
        if let Some(both) = inputs.iter().find(|input| outputs.contains(input)) {
            bail!("--files takes two different names, and {both:?} is both an input and an output");
        }
        Ok((!inputs.is_empty()).then_some(IoFiles { inputs, outputs }))
    }
}

impl CommonArgs {
    pub fn config(&self) -> Result<RunConfig> {
        let (BuildArgs { flags, sanitize, python, .. }, limits) = (&self.build, &self.limits);
        let flags = flags.iter().map(|line| shell::split(line)).collect::<Option<Vec<_>>>();
        let flags = flags.context("--flags has a quote that is not closed")?.concat();
        let (files, compile_limit) =
            (self.build.files()?, self.build.compile_limit.unwrap_or(COMPILE_LIMIT));
        let build_options = BuildOptions {
            flags,
            sanitize: *sanitize,
            python: python.clone(),
            compile_limit,
            files,
        };
        let sizes = [limits.memory_limit, limits.stack_limit, limits.output_limit];
        let [memory, stack, output] = sizes.map(|mib| mib.map(|mib| mib << 20));
        let (time, wall) = (limits.time_limit, limits.wall_limit);
        Ok(RunConfig { build_options, time, wall, memory, stack, output })
    }

    /// The options that were given and that bear on a verdict, spelled out again.
    pub fn options(&self) -> Vec<OsString> {
        let (build, limits) = (&self.build, &self.limits);
        let seconds = |time: Duration| time.as_secs_f64().to_string();
        let time_limit = limits.time_limit.map(|limit| match limit {
            TimeLimit::Fixed(time) => seconds(time),
            TimeLimit::Auto => "auto".into(),
        });
        let valued = [
            ("python", build.python.as_ref().map(|name| name.display().to_string())),
            ("compile-limit", build.compile_limit.map(seconds)),
            ("time-limit", time_limit),
            ("wall-limit", limits.wall_limit.map(seconds)),
            ("memory-limit", limits.memory_limit.map(|mib| mib.to_string())),
            ("stack-limit", limits.stack_limit.map(|mib| mib.to_string())),
            ("output-limit", limits.output_limit.map(|mib| mib.to_string())),
        ];
        let flags = build.flags.iter().map(|flags| ("flags", Some(flags.clone())));
        let valued =
            flags.chain(valued).filter_map(|(name, value)| Some(format!("--{name}={}", value?)));
        let mut words: Vec<OsString> = valued.map(OsString::from).collect();
        words.extend(build.sanitize.then(|| "--sanitize".into()));
        for pair in build.files.chunks(2) {
            words.extend(["--files".into(), pair[0].clone(), pair[1].clone()]);
        }
        words
    }
}

fn mebibytes() -> RangedU64ValueParser {
    value_parser!(u64).range(1..=1 << 20)
}

fn time_limit(text: &str) -> Result<TimeLimit, String> {
    if text == "auto" {
        return Ok(TimeLimit::Auto);
    }
    seconds(text).map(TimeLimit::Fixed).map_err(|expected| format!("{expected}, or auto"))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| 0.0 < seconds && seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("expected a positive number of seconds, such as 2.5")
}
