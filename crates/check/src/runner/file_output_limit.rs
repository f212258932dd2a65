//! Applies the output limit to the files that a solution writes.

use std::path::Path;

use walkdir::WalkDir;

use super::io_files::IoFiles;
use super::limits::Limits;

/// Every file and folder counts as at least this large, so that a program that keeps creating empty
/// files also reaches the limit.
const MIN_ENTRY_BYTES: u64 = 4096;

/// If the files in `folders` exceed a limit, returns the reason to show with the OLE verdict.
pub fn limit_reason(folders: &[&Path], files: &IoFiles, limits: &Limits) -> Option<String> {
    let max_total = limits.max_disk_bytes()?;
    let mut total = 0;
    for entry in folders.iter().flat_map(|folder| WalkDir::new(folder).min_depth(1)).flatten() {
        let name = entry.file_name();
        if entry.depth() == 1 && files.inputs.iter().any(|input| input == name) {
            continue;
        }
        let bytes = entry.metadata().map_or(0, |file| file.len());
        if bytes > limits.output {
            return Some(format!(
                "the program wrote more than {} MiB to {name:?}",
                limits.output >> 20
            ));
        }
        total += bytes.max(MIN_ENTRY_BYTES);
        if total > max_total {
            return Some(format!(
                "the program's files took more than {} MiB in total",
                max_total >> 20
            ));
        }
    }
    None
}
