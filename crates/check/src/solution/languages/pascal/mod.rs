//! Pascal, built with Free Pascal.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};

use crate::solution::build_context::{BuildContext, BuiltProgram};
use crate::solution::compile_error::CompilerPatterns;
use crate::solution::crash::CrashPatterns;
use crate::solution::dialect::{Dialect, DialectTrigger};
use crate::solution::language::Language;
use crate::solution::regex_pattern::Pattern;
use crate::solution::scan_rules::SourceScanRules;

pub const PASCAL: Language = Language {
    name: "Pascal",
    extensions: &["pas", "pp", "dpr", "lpr"],
    header_extensions: &["inc"],
    compiler: "fpc",
    compiler_variable: None,
    compiler_cache: None,
    compiles_in_place: false,
    dialects: &[DELPHI_FILE_NAMES, FREE_PASCAL_MODE],
    sanitize_flags: "-O- -Cr -Co -gl -FaSysUtils",
    default_environment: &[],
    empty_program: "begin end.\n",
    build,
    scan_rules: SourceScanRules {
        has_entry_point: |text| !Pattern::new(r"(?i)^\s*unit\s+[\w.]+\s*;").is_match(text),
        imports: Pattern::new(r"(?i)\buses\s([^;]*)"),
        comment_or_literal: Pattern::new(r"(//[^\r\n]*|\{[^}]*\}|\(\*(?s:.*?)\*\))|'[^'\n]*'"),
        opens_file: Pattern::new(r"(?i)\breset *\("),
        ..SourceScanRules::DEFAULT
    },
    compiler_patterns: CompilerPatterns {
        error: Pattern::new(r"(undefined reference .*)|^(.*(?:\berror\b|Error:|Fatal:).*)"),
        array_too_large: Pattern::new("Data (element|segment) too large"),
        out_of_memory: Pattern::new("Fatal: (No memory left)"),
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

/// Free Pascal takes the second argument of `reset` and `rewrite` for a record's size.
const DELPHI_FILE_NAMES: Dialect = Dialect {
    name: "Delphi's file names",
    trigger: DialectTrigger::Errors(Pattern::new(
        r#"arg no\. 2: Got .*, expected "(LongInt|Int64)""#,
    )),
    note: Some(
        "The source gives reset or rewrite a file name, which only Delphi allows; a judge may \
         reject it.",
    ),
    ..Dialect::DEFAULT
};

/// A source is first compiled with `-Mdelphi`, because that mode has the 32-bit `integer` that most
/// judges use. This dialect retries with `-Mfpc`, which programs for Turbo Pascal may need. Their
/// errors vary, so it is tried after any error.
const FREE_PASCAL_MODE: Dialect = Dialect {
    name: "Free Pascal's own mode",
    trigger: DialectTrigger::Errors(Pattern::new(".")),
    ..Dialect::DEFAULT
};

/// Matches a directive such as `{$R *.res}`. Delphi and Lazarus add it to a new project, but
/// students do not hand in the resource file.
const RESOURCE_DIRECTIVE: Pattern = Pattern::new(r"(?i)\{\$R\s+[^}]*\.res'?\s*\}");

/// Newer versions of Delphi put a prefix before the standard units. Free Pascal knows them only by
/// the short names that this pattern captures.
const PREFIXED_UNIT: Pattern = Pattern::new(
    "(?i)\\b(?:System|Winapi)\\.(Windows|SysUtils|Classes|Math|StrUtils|DateUtils|Types|Variants|\
     Character|Contnrs|TypInfo|SyncObjs|Generics)\\b",
);

const MISSING_WINDOWS_UNIT: Pattern = Pattern::new("(?i)Can't find unit Windows ");

/// Matches source code that only PascalABC.NET accepts: the `##` that starts a short program, a
/// variable that is declared among statements or with no type, a `loop`, a lambda, a tuple
/// assignment or an array made with `new`.
const PASCAL_ABC_SYNTAX: Pattern = Pattern::new(
    "(?i)^\\s*##|\\b(for|foreach|begin|do|then|repeat)\\s+var\\s|\\bvar\\s+\\w+\\s*(:[^;=]+)?:=|\
     \\bvar\\s*\\(|\\bloop\\s+[^;:]+\\sdo\\b|\\bforeach\\s+\\w+\\s+in\\b|\\w\\s*->|\
     ;\\s*\\(\\w+(,\\s*\\w+)+\\)\\s*:=|:=\\s*new\\s+\\w+\\s*[\\[<]",
);

/// Matches the compiler's error about a name that only PascalABC.NET has.
const PASCAL_ABC_NAME: Pattern = Pattern::new(
    "(?i)Identifier not found \"(Read(ln)?(Arr|Seq)?(Integer|Int64|Real|String|Char)\\d?|Print(ln)?|\
     BigInteger|ArrFill|ArrGen|HashSet|Dictionary|SortedSet)\"",
);

/// Matches a `var` right after an assignment or a call to `read`. Only PascalABC.NET allows a
/// declaration among statements.
const VAR_AMONG_STATEMENTS: Pattern =
    Pattern::new(r"(?i)(:=[^;]*|\bread(ln)?\s*\([^;]*\));\s*var\s");

fn build(context: &BuildContext) -> Result<BuiltProgram> {
    let mut has_abc_syntax = false;
    context.edit_copies(|text| {
        let code = context.scan_rules.bare_code(text);
        has_abc_syntax |= PASCAL_ABC_SYNTAX.is_match(&code) || VAR_AMONG_STATEMENTS.is_match(&code);
        PREFIXED_UNIT.replace_all(&RESOURCE_DIRECTIVE.replace_all(text, ""), "$1")
    })?;
    let mode = if context.dialects.contains(&FREE_PASCAL_MODE) { "-Mfpc" } else { "-Mdelphi" };
    let mut fpc =
        context.compiler_command(&format!("{mode} -O2 -Sgic -Cs67107839 -dONLINE_JUDGE -l- -v0"));
    if context.dialects.contains(&DELPHI_FILE_NAMES) {
        context.dir.write("delphi_files.pas", include_str!("delphi_files.pas"))?;
        // This flag replaces the -Fa among the flags for --sanitize.
        let checks = if context.sanitize_flags.is_some() { "SysUtils," } else { "" };
        fpc.arg(format!("-Fa{checks}delphi_files"));
    }
    fpc.arg(path_flag("-Fi", &context.source_folder()?));
    fpc.arg(path_flag("-o", &context.executable_path()));
    fpc.args(context.user_flags).arg(context.source_path());

    let mut output = context.compile(&mut fpc)?;
    // Old templates list the unit Windows, but programs seldom call it, so an empty unit will do.
    if !context.is_strict && MISSING_WINDOWS_UNIT.is_match(&output.text) {
        context.dir.write("windows.pas", "unit Windows; interface implementation end.")?;
        output = context.compile(&mut fpc)?;
    }
    if !output.succeeded && (has_abc_syntax || PASCAL_ABC_NAME.is_match(&output.text)) {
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
