//! A Polygon package, in the form that polygon-cli and Polygon's converters read. Every test is
//! stored as a file.

mod problem_xml;
mod statements;

use std::ops::RangeInclusive;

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

// These limits of Polygon come from a third party, and are unverified.
const MAX_STORED_TEST_BYTES: u64 = 1 << 20;
const MILLIS: RangeInclusive<u64> = 250..=15_000;
const MEBIBYTES: RangeInclusive<u64> = 4..=1024;

fn write(package: &PackageWriter) -> Result<String> {
    package.write("problem.xml", problem_xml::problem_xml(package))?;
    for language in LANGUAGES {
        statements::write(package, &language)?;
    }
    // informatics.msk.ru looks for the checker at the root, and reads the points from `valuer.cfg`.
    package.write("check.cpp", cpp::TESTLIB_CHECKER)?;
    package.write("files/check.cpp", cpp::TESTLIB_CHECKER)?;
    package.write("files/val.cpp", cpp::testlib_validator(&package.rules.subtasks))?;
    package.write("files/valuer.cfg", ejudge::valuer(package))?;
    let groups = package.groups().map(|(subtask, tests)| [subtask.points as usize, tests.len()]);
    let groups: Vec<_> = groups.collect();
    let scoring = format!(r#"{{"score_type": "GroupMin", "score_type_parameters": {groups:?}}}"#);
    package.write("files/cms_conf.py", format!("datasets = {{\"tests\": {scoring}}}\n"))?;
    package.write_solutions(["solutions"; 3])?;
    let mut advice = format!(
        "Polygon cannot import a package itself. Create an empty problem there, and fill it with:\n  \
         polygon-cli init PROBLEM_ID && polygon-cli import_package {}\n\
         Then commit, and build a full package. testlib.h is not included; Polygon and p2d have their own.\n\
         For CMS or ejudge, use their own formats: they would score this package differently.",
        package.quoted_folder()
    );
    if package.input_sizes()?.iter().any(|&bytes| bytes > MAX_STORED_TEST_BYTES) {
        advice += &format!(
            "\nPolygon may reject stored tests above 1 MiB (this limit is unverified), and the largest tests\n\
             exceed that. polygon-cli continues after a rejected test, so check that all {} tests arrived.",
            package.manifest.tests.len()
        );
    }
    if !MILLIS.contains(&package.millis()) || !MEBIBYTES.contains(&package.rules.memory_limit) {
        advice += "\nPolygon may reject this contest's limits: it is said to allow 0.25 to 15 s, and 4 to 1024 MB.";
    }
    Ok(advice)
}
