//! `check`: the checker, the validator, the stress tester and the grader.

mod cli;
mod config;
mod counterexample;
mod grade;
mod reference;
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
use trajectory_support::{interrupt, program};

use crate::cli::{Cli, Command};

/// A judge's call never reaches clap, whose exit codes 0 and 2 would read as verdicts.
fn main() -> ExitCode {
    let words: Vec<OsString> = env::args_os().skip(1).collect();
    let texts: Vec<&str> = words.iter().map(|word| word.to_str().unwrap_or_default()).collect();
    let outcome = match texts[..] {
        [runner::LAUNCHER_ARGUMENT] => runner::serve().map(|()| 0),
        [reference::ARGUMENT] => reference::serve().map(|()| 0),
        ["stress" | "grade", ..]
        | ["-h" | "--help" | "-V" | "--version" | "help"]
        | ["help", "validate" | "stress" | "grade"]
        | ["validate", "-h" | "--help"]
        | ["--completions", _] => run(Cli::parse()),
        ["validate", ..] => Ok(run_validator(words[1..].to_vec(), Protocol::Testlib)),
        _ => Ok(check(&words, &texts)),
    };
    program::finish("check", outcome)
}

fn check(words: &[OsString], texts: &[&str]) -> u8 {
    let code = run_checker(words.to_vec(), Protocol::Testlib);
    if let (2 | 3, Some(hint)) = (code, usage_hint::after_refusal(texts)) {
        program::print_to_stderr(hint);
    }
    code
}

fn run(cli: Cli) -> Result<u8> {
    if let Some(shell) = cli.completions {
        return program::print(program::completions::<Cli>(shell)).map(|()| 0);
    }
    interrupt::defer()?;
    match cli.command {
        Some(Command::Stress(args)) => stress::run(&args.options()?),
        Some(Command::Grade(args)) => grade::run(&args.options()?),
        _ => unreachable!("main hands everything else to core"),
    }
}
