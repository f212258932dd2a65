//! Writes `problem.xml`. Change it with care: ejudge rejects any element or attribute that it does
//! not know, and each one here is needed by at least one importer.

use trajectory_core::limits::{MEMORY_LIMIT_MIB, SUBTASKS};

use crate::pack::package_writer::PackageWriter;
use crate::statement::{LANGUAGES, SHORT_NAME};

pub fn problem_xml(package: &PackageWriter) -> String {
    let names = LANGUAGES.map(|language| {
        format!("    <name language=\"{}\" value=\"{}\"/>\n", language.name, language.title())
    });
    let statements = LANGUAGES.map(|language| {
        format!(
            r#"    <statement charset="UTF-8" language="{0}" mathjax="true" path="statements/{0}/problem.tex" type="application/x-tex"/>
    <statement charset="UTF-8" language="{0}" path="statements/.html/{0}/problem.html" type="text/html"/>
    <statement language="{0}" path="statements/.pdf/{0}/problem.pdf" type="application/pdf"/>
"#,
            language.name
        )
    });
    let names = names.concat();
    let statements = statements.concat();
    let tests = tests(package);
    let groups = groups();
    let millis = package.millis();
    let bytes = MEMORY_LIMIT_MIB << 20;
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
      <solution tag="main"><source path="solutions/tree.cpp" type="cpp.g++17"/></solution>
      <solution tag="wrong-answer"><source path="solutions/greedy.cpp" type="cpp.g++17"/></solution>
      <solution tag="time-limit-exceeded"><source path="solutions/quadratic.c" type="c.gcc11"/></solution>
    </solutions>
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

fn groups() -> String {
    let groups = SUBTASKS.map(|subtask| {
        let (name, points) = (subtask.number, subtask.points);
        let start = format!(r#"        <group name="{name}" points="{points}" points-policy="complete-group""#);
        if name == 0 {
            return format!("{start} feedback-policy=\"complete\"/>\n");
        }
        let needs: String = (0..name).map(|group| format!("<dependency group=\"{group}\"/>")).collect();
        format!("{start} feedback-policy=\"icpc\">\n          <dependencies>{needs}</dependencies>\n        </group>\n")
    });
    groups.concat()
}
