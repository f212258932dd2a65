//! `check`: the checker, the validator, the stress tester and the grader.

mod cli;
mod counterexample;
mod grade;
mod reference_timing;
mod run_config;
mod runner;
mod solution;
mod stress;
mod system;
mod text;
mod usage_hint;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use trajectory_core::protocol::{Protocol, run_checker, run_validator};
use trajectory_support::{interrupt, program_io};

use crate::cli::{Cli, Command};

/// Only `stress`, `grade` and requests for help, the version or completions are parsed by clap. The
/// checker and the validator avoid clap, because a judge would mistake clap's exit codes, 0 and 2,
/// for verdicts.
fn main() -> ExitCode {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(|word| word.to_str().unwrap_or_default()).collect();
    let outcome = match words[..] {
        [runner::LAUNCHER_ARGUMENT] => runner::run_launcher().map(|()| 0),
        [reference_timing::ARGUMENT] => reference_timing::solve_standard_input().map(|()| 0),
        ["stress" | "grade", ..]
        | ["-h" | "--help" | "-V" | "--version" | "help"]
        | ["help", "validate" | "stress" | "grade"]
        | ["validate", "-h" | "--help"]
        | ["--completions", _] => run_command(Cli::parse()),
        ["validate", ..] => Ok(run_validator(arguments[1..].to_vec(), Protocol::Testlib)),
        _ => Ok(run_checker_with_hint(&arguments, &words)),
    };
    program_io::finish("check", outcome)
}

fn run_checker_with_hint(arguments: &[OsString], words: &[&str]) -> u8 {
    let code = run_checker(arguments.to_vec(), Protocol::Testlib);
    // Wrong arguments give testlib's PE, which is 2, or its FAIL, which is 3.
    if let (2 | 3, Some(hint)) = (code, usage_hint::for_arguments(words)) {
        program_io::print_to_stderr(hint);
    }
    code
}

fn run_command(cli: Cli) -> Result<u8> {
    if let Some(shell) = cli.completions {
        return program_io::print(program_io::completions::<Cli>(shell)).map(|()| 0);
    }
    interrupt::defer()?;
    match cli.command {
        Some(Command::Stress(args)) => stress::run(&args.into_options()?),
        Some(Command::Grade(args)) => grade::run(&args.into_options()?),
        _ => unreachable!("main passes every other command to core"),
    }
}
