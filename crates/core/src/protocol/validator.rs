//! The input validator program.

use std::ffi::OsString;
use std::io::{self, BufReader, Write};
use std::path::Path;

use super::arguments::Arguments;
use super::convention::Protocol;
use super::files::open;
use super::panics::catch_panic;
use crate::input_limits::InputLimits;
use crate::limits::{MAX_LENGTH, MAX_RATING, SUBTASKS};
use crate::validate::validate;

/// Our own options, and those that Polygon and DMOJ pass to a testlib validator.
const KNOWN_OPTIONS: [&str; 10] = [
    "--subtask",
    "--max-size",
    "--max-rating",
    "--max-shared",
    "--group",
    "--testset",
    "--testOverviewLogFileName",
    "--testMarkupFileName",
    "--testCase",
    "--testCaseFileName",
];

/// Runs the validator on `args`, the arguments after the program's name, and returns the exit code.
/// A `--protocol` among them overrides `protocol`.
pub fn run_validator(args: Vec<OsString>, protocol: Protocol) -> u8 {
    let arguments = Arguments::parse(args, protocol, &KNOWN_OPTIONS);
    let result = catch_panic(|| check(&arguments)).and_then(|result| result);
    let _ = match &result {
        Ok(summary) => writeln!(io::stderr(), "ok {summary}"),
        Err(error) => writeln!(io::stderr(), "FAIL {error}"),
    };
    let [valid, invalid] = arguments.protocol.validator_codes().unwrap_or([0, 3]);
    result.map_or(invalid, |_| valid)
}

fn check(arguments: &Arguments) -> Result<String, String> {
    let usage = |usage_error: &str| {
        format!(
            "{usage_error}; usage: check validate [INPUT] [--subtask K] [--max-size N] \
             [--max-rating R] [--max-shared K] [--protocol NAME]"
        )
    };
    if let Some(error) = &arguments.usage_error {
        return Err(usage(error));
    }
    arguments.protocol.validator_codes().map_err(usage)?;
    let path = match &arguments.files[..] {
        [] => Path::new("-"),
        [path] => path,
        _ => return Err(usage("more than one input file was given")),
    };
    let limits = input_limits(&arguments.options)?;
    let source = open(path).map_err(|error| format!("input {path:?}: {error}"))?;
    let problem =
        validate(BufReader::new(source), limits.max_size).map_err(|error| error.to_string())?;
    limits.check(InputLimits::of(&problem))?;
    let [first, second] = problem.programmes();
    Ok(format!("the input is valid: n = {}, m = {}", first.length(), second.length()))
}

fn input_limits(options: &[(String, String)]) -> Result<InputLimits, String> {
    let mut limits = InputLimits::STATEMENT;
    let mut subtask_size = MAX_LENGTH;
    for (name, value) in options {
        let number = |least: usize, most: usize| {
            let number = value.parse().ok().filter(|number| (least..=most).contains(number));
            number.ok_or_else(|| format!("{name} is {value:?}, expected {least} to {most}"))
        };
        // A group selects a subtask if its name is like `3` or DMOJ's `st3`. Other groups are
        // ignored.
        let subtask = value.trim_start_matches("st").parse::<usize>().ok();
        match (name.as_str(), subtask.and_then(|number| SUBTASKS.get(number))) {
            ("--max-size", _) => limits.max_size = number(1, MAX_LENGTH)?,
            ("--max-rating", _) => limits.max_rating = number(1, MAX_RATING as usize)? as u32,
            ("--max-shared", _) => limits.max_shared = number(0, MAX_LENGTH)?,
            ("--subtask" | "--group", Some(subtask)) => subtask_size = subtask.max_length,
            ("--subtask", None) => {
                let last = SUBTASKS.len() - 1;
                return Err(format!(
                    "there is no subtask {value:?}; they are 0 (the samples) to {last}"
                ));
            }
            _ => {}
        }
    }
    Ok(InputLimits { max_size: limits.max_size.min(subtask_size), ..limits })
}
