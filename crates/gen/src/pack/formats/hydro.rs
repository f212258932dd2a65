//! Hydro's own problem format.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, SUBTASKS, Subtask};
use trajectory_core::protocol::Protocol;

use super::{Layout, PackageWriter, in_and_ans};
use crate::cpp;
use crate::statement::{self, ENGLISH, LANGUAGES};

const DATA_FOLDER: &str = "testdata/";

pub const LAYOUT: Layout = Layout {
    paths: |index, _| in_and_ans(&format!("{DATA_FOLDER}{:03}", index + 1)),
    write,
    zip_is_flat: false,
};

fn write(package: &PackageWriter) -> Result<String> {
    let millis = package.millis();
    let time = if millis.is_multiple_of(1000) {
        format!("{}s", millis / 1000)
    } else {
        format!("{millis}ms")
    };
    // Under the testlib type, a fault of the jury would count against the contestant.
    let mut config = format!(
        "type: default\ntime: {time}\nmemory: {MEMORY_LIMIT_MIB}m\nchecker_type: kattis\nchecker: checker.cc\nsubtasks:\n"
    );
    // Hydro's editor refuses a subtask with id 0 or no points, so the samples open the first.
    for (subtask, tests) in package.groups().into_iter().skip(1) {
        let (id, score) = (subtask.number, subtask.points);
        let (needs, tests) = (Vec::from_iter(1..id), if id == 1 { 0..tests.end } else { tests });
        config +=
            &format!("- id: {id}\n  score: {score}\n  type: min\n  if: {needs:?}\n  cases:\n");
        for test in &package.manifest.tests[tests] {
            let [input, answer] =
                [&test.input, &test.answer].map(|path| &path[DATA_FOLDER.len()..]);
            config += &format!("  - {{input: {input}, output: {answer}}}\n");
        }
    }
    package.write(&format!("{DATA_FOLDER}config.yaml"), config)?;
    package.write(&format!("{DATA_FOLDER}checker.cc"), cpp::checker(Protocol::Kattis))?;
    package.write("problem.yaml", format!("title: {}\n", ENGLISH.title()))?;
    package.write("additional_file/statement.pdf", statement::PDF)?;
    for language in LANGUAGES {
        let text = package.statement(&language).markdown(&package.samples()?);
        package.write(&format!("problem_{}.md", language.code), prevent_merged_cells(&text))?;
    }
    // Java's time limit is doubled.
    let count = package.manifest.tests.len() as u64;
    let total = (2 * count * millis).div_ceil(1000);
    Ok(format!(
        "Upload {}\nat /problem/import/hydro. The server must be from February 2025 or later. Its judges need\n\
         testcases_max {count} and total_time_limit {total}, or every submission fails.",
        package.zip_to_upload()
    ))
}

/// Hydro merges a table's cell with an equal one above it, so each row's points get a comment.
fn prevent_merged_cells(markdown: &str) -> String {
    SUBTASKS.iter().fold(markdown.into(), |text, Subtask { number, points, .. }| {
        text.replace(
            &format!("| {number} | {points} |"),
            &format!("| {number} | {points}<!--{number}--> |"),
        )
    })
}
