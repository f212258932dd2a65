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
    match (arguments.protocol, result) {
        (Protocol::Kattis, Ok(_)) => 42,
        (Protocol::Kattis, Err(_)) => 43,
        (_, Ok(_)) => 0,
        (_, Err(_)) => 3,
    }
}

fn check(arguments: &Arguments) -> Result<String, String> {
    let usage = |mistake: &str| {
        format!(
            "{mistake}; usage: check validate [INPUT] [--subtask K] [--protocol testlib|kattis]"
        )
    };
    let path = match (&arguments.mistake, arguments.protocol, &arguments.files[..]) {
        (Some(mistake), ..) => return Err(usage(mistake)),
        (_, Protocol::Testlib | Protocol::Kattis, []) => Path::new("-"),
        (_, Protocol::Testlib | Protocol::Kattis, [path]) => path,
        (_, Protocol::Testlib | Protocol::Kattis, _) => return Err(usage("more than one input")),
        _ => return Err(usage("that protocol has no validator")),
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
