//! Reads the output of a failed compiler. Decides whether the source or the machine is to blame,
//! and picks the line of the output that explains the failure.

use std::{error, fmt};

use super::regex_pattern::Pattern;

/// Captures an error of the operating system, or a crash of the compiler itself. GCC and rustc put
/// a `|` before the source lines that they quote, so text after a `|` is ignored.
const MACHINE_FAULT: Pattern = Pattern::new(
    "^[^|\n]*?(No space left on device|Disk quota exceeded|Too many open files|Cannot allocate \
     memory|Resource temporarily unavailable|File size limit exceeded|internal compiler error)",
);

/// Captures the message that a compiler driver or a wrapper script prints when one of its child
/// processes is killed.
const CHILD_KILLED: Pattern = Pattern::new(
    r"^(Killed\b.*|\S+: (?:line )?\d+: +(?:\d+ )?Killed\b.*|.*\bld terminated with signal 9.*)",
);

/// The errors with which the system's linker rejects static data that is too large.
const TOO_LARGE_TO_LINK: Pattern = Pattern::new(
    "relocation truncated to fit|relocation \\S+ out of range|(RIP relative \
     reference|ADRP|displacement) out of range|failed to convert GOTPCREL relocation",
);

/// Patterns for the output of one language's compiler.
#[derive(Clone, Copy)]
pub struct CompilerPatterns {
    /// Captures the line that states an error.
    pub error: Pattern,
    /// Captures the error's place in the source, if the compiler prints that on another line.
    pub error_location: Pattern,
    /// Matches the compiler's own complaint that an array is too large.
    pub array_too_large: Pattern,
    /// Captures the compiler's report that it ran out of memory, or that a part of it was killed.
    pub out_of_memory: Pattern,
    /// Each pattern captures a warning that may explain a failed run. The warning that is most
    /// likely to be the cause comes first.
    pub suspicious_warnings: &'static [Pattern],
}

impl CompilerPatterns {
    pub const DEFAULT: CompilerPatterns = CompilerPatterns {
        error: Pattern::new(r"^(.*\berror\b.*)"),
        error_location: Pattern::NEVER,
        array_too_large: Pattern::NEVER,
        out_of_memory: Pattern::NEVER,
        suspicious_warnings: &[],
    };

    pub fn suspicious_warning<'a>(&self, compiler_output: &'a str) -> Option<&'a str> {
        self.suspicious_warnings.iter().find_map(|warning| warning.capture(compiler_output))
    }

    /// Returns what went wrong with the machine, if that is why the compiler failed.
    pub fn machine_fault<'a>(&self, compiler_output: &'a str) -> Option<&'a str> {
        let faults = [MACHINE_FAULT, CHILD_KILLED, self.out_of_memory];
        faults.iter().find_map(|fault| fault.capture(compiler_output))
    }

    fn first_error(&self, compiler_output: &str) -> String {
        let first_line = compiler_output.lines().next();
        let error = self.error.capture(compiler_output).or(first_line);
        let error = error.unwrap_or("the compiler failed without a message");
        match self.error_location.capture(compiler_output) {
            Some(location) => format!("{location}: {error}"),
            None => error.into(),
        }
    }
}

/// A build failure that is the solution's own fault, and gets the verdict CE. Any other error from
/// a build means that the solution could not be tested.
#[derive(Debug)]
pub struct CompileError {
    /// The first error, in one line.
    pub cause: String,
    /// The full text to show.
    pub details: String,
    /// Whether the compiler was stopped at a limit. If so, another attempt would only waste time.
    pub is_over_limit: bool,
}

impl CompileError {
    /// Makes an error that we found ourselves, such as a missing `main`.
    pub fn new(cause: impl Into<String>) -> CompileError {
        let cause = cause.into();
        CompileError { details: cause.clone(), cause, is_over_limit: false }
    }

    pub fn over_limit(limit: &str) -> CompileError {
        let cause =
            format!("the compiler was stopped because it exceeded the compile limit of {limit}");
        CompileError { is_over_limit: true, ..CompileError::new(cause) }
    }

    /// Adds a `remark` in parentheses to the cause and to the details.
    pub fn add_remark(&mut self, remark: &str) {
        self.cause += &format!(" ({remark})");
        self.details += &format!("\n({remark})");
    }

    /// Makes an error from a compiler's `output`. The `remark` is added to it in parentheses.
    pub fn from_output(
        output: &str,
        remark: Option<&str>,
        patterns: &CompilerPatterns,
        memory_limit: u64,
    ) -> CompileError {
        let output = output.trim_end();
        if TOO_LARGE_TO_LINK.is_match(output) || patterns.array_too_large.is_match(output) {
            let cause = format!(
                "the static arrays are too large to link; the memory limit is {} MiB",
                memory_limit >> 20
            );
            return CompileError {
                details: format!("{cause}\n{output}"),
                ..CompileError::new(cause)
            };
        }
        let cause = patterns.first_error(output);
        let mut error = CompileError { details: output.into(), ..CompileError::new(cause) };
        if let Some(remark) = remark {
            error.add_remark(remark);
        }
        error
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the source does not compile:\n{}", self.details)
    }
}

impl error::Error for CompileError {}
