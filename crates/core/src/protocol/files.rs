//! Opens and reads the files that a judge names.

use std::io::{self, Read};
use std::path::Path;

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else if path.is_dir() {
        let advice = "this is a folder; give one file at a time";
        Err(io::Error::new(io::ErrorKind::InvalidInput, advice))
    } else {
        Ok(Box::new(std::fs::File::open(path)?))
    }
}

/// Reads an output, but at most one byte more than the output limit. That is enough to reject it.
pub fn read_output(source: impl Read) -> io::Result<Vec<u8>> {
    let mut output = Vec::new();
    source.take((crate::limits::OUTPUT_LIMIT_MIB << 20) + 1).read_to_end(&mut output)?;
    Ok(output)
}
