//! Python, under CPython or PyPy.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, bail};

use super::{Language, Modules};
use crate::solution::pattern;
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
    modules: Modules {
        has_entry: |text| pattern::holds(TOP_LEVEL_WORK, text),
        imports: r"^\s*(?:import|from)\s+([^#;\n]*)",
        any_can_run: true,
    },
    in_place: false,
    probe: "",
};

/// What a module that only defines things does not have.
const TOP_LEVEL_WORK: &str =
    r"^(if __name__|for |while |with |\w+ ?\(|threading\.|[^\s#].*(\binput\(|\.read|\.write\())";

/// A little less than an empty program takes.
const PYPYS_OWN: u64 = 48 << 20;

fn build(shop: &mut Workshop) -> Result<Command> {
    // Under any other name, it could be imported in place of a module.
    shop.rename_source("__main__.py")?;
    shop.edit_copies(undeclare_encoding)?;
    let script = shop.write("check-syntax.py", include_str!("syntax.py"))?;
    let mut checker = shop.compiler("", "");
    checker.args(shop.flags()).args(["-I", "-S"]).arg(script).arg(shop.source());
    shop.compile(checker.arg("interpreter"))?;

    let note = fs::read_to_string(shop.path("interpreter"))?;
    let [implementation, interpreter, ref library @ ..] = note.lines().collect::<Vec<_>>()[..]
    else {
        bail!("{:?} does not say where it is", shop.compiler[0]);
    };
    let mut python = Command::new(interpreter);
    python.arg("-B").args(shop.flags()).arg(shop.path(shop.source()));
    // The user's folder comes after the library, since a classmate may have sent a `random.py`.
    let given = env::var_os("PYTHONPATH").unwrap_or_default();
    let given = env::split_paths(&given).filter(|folder| folder != Path::new(""));
    let folders = given.chain(library.iter().map(Into::into)).chain([shop.home()?]);
    python.envs(env::join_paths(folders).map(|folders| ("PYTHONPATH", folders)));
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
