//! The plain format, which has only the tests, their answers and the manifest.

use anyhow::Result;

use super::layout::{Layout, in_and_ans};
use crate::pack::package_writer::PackageWriter;

pub const LAYOUT: Layout = Layout {
    paths: |index, _| in_and_ans(&format!("tests/{:03}", index + 1)),
    write,
    zip_is_flat: false,
};

fn write(package: &PackageWriter) -> Result<String> {
    Ok(format!("Score a solution with: check grade {} sol.cpp", package.quoted_folder()))
}
