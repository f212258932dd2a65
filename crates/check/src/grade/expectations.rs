//! `--expect`: compares each source's result with the one that the source states.

use std::fs;

use anyhow::{Context, Result, ensure};
use trajectory_support::expectation::Expectation;
use trajectory_support::program_io::EXIT_ERROR;

use super::results::SubmissionResult;
use super::submissions::Submission;
use crate::text::{escape, list_paths};

/// The `expect` lines of each submission.
pub struct Expectations(Vec<Vec<Expectation>>);

impl Expectations {
    /// Fails if a source states nothing, so that the setter learns that before any test is run.
    pub fn read(submissions: &[Submission]) -> Result<Expectations> {
        let mut all = Vec::new();
        let mut silent = Vec::new();
        for submission in submissions {
            let name = &submission.name;
            let bytes = fs::read(&submission.path)
                .with_context(|| format!("cannot read a source in {name:?}"))?;
            // Dropping the zero bytes makes the ASCII in a UTF-16 source readable.
            let text = String::from_utf8_lossy(&bytes).replace(['\0', '\u{FFFD}'], "");
            let mut found = Expectation::find_all(&text).with_context(|| format!("{name:?}"))?;
            found.retain(|expectation| expectation.name.is_empty());
            silent.extend(found.is_empty().then_some(name));
            all.push(found);
        }
        ensure!(
            silent.is_empty(),
            "no expected result is stated in {}. Add a comment such as `expect: 50` or \
             `expect: OK 0-1, TLE 2-5`",
            list_paths(&silent)
        );
        Ok(Expectations(all))
    }

    /// Returns the text to print, and the exit code.
    pub fn compare(&self, results: &[SubmissionResult]) -> (String, u8) {
        let mut text = String::from("\n");
        let mut exit_code = 0;
        let mut as_expected = 0;
        for (expectations, result) in self.0.iter().zip(results) {
            let name = escape(&result.source);
            let Some((score, verdicts)) = result.score().zip(result.subtask_verdicts()) else {
                text += &format!("{name} could not be graded.\n");
                exit_code = EXIT_ERROR;
                continue;
            };
            let verdicts: Vec<String> = verdicts.iter().map(ToString::to_string).collect();
            match expectations.iter().find(|it| !it.is_met(score, &verdicts)) {
                None => as_expected += 1,
                Some(unmet) => {
                    let (expected, got) = (escape(&unmet.text), verdict_ranges(&verdicts));
                    text += &format!("{name} expects {expected}, but gets {score} ({got}).\n");
                    exit_code = exit_code.max(1);
                }
            }
        }
        text += &format!("{as_expected} of {} got the expected result.\n", results.len());
        (text, exit_code)
    }
}

/// Writes the verdicts as an `expect` line would, as in "OK 0-1, TLE 2".
fn verdict_ranges(verdicts: &[String]) -> String {
    let mut ranges = Vec::new();
    let mut first = 0;
    for run in verdicts.chunk_by(|one, next| one == next) {
        let last =
            if run.len() > 1 { format!("-{}", first + run.len() - 1) } else { String::new() };
        ranges.push(format!("{} {first}{last}", run[0]));
        first += run.len();
    }
    ranges.join(", ")
}
