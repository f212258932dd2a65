//! This crate as one source file, for judges that compile with plain `rustc`.
//!
//! The text is put together from the crate's own files, so there is no copy to keep in step.

use crate::protocol::Protocol;

macro_rules! sources {
    ($($path:literal)*) => { &[$(($path, include_str!($path))),*] };
}

const SOURCES: &[(&str, &str)] = sources! {
    "answer.rs" "column.rs" "error.rs" "limits.rs" "validate.rs"
    "judge/mod.rs" "judge/output.rs"
    "problem/mod.rs" "problem/builder.rs"
    "protocol/mod.rs" "protocol/arguments.rs" "protocol/checker.rs" "protocol/report.rs"
    "protocol/validator.rs"
    "read/mod.rs" "read/avx2.rs" "read/decode.rs" "read/digits.rs" "read/layout.rs"
    "read/scanner.rs"
    "solve/mod.rs" "solve/bounds.rs" "solve/ladder.rs" "solve/sweep.rs" "solve/view.rs"
};

const SOLVING: [&str; 7] = ["answer", "column", "error", "limits", "problem", "read", "solve"];
const JUDGING: [&str; 3] = ["judge", "protocol", "validate"];

/// A solution to paste into an online judge: standard input to standard output, on one thread.
pub fn solver() -> String {
    let main = r#"match problem::Problem::read(std::io::stdin()) {
        Ok(problem) => println!("{}", solve::solve(&problem)),
        Err(error) => {
            eprintln!("{error}");
            std::process::exit(2);
        }
    }"#;
    program("solver", main, &SOLVING)
}

/// The checker, speaking `protocol` unless it is given `--protocol`.
pub fn checker(protocol: Protocol) -> String {
    judging_program("checker", protocol)
}

/// The input validator, speaking `protocol` unless it is given `--protocol`.
pub fn validator(protocol: Protocol) -> String {
    judging_program("validator", protocol)
}

fn judging_program(role: &str, protocol: Protocol) -> String {
    let main = format!(
        "let arguments = std::env::args_os().skip(1).collect();
    std::process::exit(protocol::run_{role}(arguments, protocol::Protocol::{protocol:?}).into());"
    );
    program(role, &main, &[&SOLVING[..], &JUDGING[..]].concat())
}

fn program(role: &str, main: &str, modules: &[&str]) -> String {
    let version = env!("CARGO_PKG_VERSION");
    let mut text = format!(
        "// The {role} for \"Learning Trajectory\", generated from trajectory-core {version}.
// Build with Rust 1.63 or later: rustc -O --edition 2021 {role}.rs
#![allow(dead_code, unused_imports)]

fn main() {{
    {main}
}}
"
    );
    for name in modules {
        text += &format!("\nmod {name} {{\n{}}}\n", module(name));
    }
    text
}

/// The body of the module at `path`, with its submodules written in place. Tests and the docs of
/// items are left out, since judges limit the size of a source.
fn module(path: &str) -> String {
    let files = [format!("{path}.rs"), format!("{path}/mod.rs")];
    let found = SOURCES.iter().find(|(file, _)| files.iter().any(|wanted| wanted == file));
    let mut lines = found.expect("every module is listed in SOURCES").1.lines();
    let mut body = String::new();
    while let Some(line) = lines.next() {
        let declared = line.trim_start_matches("pub(crate) ").strip_prefix("mod ");
        if line == "#[cfg(test)]" {
            lines.find(|&line| line == "mod tests;" || line == "}");
        } else if let Some(name) = declared.and_then(|rest| rest.strip_suffix(';')) {
            let inner = module(&format!("{path}/{name}"));
            body += &format!("{} {{\n{inner}}}\n", line.trim_end_matches(';'));
        } else if !line.trim_start().starts_with("///") {
            body += &format!("{line}\n");
        }
    }
    body
}
