//! The 2025-09 Kattis format, pass-fail, for DOMjudge and BAPCtools.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB, TIME_LIMIT_SECONDS};

use super::statement::{self, NAME, RUSSIAN_NAME, SOURCE};
use super::{Advice, Case, Manifest, Staging, in_and_ans, programs};

pub fn paths(index: usize, case: &Case) -> [String; 2] {
    let group = if case.subtask == 0 { "sample" } else { "secret" };
    in_and_ans(&format!("data/{group}/{:03}-{}", index + 1, case.name))
}

pub fn write(staging: &Staging, manifest: &Manifest) -> Result<Advice> {
    let uuid = statement::uuid(manifest)?;
    let problem = format!(
        "problem_format_version: 2025-09
type: pass-fail
name:
  en: {NAME}
  ru: {RUSSIAN_NAME}
uuid: {uuid}
source: {SOURCE}
limits:
  time_limit: {TIME_LIMIT_SECONDS}.0
  memory: {MEMORY_LIMIT_MIB}
  output: {OUTPUT_LIMIT_MIB}
"
    );
    staging.write("problem.yaml", problem)?;
    statement::write_tex(staging, "statement", false)?;
    programs::write_submissions(staging, "time_limit_exceeded")?;
    programs::write_kattis_programs(staging, "output_validator")
}
