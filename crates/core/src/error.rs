//! What is wrong with an input.

use std::{error, fmt, io};

/// Why an input was refused. It displays as one line that says where, what was found and what
/// was expected, such as `line 2, item 4: discipline 8 already appears as item 1`.
#[derive(Debug)]
pub struct InputError(String);

impl InputError {
    pub(crate) fn new(message: String) -> InputError {
        InputError(message)
    }

    /// `item` counts within its list, which in the usual layout is also its line.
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

/// "1 number", "2 numbers".
pub fn count_of_numbers(count: usize) -> String {
    format!("{count} number{}", if count == 1 { "" } else { "s" })
}
