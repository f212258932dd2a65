//! The input validator.

use std::ffi::OsString;
use std::io::{self, BufReader, Write};
use std::path::Path;

use super::arguments::Arguments;
use super::{Protocol, catching_panics, open};
use crate::limits::{MAX_LENGTH, SUBTASKS};
use crate::validate::validate;

/// Beside `--subtask`, the options that Polygon and DMOJ pass to a testlib validator.
const OPTIONS: [&str; 7] = [
    "--subtask",
    "--group",
    "--testset",
    "--testOverviewLogFileName",
    "--testMarkupFileName",
    "--testCase",
    "--testCaseFileName",
];

/// Runs the validator on `words`, its arguments, and returns the exit code. `protocol` holds
/// unless `--protocol` is among them.
pub fn run_validator(words: Vec<OsString>, protocol: Protocol) -> u8 {
    let arguments = Arguments::parse(words, protocol, &OPTIONS);
    let result = catching_panics(|| check(&arguments)).and_then(|result| result);
    let _ = match &result {
        Ok(summary) => writeln!(io::stderr(), "ok {summary}"),
        Err(fault) => writeln!(io::stderr(), "FAIL {fault}"),
    };
    let [valid, invalid] = arguments.protocol.validator_codes().unwrap_or([0, 3]);
    result.map_or(invalid, |_| valid)
}

fn check(arguments: &Arguments) -> Result<String, String> {
    let usage = |mistake: &str| {
        format!("{mistake}; usage: check validate [INPUT] [--subtask K] [--protocol NAME]")
    };
    let path =
        match (&arguments.mistake, arguments.protocol.validator_codes(), &arguments.files[..]) {
            (Some(mistake), ..) => return Err(usage(mistake)),
            (_, Err(mistake), _) => return Err(usage(mistake)),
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
