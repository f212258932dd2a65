//! A CMS task in the italy_yaml format.

use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::layout::Layout;
use crate::contest::Subtask;
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{ENGLISH, LANGUAGES, RUSSIAN, SHORT_NAME};

pub const LAYOUT: Layout = Layout {
    paths: |index, _| [format!("input/input{index}.txt"), format!("output/output{index}.txt")],
    write,
    zip_is_flat: false,
};

/// A test's name has three digits. With four, the pattern for test 100 would also match test 1000.
const MAX_TESTS: usize = 1000;

const COMPILER_ARGUMENTS: [&str; 7] =
    ["-O2", "-std=c++11", "-static", "-s", "checker.cpp", "-o", "checker"];

/// A script that always fails, for when the real checker cannot be built. With no checker at all,
/// CMS would compare outputs with the jury's answer, and reject other correct answers.
const PLACEHOLDER_CHECKER: &str =
    "#!/bin/sh\necho 'build check/checker from checker.cpp' >&2\nexit 3\n";

fn write(package: &PackageWriter) -> Result<String> {
    let groups = package.rules.subtasks.iter();
    let groups =
        groups.map(|it| format!("  - [{}, \"{}\"]\n", it.points, group_pattern(package, it)));
    let title = ENGLISH.title();
    let count = package.manifest.tests.len();
    ensure!(count <= MAX_TESTS, "CMS's groups can name only {MAX_TESTS} tests; lower --max-tests");
    let (seconds, memory) = (package.seconds(), package.rules.memory_limit);
    let task = format!(
        r#"name: {SHORT_NAME}
title: "{title}"
n_input: {count}
time_limit: {seconds:?}
memory_limit: {memory}
infile: ""
outfile: ""
primary_language: en
score_mode: max_subtask
token_mode: disabled
public_testcases: all
score_type: GroupMin
score_type_parameters:
"#
    );
    package.write("task.yaml", task + &groups.collect::<String>())?;
    let statement_advice = write_statements(package)?;
    // The usual place is gen/validator.*, but task-maker would call that file with other arguments.
    package.write(
        "validator/validator.cpp",
        cpp::validator(Protocol::Testlib, &package.rules.subtasks)?,
    )?;
    package.write("sol/solution.rs", single_file::solver())?;
    let checker_advice = write_checker(package)?;
    let arguments = COMPILER_ARGUMENTS.join(" ");
    let folder = package.quoted_folder();
    Ok(format!(
        "{statement_advice}{checker_advice}\nrun this on the judge, in the package's check folder:\n  c++ {arguments}\n\
         Then import the package. CMS needs write access to its folder:\n  cmsImportTask {folder}"
    ))
}

/// Returns the regular expression that matches the names of a subtask's tests.
///
/// CMS has no dependencies between groups, but groups can overlap. So a group also contains the
/// tests of the subtasks that it needs.
fn group_pattern(package: &PackageWriter, subtask: &Subtask) -> String {
    let numbers = subtask.needs.iter().chain([&subtask.number]);
    let indices = numbers.flat_map(|&number| package.test_indices(number));
    indices.map(|index| format!("{index:03}")).collect::<Vec<_>>().join("|")
}

/// Writes the statements as PDFs, which are the only form that CMS accepts. Returns advice on any
/// that could not be typeset.
fn write_statements(package: &PackageWriter) -> Result<String> {
    let mut missing = Vec::new();
    for language in LANGUAGES {
        let stem = format!("statement/{}", language.name);
        let pdf = if package.matches_stored_pdfs() {
            Some(language.pdf.to_vec())
        } else {
            let source = package.statement(&language).latex_document();
            package.write(&format!("{stem}.tex"), &source)?;
            typeset(&source)
        };
        match pdf {
            Some(pdf) => package.write(&format!("{stem}.pdf"), pdf)?,
            None => missing.push(language.name),
        }
    }
    let commands: String = missing.iter().map(|name| format!("  pdflatex {name}.tex\n")).collect();
    let how = format!(
        "Install LaTeX with Cyrillic support, and run this in the package's statement folder:\n{commands}"
    );
    Ok(match missing[..] {
        [] => String::new(),
        [name] if name == RUSSIAN.name => {
            format!(
                "pdflatex could not typeset the Russian statement, so only the English one is a PDF.\n{how}"
            )
        }
        _ => format!(
            "CMS needs the statement as a PDF, but pdflatex is missing or could not typeset it.\n{how}\
             To import the package without a statement, use cmsImportTask -S.\n"
        ),
    })
}

/// Returns the PDF, or `None` if pdflatex is not installed or fails.
fn typeset(source: &str) -> Option<Vec<u8>> {
    let folder = tempfile::tempdir().ok()?;
    fs::write(folder.path().join("statement.tex"), source).ok()?;
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=batchmode", "-halt-on-error", "statement.tex"]);
    // With a fixed date, the same statement gives the same bytes.
    pdflatex.current_dir(&folder).env("SOURCE_DATE_EPOCH", "0").stdin(Stdio::null());
    pdflatex.output().ok().filter(|output| output.status.success())?;
    fs::read(folder.path().join("statement.pdf")).ok()
}

/// Writes the checker as an executable, because CMS does not compile it. Returns the start of a
/// sentence that tells the user when to rebuild the checker.
fn write_checker(package: &PackageWriter) -> Result<&'static str> {
    package.write("check/checker.cpp", cpp::checker(Protocol::Cms))?;
    let mut compiler = Command::new("c++");
    compiler
        .args(COMPILER_ARGUMENTS)
        .current_dir(package.staging.path("check"))
        .stderr(Stdio::null());
    let (program, advice) = if env::consts::OS != "linux" {
        (
            PLACEHOLDER_CHECKER.into(),
            "The checker cannot be built for Linux here. Before importing,",
        )
    } else if compiler.status().is_ok_and(|status| status.success()) {
        let built = fs::read(package.staging.path("check/checker"))?;
        (
            built,
            "The checker was built for this machine's processor. If the judge has another kind,",
        )
    } else {
        // `gen` acts as the checker when its file is named `checker`.
        let copy = env::current_exe().and_then(fs::read).context("cannot copy this program")?;
        (
            copy,
            "c++ could not build the checker, so a copy of gen acts as the checker. To replace it,",
        )
    };
    package.staging.write_executable("check/checker", program)?;
    Ok(advice)
}
