//! Writes a folder as a zip.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::Result;
use trajectory_support::interrupt;
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// The compression level. At level 1, the fastest, a zipped pack would exceed the 256 MB that
/// DOMjudge and Hydro accept.
const COMPRESSION_LEVEL: i64 = 2;

/// Zips the files under `folder` into `sink`, and puts `prefix` before each name. The zip's bytes
/// do not depend on the clock or on the operating system.
pub fn write(folder: &Path, prefix: &str, executables: &[String], sink: &File) -> Result<()> {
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
                format!("{prefix}{name}"),
                options.compression_level(Some(COMPRESSION_LEVEL)),
            )?;
            io::copy(&mut File::open(path)?, &mut zip)?;
        }
    }
    Ok(zip.finish()?.flush()?)
}
