//! The terminal report for a class: a row for each submission, and then why each one lost points.

use std::collections::HashMap;
use std::path::is_separator;

use console::measure_text_width;

use super::cell::Cell;
use super::columns::{Column, ReportFormat, columns};
use super::contents::Report;
use crate::grade::results::SubmissionResult;
use crate::text::{self, escape};

const SCREEN_WIDTH: usize = 80;
/// Names get at least this width, even if the table then becomes wider than the screen.
const MIN_NAME_WIDTH: usize = 20;
const COLUMN_GAP: usize = 2;
const MAX_CAUSE_LINES: usize = 4;

pub fn render(report: &Report) -> String {
    let columns = columns(report, ReportFormat::Terminal);
    let name_width = width_left_for_names(&columns[1..]);
    let names: Vec<_> = columns[0].cells.iter().map(Cell::terminal_text).collect();
    let names = drop_common_folder(names, name_width);

    let mut rows = Vec::new();
    for (index, name_lines) in fit_names(&names, name_width).into_iter().enumerate() {
        let mut name_lines = name_lines.into_iter();
        let other_cells = columns[1..].iter().map(|column| column.cells[index].terminal_text());
        rows.push(name_lines.next().into_iter().chain(other_cells).collect());
        rows.extend(name_lines.map(|line| vec![line]));
    }
    let header: Vec<_> =
        columns.iter().map(|column| (&*column.title, column.cells[0].alignment())).collect();
    let causes = report.results.iter().zip(&names).filter_map(|(result, name)| cause(result, name));
    let parts = [text::table(&header, rows), causes.collect(), summary(report.results)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn width_left_for_names(other_columns: &[Column]) -> usize {
    let width = |column: &Column| {
        let widths = column.cells.iter().map(|cell| measure_text_width(&cell.terminal_text()));
        COLUMN_GAP + widths.fold(column.title.len(), usize::max)
    };
    SCREEN_WIDTH.saturating_sub(other_columns.iter().map(width).sum()).max(MIN_NAME_WIDTH)
}

/// If any name is wider than `width`, removes the folder that all the names start with.
fn drop_common_folder(names: Vec<String>, width: usize) -> Vec<String> {
    if names.iter().all(|name| measure_text_width(name) <= width) {
        return names;
    }
    let folders = names[0].rmatch_indices(is_separator).map(|(end, _)| &names[0][..=end]);
    // With only one name, keep its last folder, because that may be the student's name.
    let common = folders
        .skip(usize::from(names.len() == 1))
        .find(|folder| names.iter().all(|name| name.starts_with(folder)));
    let start = common.map_or(0, str::len);
    names.iter().map(|name| name[start..].to_string()).collect()
}

/// Returns the lines of each name. A long name loses its middle, unless it would then look the same
/// as another name. In that case it is wrapped.
fn fit_names(names: &[String], width: usize) -> Vec<Vec<String>> {
    let mut counts = HashMap::new();
    for name in names {
        *counts.entry(text::shorten_middle(name, width)).or_insert(0) += 1;
    }
    let fit = |name: &String| match text::shorten_middle(name, width) {
        short if counts[&short] == 1 => vec![short],
        _ => wrap(name, width, ["", "  "]),
    };
    names.iter().map(fit).collect()
}

fn cause(result: &SubmissionResult, name: &str) -> Option<String> {
    let mut cause = wrap(&escape(&result.cause()?).replace('\t', " "), SCREEN_WIDTH, ["    "; 2]);
    if cause.len() > MAX_CAUSE_LINES {
        cause.splice(MAX_CAUSE_LINES.., ["    ...".into()]);
    }
    let test = result.failed_test_name().map(|test| format!(" on {}", escape(&test)));
    let heading = format!("{name}: {}{}", result.verdict_text(), test.unwrap_or_default());
    Some([wrap(&heading, SCREEN_WIDTH, ["", "  "]), cause].concat().join("\n") + "\n")
}

fn wrap(text: &str, width: usize, [first_indent, later_indent]: [&str; 2]) -> Vec<String> {
    let options = textwrap::Options::new(width)
        .initial_indent(first_indent)
        .subsequent_indent(later_indent)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(String::from).collect()
}

fn summary(results: &[SubmissionResult]) -> String {
    let total = results.len();
    let passed = results.iter().filter(|result| result.passed()).count();
    let unfinished = results.iter().filter(|result| !result.is_finished()).count();
    let ungraded = results.iter().filter(|result| result.verdict().is_none()).count();
    if unfinished > 0 {
        format!("Grading was stopped with {unfinished} of {total} unfinished.\n")
    } else if ungraded > 0 {
        format!("{passed} of {total} passed; {ungraded} could not be graded.\n")
    } else {
        format!("{passed} of {total} passed.\n")
    }
}

#[test]
fn names_keep_some_room_beside_a_column_that_is_wider_than_the_screen() {
    let column =
        |width| Column { title: "x".into(), cells: vec![Cell::Text(Some("x".repeat(width)))] };
    assert_eq!([10, 500].map(|width| width_left_for_names(&[column(width)])), [68, MIN_NAME_WIDTH]);
}
