//! Go.

use std::process::Command;

use anyhow::Result;

use super::{Language, Modules};
use crate::solution::pattern;
use crate::solution::runtime::Runtime;
use crate::solution::workshop::Workshop;

pub const GO: Language = Language {
    name: "Go",
    extensions: &["go"],
    compiler: "go",
    variable: None,
    build,
    runtime: Runtime {
        report: Some("^(panic|fatal error): "),
        error: "^(?:panic|fatal error): (.*)",
        out_of_memory: "out of memory",
        ..Runtime::USUAL
    },
    modules: Modules {
        has_entry: |text| pattern::holds(r"\bfunc\s+main\b", text),
        imports: r#"^import (.*)"#,
        any_can_run: false,
    },
    in_place: false,
    probe: "package main\nfunc main() {}\n",
};

fn build(shop: &mut Workshop) -> Result<Command> {
    let mut go = shop.compiler("build -o", "");
    go.env("GO111MODULE", "off").arg(Workshop::program());
    let mut program = shop.link(go.args(shop.flags()).arg(shop.source()).args(&shop.helpers))?;
    // Otherwise garbage is left until it is as large as what is alive.
    program.env("GOMEMLIMIT", (shop.builder.limits.memory / 8 * 7).to_string());
    Ok(program)
}
