//! Pascal, in Delphi's dialect or in Turbo Pascal's, through Free Pascal.

use std::ffi::OsStr;
use std::process::Command;

use anyhow::{Result, bail};

use super::{Language, Modules};
use crate::solution::pattern;
use crate::solution::runtime::Runtime;
use crate::solution::workshop::Workshop;

/// This mode has the 32-bit `integer` that most judges give.
pub const DELPHI: Language = Language {
    name: "Pascal",
    extensions: &["pas", "pp", "dpr", "lpr"],
    compiler: "fpc",
    variable: None,
    build: |shop| build(shop, "-Mdelphi"),
    runtime: Runtime {
        report: Some("An unhandled exception"),
        error: r"(Runtime error \d+)|An unhandled exception.*\n(.*)",
        out_of_memory: "Runtime error 203|OutOfMemory",
        meaning,
        ..Runtime::USUAL
    },
    modules: Modules {
        has_entry: |text| !pattern::holds(r"(?i)^\s*unit\s+[\w.]+\s*;", text),
        imports: r"(?i)\buses\s([^;]*)",
        any_can_run: false,
    },
    in_place: false,
    probe: "begin end.\n",
};

/// Older programs need this one.
pub const TURBO: Language = Language { build: |shop| build(shop, "-Mfpc"), ..DELPHI };

/// The resource file that Delphi's and Lazarus's wizards add, and nobody hands in.
const RESOURCE: &str = r"(?i)\{\$R\s+[^}]*\.res'?\s*\}";
/// Delphi's newer names for its units.
const SCOPED_UNIT: &str = r"(?i)\b(?:System|Winapi)\.(Windows|SysUtils|Classes|Math|StrUtils|DateUtils|Types|Variants|Character|Contnrs|TypInfo|SyncObjs|Generics)\b";

/// What only PascalABC.NET takes: in a source, and in the compiler's complaint.
const ABC_SYNTAX: &str = r"(?i)^\s*##|^[^/{']*\bfor(each)?\s+var\s";
const ABC_NAMES: &str =
    r#"(?i)Identifier not found "(Read(ln|Arr)?(Integer|Int64)\d?|Print(ln)?)""#;

fn build(shop: &mut Workshop, mode: &str) -> Result<Command> {
    let mut is_abc = false;
    shop.edit_copies(|text| {
        is_abc |= pattern::holds(ABC_SYNTAX, text);
        pattern::replace(SCOPED_UNIT, &pattern::replace(RESOURCE, text, ""), "$1")
    })?;
    let usual = format!("{mode} -O2 -Sgic -Cs67107839 -dONLINE_JUDGE -l- -v0");
    let mut fpc = shop.compiler(&usual, "-O- -Cr -Co -gl -FaSysUtils");
    let [includes, output] = [("-Fi", shop.home()?), ("-o", Workshop::program().into())]
        .map(|(key, path)| [key.as_ref(), path.as_os_str()].join(OsStr::new("")));
    fpc.arg(includes).arg(output);
    let mut built = shop.link(fpc.args(shop.flags()).arg(shop.source()));
    // Old templates list this unit, and programs seldom call it.
    if pattern::holds("(?i)Can't find unit Windows ", &shop.said) {
        shop.write("windows.pas", "unit Windows; interface implementation end.")?;
        built = shop.link(&mut fpc);
    }
    if built.is_err() && (is_abc || pattern::holds(ABC_NAMES, &shop.said)) {
        bail!(
            "it seems to be PascalABC.NET, which Free Pascal cannot build. Build it in \
             PascalABC.NET, and name the program: --files input.txt output.txt -- sol.exe"
        );
    }
    built
}

fn meaning(error: &str) -> Option<&'static str> {
    Some(match error.strip_prefix("Runtime error ")?.parse().ok()? {
        2 => "file not found",
        3 => "path not found",
        5 => "access to a file was denied",
        100 => "reading past the end of a file",
        101 => "a file could not be written",
        102 => "a file was not assigned a name",
        103..=105 => "a file was not opened, or not for that",
        106 => "invalid numeric format in what it read",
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
        216 => "access violation: a stray index or pointer, or a stack overflow",
        217 => "unhandled exception",
        227 => "an assertion failed",
        232 => "threads need the unit cthreads",
        _ => return None,
    })
}
