//! Parses the five integers of an output, as strictly as testlib does.

use crate::limits::OUTPUT_LIMIT_MIB;

/// What messages call each of the five integers.
const FIELDS: [&str; 5] = [
    "the sum",
    "the start of the first plan",
    "the end of the first plan",
    "the start of the second plan",
    "the end of the second plan",
];

/// The message for an output that has too few integers. The index is how many it has.
const TOO_SHORT: [&str; 5] = [
    "the output is empty",
    "the output has only the sum; the plans are missing",
    "the output stops in the middle of the first plan",
    "the second plan is missing; print 0 0 to skip it",
    "the output stops in the middle of the second plan",
];

/// What a contestant printed, before any of it is checked against the problem.
pub struct ParsedOutput {
    pub sum: i64,
    /// The first and the last position of each plan.
    pub plans: [[i64; 2]; 2],
    /// Whether anything follows the five integers. As in testlib, that matters only if the answer
    /// is right.
    pub has_extra_output: bool,
}

/// Why an output is not five integers.
pub enum FormatError<'a> {
    TooLong,
    Utf16,
    TooShort { integers: usize },
    BadToken { field: &'static str, token: &'a [u8], error: TokenError },
}

/// Why a token is not a plain 64-bit integer.
pub enum TokenError {
    /// The token contains this byte, which belongs in no number.
    NotNumeric(u8),
    /// The token looks like a number. The text says what is wrong, such as "has a plus sign".
    Malformed(&'static str),
}

impl FormatError<'_> {
    /// Describes the error in at most 50 characters. No description quotes the output, because
    /// some judges fail on odd bytes in a checker's message, or read commands from it.
    pub fn summary(&self) -> String {
        match self {
            FormatError::TooLong => format!("the output is longer than {OUTPUT_LIMIT_MIB} MiB"),
            FormatError::Utf16 => "the output is UTF-16, expected ASCII or UTF-8".to_string(),
            FormatError::TooShort { integers } => TOO_SHORT[*integers].to_string(),
            FormatError::BadToken { field, error, .. } => match error {
                TokenError::NotNumeric(_) => format!("expected {field}, found text"),
                TokenError::Malformed(mistake) => format!("{field} {mistake}"),
            },
        }
    }

    /// Describes the error for the jury. It gives the code of a stray byte, which may be invisible.
    pub fn full_reason(&self) -> String {
        match self {
            FormatError::BadToken { error: TokenError::NotNumeric(byte), .. } => {
                format!("{} that is not an integer (it contains byte 0x{byte:02X})", self.summary())
            }
            _ => self.summary(),
        }
    }
}

pub fn parse(output: &[u8]) -> Result<ParsedOutput, FormatError<'_>> {
    if output.len() as u64 > OUTPUT_LIMIT_MIB << 20 {
        return Err(FormatError::TooLong);
    }
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = output {
        return Err(FormatError::Utf16);
    }
    let mut tokens = tokens(strip_byte_order_mark(output));
    let mut numbers = [0; 5];
    for (index, &field) in FIELDS.iter().enumerate() {
        let token = tokens.next().ok_or(FormatError::TooShort { integers: index })?;
        numbers[index] =
            parse_integer(token).map_err(|error| FormatError::BadToken { field, token, error })?;
    }
    let [sum, la, ra, lb, rb] = numbers;
    Ok(ParsedOutput { sum, plans: [[la, ra], [lb, rb]], has_extra_output: tokens.next().is_some() })
}

/// If `output` is rejected because a token is not a number at all, returns what was expected in
/// its place (such as "the sum") and the token. The token is the contestant's raw bytes, so the
/// caller must make it safe to print.
pub fn non_numeric_token(output: &[u8]) -> Option<(&'static str, &[u8])> {
    match parse(output) {
        Err(FormatError::BadToken { field, token, error: TokenError::NotNumeric(_) }) => {
            Some((field, token))
        }
        _ => None,
    }
}

/// Returns the number and the text of the first line that has a token which is not an integer, or
/// which comes after the five integers.
pub fn offending_line(output: &[u8]) -> Option<(usize, &[u8])> {
    let mut count = 0;
    for (index, line) in strip_byte_order_mark(output).split(|&byte| byte == b'\n').enumerate() {
        for token in tokens(line) {
            count += 1;
            if count > FIELDS.len() || parse_integer(token).is_err() {
                return Some((index + 1, line.strip_suffix(b"\r").unwrap_or(line)));
            }
        }
    }
    None
}

fn strip_byte_order_mark(output: &[u8]) -> &[u8] {
    output.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(output)
}

fn tokens(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| b" \t\r\n".contains(byte)).filter(|token| !token.is_empty())
}

fn parse_integer(token: &[u8]) -> Result<i64, TokenError> {
    let digits = token.strip_prefix(b"-").unwrap_or(token);
    let first_non_digit = digits.iter().find(|byte| !byte.is_ascii_digit());
    let mistake = match (first_non_digit, digits) {
        (Some(b'+'), _) => "has a plus sign",
        (Some(b'.'), _) => "has a decimal point",
        (Some(&byte), _) => return Err(TokenError::NotNumeric(byte)),
        (None, []) => "has no digits",
        (None, [b'0', _, ..]) => "has a leading zero",
        (None, _) if token == b"-0" => "is a negative zero",
        (None, _) => match String::from_utf8_lossy(token).parse() {
            Ok(number) => return Ok(number),
            Err(_) => "does not fit 64 bits",
        },
    };
    Err(TokenError::Malformed(mistake))
}
