//! `check`: the checker, the validator, the stress tester and the grader.

mod cli;
#[cfg(unix)]
mod grade;
#[cfg(unix)]
mod runner;
#[cfg(unix)]
mod stress;
#[cfg(unix)]
mod text;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use trajectory_core::protocol::{Protocol, run_checker, run_validator};
use trajectory_support::program;

use crate::cli::Cli;

/// A judge's call never reaches clap, whose exit codes 0 and 2 would read as verdicts.
fn main() -> ExitCode {
    let words: Vec<OsString> = env::args_os().skip(1).collect();
    let texts: Vec<&str> = words.iter().map(|word| word.to_str().unwrap_or_default()).collect();
    let outcome = match texts[..] {
        #[cfg(unix)]
        [runner::LAUNCHER, _] => runner::serve(&words[1]).map(|()| true),
        ["stress" | "grade", ..]
        | ["-h" | "--help" | "-V" | "--version" | "help"]
        | ["help", "validate" | "stress" | "grade"]
        | ["validate", "-h" | "--help"]
        | ["--completions", _] => run(Cli::parse()),
        ["validate", ..] => return run_validator(words[1..].to_vec(), Protocol::Testlib).into(),
        _ => return run_checker(words, Protocol::Testlib).into(),
    };
    program::finish("check", outcome.map(|passed| u8::from(!passed)))
}

/// Returns whether the solution passed.
fn run(cli: Cli) -> Result<bool> {
    if let Some(shell) = cli.completions {
        return program::print(program::completions::<Cli>(shell)).map(|()| true);
    }
    let (report, passed) = test_solution(cli)?;
    program::print(report).map(|()| passed)
}

#[cfg(unix)]
fn test_solution(cli: Cli) -> Result<(String, bool)> {
    trajectory_support::interrupt::defer()?;
    match cli.command {
        Some(cli::Command::Stress(args)) => stress::run(&args),
        Some(cli::Command::Grade(args)) => grade::run(&args),
        _ => unreachable!("main hands everything else to core"),
    }
}

#[cfg(not(unix))]
fn test_solution(_: Cli) -> Result<(String, bool)> {
    anyhow::bail!("stress and grade need a Unix system; on Windows, use WSL")
}
