//! Hydro's own problem format.

use std::convert::identity;
use std::fs;

use anyhow::{Result, ensure};
use trajectory_core::protocol::Protocol;

use super::layout::{Layout, in_and_ans};
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{self, ENGLISH, LANGUAGES};

const DATA_FOLDER: &str = "testdata/";
const ATTACHMENT_FOLDER: &str = "additional_file/";

const MAX_SUBTASK_POINTS: u32 = 100;
// These are the defaults of the settings that cap a problem.
const MAX_TESTS: u64 = 100;
const MAX_TOTAL_SECONDS: u64 = 60;
const MAX_MEMORY_MIB: u64 = 512;
const MAX_FILES: usize = 100;
const MAX_FILE_BYTES: u64 = 256 << 20;

pub const LAYOUT: Layout = Layout {
    paths: |index, _| in_and_ans(&format!("{DATA_FOLDER}{:03}", index + 1)),
    write,
    zip_is_flat: false,
};

fn write(package: &PackageWriter) -> Result<String> {
    let (millis, memory) = (package.millis(), package.rules.memory_limit);
    let time = if millis.is_multiple_of(1000) {
        format!("{}s", millis / 1000)
    } else {
        format!("{millis}ms")
    };
    // With `checker_type: testlib`, Hydro would count the jury's error against the contestant.
    let mut config = format!(
        "type: default\ntime: {time}\nmemory: {memory}m\nchecker_type: kattis\nchecker: checker.cc\nsubtasks:\n"
    );
    // Hydro's editor rejects a subtask with id 0 or no points, so the samples join other subtasks.
    let mut case_count = 0;
    for subtask in &package.rules.subtasks[1..] {
        let (id, score) = (subtask.number, subtask.points);
        ensure!(
            score <= MAX_SUBTASK_POINTS,
            "subtask {id} has {score} points, but Hydro allows at most {MAX_SUBTASK_POINTS} for a subtask"
        );
        let needs: Vec<_> = subtask.needs.iter().filter(|&&number| number > 0).collect();
        config +=
            &format!("- id: {id}\n  score: {score}\n  type: min\n  if: {needs:?}\n  cases:\n");
        for test in package.tests_with_samples(subtask) {
            case_count += 1;
            let [input, answer] =
                [&test.input, &test.answer].map(|path| &path[DATA_FOLDER.len()..]);
            config += &format!("  - {{input: {input}, output: {answer}}}\n");
        }
    }
    package.write(&format!("{DATA_FOLDER}config.yaml"), config)?;
    package.write(&format!("{DATA_FOLDER}checker.cc"), cpp::checker(Protocol::Kattis))?;
    package.write("problem.yaml", format!("title: {}\n", ENGLISH.title()))?;
    let attachment = format!("{ATTACHMENT_FOLDER}statement");
    package.write_printable_statement(&attachment, statement::PDF, identity)?;
    for language in LANGUAGES {
        let text = package.statement(&language).markdown();
        package.write(&format!("problem_{}.md", language.code), prevent_merged_cells(&text))?;
    }
    Ok(format!(
        "Upload {}\nat /problem/import/hydro. The server must be from February 2025 or later.{}",
        package.zip_to_upload(),
        advice_on_settings(package, case_count)?
    ))
}

/// Returns a line of advice for each kind of default cap that the package exceeds.
fn advice_on_settings(package: &PackageWriter, case_count: u64) -> Result<String> {
    let memory = package.rules.memory_limit;
    let seconds = (case_count * package.millis()).div_ceil(1000);
    // Hydro doubles the time limit for Java, and the total must allow for that.
    let java_seconds = (2 * case_count * package.millis()).div_ceil(1000);
    let file_sizes = stored_file_sizes(package)?;
    let (files, bytes) = (file_sizes.len(), file_sizes.iter().sum::<u64>());
    let needed = |settings: &[(bool, String)]| {
        let exceeded = settings.iter().filter(|(is_exceeded, _)| *is_exceeded);
        exceeded.map(|(_, setting)| format!("\n  {setting}")).collect::<String>()
    };
    let on_judges = needed(&[
        (case_count > MAX_TESTS, format!("testcases_max {case_count}")),
        (seconds > MAX_TOTAL_SECONDS, format!("total_time_limit {java_seconds}")),
        (memory > MAX_MEMORY_MIB, format!("memoryMax {memory}m")),
    ]);
    let on_server = needed(&[
        (files > MAX_FILES, format!("limit.problem_files_max above {files}")),
        (bytes > MAX_FILE_BYTES, format!("limit.problem_files_max_size above {bytes} bytes")),
    ]);
    let mut advice = String::new();
    if !on_judges.is_empty() {
        advice += "\nWith the default settings, every submission fails. On Hydro's judges, set:";
        advice += &on_judges;
    }
    if !on_server.is_empty() {
        advice += &format!("\nOn the server, set:{on_server}");
    }
    if case_count > MAX_TESTS || seconds > MAX_TOTAL_SECONDS || files > MAX_FILES {
        let other_files = files - 2 * package.manifest.tests.len();
        let repeated_cases = case_count.saturating_sub(package.manifest.tests.len() as u64);
        let by_time = (MAX_TOTAL_SECONDS * 1000 / package.millis()).saturating_sub(repeated_cases);
        let fitting = by_time.min((MAX_FILES - other_files) as u64 / 2);
        if fitting >= smallest_test_count(package) {
            advice += &format!(
                "\nOr write a smaller pack: the default caps allow --max-tests {fitting}."
            );
        }
    }
    if seconds <= MAX_TOTAL_SECONDS && java_seconds > MAX_TOTAL_SECONDS {
        advice += &format!(
            "\nOnly if you allow Java, whose time limit Hydro doubles: the judges' cap on the sum of\n\
             the time limits must be at least {java_seconds} s."
        );
    }
    Ok(advice)
}

/// Returns the number of tests that no budget can remove: the samples, the setter's own tests, and one
/// test in each subtask.
fn smallest_test_count(package: &PackageWriter) -> u64 {
    let tests = package.manifest.tests.iter();
    let samples_and_own = tests.filter(|test| test.subtask == 0 || test.command.is_empty());
    (samples_and_own.count() + package.rules.subtasks[1..].len()) as u64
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

/// Adds a different HTML comment to each subtask's points and needs. Otherwise Hydro would merge a
/// table cell with an equal cell above it.
fn prevent_merged_cells(markdown: &str) -> String {
    let mark = |line: &str| match line.split(" | ").collect::<Vec<_>>()[..] {
        [start, points, limits, needs] if points.parse::<u32>().is_ok() => {
            let comment = format!("<!--{}-->", start.trim_start_matches("| "));
            let needs = needs.trim_end_matches(" |");
            format!("{start} | {points}{comment} | {limits} | {needs}{comment} |\n")
        }
        _ => format!("{line}\n"),
    };
    markdown.lines().map(mark).collect()
}
