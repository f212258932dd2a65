//! A problem folder for DMOJ's judges. The limits and the statement are entered on the site.

use anyhow::Result;
use trajectory_core::limits::MEMORY_LIMIT_MIB;
use trajectory_core::protocol::Protocol;

use super::layout::Layout;
use super::plain;
use crate::cpp;
use crate::pack::package_writer::PackageWriter;
use crate::statement::LANGUAGES;

pub const LAYOUT: Layout = Layout { write, ..plain::LAYOUT };

const CHECKER: &str = "checker:
  name: bridged
  args: {files: checker.cpp, lang: CPP17, type: testlib}
";

fn write(package: &PackageWriter) -> Result<String> {
    let mut init = format!("{CHECKER}test_cases:\n");
    for (subtask, tests) in package.groups() {
        // DMOJ numbers batches from 1, and the samples are batch 1. So `subtask.number` is the
        // number of the previous batch. One dependency is enough, because a skipped batch counts as
        // failed.
        let before = if subtask.number > 0 { subtask.number.to_string() } else { String::new() };
        init += &format!("- points: {}\n  dependencies: [{before}]\n  batched:\n", subtask.points);
        for test in &package.manifest.tests[tests] {
            init += &format!("  - {{in: {}, out: {}}}\n", test.input, test.answer);
        }
    }
    package.write("init.yml", init)?;
    package.write("checker.cpp", cpp::checker(Protocol::Dmoj))?;
    package.write("validator.cpp", cpp::validator(Protocol::Testlib)?)?;
    for language in LANGUAGES {
        // DMOJ writes formulas between tildes.
        let text = package.statement(&language).markdown(&package.samples()?).replace('$', "~");
        package.write(&format!("statement.{}.md", language.code), text)?;
    }
    let seconds = package.seconds();
    let kib = MEMORY_LIMIT_MIB << 10;
    let steps = format!(
        "Copy the folder into each judge's problem storage. The folder's name is the problem's code.\n\
         Add the problem on the site, and tick \"manually managed\" and partial points. Enter the time\n\
         limit of {seconds} s, the memory limit of {kib} KB ({MEMORY_LIMIT_MIB} MiB), and statement.en.md or statement.ru.md."
    );
    package.write("README.md", format!("{steps}\n"))?;
    Ok(steps)
}
