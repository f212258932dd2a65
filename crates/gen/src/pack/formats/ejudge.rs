//! An ejudge contest folder in the advanced layout, with the one problem.

use std::fmt::Write;

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, SUBTASKS, TIME_LIMIT_SECONDS};
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

use super::statement::{self, RUSSIAN_NAME, SHORT_NAME};
use super::{Advice, Manifest, Staging, programs};

pub fn paths(index: usize) -> [String; 2] {
    let input = format!("problems/{SHORT_NAME}/tests/{:03}", index + 1);
    [input.clone(), input + ".a"]
}

pub fn write(staging: &Staging, manifest: &Manifest) -> Result<Advice> {
    let (samples, all) = (manifest.subtask(0).count(), manifest.tests.len());
    let (first_secret, millis) = (samples + 1, TIME_LIMIT_SECONDS * 1000);
    let section = format!(
        r#"# Append this to conf/serve.cfg. Its global section needs these two lines:
#   advanced_layout
#   score_system = kirov

[problem]
id = 1
short_name = "A"
long_name = "{RUSSIAN_NAME}"
internal_name = "{SHORT_NAME}"
use_stdin
use_stdout
use_corr
test_pat = "%03d"
corr_pat = "%03d.a"
time_limit_millis = {millis}
max_vm_size = {MEMORY_LIMIT_MIB}M
max_stack_size = {MEMORY_LIMIT_MIB}M
check_cmd = "check"
full_score = 100
standard_valuer = "gvaluer"
interactive_valuer
open_tests = "1-{samples}:full,{first_secret}-{all}:brief"
"#
    );
    staging.write("problem.cfg", section)?;

    let folder = format!("problems/{SHORT_NAME}");
    staging.write(&format!("{folder}/valuer.cfg"), valuer(manifest)?)?;
    staging.write(&format!("{folder}/attachments/statement.pdf"), statement::PDF)?;
    staging.write(&format!("{folder}/validator.rs"), single_file::validator(Protocol::Testlib))?;
    staging.write(&format!("{folder}/solution.rs"), single_file::solver())?;
    programs::write_built_checker(staging, &folder, "check", Protocol::Ejudge)
}

/// A group for each subtask, which requires all the groups before it.
fn valuer(manifest: &Manifest) -> Result<String> {
    let (mut text, mut last) = (String::new(), 0);
    for subtask in SUBTASKS {
        let (number, first) = (subtask.number, last + 1);
        last += manifest.subtask(number).count();
        write!(text, "group {number} {{ tests {first}-{last}; score {};", subtask.points)?;
        if number > 0 {
            let earlier: Vec<String> = (0..number).map(|group| group.to_string()).collect();
            write!(text, " requires {};", earlier.join(","))?;
        }
        text += " }\n";
    }
    Ok(text)
}
