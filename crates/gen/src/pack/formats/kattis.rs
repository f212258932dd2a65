//! The legacy Kattis format, with scored subtasks.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB, SUBTASKS};
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::layout::{Layout, in_and_ans};
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{ENGLISH, LANGUAGES, SOURCE};

pub const LAYOUT: Layout = Layout {
    paths: |index, case| {
        in_and_ans(&format!("{}/{:03}-{}", group_folder(case.subtask), index + 1, case.name))
    },
    write,
    zip_is_flat: false,
};

fn group_folder(subtask: usize) -> String {
    if subtask == 0 { "data/sample".into() } else { format!("data/secret/subtask{subtask:02}") }
}

fn write(package: &PackageWriter) -> Result<String> {
    let title = ENGLISH.title();
    let uuid = package.uuid()?;
    let seconds = package.seconds();
    let problem = format!(
        "name: {title}
uuid: {uuid}
source: {SOURCE}
type: scoring
validation: custom
grading:
  show_test_data_groups: true
limits:
  memory: {MEMORY_LIMIT_MIB}
  output: {OUTPUT_LIMIT_MIB}
"
    );
    package.write("problem.yaml", problem)?;
    // The format has no key for the time limit. By default, Kattis derives a limit from the running
    // times of the accepted solutions.
    package.write(".timelimit", format!("{seconds}\n"))?;

    // The format has no dependencies between groups. Stopping at the first failed group has the
    // same effect.
    let stop = "on_reject: break\nrange: 0 100\ngrader_flags: first_error";
    package.write("data/testdata.yaml", format!("{stop}\n"))?;
    package.write("data/secret/testdata.yaml", format!("{stop} accept_if_any_accepted\n"))?;
    for subtask in SUBTASKS {
        let (number, points) = (subtask.number, subtask.points);
        let settings = format!(
            "on_reject: break
accept_score: {points}
range: 0 {points}
grader_flags: min first_error
input_validator_flags: --subtask {number}
"
        );
        package.write(&format!("{}/testdata.yaml", group_folder(number)), settings)?;
    }
    for language in LANGUAGES {
        let name = format!("problem_statement/problem.{}.tex", language.code);
        package.write(&name, package.statement(&language).latex(true))?;
    }
    write_programs(package, "output_validators/checker", "partially_accepted")?;
    package.write("submissions/accepted/sweep.rs", single_file::solver())?;
    Ok(format!(
        "{}Check the package, and then give it to the judge's staff:\n  verifyproblem {} -t {seconds}\n\
         The format has no key for the time limit, so tell the staff the limit. It is also in .timelimit.",
        naming_advice(package)?,
        package.quoted_folder()
    ))
}

/// Writes the checker, the validator and the example solutions. The `kattis`, `icpc` and `domjudge`
/// formats all use this.
pub fn write_programs(
    package: &PackageWriter,
    checker_folder: &str,
    slow_folder: &str,
) -> Result<()> {
    package.write(&format!("{checker_folder}/checker.cpp"), cpp::checker(Protocol::Kattis))?;
    package.write("input_validators/validator/validator.cpp", cpp::validator(Protocol::Kattis)?)?;
    let slow = format!("submissions/{slow_folder}");
    package.write_solutions(["submissions/accepted", "submissions/wrong_answer", &slow])
}

/// Returns a line of advice if the format does not allow the folder's name, or else an empty
/// string.
pub fn naming_advice(package: &PackageWriter) -> Result<String> {
    let name = std::path::absolute(package.folder())?.file_name().unwrap_or_default().to_owned();
    let is_plain = |byte: &u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    let advice =
        format!("Rename {name:?}: this format allows only lowercase letters and digits.\n");
    Ok(if name.as_encoded_bytes().iter().all(is_plain) { String::new() } else { advice })
}
