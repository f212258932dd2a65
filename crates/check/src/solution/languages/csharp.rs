//! C#, built with Mono or with the compiler that comes with Windows.

use std::process::Command;

use anyhow::Result;

use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::language::Language;
use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;
use crate::solution::tools::find_tool;
use crate::system;

pub const C_SHARP: Language = Language {
    name: "C#",
    extensions: &["cs"],
    header_extensions: &[],
    compiler: "mcs",
    compiler_variable: None,
    compiler_cache: None,
    compiles_in_place: false,
    dialects: &[],
    sanitize_flags: "",
    // Otherwise `dotnet` maps a huge file in memory, which exceeds our limit on the size of a file.
    default_environment: &[("DOTNET_EnableWriteXorExecute", "0")],
    empty_program: "class Program { static void Main() {} }\n",
    build,
    scan_rules: SourceScanRules {
        has_entry_point: |text| Pattern::new(r"\bMain\s*\(|^(System\.)?Console\.").is_match(text),
        imports: Pattern::new(r"\bnew (\w+)|\b([A-Z]\w*)\."),
        definitions: Pattern::new(r"\bclass (\w+)"),
        opens_file: Pattern::new(r"File\.(Open|Read)"),
        ..SourceScanRules::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        out_of_memory: Pattern::new(
            r"(System\.OutOfMemoryException): |^Error: (Garbage collector.*)",
        ),
        ..CompilerPatterns::DEFAULT
    },
    // These patterns cover Mono, and also `dotnet`, which the user can name after `--`.
    crash_patterns: CrashPatterns {
        report_start: Pattern::new(
            r"Unhandled Exception|Unhandled exception\. |^Stack overflow\.|^Process terminated\.",
        ),
        stack_frame: Pattern::new(r"^\s*at "),
        error: Pattern::new(
            "^(?:Unhandled Exception: )?(System\\.[\\w.]*Exception\\b.*|\
             Error: Garbage collector could not .*)|Unhandled (?:Exception:|exception\\.)\\s+(.*)|\
             ^(Stack overflow|Out of memory)\\.|^Process terminated\\.\\s+(.*)",
        ),
        out_of_memory: Pattern::new(
            "OutOfMemory|Garbage collector could not allocate|^Out of memory",
        ),
        failed_to_start: Pattern::new(
            "You must install (or update )?\\.NET|Failed to create CoreCLR|\
             Couldn't find a valid ICU package|Could not execute because the specified command",
        ),
        dump_file: Pattern::new("^mono_crash"),
        ..CrashPatterns::NONE
    },
};

fn build(context: &BuildContext) -> Result<BuiltProgram> {
    let mut compiler = context.compiler_command(
        "-nologo -optimize+ -unsafe -codepage:65001 -define:ONLINE_JUDGE \
         -r:System.Numerics.dll -out:solution.exe",
    );
    compiler.args(context.user_flags).args(context.source_and_helper_paths());
    let mut output = context.compile(&mut compiler)?;
    output.remark = Some(format!(
        "the compiler was {:?}; Mono's mcs knows C# 7, and the csc that comes with Windows knows \
         only C# 5",
        context.compiler.path
    ));
    context.ensure_compiled(&output)?;

    let program = context.dir.path("solution.exe");
    let Some(runtime) = system::CSHARP_RUNTIME else {
        return Ok(context.built_program(Command::new(program), output));
    };
    // Above the soft limit, Mono collects garbage more often. Its default, concurrent collector
    // would not keep up with the program, so the mark-and-sweep collector is used.
    let heap = context.limits.memory.max(32 << 20);
    let settings = format!("major=marksweep,soft-heap-limit={},max-heap-size={heap}", heap / 8 * 7);
    let mut mono = Command::new(find_tool(runtime, context.language_name)?);
    mono.arg(program).env("MONO_GC_PARAMS", settings);
    Ok(context.built_program(mono, output))
}
