//! Hydro's own problem format.

use std::fs;

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, SUBTASKS, Subtask};
use trajectory_core::protocol::Protocol;

use super::layout::{Layout, in_and_ans};
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{self, ENGLISH, LANGUAGES};

const DATA_FOLDER: &str = "testdata/";
const ATTACHMENT_FOLDER: &str = "additional_file/";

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
    // With `checker_type: testlib`, Hydro would count the jury's error against the contestant.
    let mut config = format!(
        "type: default\ntime: {time}\nmemory: {MEMORY_LIMIT_MIB}m\nchecker_type: kattis\nchecker: checker.cc\nsubtasks:\n"
    );
    // Hydro's editor rejects a subtask with id 0 or no points, so the samples go into subtask 1.
    for (subtask, tests) in package.groups().into_iter().skip(1) {
        let (id, score) = (subtask.number, subtask.points);
        let needs = Vec::from_iter(1..id);
        let tests = if id == 1 { 0..tests.end } else { tests };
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
    package.write(&format!("{ATTACHMENT_FOLDER}statement.pdf"), statement::PDF)?;
    for language in LANGUAGES {
        let text = package.statement(&language).markdown(&package.samples()?);
        package.write(&format!("problem_{}.md", language.code), prevent_merged_cells(&text))?;
    }
    let count = package.manifest.tests.len() as u64;
    // Hydro doubles the time limit for Java, and the total must allow for that.
    let total = (2 * count * millis).div_ceil(1000);
    let file_sizes = stored_file_sizes(package)?;
    let file_count = file_sizes.len();
    let bytes: u64 = file_sizes.iter().sum();
    Ok(format!(
        "Upload {}\nat /problem/import/hydro. The server must be from February 2025 or later. On its judges,\n\
         set testcases_max {count} and total_time_limit {total}. With the defaults, every submission fails.\n\
         On the server, set limit.problem_files_max above {file_count} and limit.problem_files_max_size\n\
         above {bytes} bytes.",
        package.zip_to_upload()
    ))
}

/// Returns the size in bytes of each file that counts towards Hydro's caps on a problem's files.
fn stored_file_sizes(package: &PackageWriter) -> Result<Vec<u64>> {
    let mut sizes = Vec::new();
    for folder in [DATA_FOLDER, ATTACHMENT_FOLDER] {
        for entry in fs::read_dir(package.staging.path(folder))? {
            sizes.push(entry?.metadata()?.len());
        }
    }
    Ok(sizes)
}

/// Adds a different HTML comment to each subtask's points. Otherwise Hydro would merge a table cell
/// with an equal cell above it.
fn prevent_merged_cells(markdown: &str) -> String {
    SUBTASKS.iter().fold(markdown.into(), |text, Subtask { number, points, .. }| {
        text.replace(
            &format!("| {number} | {points} |"),
            &format!("| {number} | {points}<!--{number}--> |"),
        )
    })
}
