//! A Polygon package, in the form that polygon-cli and Polygon's converters read. Every test is
//! stored as a file.

mod problem_xml;
mod statements;

use anyhow::Result;

use super::ejudge;
use super::layout::Layout;
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::LANGUAGES;

/// Tests are numbered with at least two digits, because CMS ignores the declared pattern and
/// assumes `%02d`.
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
    // informatics.msk.ru looks for the checker at the root, and reads the points from `valuer.cfg`.
    package.write("check.cpp", cpp::TESTLIB_CHECKER)?;
    package.write("files/check.cpp", cpp::TESTLIB_CHECKER)?;
    package.write("files/val.cpp", cpp::testlib_validator())?;
    package.write("files/valuer.cfg", ejudge::valuer(package))?;
    let groups = package.groups().map(|(subtask, tests)| [subtask.points as usize, tests.len()]);
    let scoring = format!(r#"{{"score_type": "GroupMin", "score_type_parameters": {groups:?}}}"#);
    package.write("files/cms_conf.py", format!("datasets = {{\"tests\": {scoring}}}\n"))?;
    package.write_solutions(["solutions"; 3])?;
    Ok(format!(
        "Polygon cannot import a package itself. Create an empty problem there, and fill it with:\n  \
         polygon-cli init PROBLEM_ID && polygon-cli import_package {}\n\
         Then commit, and build a full package. Polygon may reject stored tests above 1 MiB (this limit\n\
         is unverified), and the largest tests exceed that. polygon-cli continues after a rejected test,\n\
         so check that all {} tests arrived. testlib.h is not included; Polygon and p2d have their own.",
        package.quoted_folder(),
        package.manifest.tests.len()
    ))
}
