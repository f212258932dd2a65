//! Reads the report that a language's runtime prints on standard error when a program crashes.

use super::regex_pattern::Pattern;

/// At most this many bytes of standard error are shown.
const MAX_SHOWN_BYTES: usize = 2000;
const MAX_EXCERPT_LINES: usize = 8;

/// Patterns for what one language's runtime prints on standard error.
#[derive(Clone, Copy)]
pub struct CrashPatterns {
    /// Matches the first line of a crash report, for runtimes that print the error first and the
    /// stack trace after it.
    pub report_start: Pattern,
    /// Matches text in that first line that is not worth showing.
    pub report_noise: Pattern,
    /// Matches the lines of the trace that are worth showing when the source's name is not known.
    pub stack_frame: Pattern,
    /// Captures the error itself.
    pub error: Pattern,
    /// Matches if an uncaught error ended a thread. The process may still exit with code 0.
    pub thread_died: Pattern,
    /// Matches if an allocation failed. One huge request can fail while the measured memory use is
    /// still low.
    pub out_of_memory: Pattern,
    /// Matches an error about a missing module, which stops a program before it opens its input.
    pub import_failed: Pattern,
    /// Matches if the runtime could not start. That is the machine's fault.
    pub failed_to_start: Pattern,
    /// Matches if the runtime's own library needed something that the sandbox forbids.
    pub blocked_by_sandbox: Pattern,
    /// Matches the name of a file that the runtime writes when it crashes.
    pub dump_file: Pattern,
    /// Returns an explanation for an unclear error, such as Pascal's `Runtime error 201`.
    pub explain_error: fn(&str) -> Option<&'static str>,
}

/// What a runtime reported about a failed run.
#[derive(Default)]
pub struct CrashReport<'a> {
    /// Standard error from the first line of the report onwards, and the patterns that found it.
    trace: Option<(&'a str, &'static CrashPatterns)>,
    pub error: Option<&'a str>,
    /// The explanation of `error` from [`CrashPatterns::explain_error`].
    pub explanation: Option<&'static str>,
    pub thread_died: bool,
    pub is_out_of_memory: bool,
    pub import_failed: bool,
}

impl CrashPatterns {
    /// Recognises nothing. A language overrides the patterns that apply to it.
    pub const NONE: CrashPatterns = CrashPatterns {
        report_start: Pattern::NEVER,
        report_noise: Pattern::NEVER,
        stack_frame: Pattern::NEVER,
        error: Pattern::NEVER,
        thread_died: Pattern::NEVER,
        out_of_memory: Pattern::NEVER,
        import_failed: Pattern::NEVER,
        failed_to_start: Pattern::NEVER,
        blocked_by_sandbox: Pattern::NEVER,
        dump_file: Pattern::NEVER,
        explain_error: |_| None,
    };

    /// Returns `None` if `stderr` contains no report or error from this runtime.
    pub fn parse<'a>(&'static self, stderr: &'a str) -> Option<CrashReport<'a>> {
        let trace = self.report_start.rest_from_matching_line(stderr);
        let error = match trace {
            Some(trace) => self.error.capture(trace),
            // Take the last error. Earlier ones were caught, or led to the last.
            None => self.error.capture_all(stderr).pop(),
        };
        Some(CrashReport {
            is_out_of_memory: self.out_of_memory.is_match(trace.or(error)?),
            thread_died: self.thread_died.is_match(stderr),
            import_failed: error.is_some_and(|error| self.import_failed.is_match(error)),
            explanation: error.and_then(self.explain_error),
            trace: trace.map(|trace| (trace, self)),
            error,
        })
    }
}

impl CrashReport<'_> {
    /// When several languages' patterns match, the report with the greatest rank is used.
    pub fn rank(&self) -> impl Ord + use<> {
        (self.thread_died, self.is_out_of_memory, self.trace.is_some())
    }

    /// Returns the part of `stderr` to show: the first two lines of the report, and the frames
    /// that mention one of the user's files. If there is no report, returns the end of `stderr`.
    pub fn excerpt(&self, stderr: &str, file_names: &[String]) -> String {
        let Some((trace, patterns)) = self.trace else {
            let mut starts = stderr.len().saturating_sub(MAX_SHOWN_BYTES)..;
            return starts.find_map(|start| stderr.get(start..)).unwrap_or_default().to_string();
        };
        let mut lines = trace.lines();
        let mut kept =
            vec![patterns.report_noise.replace_all(lines.next().unwrap_or_default(), "")];
        kept.extend(lines.next().map(String::from));
        let frames = lines.filter(|line| match file_names {
            [] => patterns.stack_frame.is_match(line),
            names => names.iter().any(|name| line.contains(name)),
        });
        kept.extend(frames.map(shorten_frame).take(MAX_EXCERPT_LINES - kept.len()));
        let max_length = MAX_SHOWN_BYTES / MAX_EXCERPT_LINES - 1;
        kept.iter().flat_map(|line| line.chars().take(max_length).chain(['\n'])).collect()
    }
}

/// Removes the middle of a long stack frame. The end must stay, because it has the line number.
fn shorten_frame(line: &str) -> String {
    let characters: Vec<char> = line.chars().collect();
    if characters.len() <= 150 {
        return line.to_string();
    }
    let end = &characters[characters.len() - 90..];
    characters[..55].iter().chain(&['.'; 3]).chain(end).collect()
}

#[test]
fn a_language_without_an_out_of_memory_pattern_never_runs_out_of_memory() {
    static PATTERNS: CrashPatterns =
        CrashPatterns { error: Pattern::new("^error: (.*)"), ..CrashPatterns::NONE };
    let report = PATTERNS.parse("error: division by zero").unwrap();
    assert!(report.error == Some("division by zero") && !report.is_out_of_memory);
}
