//! Go.

use anyhow::Result;

use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::language::{CompilerCacheDir, Language};
use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;

pub const GO: Language = Language {
    name: "Go",
    extensions: &["go"],
    header_extensions: &[],
    compiler: "go",
    compiler_variable: None,
    compiler_cache: Some(CompilerCacheDir { variable: "GOCACHE", default_name: "go-build" }),
    compiles_in_place: false,
    dialects: &[],
    sanitize_flags: "",
    default_environment: &[],
    empty_program: "package main\nfunc main() {}\n",
    build,
    scan_rules: SourceScanRules {
        has_entry_point: |text| Pattern::new(r"\bfunc\s+main\b").is_match(text),
        imports: Pattern::new("^import (.*)"),
        opens_file: Pattern::new(r"os\.Open"),
        ..SourceScanRules::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        error: Pattern::new(r"^(.*(?:\berror\b|(?i:\.go)(?:\.txt)?:\d+).*)"),
        array_too_large: Pattern::new("symbol too large|too much data in section"),
        out_of_memory: Pattern::new(
            "(signal: killed)$|^fatal error: (?:runtime: )?(out of memory)",
        ),
        ..CompilerPatterns::DEFAULT
    },
    crash_patterns: CrashPatterns {
        report_start: Pattern::new("^(panic|fatal error): "),
        stack_frame: Pattern::new(r"\.go:\d+"),
        error: Pattern::new("^(?:panic|fatal error): (.*)"),
        out_of_memory: Pattern::new("out of memory"),
        ..CrashPatterns::NONE
    },
};

fn build(context: &BuildContext) -> Result<BuiltProgram> {
    let mut go = context.compiler_command("build");
    go.env("GO111MODULE", "off").arg("-o").arg(context.executable_path());
    go.args(context.user_flags).args(context.source_and_helper_paths());
    let mut built = context.built_executable(context.compile(&mut go)?)?;
    // Without a limit, Go lets garbage grow until it is as large as the live data.
    built.command.env("GOMEMLIMIT", (context.limits.memory / 8 * 7).to_string());
    Ok(built)
}
