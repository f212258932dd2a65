//! An ejudge contest folder in the advanced layout, with this one problem.

use anyhow::Result;
use trajectory_core::limits::MEMORY_LIMIT_MIB;
use trajectory_core::protocol::Protocol;

use super::layout::Layout;
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{self, RUSSIAN, SHORT_NAME, Sample, html};

pub const LAYOUT: Layout = Layout {
    paths: |index, _| {
        ["", ".a"].map(|end| format!("problems/{SHORT_NAME}/tests/{:03}{end}", index + 1))
    },
    write,
    zip_is_flat: false,
};

fn write(package: &PackageWriter) -> Result<String> {
    package.write("problem.cfg", problem_section(package))?;
    // There are no example solutions, because ejudge would compile a `solutions` folder every time
    // it checks the contest's settings.
    for (name, contents) in [
        ("check.cpp", cpp::checker(Protocol::Ejudge).into_bytes()),
        ("validate.cpp", cpp::validator(Protocol::Ejudge)?.into()),
        ("valuer.cfg", valuer(package).into()),
        ("statement.xml", statement_xml(package)?.into()),
        ("attachments/statement.pdf", statement::PDF.into()),
    ] {
        package.write(&format!("problems/{SHORT_NAME}/{name}"), contents)?;
    }
    let folder = package.quoted_folder();
    Ok(format!(
        "Copy the problem into the contest, and give it to the user that ejudge runs as:\n  \
         cp -R {folder}/problems/{SHORT_NAME} CONTEST/problems/\n  \
         chown -R ejudge: CONTEST/problems/{SHORT_NAME}\n  \
         cat {folder}/problem.cfg >> CONTEST/conf/serve.cfg\n\
         In serve.cfg, set the new problem's short_name to an unused letter. Also give it an\n\
         unused id, unless the problem before it has the largest id. The global section needs\n\
         advanced_layout and score_system = kirov.\n\
         Before ejudge 3.13.0, copy gvaluer into the problem's folder, and put\n\
         valuer_cmd = \"gvaluer\" in place of the standard_valuer line.\n\
         Then press \"Check contest settings\", which builds the checker."
    ))
}

/// Returns the problem's section for `serve.cfg`. It has no `id`, because we cannot know which ids
/// the contest already uses.
fn problem_section(package: &PackageWriter) -> String {
    let samples = package.manifest.subtask(0).count();
    let first_secret = samples + 1;
    let all = package.manifest.tests.len();
    let title = RUSSIAN.title();
    let millis = package.millis();
    // There is no wall-clock limit by default, so a solution that sleeps would never end.
    let real_seconds = (3 * millis).div_ceil(1000);
    let scores: Vec<String> = package.points_by_test().iter().map(u32::to_string).collect();
    let scores = scores.join(" ");
    format!(
        r#"
# Append this to conf/serve.cfg. Its global section needs these two lines:
#   advanced_layout
#   score_system = kirov
# Change short_name to an unused letter: ejudge silently accepts a duplicate.
# With no id, the problem gets the previous section's id plus one. If that is in use, add an unused id.

[problem]
short_name = "A"
long_name = "{title}"
internal_name = "{SHORT_NAME}"
xml_file = "statement.xml"
use_stdin
use_stdout
use_corr
test_pat = "%03d"
corr_pat = "%03d.a"
time_limit_millis = {millis}
real_time_limit = {real_seconds}
max_vm_size = {MEMORY_LIMIT_MIB}M
max_stack_size = {MEMORY_LIMIT_MIB}M
max_file_size = 64M
check_cmd = "check"
test_checker_cmd = "validate"
full_score = 100
test_score_list = "{scores}"
standard_valuer = "gvaluer"
interactive_valuer
team_enable_rep_view
open_tests = "1-{samples}:full,{first_secret}-{all}:brief"
"#
    )
}

/// Returns `valuer.cfg`, which has a group for each subtask. A group requires all earlier groups.
pub fn valuer(package: &PackageWriter) -> String {
    let groups = package.groups().map(|(subtask, tests)| {
        let (number, points) = (subtask.number, subtask.points);
        let (first, last) = (tests.start + 1, tests.end);
        let earlier: Vec<_> = (0..number).map(|group| group.to_string()).collect();
        let requires =
            if number > 0 { format!(" requires {};", earlier.join(",")) } else { "".into() };
        format!("group {number} {{ tests {first}-{last}; score {points};{requires} }}\n")
    });
    groups.concat()
}

/// Returns the Russian statement. ejudge shows only one language, so the English one is a link.
fn statement_xml(package: &PackageWriter) -> Result<String> {
    let text = package.statement(&RUSSIAN);
    let [legend, input, output, scoring] =
        [&text.legend, &text.input, &text.output, &text.scoring].map(|part| html(&part.body));
    let example = |Sample { input, answer }| {
        format!("<example><input>{input}</input><output>{answer}</output></example>\n")
    };
    let examples: String = package.samples()?.into_iter().map(example).collect();
    let (title, scoring_heading) = (&text.legend.heading, &text.scoring.heading);
    Ok(format!(
        r#"<?xml version="1.0" encoding="utf-8"?>
<problem id="{SHORT_NAME}" type="standard">
<statement language="ru_RU">
<title>{title}</title>
<description>{legend}<p><a href="${{getfile}}=statement.pdf">PDF (English, русский)</a></p></description>
<input_format>{input}</input_format>
<output_format>{output}</output_format>
<notes><p><b>{scoring_heading}</b></p>{scoring}</notes>
</statement>
<examples>
{examples}</examples>
</problem>
"#
    ))
}
