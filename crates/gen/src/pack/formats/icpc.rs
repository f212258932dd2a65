//! The 2025-09 Kattis format, pass-fail, for BAPCtools.

use anyhow::Result;
use trajectory_core::limits::OUTPUT_LIMIT_MIB;
use trajectory_core::single_file;

use super::kattis;
use super::layout::{Layout, in_and_ans};
use crate::pack::package_writer::PackageWriter;
use crate::statement::{ENGLISH, LANGUAGES, RUSSIAN};

pub const LAYOUT: Layout = Layout {
    paths: |index, case| {
        let group = if case.subtask == 0 { "sample" } else { "secret" };
        in_and_ans(&format!("data/{group}/{:03}-{}", index + 1, case.name))
    },
    write,
    zip_is_flat: false,
};

pub const PASS_FAIL_NOTE: &str = "This format is pass-fail: it has no subtasks or points, and a solution must pass every test.\n";

fn write(package: &PackageWriter) -> Result<String> {
    let (english, russian) = (ENGLISH.title(), RUSSIAN.title());
    let uuid = package.uuid()?;
    let source = package.source_line();
    let (seconds, memory) = (package.seconds(), package.rules.memory_limit);
    let problem = format!(
        "problem_format_version: 2025-09
type: pass-fail
name:
  en: {english}
  ru: {russian}
uuid: {uuid}
{source}limits:
  time_limit: {seconds:?}
  memory: {memory}
  output: {OUTPUT_LIMIT_MIB}
"
    );
    // The time limit must be a multiple of `time_resolution`, which is one second by default.
    let resolution = if seconds.fract() == 0.0 { "" } else { "  time_resolution: 0.001\n" };
    package.write("problem.yaml", problem + resolution)?;
    for language in LANGUAGES {
        let name = format!("statement/problem.{}.tex", language.code);
        package.write(&name, package.statement(&language).pass_fail().latex())?;
    }
    kattis::write_programs(package, "output_validator", "time_limit_exceeded")?;
    package.write("submissions/accepted/sweep.rs", single_file::solver())?;
    Ok(format!(
        "{PASS_FAIL_NOTE}{}Check the package with BAPCtools:\n  cd {} && bt validate && bt run\n\
         No release of DOMjudge fully supports this format; for DOMjudge, use --format domjudge.",
        kattis::naming_advice(package)?,
        package.quoted_folder()
    ))
}
