//! A CMS task in the italy_yaml format.

use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result};
use trajectory_core::limits::MEMORY_LIMIT_MIB;
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::layout::Layout;
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{ENGLISH, LANGUAGES, SHORT_NAME};

pub const LAYOUT: Layout = Layout {
    paths: |index, _| [format!("input/input{index}.txt"), format!("output/output{index}.txt")],
    write,
    zip_is_flat: false,
};

const COMPILER_ARGUMENTS: [&str; 7] =
    ["-O2", "-std=c++11", "-static", "-s", "checker.cpp", "-o", "checker"];

/// A script that always fails, for when the real checker cannot be built. With no checker at all,
/// CMS would compare outputs with the jury's answer, and reject other correct answers.
const PLACEHOLDER_CHECKER: &str =
    "#!/bin/sh\necho 'build check/checker from checker.cpp' >&2\nexit 3\n";

fn write(package: &PackageWriter) -> Result<String> {
    // CMS has no dependencies between groups. But a group can be a regular expression over test
    // names, and groups can overlap. So each group also contains the tests of all earlier groups.
    let groups = package.groups().map(|(subtask, tests)| {
        let names: Vec<_> = (0..tests.end).map(|index| format!("{index:03}")).collect();
        format!("  - [{}, \"{}\"]\n", subtask.points, names.join("|"))
    });
    let title = ENGLISH.title();
    let count = package.manifest.tests.len();
    let seconds = package.seconds();
    let task = format!(
        r#"name: {SHORT_NAME}
title: "{title}"
n_input: {count}
time_limit: {seconds:?}
memory_limit: {MEMORY_LIMIT_MIB}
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
    package.write("task.yaml", task + &groups.concat())?;
    for language in LANGUAGES {
        package.write(&format!("statement/{}.pdf", language.name), language.pdf)?;
    }
    // The usual place is gen/validator.*, but task-maker would call that file with other arguments.
    package.write("validator/validator.cpp", cpp::validator(Protocol::Testlib)?)?;
    package.write("sol/solution.rs", single_file::solver())?;
    let checker_advice = write_checker(package)?;
    let arguments = COMPILER_ARGUMENTS.join(" ");
    let folder = package.quoted_folder();
    Ok(format!(
        "{checker_advice}\nrun this on the judge, in the package's check folder:\n  c++ {arguments}\n\
         Then import the package. CMS needs write access to its folder:\n  cmsImportTask {folder}"
    ))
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
