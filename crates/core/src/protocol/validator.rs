//! The input validator.

use std::ffi::OsString;
use std::io::{self, BufReader, Write};
use std::path::Path;

use super::arguments::Arguments;
use super::convention::Protocol;
use super::files::open;
use super::panics::catch_panic;
use crate::limits::{MAX_LENGTH, SUBTASKS};
use crate::validate::validate;

/// Beside `--subtask`, the options that Polygon and DMOJ pass to a testlib validator.
const KNOWN_OPTIONS: [&str; 7] = [
    "--subtask",
    "--group",
    "--testset",
    "--testOverviewLogFileName",
    "--testMarkupFileName",
    "--testCase",
    "--testCaseFileName",
];

/// Runs the validator on `args`, its arguments, and returns the exit code. `protocol` holds
/// unless `--protocol` is among them.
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
    let path = match (
        &arguments.usage_error,
        arguments.protocol.validator_codes(),
        &arguments.files[..],
    ) {
        (Some(usage_error), ..) => return Err(usage(usage_error)),
        (_, Err(usage_error), _) => return Err(usage(usage_error)),
        (.., []) => Path::new("-"),
        (.., [path]) => path,
        _ => return Err(usage("more than one input")),
    };
    let mut max_length = MAX_LENGTH;
    for (name, value) in &arguments.options {
        // A group is a subtask if it is named like one: `3`, or DMOJ's `st3`.
        let number = value.trim_start_matches("st").parse::<usize>().ok();
        match (name.as_str(), number.and_then(|number| SUBTASKS.get(number))) {
            ("--subtask" | "--group", Some(subtask)) => max_length = subtask.max_length,
            ("--subtask", None) => {
                let last = SUBTASKS.len() - 1;
                return Err(format!("no subtask {value:?}, expected 0 (the samples) to {last}"));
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
