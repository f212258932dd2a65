//! A CMS task in the italy_yaml format.

use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result};
use trajectory_core::limits::MEMORY_LIMIT_MIB;
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::{Layout, PackageWriter};
use crate::cpp;
use crate::statement::{ENGLISH, LANGUAGES, SHORT_NAME};

pub const LAYOUT: Layout = Layout {
    paths: |index, _| [format!("input/input{index}.txt"), format!("output/output{index}.txt")],
    write,
    zip_is_flat: false,
};

const COMPILER_ARGUMENTS: [&str; 7] =
    ["-O2", "-std=c++11", "-static", "-s", "checker.cpp", "-o", "checker"];

/// With no checker at all, CMS would compare with the jury's answer, and reject right ones.
const PLACEHOLDER_CHECKER: &str =
    "#!/bin/sh\necho 'build check/checker from checker.cpp' >&2\nexit 3\n";

fn write(package: &PackageWriter) -> Result<String> {
    // CMS has no dependencies between groups, but a group may be a pattern over the tests' names,
    // and groups may overlap. So each holds all the tests up to its own last.
    let groups = package.groups().map(|(subtask, tests)| {
        let names: Vec<_> = (0..tests.end).map(|index| format!("{index:03}")).collect();
        format!("  - [{}, \"{}\"]\n", subtask.points, names.join("|"))
    });
    let (title, count, seconds) =
        (ENGLISH.title(), package.manifest.tests.len(), package.seconds());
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
    // Not gen/validator.*, which task-maker would call with arguments of its own.
    package.write("validator/validator.cpp", cpp::validator(Protocol::Testlib)?)?;
    package.write("sol/solution.rs", single_file::solver())?;
    let (state, folder, build) =
        (write_checker(package)?, package.quoted_folder(), COMPILER_ARGUMENTS.join(" "));
    Ok(format!(
        "{state} run this in the package's check folder on the judge:\n  c++ {build}\n\
         Then import it; CMS must be able to write in the folder:\n  cmsImportTask {folder}"
    ))
}

/// CMS builds nothing, so the checker must be ready to run. Returns when it needs rebuilding.
fn write_checker(package: &PackageWriter) -> Result<&'static str> {
    package.write("check/checker.cpp", cpp::checker(Protocol::Cms))?;
    let mut compiler = Command::new("c++");
    compiler
        .args(COMPILER_ARGUMENTS)
        .current_dir(package.staging.path("check"))
        .stderr(Stdio::null());
    let (program, state) = if env::consts::OS != "linux" {
        (
            PLACEHOLDER_CHECKER.into(),
            "The checker cannot be built for Linux here. Before importing,",
        )
    } else if compiler.status().is_ok_and(|status| status.success()) {
        let built = fs::read(package.staging.path("check/checker"))?;
        (built, "The checker is built for this kind of processor. For another,")
    } else {
        // This program acts as the checker when it goes by that name.
        let copy = env::current_exe().and_then(fs::read).context("cannot copy this program")?;
        (copy, "c++ could not build the checker, so a copy of gen stands in. To replace it,")
    };
    package.staging.write_executable("check/checker", program)?;
    Ok(state)
}
