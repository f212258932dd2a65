//! Finds the names that a source takes from a compiler for Windows, such as `__int64` or `scanf_s`.
//!
//! `headers/windows_names.h` defines a replacement for each name, such as `windows_itoa` for
//! `itoa`. The plain name is defined only after a compile error shows that it is needed, so a
//! source that defines its own `itoa` keeps it.

use crate::solution::regex_pattern::Pattern;

pub const HEADER: &str = include_str!("headers/windows_names.h");
pub const PREFIX: &str = "windows_";

/// Captures a name that an error message puts in quotes, or a name that starts with `_`, which may
/// appear only in the source line that the compiler prints.
const NAME_IN_ERROR: Pattern = Pattern::new(r"(?:'|'::)(\w+)'|\b(_\w+)");

/// Captures names that must be found in the source, because the errors that they cause may never
/// mention them.
const NAME_IN_SOURCE: Pattern = Pattern::new(r"signed\s+(__?int\d+)\b|\b(_tmain)\b");

pub fn in_c(errors: &str, source: &str) -> Vec<String> {
    let mut names = NAME_IN_ERROR.capture_all(errors);
    names.extend(NAME_IN_SOURCE.capture_all(source));
    let defined = Pattern::new(r"\bwindows_(\w+)").capture_all(HEADER);
    // `gets` has a dialect of its own.
    names.retain(|name| defined.contains(name) && *name != "gets");
    names.into_iter().map(String::from).collect()
}

pub fn in_cpp(errors: &str, source: &str) -> Vec<String> {
    let mut names = in_c(errors, source);
    // Visual C++ has these two macros only in C.
    names.retain(|name| name != "min" && name != "max");
    names
}
