//! The legacy Kattis format, with scored subtasks.

use anyhow::Result;
use trajectory_core::limits::OUTPUT_LIMIT_MIB;
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::layout::{Layout, in_and_ans};
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{ENGLISH, LANGUAGES};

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
    let source = package.source_line();
    let (seconds, memory) = (package.seconds(), package.rules.memory_limit);
    let problem = format!(
        "name: {title}
uuid: {uuid}
{source}type: scoring
validation: custom
grading:
  show_test_data_groups: true
limits:
  memory: {memory}
  output: {OUTPUT_LIMIT_MIB}
"
    );
    package.write("problem.yaml", problem)?;
    // The format has no key for the time limit. By default, Kattis derives a limit from the running
    // times of the accepted solutions.
    package.write(".timelimit", format!("{seconds}\n"))?;

    let copy_advice = write_dependencies(package)?;
    for subtask in package.rules.subtasks.iter() {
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
        package.write(&name, package.statement(&language).latex())?;
    }
    write_programs(package, "output_validators/checker", "partially_accepted")?;
    package.write("submissions/accepted/sweep.rs", single_file::solver())?;
    Ok(format!(
        "{copy_advice}{}Check the package, and then give it to the judge's staff:\n  verifyproblem {} -t {seconds}\n\
         The format has no key for the time limit, so tell the staff the limit. It is also in .timelimit.",
        naming_advice(package)?,
        package.quoted_folder()
    ))
}

/// Makes a subtask's points depend on the subtasks that it needs. Returns advice if that made the
/// package larger.
///
/// The format has no dependencies between groups. For a chain, stopping at the first failed group
/// has the same effect. Otherwise every group runs, and has links to the tests that it needs.
fn write_dependencies(package: &PackageWriter) -> Result<String> {
    let subtasks = &package.rules.subtasks;
    let is_chain = subtasks.are_a_chain();
    let (on_reject, root_flag) =
        if is_chain { ("break", "") } else { ("continue", " ignore_sample") };
    let total = subtasks.total_points();
    let common = format!("on_reject: {on_reject}\nrange: 0 {total}\ngrader_flags: first_error");
    package.write("data/testdata.yaml", format!("{common}{root_flag}\n"))?;
    package.write("data/secret/testdata.yaml", format!("{common} accept_if_any_accepted\n"))?;

    let mut copied_bytes = 0;
    for subtask in subtasks.iter().filter(|_| !is_chain) {
        let tests = subtask.needs.iter().flat_map(|&number| package.manifest.subtask(number));
        for original in tests.flat_map(|test| [&test.input, &test.answer]) {
            let file_name = original.rsplit('/').next().unwrap_or_default();
            let name = format!("{}/{file_name}", group_folder(subtask.number));
            if !package.staging.link(&name, original)? {
                copied_bytes += package.staging.path(&name).metadata()?.len();
            }
        }
    }
    Ok(match copied_bytes {
        0 => String::new(),
        _ => format!(
            "The format has no dependencies, so each group has copies of the tests that it needs. They add\n\
             {:.1} MB. A folder that is written on Linux or macOS has symbolic links instead.\n",
            copied_bytes as f64 / 1e6
        ),
    })
}

/// Writes the checker, the validator and the example solutions. The `kattis`, `icpc` and `domjudge`
/// formats all use this.
pub fn write_programs(
    package: &PackageWriter,
    checker_folder: &str,
    slow_folder: &str,
) -> Result<()> {
    package.write(&format!("{checker_folder}/checker.cpp"), cpp::checker(Protocol::Kattis))?;
    package.write(
        "input_validators/validator/validator.cpp",
        cpp::validator(Protocol::Kattis, &package.rules.subtasks)?,
    )?;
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
