//! Rust.

use anyhow::Result;

use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::language::Language;
use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;
use crate::system::{self, LinkerDriver};

pub const RUST: Language = Language {
    name: "Rust",
    extensions: &["rs"],
    header_extensions: &[],
    compiler: "rustc",
    compiler_variable: None,
    compiler_cache: None,
    compiles_in_place: true,
    dialects: &[],
    sanitize_flags: "-Coverflow-checks -Cdebug-assertions",
    default_environment: &[],
    empty_program: "fn main() {}\n",
    build,
    scan_rules: SourceScanRules {
        has_entry_point: |text| Pattern::new(r"\bfn\s+main\b").is_match(text),
        imports: Pattern::new(r"\bmod\s+(\w+)\s*;"),
        package_file: Some("mod"),
        opens_file: Pattern::new(r"\bopen *\("),
        ..SourceScanRules::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        error_location: Pattern::new(r"^error.*\n *--> (.*)"),
        array_too_large: Pattern::new(r"too big for the \w+ architecture"),
        out_of_memory: Pattern::new(
            r"^(memory allocation of .*|.*LLVM ERROR: out of memory|error: linking .*signal: 9.*)",
        ),
        ..CompilerPatterns::DEFAULT
    },
    crash_patterns: CrashPatterns {
        report_start: Pattern::new("panicked at "),
        stack_frame: Pattern::new(r"^\s*at "),
        error: Pattern::new(
            "panicked at .*:\n(.*)|panicked at (.*)|(memory allocation of .*)|\
             (thread .* has overflowed its stack)",
        ),
        thread_died: Pattern::new("^thread .* panicked at "),
        out_of_memory: Pattern::new("memory allocation of"),
        ..CrashPatterns::NONE
    },
};

fn build(context: &BuildContext) -> Result<BuiltProgram> {
    let mut rustc = context.compiler_command("-Copt-level=3 --crate-name=solution");
    // rustc rejects a second --edition, so the user's flag cannot simply override ours.
    if !context.user_flags.iter().any(|flag| flag.starts_with("--edition")) {
        rustc.arg("--edition=2021");
    }
    rustc.args(system::link_flags(
        LinkerDriver::Rustc,
        &context.compiler.path,
        context.limits.stack,
    ));
    rustc.arg(context.source_path()).arg("-o").arg(context.executable_path());
    let output = context.compile(rustc.args(context.user_flags))?;
    Ok(BuiltProgram {
        linker_sets_stack_size: system::LINKER_SETS_STACK_SIZE,
        ..context.built_executable(output)?
    })
}
