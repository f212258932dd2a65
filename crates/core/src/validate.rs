//! The strict reader, which checks the statement's limits and its exact layout, byte for byte.

use std::io::{self, BufRead};

use crate::error::{InputError, count_of_numbers};
use crate::problem::Problem;
use crate::problem_builder::{LIST_NAMES, ProblemBuilder};

/// The most digits that are read for one number. Every valid number is shorter.
const MAX_DIGITS: usize = 24;
const POWERS_OF_TEN: [u128; MAX_DIGITS] = {
    let mut powers = [1; MAX_DIGITS];
    let mut exponent = 1;
    while exponent < MAX_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};
/// This many numbers go to the builder at once, so that its cache misses overlap.
const BATCH: usize = 1024;

/// Reads an input that is exactly five lines of numbers, with `n` and `m` at most `max_length`.
///
/// Numbers have no sign or leading zero, one space separates them, and one LF ends each line. The
/// time is O(size of the text).
///
/// ```
/// use trajectory_core::{limits::MAX_LENGTH, validate};
/// assert!(validate("1 1\n2\n5\n1\n7\n".as_bytes(), MAX_LENGTH).is_ok());
/// assert!(validate("1 1\n2\n5\n1\n7".as_bytes(), MAX_LENGTH).is_err());
/// ```
pub fn validate(source: impl BufRead, max_length: usize) -> Result<Problem, InputError> {
    let mut bytes = source.bytes();
    let mut builder = ProblemBuilder::new(max_length.min(crate::limits::MAX_READ_LENGTH));
    let mut batch = Vec::with_capacity(BATCH);
    for (list, name) in LIST_NAMES.iter().enumerate() {
        let line = list + 1;
        let length = builder.remaining_in_list();
        for item in 1..=length {
            let (value, digits, after) = read_digits(&mut bytes)?;
            let number = if digits == 0 {
                Err(describe_byte(after))
            } else if digits > 1 && value < POWERS_OF_TEN[digits - 1] {
                Err(format!("{value:0digits$} with a leading zero"))
            } else if value > u128::from(u32::MAX) {
                Err(value.to_string())
            } else {
                Ok(value as u32)
            };
            batch.extend(number.as_ref().ok());
            // The builder gets the batch before any error below, so that the first error is reported.
            if number.is_err() || after != Some(b' ') || item == length || batch.len() == BATCH {
                builder.push(&batch, line)?;
                batch.clear();
            }
            number.map_err(|found| builder.unexpected_token_error(&found, line))?;

            let separator = Some(if item == length { b'\n' } else { b' ' });
            if after == Some(b'\n') && item < length {
                let found = count_of_numbers(item);
                let message = format!("line {line}: found {found}, expected {length} ({name})");
                return Err(InputError::new(message));
            } else if after != separator {
                let found = describe_byte(after);
                let expected = describe_byte(separator);
                let message = format!("found {found} after the number, expected {expected}");
                return Err(InputError::at(line, item, &message));
            }
        }
    }
    match bytes.next().transpose()? {
        None => Ok(builder.finish()),
        extra => Err(InputError::new(format!(
            "line 6: found {}, expected the end of the input",
            describe_byte(extra)
        ))),
    }
}

/// Reads the next run of digits. Returns its value, its length and the byte after it.
fn read_digits(bytes: &mut io::Bytes<impl BufRead>) -> io::Result<(u128, usize, Option<u8>)> {
    let (mut value, mut length) = (0, 0);
    loop {
        match bytes.next().transpose()? {
            Some(digit @ b'0'..=b'9') if length < MAX_DIGITS => {
                value = 10 * value + u128::from(digit - b'0');
                length += 1;
            }
            other => return Ok((value, length, other)),
        }
    }
}

fn describe_byte(byte: Option<u8>) -> String {
    match byte {
        None => "the end of the input".to_string(),
        Some(b' ') => "a space".to_string(),
        Some(b'\t') => "a tab".to_string(),
        Some(b'\n') => "a line feed".to_string(),
        Some(b'\r') => "a carriage return (a Windows line end?)".to_string(),
        Some(byte @ (0xEF | 0xFE | 0xFF)) => format!("byte 0x{byte:02X} (a byte-order mark?)"),
        Some(byte) if byte.is_ascii_graphic() => format!("{:?}", char::from(byte)),
        Some(byte) => format!("byte 0x{byte:02X}"),
    }
}
