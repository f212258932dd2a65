//! Rust.

use std::process::Command;

use anyhow::Result;

use super::{Language, Modules};
use crate::solution::pattern;
use crate::solution::runtime::Runtime;
use crate::solution::workshop::Workshop;
use crate::system::{self, LinkerDriver};

pub const RUST: Language = Language {
    name: "Rust",
    extensions: &["rs"],
    compiler: "rustc",
    variable: None,
    build,
    runtime: Runtime {
        report: Some("panicked at "),
        error: r"panicked at .*:\n(.*)|panicked at (.*)|(memory allocation of .*)|(thread .* has overflowed its stack)",
        dead_thread: Some("^thread .* panicked at "),
        out_of_memory: "memory allocation of",
        ..Runtime::USUAL
    },
    modules: Modules {
        has_entry: |text| pattern::holds(r"\bfn\s+main\b", text),
        imports: r"\bmod\s+(\w+)\s*;",
        any_can_run: false,
    },
    in_place: true,
    probe: "fn main() {}\n",
};

fn build(shop: &mut Workshop) -> Result<Command> {
    let checked = "-Coverflow-checks -Cdebug-assertions";
    let mut rustc = shop.compiler("-Copt-level=3 --crate-name=solution", checked);
    // rustc refuses to hear this twice.
    if !shop.flags().iter().any(|flag| flag.starts_with("--edition")) {
        rustc.arg("--edition=2021");
    }
    let stack = shop.builder.limits.stack;
    rustc.args(system::link_flags(LinkerDriver::Rustc, shop.compiler[0].as_ref(), stack));
    shop.link(
        rustc.arg(shop.source()).arg("-o").arg(shop.name(Workshop::program())).args(shop.flags()),
    )
}
