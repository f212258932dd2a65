//! The grader's results as tables.

use anyhow::Result;
use trajectory_core::limits::SUBTASKS;

use super::sheet::{Failure, Outcome, Row, ScoredRow, Sheet};
use super::suite::Suite;
use crate::runner::Verdict;
use crate::text::{self, escape};

/// One solution: a row for each subtask or input, then its first failure.
pub fn single(suite: &Suite, sheet: &Sheet) -> String {
    let (sides, titles) = match suite.is_scored() {
        true => ("><>>>><", "subtask|verdict|passed|worst time|peak memory|points|first failure"),
        false => ("<<>>", "input|verdict|time|peak memory"),
    };
    let mut rows = Vec::new();
    for (group, ScoredRow { row, points }) in suite.groups.iter().zip(sheet.scored_rows()) {
        let verdict = row.verdict.map_or("not run".into(), Verdict::painted);
        let mut cells = vec![escape(&group.label), verdict];
        let passed = suite.is_scored().then(|| format!("{}/{}", row.tests_passed, row.tests_run));
        let runs = passed.into_iter().chain(usage(std::slice::from_ref(row)));
        cells.extend(runs.map(|cell| if row.tests_run > 0 { cell } else { String::new() }));
        if let Some((points, most)) = points.zip(row.max_points) {
            cells.push(format!("{points}/{most}"));
            cells.extend(row.first_failure.as_ref().map(|failure| escape(&failure.input)));
        }
        rows.push(cells);
    }
    let failure = sheet.first_failure().map(explain).unwrap_or_default();
    let label = if suite.is_scored() { "Score" } else { "Passed" };
    format!("{}{failure}\n{label}: {}\n", text::table(sides, titles, rows), result(sheet))
}

/// A row for each solution, then why each failed.
pub fn class(suite: &Suite, sheets: &[Sheet]) -> String {
    let result_name = if suite.is_scored() { "score" } else { "passed" };
    let titles = format!("source|{result_name}|verdict|worst time|peak memory|first failure");
    let (mut rows, mut reasons) = (Vec::new(), String::new());
    for sheet in sheets {
        let source = escape(&sheet.source);
        let failed = suite.groups.iter().zip(&sheet.rows).find(|(_, row)| !row.passed());
        let verdict = failed.map_or(Some(Verdict::Accepted), |(_, row)| row.verdict);
        let verdict = verdict.map_or("not tested".into(), Verdict::painted);
        let mut cells = vec![source.clone(), result(sheet), verdict];
        if let Some(error) = &sheet.error {
            let (cause, said) = error.split_once('\n').unwrap_or((error, ""));
            let said =
                said.lines().take(6).map(|line| format!("    {}\n", text::line(line.as_bytes())));
            reasons += &format!("{source}: {cause}\n{}", said.collect::<String>());
        } else {
            cells.extend(usage(&sheet.rows));
        }
        if let (Some((group, _)), Some(Failure { input, run, .. })) =
            (failed, sheet.first_failure())
        {
            let subtask = group.subtask.map(|subtask| format!(" (subtask {})", subtask.number));
            cells.push(escape(input) + &subtask.unwrap_or_default());
            let mut headline = run.headline(&escape(input));
            if run.verdict == Verdict::RuntimeError {
                let last_words =
                    run.stderr.lines().skip(run.stderr.lines().count().saturating_sub(8));
                headline.extend(last_words.map(|line| text::line(line.as_bytes()) + "\n"));
            }
            reasons += &format!("{source}: {}\n", headline.trim_end().replace('\n', "\n    "));
        }
        rows.push(cells);
    }
    let passed = sheets.iter().filter(|sheet| sheet.outcome() == Outcome::Passed).count();
    let parts = [
        text::table("<><>><", &titles, rows),
        reasons,
        format!("{passed} of {} passed.\n", sheets.len()),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

/// `source`, `score`, and a verdict for each subtask or input. What was not run is empty.
pub fn csv(suite: &Suite, sheets: &[Sheet]) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let groups = suite.groups.iter().map(|group| match group.subtask {
        Some(subtask) => format!("subtask {}", subtask.number),
        None => as_text(&group.label),
    });
    writer.write_record(["source".into(), "score".into()].into_iter().chain(groups))?;
    for sheet in sheets {
        let score = sheet.score().map(|score| score.to_string()).unwrap_or_default();
        let verdicts =
            sheet.rows.iter().map(|row| row.verdict.map_or(String::new(), |v| v.to_string()));
        writer.write_record([as_text(&sheet.source), score].into_iter().chain(verdicts))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
fn as_text(name: &str) -> String {
    let is_formula =
        name.starts_with(['\t', '\r']) || name.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{name}", if is_formula { "'" } else { "" })
}

fn explain(Failure { input, command, run, evidence, .. }: &Failure) -> String {
    let mut lines = format!("\n{}", run.headline(&escape(input)));
    if run.reference_seconds.is_some_and(|seconds| 0.05 < seconds && seconds < run.cpu_seconds) {
        lines += "For a limit that suits this machine, pass --time-limit auto.\n";
    }
    if let Some(command) = command {
        lines += &format!("That input is: {}\n", escape(command));
    }
    if evidence.n.max(evidence.m) <= SUBTASKS[1].max_length && !run.has_other_files {
        lines += &evidence.blocks("");
    }
    lines + &run.stderr_block()
}

/// The score, or how many inputs passed.
fn result(sheet: &Sheet) -> String {
    match (sheet.score().zip(sheet.max_score()), sheet.outcome()) {
        (Some((score, most)), _) => format!("{score}/{most}"),
        (None, Outcome::NotTested) => "-".into(),
        (None, _) => {
            format!("{}/{}", sheet.rows.iter().filter(|row| row.passed()).count(), sheet.rows.len())
        }
    }
}

/// The worst time and the peak memory among `rows`.
fn usage(rows: &[Row]) -> [String; 2] {
    let seconds = rows.iter().map(|row| row.worst_cpu_seconds).fold(0.0, f64::max);
    let bytes = rows.iter().map(|row| row.peak_memory_bytes).fold(0, u64::max);
    [format!("{seconds:.3} s"), format!("{:.1} MiB", bytes as f64 / f64::from(1 << 20))]
}
