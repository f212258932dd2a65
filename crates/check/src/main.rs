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
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};
use trajectory_core::protocol::{Protocol, run_checker, run_validator};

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
    match outcome {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            let _ = writeln!(io::stderr(), "check: {error:#}");
            ExitCode::from(2)
        }
    }
}

/// Returns whether the solution passed.
fn run(cli: Cli) -> Result<bool> {
    let (report, passed) = match cli.completions {
        Some(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "check", &mut script);
            (String::from_utf8(script)?, true)
        }
        None => test_solution(cli)?,
    };
    match io::stdout().write_all(report.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(passed),
    }
}

#[cfg(unix)]
fn test_solution(cli: Cli) -> Result<(String, bool)> {
    trajectory_gen::interrupt::defer()?;
    let outcome = match cli.command {
        Some(cli::Command::Stress(args)) => stress::run(&args),
        Some(cli::Command::Grade(args)) => grade::run(&args),
        _ => unreachable!("main hands everything else to core"),
    };
    trajectory_gen::interrupt::resume();
    outcome
}

#[cfg(not(unix))]
fn test_solution(_: Cli) -> Result<(String, bool)> {
    anyhow::bail!("stress and grade need a Unix system; on Windows, use WSL")
}
