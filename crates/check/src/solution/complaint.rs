//! What a compiler said: whose fault a failure is, and the one line that matters.

use std::{error, fmt};

use super::pattern;

/// The one failure that is the solution's own.
#[derive(Debug)]
pub struct CompileError {
    /// The first error, in one line.
    pub cause: String,
    said: String,
    /// The compiler was stopped, so there is no use in trying again.
    pub is_over_limit: bool,
}

/// How compilers and linkers say that the machine let them down.
const MACHINES_FAULT: &str = "^[^|\n]*?(No space left on device|Disk quota exceeded|Too many open \
    files|Killed signal terminated program|internal compiler error|virtual memory exhausted|Cannot \
    allocate memory|Resource temporarily unavailable|File size limit exceeded)";

/// And that a program's static data is too large.
const TOO_LARGE: &str = "relocation truncated to fit|relocation \\S+ out of range|(RIP relative \
    reference|ADRP|displacement) out of range|size of (array|variable) .* (is too large|exceeds)|\
    array is too large|Data (element|segment) too large|symbol too large|too much data in section|\
    too big for the \\w+ architecture|failed to convert GOTPCREL relocation";

/// Warnings that are as good as a diagnosis. Their tags are the same in every locale.
const GRAVE_WARNING: &str = r"^(.*\[-W(?:format=?|aggressive-loop-optimizations|array-bounds=?|overflow|integer-overflow|div-by-zero|division-by-zero)\])\r?$";

impl CompileError {
    /// A complaint of our own.
    pub fn new(cause: impl Into<String>) -> CompileError {
        let cause = cause.into();
        CompileError { said: cause.clone(), cause, is_over_limit: false }
    }

    pub fn over_limit(limit: &str) -> CompileError {
        let cause = format!("the compiler was stopped at the compile limit of {limit}");
        CompileError { is_over_limit: true, ..CompileError::new(cause) }
    }

    /// From what a compiler `said`, with a `remark` on that compiler. `memory` is the limit.
    pub fn from_compiler(said: &str, remark: Option<&str>, memory: u64) -> CompileError {
        if pattern::holds(TOO_LARGE, said) {
            let mib = memory >> 20;
            let cause = format!(
                "its arrays are too large to link, and exceed the memory limit of {mib} MiB"
            );
            return CompileError { said: format!("{cause}\n{said}"), ..CompileError::new(cause) };
        }
        let remark = remark.map(|remark| format!(" ({remark})")).unwrap_or_default();
        let cause = first_error(said) + &remark;
        CompileError {
            said: format!("{}\n{}", said.trim_end(), remark.trim()),
            ..CompileError::new(cause)
        }
    }

    pub fn said(&self) -> &str {
        self.said.trim_end()
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "it does not compile:\n{}", self.said())
    }
}

impl error::Error for CompileError {}

/// What went wrong with the machine, if that is why a compiler failed.
pub fn machines_fault(said: &str) -> Option<&str> {
    pattern::find(MACHINES_FAULT, said)
}

/// The warning that is likeliest to explain a failure. A missing `return` comes before the others.
pub fn grave_warning(said: &str) -> Option<&str> {
    pattern::find(r"^(.*\[-Wreturn-type\])", said).or_else(|| pattern::find(GRAVE_WARNING, said))
}

fn first_error(said: &str) -> String {
    let error = r"(undefined reference .*)|^(.*(?:\berror\b|Error:|Fatal:|\.go:\d+).*)";
    let error = pattern::find(error, said).or(said.lines().next()).unwrap_or("the compiler failed");
    // Rust and Python give the place on a line of its own.
    let place = pattern::find(r#"^error.*\n *--> (.*)|^ *File ".*", (line \d+)"#, said);
    place.map_or(error.into(), |place| format!("{place}: {error}"))
}
