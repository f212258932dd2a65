//! The pass-fail package that DOMjudge 8.3 and later import whole.

use anyhow::Result;
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB};

use super::{Layout, PackageWriter, icpc, kattis};
use crate::statement::{ENGLISH, PASS_FAIL_PDF};

pub const LAYOUT: Layout = Layout { write, zip_is_flat: true, ..icpc::LAYOUT };

fn write(package: &PackageWriter) -> Result<String> {
    // Without `validation: custom` and the plural folder, 8.3 drops the checker without a word.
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
         The database needs max_allowed_packet = 64M or more.",
        package.zip_to_upload()
    ))
}
