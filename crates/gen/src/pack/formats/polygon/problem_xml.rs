//! Writes `problem.xml`. Change it with care: ejudge rejects any element or attribute that it does
//! not know, and each one here is needed by at least one importer.

use crate::contest::Subtask;
use crate::pack::package_writer::PackageWriter;
use crate::statement::{LANGUAGES, SHORT_NAME};

const SOLUTIONS: [&str; 3] = [
    r#"<solution tag="main"><source path="solutions/tree.cpp" type="cpp.g++17"/></solution>"#,
    r#"<solution tag="wrong-answer"><source path="solutions/greedy.cpp" type="cpp.g++17"/></solution>"#,
    r#"<solution tag="time-limit-exceeded"><source path="solutions/quadratic.c" type="c.gcc11"/></solution>"#,
];

pub fn problem_xml(package: &PackageWriter) -> String {
    let names = LANGUAGES.map(|language| {
        format!("    <name language=\"{}\" value=\"{}\"/>\n", language.name, language.title())
    });
    let statements = LANGUAGES.map(|language| {
        let pdf = format!(
            r#"    <statement language="{0}" path="statements/.pdf/{0}/problem.pdf" type="application/pdf"/>
"#,
            language.name
        );
        let sources = format!(
            r#"    <statement charset="UTF-8" language="{0}" mathjax="true" path="statements/{0}/problem.tex" type="application/x-tex"/>
    <statement charset="UTF-8" language="{0}" path="statements/.html/{0}/problem.html" type="text/html"/>
"#,
            language.name
        );
        if package.matches_stored_pdfs() { sources + &pdf } else { sources }
    });
    let names = names.concat();
    let statements = statements.concat();
    let tests = tests(package);
    let groups: String = package.rules.subtasks.iter().map(group).collect();
    let solutions =
        SOLUTIONS[..package.solution_count()].iter().map(|line| format!("      {line}\n"));
    let solutions: String = solutions.collect();
    let millis = package.millis();
    let bytes = package.rules.memory_limit << 20;
    let count = package.manifest.tests.len();
    format!(
        r#"<?xml version="1.0" encoding="utf-8" standalone="no"?>
<problem revision="1" short-name="{SHORT_NAME}">
  <names>
{names}  </names>
  <statements>
{statements}  </statements>
  <judging input-file="" output-file="">
    <testset name="tests">
      <time-limit>{millis}</time-limit>
      <memory-limit>{bytes}</memory-limit>
      <test-count>{count}</test-count>
      <input-path-pattern>tests/%02d</input-path-pattern>
      <answer-path-pattern>tests/%02d.a</answer-path-pattern>
      <tests>
{tests}      </tests>
      <groups>
{groups}      </groups>
    </testset>
  </judging>
  <files>
    <resources/>
    <attachments><file path="files/valuer.cfg"/></attachments>
    <executables>
      <executable><source path="files/check.cpp" type="cpp.g++17"/></executable>
      <executable><source path="files/val.cpp" type="cpp.g++17"/></executable>
    </executables>
  </files>
  <assets>
    <checker type="testlib"><source path="files/check.cpp" type="cpp.g++17"/><copy path="check.cpp"/></checker>
    <validators><validator><source path="files/val.cpp" type="cpp.g++17"/></validator></validators>
    <solutions>
{solutions}    </solutions>
  </assets>
  <properties><property name="tests-wellformed" value="true"/></properties>
  <tags><tag value="data structures"/></tags>
</problem>
"#
    )
}

/// Returns the `<test>` elements. Both the tests and the groups carry points, because each importer
/// reads only one of the two.
fn tests(package: &PackageWriter) -> String {
    let tests = package.manifest.tests.iter().zip(package.points_by_test()).map(|(test, points)| {
        // ejudge reads `sample="false"` as true.
        let sample = if test.subtask == 0 { r#" sample="true""# } else { "" };
        let (group, name) = (test.subtask, &test.name);
        format!("        <test method=\"manual\" group=\"{group}\" points=\"{points}\"{sample} description=\"{name}\"/>\n")
    });
    tests.collect()
}

fn group(Subtask { number, points, needs, .. }: &Subtask) -> String {
    let feedback = if *number == 0 { "complete" } else { "icpc" };
    let start = format!(
        r#"        <group name="{number}" points="{points}" points-policy="complete-group" feedback-policy="{feedback}""#
    );
    if needs.is_empty() {
        return format!("{start}/>\n");
    }
    let needs: String = needs.iter().map(|it| format!("<dependency group=\"{it}\"/>")).collect();
    format!("{start}>\n          <dependencies>{needs}</dependencies>\n        </group>\n")
}
