//! Reads the report of a check that `--sanitize` added, and finds the line at which it failed.

use std::fs;
use std::path::Path;

use serde::Serialize;

use super::encoding;
use super::regex_pattern::Pattern;
use super::runnable::Solution;
use crate::runner::{RunResult, Verdict};
use crate::text;

/// A program with checks needs about this many times more time and memory.
pub const CHECKS_TIME_FACTOR: u32 = 10;
pub const CHECKS_MEMORY_FACTOR: u64 = 4;

/// A check that stopped a program. The field names are JSON keys, and the text is escaped.
#[derive(PartialEq, Serialize)]
pub struct FailedCheck {
    error: String,
    /// This is `None` if the toolchain does not report lines.
    #[serde(flatten)]
    place: Option<SourceLine>,
}

#[derive(PartialEq, Serialize)]
struct SourceLine {
    /// The name of the source or header, without its folder.
    file: String,
    line: usize,
    code: String,
    /// The compiler's warning about this line.
    warning: Option<String>,
}

impl FailedCheck {
    /// Returns the check that ended `run`, a run of `checked`. `plain` is the same program without
    /// the checks, whose optimiser may have given more warnings.
    pub fn find(run: &RunResult, checked: &Solution, plain: &Solution) -> Option<FailedCheck> {
        let error = run.runtime_error.as_ref().filter(|_| run.verdict == Verdict::RuntimeError)?;
        let error = match (checked.languages[0].crash_patterns.explain_error)(error) {
            Some(explanation) => format!("{explanation} ({error})"),
            None => error.clone(),
        };
        let files = &checked.build.as_ref()?.files;
        let place = run.stderr.lines().find_map(|frame| {
            files.iter().find_map(|file| SourceLine::read(file, line_number(frame, file)?, plain))
        });
        Some(FailedCheck { error, place })
    }

    /// Whether the check is one that right programs often fail harmlessly, as a hash function does
    /// when it overflows on purpose.
    pub fn may_be_harmless(&self) -> bool {
        Pattern::new("integer overflow|with overflow|Arithmetic overflow|shift|misaligned")
            .is_match(&self.error)
    }

    /// Whether the stack overflowed. The checks alone can cause that, because they need more stack.
    pub fn is_stack_overflow(&self) -> bool {
        Pattern::new("stack-overflow|overflowed its stack").is_match(&self.error)
    }

    pub fn is_at_the_same_place_as(&self, other: &FailedCheck) -> bool {
        self.place == other.place
    }

    pub fn text(&self) -> String {
        let Some(SourceLine { file, line, code, warning }) = &self.place else {
            return format!("With extra checks on, the program stops: {}\n", self.error);
        };
        let mut text = format!(
            "With extra checks on, the program stops at {file}:{line}, which is this line:\n    \
             {code}\nThe error there is: {}\n",
            self.error
        );
        text.extend(warning.as_ref().map(|it| format!("The compiler warned about it too: {it}\n")));
        text
    }
}

impl SourceLine {
    fn read(path: &Path, line: usize, solution: &Solution) -> Option<SourceLine> {
        // Compilers count a carriage return as the end of a line, even with no line feed after it.
        let source = encoding::decode(&fs::read(path).ok()?).replace("\r\n", "\n");
        let code = source.split(['\r', '\n']).nth(line.checked_sub(1)?)?;
        let messages = solution.compiler_output().lines();
        let mut about_line = messages.filter(|message| line_number(message, path) == Some(line));
        let warning =
            about_line.find_map(|message| Some(message.split_once("warning: ")?.1.into()));
        let file = text::escape(&text::decode_path(path.file_name()?));
        Some(SourceLine { file, line, code: text::printable_line(code.trim()), warning })
    }
}

/// Returns the line of `file` that `message` names, as in `a.cpp:12` or `line 12 of a.pas`.
fn line_number(message: &str, file: &Path) -> Option<usize> {
    let (before, after) = message.rsplit_once(&text::decode_path(file.file_name()?))?;
    let number = Pattern::new(r"\A:(\d+)").capture(after);
    let number = number.or_else(|| Pattern::new(r"line (\d+) of ").capture(before))?;
    number.parse().ok().filter(|_| !before.ends_with(char::is_alphanumeric))
}
