//! A solution's standard error, kept from flooding the disk.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

/// How many bytes from the end are searched for a report. Java's, on a stack overflow, is 1,024
/// lines long.
const SEARCHED: u64 = 1 << 17;
/// The file is cut back once it is this long.
const FLOODED: u64 = 8 << 20;

/// A file, because a solution would block on a pipe whenever the launcher is slow to read it.
pub struct StderrFile {
    ours: File,
    /// Always writes at the end, wherever that has moved.
    theirs: File,
}

impl StderrFile {
    pub fn create(path: &Path) -> io::Result<StderrFile> {
        Ok(StderrFile {
            ours: File::create_new(path)?,
            theirs: File::options().append(true).open(path)?,
        })
    }

    /// The file, emptied, for the next run.
    pub fn fresh(&self) -> io::Result<File> {
        if self.ours.metadata()?.len() > 0 {
            self.ours.set_len(0)?;
        }
        self.theirs.try_clone()
    }

    /// Keeps a flood from filling the disk.
    pub fn trim(&self) -> io::Result<()> {
        if self.ours.metadata()?.len() > FLOODED {
            let end = self.text()?;
            self.ours.set_len(0)?;
            io::Write::write_all(&mut &self.theirs, end.as_bytes())?;
        }
        Ok(())
    }

    /// The end of what was written.
    pub fn text(&self) -> io::Result<String> {
        let (mut file, mut bytes) = (&self.ours, Vec::new());
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(SEARCHED)))?;
        file.take(SEARCHED).read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}
