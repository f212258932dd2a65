//! A solution's standard error: where it goes, and which part of it is worth showing.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

/// How many bytes from the end are searched for a report. Java's, on a stack overflow, is 1,024
/// lines long.
const SEARCHED: u64 = 1 << 17;
/// How many bytes are shown.
const SHOWN: usize = 2000;
/// The file is cut back once it is this long.
const FLOODED: u64 = 8 << 20;

/// What the first line of a runtime's or a sanitizer's report holds.
const REPORTS: [&str; 10] = [
    ": runtime error: ",
    "panicked at ",
    "Error: attempt to",
    "Error: elements in",
    "Assertion '",
    "ERROR: AddressSanitizer",
    "Exception in thread",
    "Unhandled Exception",
    "An unhandled exception",
    "fatal error: ",
];

/// A file, because a solution would block on a pipe whenever the launcher is slow to read it.
pub struct Stderr {
    ours: File,
    /// Always writes at the end, wherever that has moved.
    theirs: File,
}

impl Stderr {
    pub fn create(path: &Path) -> io::Result<Stderr> {
        Ok(Stderr {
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

/// The end of `text`. But a report of a crash begins with the error and ends in noise, so if there
/// is one, this is its start and then the lines that point into the `source`.
pub fn excerpt(text: &str, source: Option<&str>) -> String {
    let mut lines = text.lines().skip_while(|line| !REPORTS.iter().any(|sign| line.contains(sign)));
    let Some(error) = lines.next() else {
        let mut starts = text.len().saturating_sub(SHOWN)..;
        return starts.find_map(|start| text.get(start..)).unwrap_or_default().to_string();
    };
    // An address and registers would push the error's name and place off the screen.
    let error = error.split(" at pc 0x").next().unwrap_or(error);
    let detail = lines.next().map(String::from);
    let places = lines.filter(|line| match source {
        Some(source) => line.contains(source),
        None => line.trim_start().starts_with(['#', 'a', '$']) || line.starts_with("SUMMARY"),
    });
    let kept = [error.to_string()].into_iter().chain(detail).chain(places.map(shorten)).take(8);
    kept.map(|line| line.chars().take(SHOWN / 8 - 1).chain(['\n']).collect::<String>()).collect()
}

/// A line of a stack trace ends with its place, so a long one loses its middle.
fn shorten(line: &str) -> String {
    let characters: Vec<char> = line.chars().collect();
    match characters.len().checked_sub(90).filter(|&cut| cut > 60) {
        Some(cut) => characters[..55].iter().chain(&['.'; 3]).chain(&characters[cut..]).collect(),
        None => line.to_string(),
    }
}
