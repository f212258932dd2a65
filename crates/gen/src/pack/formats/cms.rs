//! A CMS task in the italy_yaml format.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, SUBTASKS, TIME_LIMIT_SECONDS};
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::statement::{self, NAME, SHORT_NAME};
use super::{Advice, Manifest, Staging, programs};

pub fn paths(index: usize) -> [String; 2] {
    [format!("input/input{index}.txt"), format!("output/output{index}.txt")]
}

pub fn write(staging: &Staging, manifest: &Manifest) -> Result<Advice> {
    let groups =
        SUBTASKS.map(|s| format!("[{}, {}]", s.points, manifest.subtask(s.number).count()));
    let (groups, count) = (groups.join(", "), manifest.tests.len());
    let task = format!(
        r#"name: {SHORT_NAME}
title: "{NAME}"
n_input: {count}
time_limit: {TIME_LIMIT_SECONDS}.0
memory_limit: {MEMORY_LIMIT_MIB}
infile: ""
outfile: ""
primary_language: en
score_mode: max_subtask
token_mode: disabled
public_testcases: all
score_type: GroupMin
score_type_parameters: [{groups}]
"#
    );
    staging.write("task.yaml", task)?;
    staging.write("statement/statement.pdf", statement::PDF)?;
    staging.write("gen/validator.rs", single_file::validator(Protocol::Testlib))?;
    staging.write("sol/solution.rs", single_file::solver())?;
    programs::write_built_checker(staging, "check", "checker", Protocol::Cms)
}
