//! Collects a solution's standard error without letting it fill the disk.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

/// This many bytes at the end are kept, to be searched for a crash report. Java's report of a
/// stack overflow has 1,024 lines.
const TAIL_BYTES: u64 = 1 << 17;
/// A file longer than this is cut back to its tail.
const MAX_BYTES: u64 = 8 << 20;

/// Standard error is a file, because a solution would block on a pipe that is read too slowly.
pub struct StderrFile {
    reader: File,
    /// The solution writes to this handle. It is in append mode, so the solution can keep writing
    /// after we truncate the file.
    appender: File,
}

impl StderrFile {
    pub fn create(path: &Path) -> io::Result<StderrFile> {
        Ok(StderrFile {
            reader: File::create_new(path)?,
            appender: File::options().append(true).open(path)?,
        })
    }

    /// Empties the file, and returns a handle for the next run to write to.
    pub fn reset(&self) -> io::Result<File> {
        if self.reader.metadata()?.len() > 0 {
            self.reader.set_len(0)?;
        }
        self.appender.try_clone()
    }

    /// Cuts the file back to its tail if it has grown too long.
    pub fn trim(&self) -> io::Result<()> {
        if self.reader.metadata()?.len() > MAX_BYTES {
            let tail = self.tail()?;
            self.reader.set_len(0)?;
            (&self.appender).write_all(tail.as_bytes())?;
        }
        Ok(())
    }

    pub fn tail(&self) -> io::Result<String> {
        let mut file = &self.reader;
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL_BYTES)))?;
        let mut bytes = Vec::new();
        file.take(TAIL_BYTES).read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}
