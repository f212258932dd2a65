//! One solution: a row for each subtask or input, then its first failure.

use super::{result_cell, usage_cells};
use crate::grade::results::{Failure, ScoredGroup, SubmissionResult};
use crate::grade::suite::TestSuite;
use crate::runner::Verdict;
use crate::text::{self, escape};

pub fn table(suite: &TestSuite, sheet: &SubmissionResult) -> String {
    let (sides, titles) = match suite.is_scored() {
        true => ("><>>>><", "subtask|verdict|passed|worst time|peak memory|points|first failure"),
        false => ("<<>>", "input|verdict|time|peak memory"),
    };
    let mut rows = Vec::new();
    for (group, ScoredGroup { row, points }) in suite.groups.iter().zip(sheet.scored_rows()) {
        let verdict = row.verdict.map_or("not run".into(), Verdict::painted);
        let mut cells = vec![escape(&group.label), verdict];
        let passed = row.verdict.map(|_| format!("{}/{}", row.tests_passed, row.tests_run));
        cells.extend(suite.is_scored().then(|| passed.unwrap_or_default()));
        cells.extend(usage_cells(std::slice::from_ref(row)));
        if let Some((points, most)) = points.zip(row.max_points) {
            cells.push(format!("{points}/{most}"));
            cells.extend(row.first_failure.as_ref().map(|failure| escape(&failure.input)));
        }
        rows.push(cells);
    }
    let failure = sheet.first_failure().map(explain).unwrap_or_default();
    let label = if suite.is_scored() { "Score" } else { "Passed" };
    format!("{}{failure}\n{label}: {}\n", text::table(sides, titles, rows), result_cell(sheet))
}

fn explain(Failure { input, command, run, counterexample, .. }: &Failure) -> String {
    let mut lines = format!("\n{}", run.headline(&escape(input)));
    if run.reference_seconds.is_some_and(|seconds| 0.05 < seconds && seconds < run.cpu_seconds) {
        lines += "For a limit that suits this machine, pass --time-limit auto.\n";
    }
    if let Some(command) = command {
        lines += &format!("That input is: {}\n", escape(command));
    }
    lines.extend(counterexample.as_ref().map(|counterexample| counterexample.blocks("")));
    lines + &run.stderr_block()
}
