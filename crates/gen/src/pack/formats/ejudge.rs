//! An ejudge contest folder in the advanced layout, with this one problem.

use std::convert::identity;

use anyhow::{Result, ensure};
use trajectory_core::protocol::Protocol;

use super::layout::Layout;
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{self, RUSSIAN, SHORT_NAME, Sample, Section, html};

pub const LAYOUT: Layout = Layout {
    paths: |index, _| {
        ["", ".a"].map(|end| format!("problems/{SHORT_NAME}/tests/{:03}{end}", index + 1))
    },
    write,
    zip_is_flat: false,
};

/// ejudge cannot load a longer `test_score_list`.
const MAX_SCORE_LIST_BYTES: usize = 1023;

fn write(package: &PackageWriter) -> Result<String> {
    package.write("problem.cfg", problem_section(package)?)?;
    let attachment = format!("problems/{SHORT_NAME}/attachments/statement");
    let extension = package.write_printable_statement(&attachment, statement::PDF, identity)?;
    // There are no example solutions, because ejudge would compile a `solutions` folder every time
    // it checks the contest's settings.
    for (name, contents) in [
        ("check.cpp", cpp::checker(Protocol::Ejudge).into_bytes()),
        ("validate.cpp", cpp::validator(Protocol::Ejudge, &package.rules.subtasks)?.into()),
        ("valuer.cfg", valuer(package).into()),
        ("statement.xml", statement_xml(package, extension).into()),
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
fn problem_section(package: &PackageWriter) -> Result<String> {
    let samples = package.manifest.subtask(0).count();
    let first_secret = samples + 1;
    let all = package.manifest.tests.len();
    let title = RUSSIAN.title();
    let millis = package.millis();
    // There is no wall-clock limit by default, so a solution that sleeps would never end.
    let real_seconds = (3 * millis).div_ceil(1000);
    let scores: Vec<String> = package.points_by_test().iter().map(u32::to_string).collect();
    let scores = scores.join(" ");
    ensure!(
        scores.len() <= MAX_SCORE_LIST_BYTES,
        "ejudge cannot list the points of {all} tests; lower --max-tests to about 450"
    );
    let (memory, full_score) = (package.rules.memory_limit, package.rules.subtasks.total_points());
    Ok(format!(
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
max_vm_size = {memory}M
max_stack_size = {memory}M
max_file_size = 64M
check_cmd = "check"
test_checker_cmd = "validate"
full_score = {full_score}
test_score_list = "{scores}"
standard_valuer = "gvaluer"
interactive_valuer
team_enable_rep_view
open_tests = "1-{samples}:full,{first_secret}-{all}:brief"
"#
    ))
}

/// Returns `valuer.cfg`, which has a group for each subtask.
pub fn valuer(package: &PackageWriter) -> String {
    let groups = package.groups().map(|(subtask, tests)| {
        let (number, points) = (subtask.number, subtask.points);
        let (first, last) = (tests.start + 1, tests.end);
        let needs: Vec<_> = subtask.needs.iter().map(usize::to_string).collect();
        let requires =
            if needs.is_empty() { "".into() } else { format!(" requires {};", needs.join(",")) };
        format!("group {number} {{ tests {first}-{last}; score {points};{requires} }}\n")
    });
    groups.collect()
}

/// Returns the Russian statement. ejudge shows only one language, so there is a link to the
/// attachment with both, whose name has this `extension`.
fn statement_xml(package: &PackageWriter, extension: &str) -> String {
    let text = package.statement(&RUSSIAN);
    let [limits, legend, input, output] =
        [&text.limits, &text.legend.body, &text.input.body, &text.output.body].map(|it| html(it));
    let example = |Sample { input, answer }: &Sample| {
        format!("<example><input>{input}</input><output>{answer}</output></example>\n")
    };
    let examples: String = text.samples.iter().map(example).collect();
    let note =
        |Section { heading, body }: &Section| format!("<p><b>{heading}</b></p>{}", html(body));
    let notes: String = text.scoring.iter().chain([&text.note]).map(note).collect();
    let (title, link_text) = (&text.legend.heading, extension.to_uppercase());
    format!(
        r#"<?xml version="1.0" encoding="utf-8"?>
<problem id="{SHORT_NAME}" type="standard">
<statement language="ru_RU">
<title>{title}</title>
<description>{limits}{legend}<p><a href="${{getfile}}=statement.{extension}">{link_text} (English, русский)</a></p></description>
<input_format>{input}</input_format>
<output_format>{output}</output_format>
<notes>{notes}</notes>
</statement>
<examples>
{examples}</examples>
</problem>
"#
    )
}
