//! The error for an invalid input.

use std::{error, fmt, io};

/// The reason why an input was rejected. It displays as one line that gives the place, what was
/// found and what was expected, such as `line 2, item 4: discipline 8 already appears as item 1`.
#[derive(Debug)]
pub struct InputError(String);

impl InputError {
    pub(crate) fn new(message: String) -> InputError {
        InputError(message)
    }

    /// Creates an error that names its place. `item` is the position within one of the input's five
    /// lists. In the statement's layout, that is also the position within the line.
    pub(crate) fn at(line: usize, item: usize, message: &str) -> InputError {
        InputError(format!("line {line}, item {item}: {message}"))
    }
}

impl From<io::Error> for InputError {
    fn from(error: io::Error) -> InputError {
        InputError(error.to_string())
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl error::Error for InputError {}

/// Formats a count as "1 number" or "2 numbers".
pub fn count_of_numbers(count: usize) -> String {
    format!("{count} number{}", if count == 1 { "" } else { "s" })
}
