//! A problem folder for DMOJ's judges. The limits and the statement are entered on the site.

use anyhow::Result;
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
    let subtasks = &package.rules.subtasks;
    // If a batch with no points fails, DMOJ skips all later batches. So the samples can be a batch
    // only if every subtask needs them. DMOJ numbers batches from 1.
    let has_sample_batch = subtasks[1..].iter().all(|subtask| subtask.needs.contains(&0));
    let offset = usize::from(has_sample_batch);
    let mut init = format!("{CHECKER}test_cases:\n");
    for subtask in &subtasks[1 - offset..] {
        // The direct needs are enough, because a skipped batch counts as failed.
        let batches = subtasks.direct_needs(subtask).into_iter().map(|number| number + offset);
        let needs: Vec<_> = batches.filter(|&batch| batch > 0).collect();
        init += &format!("- points: {}\n  dependencies: {needs:?}\n  batched:\n", subtask.points);
        let tests = if has_sample_batch {
            package.manifest.subtask(subtask.number).collect()
        } else {
            package.tests_with_samples(subtask)
        };
        for test in tests {
            init += &format!("  - {{in: {}, out: {}}}\n", test.input, test.answer);
        }
    }
    package.write("init.yml", init)?;
    package.write("checker.cpp", cpp::checker(Protocol::Dmoj))?;
    package
        .write("validator.cpp", cpp::validator_for_batches(Protocol::Testlib, subtasks, offset)?)?;
    for language in LANGUAGES {
        // DMOJ writes formulas between tildes.
        let text = package.statement(&language).markdown().replace('$', "~");
        package.write(&format!("statement.{}.md", language.code), text)?;
    }
    let seconds = package.seconds();
    let (mib, points) = (package.rules.memory_limit, subtasks.total_points());
    let kib = mib << 10;
    let steps = format!(
        "Copy the folder into each judge's problem storage. The folder's name is the problem's code.\n\
         Add the problem on the site, and tick \"manually managed\" and partial points. Enter the time\n\
         limit of {seconds} s, the memory limit of {kib} KB ({mib} MiB), {points} points, and statement.en.md or statement.ru.md."
    );
    package.write("README.md", format!("{steps}\n"))?;
    Ok(steps)
}
