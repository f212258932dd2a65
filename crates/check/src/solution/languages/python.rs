//! Python, under CPython or PyPy.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};

use super::Language;
use crate::solution::runtime::Runtime;
use crate::solution::workshop::Workshop;

pub const PYTHON: Language = Language {
    name: "Python",
    extensions: &["py"],
    compiler: "python3",
    variable: Some("PYTHON"),
    build,
    runtime: Runtime {
        error: r"^Traceback .*\n(?: .*\n)+(.+)|thread started by.*\n(\w+Error.*)|^(MemoryError|Using too much memory.*|Fatal RPython error: .*)",
        dead_thread: Some(
            r#"Exception in thread [^"].*:\r?$|[Ee]xception (ignored )?in thread started by"#,
        ),
        out_of_memory: "MemoryError|Using too much memory",
        ..Runtime::USUAL
    },
    in_place: false,
    probe: "",
};

/// A little less than an empty program takes.
const PYPYS_OWN: u64 = 48 << 20;

fn build(shop: &mut Workshop) -> Result<Command> {
    shop.edit_source(undeclare_encoding)?;
    let script = shop.write("syntax.py", include_str!("syntax.py"))?;
    let mut checker = shop.compiler("", "");
    checker.args(shop.flags()).arg("-I").arg(script).arg(shop.source());
    shop.compile(checker.arg("interpreter"))?;

    let note = fs::read_to_string(shop.path("interpreter"))?;
    let (implementation, interpreter) =
        note.trim_end().split_once(' ').context("Python gave no name")?;
    let mut python = Command::new(interpreter);
    python.arg("-B").args(shop.flags()).arg(shop.path(shop.source()));
    if implementation == "pypy" {
        // By default its nursery grows with the processor's cache, and garbage with what is alive.
        // It collects in one step, since garbage would pile up between smaller ones.
        let limit = shop.builder.limits.memory;
        let sizes =
            [("NURSERY", limit / 128), ("MAX", limit / 10 * 9), ("INCREMENT_STEP", 2 * limit)];
        python.envs(sizes.map(|(name, bytes)| (format!("PYPY_GC_{name}"), bytes.to_string())));
        shop.allowance = PYPYS_OWN;
    }
    Ok(python)
}

/// The copy is UTF-8 by now, whatever a comment in its first two lines declares.
fn undeclare_encoding(text: &str) -> String {
    let lines = text.split_inclusive('\n').enumerate().map(|(index, line)| {
        let is_declaration = index < 2 && line.trim_start().starts_with('#');
        if is_declaration { line.replace("coding", "") } else { line.to_string() }
    });
    lines.collect()
}
