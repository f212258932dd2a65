//! Generates this crate as one source file, for judges that compile with plain `rustc`.
//!
//! The file is assembled from the crate's own sources, so there is no second copy to maintain.

use crate::protocol::Protocol;

/// A module to include in a single file.
struct Module {
    name: &'static str,
    source: &'static str,
    /// The submodules to inline. Any other submodule that `source` declares must be behind a `cfg`
    /// that is off in a single file, as the tests and the threads are.
    submodules: &'static [Module],
}

/// `module!("a")` is the file `a.rs`. `module!("a": "b" "c")` is the folder `a`, with its
/// submodules `b` and `c`.
macro_rules! module {
    ($name:literal) => {
        Module { name: $name, source: include_str!(concat!($name, ".rs")), submodules: &[] }
    };
    ($name:literal: $($inner:literal)*) => {
        Module {
            name: $name,
            source: include_str!(concat!($name, "/mod.rs")),
            submodules: &[$(Module {
                name: $inner,
                source: include_str!(concat!($name, "/", $inner, ".rs")),
                submodules: &[],
            }),*],
        }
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
    module!("read": "avx2" "decode" "digits" "line_counts" "number_chunk" "parser_interface" "scanner"),
    module!("solve": "anchored_view" "blocks" "bounds" "start_gains" "sweep"),
];

const JUDGING_MODULES: &[Module] = &[
    module!("input_limits"),
    module!("judge": "output"),
    module!("protocol": "arguments" "checker" "convention" "files" "panics" "report" "validator"),
    module!("validate"),
];

/// Returns a solution that can be pasted into an online judge. It reads standard input, writes
/// standard output, and uses one thread.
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

/// Returns the checker's source. The checker follows `protocol` unless it is given `--protocol`.
pub fn checker(protocol: Protocol) -> String {
    judging_program("checker", protocol)
}

/// Returns the input validator's source. The validator follows `protocol` unless it is given
/// `--protocol`.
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
    shorten(&text)
}

/// Leaves out the doc comments of items and indents with tabs, because many judges limit a source
/// file to 64 KB.
fn shorten(source: &str) -> String {
    let mut shortened = String::new();
    for line in source.lines() {
        let code = line.trim_start_matches("    ");
        if !code.starts_with("///") {
            let depth = (line.len() - code.len()) / 4;
            shortened += &format!("{}{code}\n", "\t".repeat(depth));
        }
    }
    shortened
}

impl Module {
    fn with_submodules_inlined(&self) -> String {
        let name = self.name;
        let mut body = self.source.to_string();
        for submodule in self.submodules {
            let declaration = format!("mod {};", submodule.name);
            assert_eq!(
                body.matches(&declaration).count(),
                1,
                "{name} must have one `{declaration}`"
            );
            body = body.replace(&declaration, &submodule.with_submodules_inlined());
        }
        format!("mod {name} {{\n{body}}}")
    }
}
