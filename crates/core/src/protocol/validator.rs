//! The input validator program.

use std::ffi::OsString;
use std::io::{self, BufReader, Write};
use std::path::Path;

use super::arguments::Arguments;
use super::convention::Protocol;
use super::files::open;
use super::panics::catch_panic;
use crate::limits::{MAX_LENGTH, SUBTASKS};
use crate::validate::validate;

/// Our `--subtask`, and the options that Polygon and DMOJ pass to a testlib validator.
const KNOWN_OPTIONS: [&str; 7] = [
    "--subtask",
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
        format!("{usage_error}; usage: check validate [INPUT] [--subtask K] [--protocol NAME]")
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
    let mut max_length = MAX_LENGTH;
    for (name, value) in &arguments.options {
        // A group selects a subtask if its name is like `3` or DMOJ's `st3`. Other groups are
        // ignored.
        let number = value.trim_start_matches("st").parse::<usize>().ok();
        match (name.as_str(), number.and_then(|number| SUBTASKS.get(number))) {
            ("--subtask" | "--group", Some(subtask)) => max_length = subtask.max_length,
            ("--subtask", None) => {
                let last = SUBTASKS.len() - 1;
                return Err(format!(
                    "there is no subtask {value:?}; they are 0 (the samples) to {last}"
                ));
            }
            _ => {}
        }
    }
    let source = open(path).map_err(|error| format!("input {path:?}: {error}"))?;
    let problem =
        validate(BufReader::new(source), max_length).map_err(|error| error.to_string())?;
    let [first, second] = problem.programmes();
    Ok(format!("the input is valid: n = {}, m = {}", first.length(), second.length()))
}
