//! The legacy Kattis format, with scored subtasks.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB, SUBTASKS};
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::{Layout, PackageWriter, in_and_ans};
use crate::cpp;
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
    let (title, uuid, seconds) = (ENGLISH.title(), package.uuid()?, package.seconds());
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
    // The format has no key for it, and by default derives one from the accepted solutions.
    package.write(".timelimit", format!("{seconds}\n"))?;

    // The format has no dependencies between groups, but stopping at the first failed group does as well.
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
        "{}Check it, and then hand it to the judge's staff:\n  verifyproblem {} -t {seconds}\n\
         The format has no key for the time limit, so name it to them; it is also in .timelimit.",
        naming_advice(package)?,
        package.quoted_folder()
    ))
}

/// The checker, the validator and the example solutions, as all formats of this family have them.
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

/// A line if the folder's name will not do.
pub fn naming_advice(package: &PackageWriter) -> Result<String> {
    let name = std::path::absolute(package.folder())?.file_name().unwrap_or_default().to_owned();
    let is_plain = |byte: &u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    let advice = format!("Rename {name:?}: this format wants lowercase letters and digits only.\n");
    Ok(if name.as_encoded_bytes().iter().all(is_plain) { String::new() } else { advice })
}
