//! The terminal report for one solution: a row for each subtask or input, and its first failure.

use std::slice;

use console::Alignment::{self, Left, Right};

use super::cell::Cell;
use super::contents::Report;
use crate::grade::results::{FailedTest, ScoredGroupResult, peak_mebibytes, worst_seconds};
use crate::runner::Verdict;
use crate::text::{self, escape};

const SUBTASK_COLUMNS: &[(&str, Alignment)] = &[
    ("subtask", Right),
    ("verdict", Left),
    ("passed", Right),
    ("worst time", Right),
    ("peak memory", Right),
    ("points", Right),
    ("first failure", Left),
];

const INPUT_COLUMNS: &[(&str, Alignment)] =
    &[("input", Left), ("verdict", Left), ("time", Right), ("peak memory", Right)];

/// After a timeout, `--time-limit auto` is suggested only if the reference solution needs more than
/// this many seconds on the test. Otherwise a slow machine cannot explain the timeout.
const MIN_SLOW_REFERENCE_SECONDS: f64 = 0.05;

pub fn render(&Report { suite, results, shows_output, .. }: &Report) -> String {
    let result = &results[0];
    let (columns, total_label) =
        if suite.is_scored() { (SUBTASK_COLUMNS, "Score") } else { (INPUT_COLUMNS, "Passed") };
    let groups = suite.groups.iter().zip(result.scored_groups());
    let table =
        text::table(columns, groups.map(|(group, scored)| row(&group.label, &scored)).collect());
    let mut printed = String::new();
    for (group, result) in suite.groups.iter().zip(&result.groups).filter(|_| shows_output) {
        for (title, lines) in ["Output", "Standard error"].into_iter().zip(&result.printed) {
            printed += &text::indented_block(
                &format!("{title} on {}", escape(&group.label)),
                lines.lines(),
            );
        }
    }
    let failure = result.first_failure().map(describe_failure).unwrap_or_default();
    let total = Cell::OutOf(result.score_or_passed_count()).terminal_text();
    let notes: String =
        result.notes.iter().map(|note| format!("Note: {}\n", escape(note))).collect();
    format!("{table}{printed}{failure}\n{notes}{total_label}: {total}\n")
}

fn row(label: &str, &ScoredGroupResult { result, points }: &ScoredGroupResult) -> Vec<String> {
    let verdict = result.verdict.map_or("not run".into(), Verdict::coloured);
    let time = Cell::seconds(worst_seconds(slice::from_ref(result))).terminal_text();
    let memory = Cell::mebibytes(peak_mebibytes(slice::from_ref(result))).terminal_text();
    let Some((points, max_points)) = points.zip(result.max_points) else {
        return vec![escape(label), verdict, time, memory];
    };
    let passed = result.verdict.map(|_| format!("{}/{}", result.tests_passed, result.tests_run));
    let failed_input = result.first_failure.as_ref().map(|failure| escape(&failure.input));
    vec![
        escape(label),
        verdict,
        passed.unwrap_or_default(),
        time,
        memory,
        format!("{points}/{max_points}"),
        failed_input.unwrap_or_default(),
    ]
}

fn describe_failure(FailedTest { input, command, run, counterexample, .. }: &FailedTest) -> String {
    let mut lines = format!("\n{}", run.headline(&escape(input)));
    let may_be_a_slow_machine =
        |seconds| MIN_SLOW_REFERENCE_SECONDS < seconds && seconds < run.cpu_seconds;
    if run.reference_seconds.is_some_and(may_be_a_slow_machine) {
        lines += "For a limit that suits this machine, pass --time-limit auto.\n";
    }
    if let Some(command) = command {
        lines += &format!("To print that input, run: {}\n", escape(command));
    }
    lines.extend(counterexample.as_ref().map(|counterexample| counterexample.render("")));
    lines + &run.stderr_block()
}
