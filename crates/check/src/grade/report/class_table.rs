//! The terminal report for a class: a row for each submission or student, and then why each one
//! lost points.

use std::collections::HashMap;
use std::path::is_separator;

use console::measure_text_width;

use super::cell::Cell;
use super::columns::{Column, ReportTarget, columns};
use super::contents::{Report, Row};
use crate::text::{self, escape};

const SCREEN_WIDTH: usize = 80;
/// Names get at least this width, even if the table then becomes wider than the screen.
const MIN_NAME_WIDTH: usize = 20;
/// A student's name is not shortened below this width, which is enough for a full name.
const MIN_STUDENT_WIDTH: usize = 48;
/// Next to the students' names, the sources get at least this width.
const MIN_SOURCE_WIDTH: usize = 12;
const COLUMN_GAP: usize = 2;
const MAX_CAUSE_LINES: usize = 6;

pub fn render(report: &Report) -> String {
    let rows = report.rows();
    let mut columns = columns(report, &rows, ReportTarget::Terminal);
    let mut names: Vec<_> = columns[0].cells.iter().map(Cell::terminal_text).collect();
    let name_width;
    if report.students.is_some() {
        shorten_sources(&mut columns);
        name_width = width_left_for_names(&columns[1..]).max(MIN_STUDENT_WIDTH);
    } else {
        name_width = width_left_for_names(&columns[1..]);
        names = drop_common_folder(names, name_width);
    }

    let mut lines = Vec::new();
    for (index, name_lines) in fit_names(&names, name_width).into_iter().enumerate() {
        let mut name_lines = name_lines.into_iter();
        let other_cells = columns[1..].iter().map(|column| column.cells[index].terminal_text());
        lines.push(name_lines.next().into_iter().chain(other_cells).collect());
        lines.extend(name_lines.map(|line| vec![line]));
    }
    let header: Vec<_> =
        columns.iter().map(|column| (&*column.title, column.cells[0].alignment())).collect();
    let remarks = rows.iter().zip(&names).filter_map(|(row, name)| cause_and_notes(row, name));
    let parts = [text::table(&header, lines), remarks.collect(), summary(&rows)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn width_with_gap(column: &Column) -> usize {
    let widths = column.cells.iter().map(|cell| measure_text_width(&cell.terminal_text()));
    COLUMN_GAP + widths.fold(column.title.len(), usize::max)
}

fn width_left_for_names(other_columns: &[Column]) -> usize {
    SCREEN_WIDTH.saturating_sub(other_columns.iter().map(width_with_gap).sum()).max(MIN_NAME_WIDTH)
}

/// Shortens the paths in the second column, the sources, to the width that is left after the
/// students' names and the other columns.
fn shorten_sources(columns: &mut [Column]) {
    let [students, sources, others @ ..] = columns else { return };
    let room = width_left_for_names(others).saturating_sub(width_with_gap(students));
    for cell in &mut sources.cells {
        *cell = Cell::Text(Some(end_of_path(&cell.terminal_text(), room.max(MIN_SOURCE_WIDTH))));
    }
}

/// Fits `path` into `width` by dropping its first folders, and then the middle of its file name.
fn end_of_path(path: &str, width: usize) -> String {
    let ends = path.match_indices(is_separator).map(|(start, _)| format!("…{}", &path[start..]));
    let mut candidates = [path.to_string()].into_iter().chain(ends);
    candidates.find(|candidate| measure_text_width(candidate) <= width).unwrap_or_else(|| {
        text::shorten_middle(path.rsplit(is_separator).next().unwrap_or_default(), width)
    })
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

/// Fits each name into `width`, and returns its lines. The middle of a long name is replaced with
/// an ellipsis. If that would make two names look the same, they are wrapped instead.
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

fn cause_and_notes(Row { result, notes, .. }: &Row, name: &str) -> Option<String> {
    let indent = |text: &str| {
        wrap(&escape(&text::to_nfc(text)).replace('\t', " "), SCREEN_WIDTH, ["    "; 2])
    };
    let mut lines = result.cause().map(|cause| indent(&cause)).unwrap_or_default();
    if lines.len() > MAX_CAUSE_LINES {
        lines.splice(MAX_CAUSE_LINES.., ["    ...".into()]);
    }
    lines.extend(notes.iter().flat_map(|note| indent(&format!("Note: {note}"))));
    if lines.is_empty() {
        return None;
    }
    let test = result.failed_test_name().map(|test| format!(" on {}", escape(&test)));
    let heading = format!("{name}: {}{}", result.verdict_text(), test.unwrap_or_default());
    Some([wrap(&heading, SCREEN_WIDTH, ["", "  "]), lines].concat().join("\n") + "\n")
}

fn wrap(text: &str, width: usize, [first_indent, later_indent]: [&str; 2]) -> Vec<String> {
    let options = textwrap::Options::new(width)
        .initial_indent(first_indent)
        .subsequent_indent(later_indent)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(String::from).collect()
}

fn summary(rows: &[Row]) -> String {
    let total = rows.len();
    let passed = rows.iter().filter(|row| row.result.passed()).count();
    let unfinished = rows.iter().filter(|row| !row.result.is_finished()).count();
    let ungraded = rows.iter().filter(|row| row.result.verdict().is_none()).count();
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
    let column = |width| Column {
        title: "x".into(),
        cells: vec![Cell::Text(Some("x".repeat(width)))],
        is_for_group: false,
    };
    assert_eq!([10, 500].map(|width| width_left_for_names(&[column(width)])), [68, MIN_NAME_WIDTH]);
}
