//! How a runtime reports a crash, and which part of the report is worth showing.

use super::pattern;

/// How many bytes of standard error are shown.
const SHOWN: usize = 2000;

/// The texts are [patterns](pattern) for standard error.
pub struct Runtime {
    /// The first line of a report that begins with the error and ends in noise.
    pub report: Option<&'static str>,
    /// Captures the error itself.
    pub error: &'static str,
    /// A thread has died of an error that nothing caught. The process may still exit with 0.
    pub dead_thread: Option<&'static str>,
    /// An allocation was refused, perhaps before any memory was touched.
    pub out_of_memory: &'static str,
    /// The runtime gave up before the program began.
    pub not_started: Option<&'static str>,
    /// Puts an error that is only a number into words.
    pub meaning: fn(&str) -> Option<&'static str>,
}

/// What a runtime said.
#[derive(Default)]
pub struct Crash<'a> {
    /// Standard error from the start of the report, if there is one.
    pub report: Option<&'a str>,
    pub error: Option<&'a str>,
    pub meaning: Option<&'static str>,
    pub killed_thread: bool,
    pub is_out_of_memory: bool,
}

impl Runtime {
    /// Every runtime has an `error` and an `out_of_memory` of its own.
    pub const USUAL: Runtime = Runtime {
        report: None,
        error: "",
        dead_thread: None,
        out_of_memory: "",
        not_started: None,
        meaning: |_| None,
    };

    /// `None` if `stderr` has nothing in this runtime's words.
    pub fn read<'a>(&self, stderr: &'a str) -> Option<Crash<'a>> {
        let start = self.report.and_then(|report| pattern::line_start(report, stderr));
        let report = start.map(|start| &stderr[start..]);
        // With no report, earlier errors were caught, or led to the last.
        let error = match report {
            Some(report) => pattern::find(self.error, report),
            None => pattern::find_all(self.error, stderr).pop(),
        };
        Some(Crash {
            is_out_of_memory: pattern::holds(self.out_of_memory, report.or(error)?),
            killed_thread: self.dead_thread.is_some_and(|sign| pattern::holds(sign, stderr)),
            meaning: error.and_then(self.meaning),
            report,
            error,
        })
    }
}

/// The last of `stderr` that there is room to show.
pub fn end(stderr: &str) -> String {
    let mut starts = stderr.len().saturating_sub(SHOWN)..;
    starts.find_map(|start| stderr.get(start..)).unwrap_or_default().to_string()
}

/// The start of a `report`, and then the lines that point into the `source`.
pub fn excerpt(report: &str, source: Option<&str>) -> String {
    let mut lines = report.lines();
    // An address and registers would push the error's name and place off the screen.
    let error = lines.next().and_then(|line| line.split(" at pc 0x").next()).unwrap_or_default();
    let detail = lines.next().map(String::from);
    let places = lines.filter(|line| match source {
        Some(source) => line.contains(source),
        None => line.trim_start().starts_with(['#', 'a', '$']) || line.starts_with("SUMMARY"),
    });
    let kept = [error.to_string()].into_iter().chain(detail).chain(places.map(shorten)).take(8);
    kept.map(|line| line.chars().take(SHOWN / 8 - 1).chain(['\n']).collect::<String>()).collect()
}

/// A line of a stack trace ends with its place, so a long one loses its middle.
fn shorten(line: &str) -> String {
    let characters: Vec<char> = line.chars().collect();
    match characters.len().checked_sub(90).filter(|&cut| cut > 60) {
        Some(cut) => characters[..55].iter().chain(&['.'; 3]).chain(&characters[cut..]).collect(),
        None => line.to_string(),
    }
}
