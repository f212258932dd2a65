//! C#, through Mono or the compiler that comes with Windows.

use std::process::Command;

use anyhow::Result;

use super::{Language, Modules};
use crate::solution::pattern;
use crate::solution::runtime::Runtime;
use crate::solution::tools;
use crate::solution::workshop::Workshop;
use crate::system;

pub const C_SHARP: Language = Language {
    name: "C#",
    extensions: &["cs"],
    compiler: "mcs",
    variable: None,
    build,
    runtime: Runtime {
        report: Some("Unhandled Exception"),
        error: r"^(?:Unhandled Exception: )?(System\.[\w.]*Exception\b.*|Error: Garbage collector could not .*)|Unhandled Exception:\s+(.*)",
        out_of_memory: "OutOfMemory|Garbage collector could not allocate",
        ..Runtime::USUAL
    },
    modules: Modules {
        has_entry: |text| pattern::holds(r"\bMain\s*\(|^(System\.)?Console\.", text),
        imports: r"\bnew (\w+)|\b([A-Z]\w*)\.",
        any_can_run: false,
    },
    in_place: false,
    probe: "class Program { static void Main() {} }\n",
};

fn build(shop: &mut Workshop) -> Result<Command> {
    let dialects = "Mono's mcs knows C# 7, and the csc that comes with Windows only C# 5";
    shop.remark = Some(format!("the compiler was {:?}; {dialects}", shop.compiler[0]));
    let usual = "-nologo -optimize+ -unsafe -codepage:65001 -define:ONLINE_JUDGE \
                 -r:System.Numerics.dll -out:solution.exe";
    shop.compile(
        shop.compiler(usual, "").args(shop.flags()).arg(shop.source()).args(&shop.helpers),
    )?;
    let program = shop.path("solution.exe");
    let Some(host) = system::CSHARP_RUNTIME else { return Ok(Command::new(program)) };
    let mut mono = Command::new(tools::find(host, shop.language)?);
    // Past the soft limit the collector works harder. A concurrent one would fall behind.
    let heap = shop.builder.limits.memory.max(32 << 20);
    let sizes = format!("soft-heap-limit={},max-heap-size={heap}", heap / 8 * 7);
    mono.arg(program).env("MONO_GC_PARAMS", format!("major=marksweep,{sizes}"));
    Ok(mono)
}
