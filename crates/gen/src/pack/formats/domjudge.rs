//! A pass-fail package for DOMjudge 8.3 and later.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB};

use super::layout::Layout;
use super::{icpc, kattis};
use crate::pack::package_writer::PackageWriter;
use crate::statement::{ENGLISH, PASS_FAIL_PDF};

pub const LAYOUT: Layout = Layout { write, zip_is_flat: true, ..icpc::LAYOUT };

fn write(package: &PackageWriter) -> Result<String> {
    // DOMjudge 8.3 silently drops the checker unless there is `validation: custom` and the folder
    // is `output_validators`, in the plural.
    let problem = format!(
        "name: {}
validation: custom
limits:
  memory: {MEMORY_LIMIT_MIB}
  output: {OUTPUT_LIMIT_MIB}
",
        ENGLISH.title()
    );
    package.write("problem.yaml", problem)?;
    package.write("domjudge-problem.ini", format!("timelimit = {}\n", package.seconds()))?;
    package.write("problem.pdf", PASS_FAIL_PDF)?;
    kattis::write_programs(package, "output_validators/checker", "time_limit_exceeded")?;
    Ok(format!(
        "Upload {}\nunder Import / export in the jury interface. The zip's name becomes the problem's id.\n\
         The database needs max_allowed_packet = 64M or more.\n\
         To export the problem from DOMjudge later, set PHP's memory_limit to 1G.",
        package.zip_to_upload()
    ))
}
