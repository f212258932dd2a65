//! The legacy Kattis format, with scored subtasks.
//!
//! It has no key for a time limit: the judge derives one from the accepted solutions.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB, SUBTASKS};

use super::statement::{self, NAME, SOURCE};
use super::{Advice, Case, Manifest, Staging, in_and_ans, programs};

pub fn paths(index: usize, case: &Case) -> [String; 2] {
    in_and_ans(&format!("{}/{:03}-{}", group(case.subtask), index + 1, case.name))
}

fn group(subtask: usize) -> String {
    if subtask == 0 { "data/sample".into() } else { format!("data/secret/subtask{subtask:02}") }
}

pub fn write(staging: &Staging, manifest: &Manifest) -> Result<Advice> {
    let uuid = statement::uuid(manifest)?;
    let problem = format!(
        "name: {NAME}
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
    staging.write("problem.yaml", problem)?;

    // The format has no dependencies between groups, but stopping at the first failed group does as well.
    let stop = "on_reject: break\nrange: 0 100\ngrader_flags: first_error";
    staging.write("data/testdata.yaml", format!("{stop}\n"))?;
    staging.write("data/secret/testdata.yaml", format!("{stop} accept_if_any_accepted\n"))?;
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
        staging.write(&format!("{}/testdata.yaml", group(number)), settings)?;
    }
    statement::write_tex(staging, "problem_statement", true)?;
    programs::write_submissions(staging, "partially_accepted")?;
    programs::write_kattis_programs(staging, "output_validators/checker")
}
