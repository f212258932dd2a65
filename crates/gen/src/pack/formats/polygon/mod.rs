//! A Polygon package with every test stored, as Polygon's converters and polygon-cli read it.

mod problem_xml;
mod statements;

use anyhow::Result;

use super::{Layout, PackageWriter, ejudge};
use crate::cpp;
use crate::statement::LANGUAGES;

/// Two digits, and three from 100 on: CMS ignores the pattern and assumes this one.
pub const LAYOUT: Layout = Layout {
    paths: |index, _| ["", ".a"].map(|end| format!("tests/{:02}{end}", index + 1)),
    write,
    zip_is_flat: true,
};

fn write(package: &PackageWriter) -> Result<String> {
    package.write("problem.xml", problem_xml::problem_xml(package))?;
    for language in LANGUAGES {
        statements::write(package, &language)?;
    }
    // informatics looks for the checker at the root, and wants its points in ejudge's form.
    package.write("check.cpp", cpp::TESTLIB_CHECKER)?;
    package.write("files/check.cpp", cpp::TESTLIB_CHECKER)?;
    package.write("files/val.cpp", cpp::testlib_validator())?;
    package.write("files/valuer.cfg", ejudge::valuer(package))?;
    let groups = package.groups().map(|(subtask, tests)| [subtask.points as usize, tests.len()]);
    let scoring = format!(r#"{{"score_type": "GroupMin", "score_type_parameters": {groups:?}}}"#);
    package.write("files/cms_conf.py", format!("datasets = {{\"tests\": {scoring}}}\n"))?;
    package.write_solutions(["solutions"; 3])?;
    Ok(format!(
        "Polygon has no upload for packages. Create an empty problem there, and replay this into it:\n  \
         polygon-cli init PROBLEM_ID && polygon-cli import_package {}\n\
         Then commit, and build a full package. Polygon's limit on a stored test is unverified: it is\n\
         said to be 1 MiB, which the largest tests exceed. polygon-cli goes on after a refusal, so make\n\
         sure that all {} tests arrived. testlib.h is not included; Polygon and p2d have their own.",
        package.quoted_folder(),
        package.manifest.tests.len()
    ))
}
