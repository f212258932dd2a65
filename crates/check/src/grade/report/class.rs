//! A class on a terminal: a row for each solution, then why each lost points.

use std::collections::HashMap;
use std::path::is_separator;

use console::measure_text_width;

use super::{Report, result_cell, usage_cells};
use crate::grade::results::SubmissionResult;
use crate::runner::Verdict;
use crate::text::{self, escape};

const COLUMNS: usize = 80;
/// A cause is cut after so many lines.
const CAUSE_LINES: usize = 4;

pub fn table(marks: &Report) -> String {
    let (sheets, titles) = (marks.sheets, format!("{}|verdict|time|memory", marks.result_title()));
    let figures = text::table("><>>", &titles, sheets.iter().map(figures).collect());
    let room = COLUMNS - 2 - figures.lines().map(measure_text_width).fold(0, usize::max);
    let names = names(sheets, room);

    let mut rows = Vec::new();
    for (label, figures) in labels(&names, room).into_iter().zip(figures.lines().skip(1)) {
        let mut lines = label.into_iter();
        rows.push(lines.next().into_iter().chain([figures.into()]).collect());
        rows.extend(lines.map(|line| vec![line]));
    }
    let titles = format!("source|{}", figures.lines().next().unwrap_or_default());
    let causes = sheets.iter().zip(&names).filter_map(|(sheet, name)| cause(sheet, name));
    let parts = [text::table("<<", &titles, rows), causes.collect(), summary(sheets)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn figures(sheet: &SubmissionResult) -> Vec<String> {
    let status = sheet.verdict().map_or_else(|| sheet.status(), Verdict::painted);
    [result_cell(sheet), status].into_iter().chain(usage_cells(&sheet.rows)).collect()
}

/// If some are wider than `room`, all lose the folders that they share.
fn names(sheets: &[SubmissionResult], room: usize) -> Vec<String> {
    let names: Vec<_> =
        sheets.iter().map(|sheet| escape(&sheet.source).replace('\t', "\\t")).collect();
    if names.iter().all(|name| measure_text_width(name) <= room) {
        return names;
    }
    let folders = names[0].rmatch_indices(is_separator).map(|(at, _)| &names[0][..=at]);
    // A lone student's own folder may be all that names the student.
    let mut shared = folders
        .skip(usize::from(names.len() == 1))
        .filter(|folder| names.iter().all(|name| name.starts_with(folder)));
    let cut = shared.next().map_or(0, str::len);
    names.iter().map(|name| name[cut..].to_string()).collect()
}

/// The lines of each name. A long one loses its middle, unless that makes two alike.
fn labels(names: &[String], room: usize) -> Vec<Vec<String>> {
    let mut counts = HashMap::new();
    for name in names {
        *counts.entry(text::elide(name, room)).or_insert(0) += 1;
    }
    let label = |name: &String| match text::elide(name, room) {
        short if counts[&short] == 1 => vec![short],
        _ => wrap(name, room, ""),
    };
    names.iter().map(label).collect()
}

fn cause(sheet: &SubmissionResult, name: &str) -> Option<String> {
    let test = sheet.failed_test().map(|test| format!(" on {}", escape(&test))).unwrap_or_default();
    let heading = wrap(&format!("{name}: {}{test}", sheet.status()), COLUMNS, "");
    let mut cause = wrap(&escape(&sheet.cause()?).replace('\t', " "), COLUMNS, "    ");
    if cause.len() > CAUSE_LINES {
        cause.splice(CAUSE_LINES.., ["    ...".into()]);
    }
    Some([heading, cause].concat().join("\n") + "\n")
}

fn wrap(text: &str, columns: usize, indent: &str) -> Vec<String> {
    let later = if indent.is_empty() { "  " } else { indent };
    let layout = textwrap::Options::new(columns).initial_indent(indent).subsequent_indent(later);
    let layout = layout.word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, layout).into_iter().map(String::from).collect()
}

fn summary(sheets: &[SubmissionResult]) -> String {
    let count =
        |wanted: fn(&SubmissionResult) -> bool| sheets.iter().filter(|sheet| wanted(sheet)).count();
    let (passed, finished, all) =
        (count(SubmissionResult::passed), count(SubmissionResult::is_finished), sheets.len());
    match (all - finished, count(|sheet| sheet.verdict().is_none())) {
        (0, 0) => format!("{passed} of {all} passed.\n"),
        (0, unmarked) => format!("No mark for {unmarked}. {passed} of {all} passed.\n"),
        (left, _) => format!("Stopped with {left} of {all} unfinished.\n"),
    }
}
