//! A pass-fail package for DOMjudge 8.3 and later.

use anyhow::Result;
use trajectory_core::limits::OUTPUT_LIMIT_MIB;

use super::layout::Layout;
use super::{icpc, kattis};
use crate::pack::package_writer::PackageWriter;
use crate::statement::{ENGLISH, PASS_FAIL_PDF, Statement};

pub const LAYOUT: Layout = Layout { write, zip_is_flat: true, ..icpc::LAYOUT };

/// The database gets each test in one packet, and escaping makes it longer. MariaDB allows 16 MiB by
/// default.
const MAX_BYTES_IN_DEFAULT_PACKET: u64 = 14_000_000;
/// Exporting 379 MB of tests took 892 MiB, and PHP has 512 MiB by default.
const MAX_BYTES_IN_DEFAULT_EXPORT: u64 = 200_000_000;

fn write(package: &PackageWriter) -> Result<String> {
    // DOMjudge 8.3 silently drops the checker unless there is `validation: custom` and the folder
    // is `output_validators`, in the plural.
    let problem = format!(
        "name: {}
validation: custom
limits:
  memory: {}
  output: {OUTPUT_LIMIT_MIB}
",
        ENGLISH.title(),
        package.rules.memory_limit
    );
    package.write("problem.yaml", problem)?;
    package.write("domjudge-problem.ini", format!("timelimit = {}\n", package.seconds()))?;
    package.write_printable_statement("problem", PASS_FAIL_PDF, Statement::pass_fail)?;
    kattis::write_programs(package, "output_validators/checker", "time_limit_exceeded")?;
    let mut advice = format!(
        "{}Upload {}\nunder Import / export in the jury interface. The zip's name becomes the problem's id.",
        icpc::PASS_FAIL_NOTE,
        package.zip_to_upload()
    );
    let sizes = package.input_sizes()?;
    if sizes.iter().any(|&bytes| bytes > MAX_BYTES_IN_DEFAULT_PACKET) {
        advice += "\nThe database needs max_allowed_packet = 64M or more.";
    }
    if sizes.iter().sum::<u64>() > MAX_BYTES_IN_DEFAULT_EXPORT {
        advice += "\nTo export the problem from DOMjudge later, set PHP's memory_limit to 1G.";
    }
    Ok(advice)
}
