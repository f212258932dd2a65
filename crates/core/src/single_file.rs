//! This crate as one source file, for judges that compile with plain `rustc`.
//!
//! The text is put together from the crate's own files, so there is no copy to keep in step.

use crate::protocol::Protocol;

/// A module's name, its source, and the submodules to write into it. Any other that it declares
/// must be behind a `cfg` that is off in a single file, as tests and threads are.
struct Module(&'static str, &'static str, &'static [Module]);

/// A module in a file of its own, or in a folder with the submodules listed.
macro_rules! module {
    ($name:literal) => { Module($name, include_str!(concat!($name, ".rs")), &[]) };
    ($name:literal: $($inner:literal)*) => {
        Module($name, include_str!(concat!($name, "/mod.rs")), &[
            $(Module($inner, include_str!(concat!($name, "/", $inner, ".rs")), &[])),*
        ])
    };
}

const SOLVER_MODULES: &[Module] = &[
    module!("answer"),
    module!("huge_page_vec":),
    module!("error"),
    module!("limits"),
    module!("pipeline": "sequential"),
    module!("prefetch"),
    module!("problem"),
    module!("problem_builder"),
    module!("read": "avx2" "batch" "chunk" "decode" "digits" "line_counts" "scanner"),
    module!("solve": "anchored_view" "blocks" "bounds" "start_gains" "sweep"),
];

const JUDGING_MODULES: &[Module] = &[
    module!("judge": "output"),
    module!("protocol": "arguments" "checker" "convention" "files" "panics" "report" "validator"),
    module!("validate"),
];

/// A solution to paste into an online judge: standard input to standard output, on one thread.
pub fn solver() -> String {
    let main = r#"match problem::Problem::read(std::io::stdin()) {
        Ok(problem) => println!("{}", solve::solve(&problem)),
        Err(error) => {
            eprintln!("{error}");
            std::process::exit(2);
        }
    }"#;
    program("solver", main, &[SOLVER_MODULES])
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
    program(role, &main, &[SOLVER_MODULES, JUDGING_MODULES])
}

fn program(role: &str, main: &str, module_lists: &[&[Module]]) -> String {
    let version = env!("CARGO_PKG_VERSION");
    let mut text = format!(
        "// The {role} for \"Learning Trajectory\", generated from trajectory-core {version}.
// Build with Rust 1.63 or later: rustc -O {role}.rs
#![allow(dead_code, unused_imports)]

fn main() {{
    {main}
}}
"
    );
    for module in module_lists.iter().copied().flatten() {
        text += &format!("\n{}\n", module.with_submodules_inlined());
    }
    // Judges limit the size of a source, so the docs of items are left out.
    text.lines()
        .filter(|line| !line.trim_start().starts_with("///"))
        .flat_map(|line| [line, "\n"])
        .collect()
}

impl Module {
    fn with_submodules_inlined(&self) -> String {
        let Module(name, source, submodules) = self;
        let body = submodules.iter().fold(source.to_string(), |body, submodule| {
            let declaration = format!("mod {};", submodule.0);
            assert_eq!(body.matches(&declaration).count(), 1, "{name} has `{declaration}` once");
            body.replace(&declaration, &submodule.with_submodules_inlined())
        });
        format!("mod {name} {{\n{body}}}")
    }
}
