//! What a stress run found, as text and as JSON.

use serde::Serialize;
use trajectory_core::limits::SUBTASKS;

use super::Trial;
use crate::runner::{Run, Verdict};
use crate::text;

/// The JSON leaves out an input longer than this, which is in its file, and cuts an output here.
const MOST_BYTES: usize = 1 << 16;

const FLAKY: &str = "\
This failure is flaky: the same input does not always fail this way. Look for uninitialised
memory, a stray index, unseeded randomness, or a time near the limit.
";

#[derive(Serialize)]
pub struct Report {
    pub passed: bool,
    pub seed: u64,
    pub tests_passed: u64,
    pub largest_size: usize,
    /// The length of the search, without compiling or shrinking.
    pub seconds: f64,
    pub failure: Option<Failure>,
}

#[derive(Serialize)]
pub struct Failure {
    #[serde(flatten)]
    pub evidence: Evidence,
    /// The same input does not always fail this way.
    pub flaky: bool,
    /// No edit makes the input simpler.
    pub fully_shrunk: bool,
    /// Where the input is, or `None` if it could not be saved.
    pub saved: Option<String>,
    /// The `gen` command for the input before it was shrunk.
    pub original: String,
    /// The `check stress` command that finds this failure again.
    pub reproduce: String,
}

#[derive(Serialize)]
pub struct Evidence {
    #[serde(flatten)]
    run: Run,
    n: usize,
    m: usize,
    input: Option<String>,
    output: String,
    answer: String,
}

impl From<Trial> for Evidence {
    fn from(Trial { input, answer, run }: Trial) -> Evidence {
        let [n, m] = input.lengths();
        let input = String::from_utf8(input.text()).ok().filter(|text| text.len() <= MOST_BYTES);
        let output =
            String::from_utf8_lossy(&run.output[..run.output.len().min(MOST_BYTES)]).into_owned();
        Evidence { run, n, m, input, output, answer: format!("{answer}\n") }
    }
}

impl Report {
    pub fn text(&self) -> String {
        let Report { seed, tests_passed, largest_size, seconds, .. } = self;
        let Some(failure) = &self.failure else {
            let scope = format!("with n and m up to {largest_size} (seed {seed})");
            return format!("OK: {tests_passed} tests passed in {seconds:.1} s, {scope}.\n");
        };
        let Evidence { run, n, m, input, output, answer } = &failure.evidence;
        let mut report = format!("{} on test {}: {}\n", run.verdict, tests_passed + 1, run.reason);
        if failure.flaky {
            report += FLAKY;
        }
        if run.verdict == Verdict::TimeLimit && *n.max(m) > SUBTASKS[1].max_length {
            report += "If it is meant only for small inputs, say how small with --max-size.\n";
        }
        let state = match (failure.flaky, failure.fully_shrunk) {
            (true, _) => "",
            (false, true) => ", fully shrunk",
            (false, false) => ", shrunk as far as --shrink-time allowed",
        };
        let input = input.as_deref().unwrap_or("(too long to show)");
        report += &text::head(&format!("Input (n = {n}, m = {m}{state})"), input.as_bytes());
        report += &text::head("Its output", output.as_bytes());
        report += &text::head("A right answer", answer.as_bytes());
        report += &text::tail("The end of its standard error", &run.stderr);
        report.push('\n');
        for (label, value) in [
            ("Saved as:", failure.saved.as_deref().unwrap_or("(not saved)")),
            ("First seen:", &failure.original),
            ("Reproduce:", &failure.reproduce),
        ] {
            report += &format!("{label:11} {}\n", text::escape(value));
        }
        report
    }
}
