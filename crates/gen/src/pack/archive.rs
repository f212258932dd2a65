//! A folder as a zip.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::Result;
use trajectory_support::interrupt;
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// The fastest level, 1, would leave a pack above the 256 MB that DOMjudge and Hydro take.
const COMPRESSION_LEVEL: i64 = 2;

/// Writes the files below `folder` into `sink`, with `top` before each name. Nothing in the zip
/// depends on the clock or on the system.
pub fn write(folder: &Path, top: &str, executables: &[String], sink: &File) -> Result<()> {
    let mut zip = ZipWriter::new(BufWriter::new(sink));
    for entry in WalkDir::new(folder).sort_by_file_name() {
        interrupt::check()?;
        let path = entry?.into_path();
        if path.is_file() {
            let parts = path.strip_prefix(folder)?.iter().map(|part| part.to_string_lossy());
            let name = parts.collect::<Vec<_>>().join("/");
            let mode = if executables.contains(&name) { 0o755 } else { 0o644 };
            let options =
                SimpleFileOptions::DEFAULT.system(zip::System::Unix).unix_permissions(mode);
            zip.start_file(
                format!("{top}{name}"),
                options.compression_level(Some(COMPRESSION_LEVEL)),
            )?;
            io::copy(&mut File::open(path)?, &mut zip)?;
        }
    }
    Ok(zip.finish()?.flush()?)
}
