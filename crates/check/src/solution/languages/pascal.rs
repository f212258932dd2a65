//! Pascal, built with Free Pascal.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};

use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::language::{Language, SourcePatterns};
use crate::solution::pattern::Pattern;

pub const PASCAL: Language = Language {
    name: "Pascal",
    extensions: &["pas", "pp", "dpr", "lpr"],
    header_extensions: &["inc"],
    compiler: "fpc",
    compiler_variable: None,
    compiler_cache: None,
    compiles_in_place: false,
    // Delphi's mode has the 32-bit `integer` that most judges give. Programs written for Turbo
    // Pascal may need the second mode.
    dialects: &["-Mdelphi", "-Mfpc"],
    sanitize_flags: "-O- -Cr -Co -gl -FaSysUtils",
    default_environment: &[],
    empty_program: "begin end.\n",
    build,
    source_patterns: SourcePatterns {
        has_entry_point: |text| !Pattern::new(r"(?i)^\s*unit\s+[\w.]+\s*;").is_match(text),
        imports: Pattern::new(r"(?i)\buses\s([^;]*)"),
        opens_file: Pattern::new(r"(?i)\breset *\("),
        ..SourcePatterns::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        error: Pattern::new(r"(undefined reference .*)|^(.*(?:\berror\b|Error:|Fatal:).*)"),
        array_too_large: Pattern::new("Data (element|segment) too large"),
        ..CompilerPatterns::DEFAULT
    },
    crash_patterns: CrashPatterns {
        report_start: Pattern::new("An unhandled exception"),
        stack_frame: Pattern::new(r"^\s*\$"),
        error: Pattern::new(r"(Runtime error \d+)|An unhandled exception.*\n(.*)"),
        out_of_memory: Pattern::new("Runtime error 203|OutOfMemory"),
        explain_error,
        ..CrashPatterns::NONE
    },
};

/// Delphi and Lazarus add this directive to a new project, but students do not hand in its file.
const RESOURCE_DIRECTIVE: Pattern = Pattern::new(r"(?i)\{\$R\s+[^}]*\.res'?\s*\}");

/// Newer versions of Delphi put a prefix before the standard units. Free Pascal knows them only by
/// the short names that this pattern captures.
const PREFIXED_UNIT: Pattern = Pattern::new(
    "(?i)\\b(?:System|Winapi)\\.(Windows|SysUtils|Classes|Math|StrUtils|DateUtils|Types|Variants|\
     Character|Contnrs|TypInfo|SyncObjs|Generics)\\b",
);

const MISSING_WINDOWS_UNIT: Pattern = Pattern::new("(?i)Can't find unit Windows ");

/// Matches source code that only PascalABC.NET accepts.
const PASCAL_ABC_SYNTAX: Pattern = Pattern::new(r"(?i)^\s*##|^[^/{']*\bfor(each)?\s+var\s");

/// Matches the compiler's error about a function that only PascalABC.NET has.
const PASCAL_ABC_FUNCTION: Pattern =
    Pattern::new(r#"(?i)Identifier not found "(Read(ln|Arr)?(Integer|Int64)\d?|Print(ln)?)""#);

fn build(context: &BuildContext) -> Result<BuiltProgram> {
    let mut has_abc_syntax = false;
    context.edit_copies(|text| {
        has_abc_syntax |= PASCAL_ABC_SYNTAX.is_match(text);
        PREFIXED_UNIT.replace_all(&RESOURCE_DIRECTIVE.replace_all(text, ""), "$1")
    })?;
    let mut fpc = context.compiler_command("-O2 -Sgic -Cs67107839 -dONLINE_JUDGE -l- -v0");
    fpc.arg(path_flag("-Fi", &context.source_folder()?));
    fpc.arg(path_flag("-o", &context.executable_path()));
    fpc.args(context.user_flags).arg(context.source_path());

    let mut output = context.compile(&mut fpc)?;
    // Old templates list the unit Windows, but programs seldom call it, so an empty unit will do.
    if MISSING_WINDOWS_UNIT.is_match(&output.text) {
        context.dir.write("windows.pas", "unit Windows; interface implementation end.")?;
        output = context.compile(&mut fpc)?;
    }
    if !output.succeeded && (has_abc_syntax || PASCAL_ABC_FUNCTION.is_match(&output.text)) {
        bail!(
            "the source seems to be PascalABC.NET, which Free Pascal cannot build. Build it in \
             PascalABC.NET, and test the executable with: --files input.txt output.txt -- sol.exe"
        );
    }
    context.built_executable(output)
}

/// Free Pascal takes a flag and its path as one argument.
fn path_flag(flag: &str, path: &Path) -> OsString {
    let mut argument = OsString::from(flag);
    argument.push(path);
    argument
}

fn explain_error(error: &str) -> Option<&'static str> {
    Some(match error.strip_prefix("Runtime error ")?.parse().ok()? {
        2 => "file not found",
        3 => "path not found",
        5 => "access to a file was denied",
        100 => "reading past the end of a file",
        101 => "a file could not be written",
        102 => "a file was not assigned a name",
        103..=105 => "a file was not open for reading or writing",
        106 => "the program read text that is not a number",
        200 => "division by zero",
        201 => "range check error: an index or a value is out of its range",
        202 => "stack overflow",
        203 => "heap overflow",
        204 => "invalid pointer operation",
        205 => "floating-point overflow",
        206 => "floating-point underflow",
        207 => "invalid floating-point operation",
        208 => "floating-point division by zero",
        210 => "an object was not initialised",
        215 => "arithmetic overflow",
        216 => "access violation: an invalid index or pointer, or a stack overflow",
        217 => "unhandled exception",
        227 => "an assertion failed",
        232 => "threads need the unit cthreads",
        _ => return None,
    })
}
