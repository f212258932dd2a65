//! The lenient reader. It streams an input in any encoding and layout that people commonly save.
//!
//! [`decode`] converts the bytes to UTF-8, and [`scanner`] splits the text into numbers. The
//! numbers go in chunks ([`number_chunk`]) to the problem builder, which checks the values and may
//! run on another thread. After an error, [`line_counts`] may find an earlier line that caused it.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(all(feature = "avx512", target_arch = "x86_64"))]
#[clippy::msrv = "1.89"]
mod avx512;
pub(crate) mod decode;
mod digits;
mod line_counts;
mod number_chunk;
mod parser_interface;
mod scanner;
#[cfg(test)]
mod tests;

use std::io::{self, Read};

use self::decode::Decoder;
use self::number_chunk::NumberChunk;
use self::scanner::{Scanner, StopReason};
use crate::error::InputError;
use crate::limits::MAX_READ_LENGTH;
use crate::pipeline::run_pipeline;
use crate::problem::Problem;
use crate::problem_builder::ProblemBuilder;

impl Problem {
    /// Reads a problem in O(size of the text). There is no need to buffer `source`.
    ///
    /// Any white space and line layout is accepted, in UTF-8 or UTF-16, with or without a
    /// byte-order mark. Lines without digits above the data are skipped as headings. A large input
    /// is read on two threads if a second core is free.
    ///
    /// ```
    /// use trajectory_core::Problem;
    /// assert!(Problem::read("Input\r\n1 1  2 5  1 7".as_bytes()).is_ok());
    ///
    /// let error = Problem::read("2 1\n1\n9 9\n3\n9\n".as_bytes()).unwrap_err();
    /// assert_eq!(
    ///     error.to_string(),
    ///     "line 2: found 1 number, expected 2 (the first university's disciplines)"
    /// );
    /// ```
    pub fn read(mut source: impl Read) -> Result<Problem, InputError> {
        match read(&mut source)? {
            (problem, None) => Ok(problem),
            (_, Some(trailing)) => Err(trailing.rejection),
        }
    }

    /// Reads a problem like [`Problem::read`], but also accepts a sample that was pasted together
    /// with its answer, if a heading separates the two. In that case it also returns a note for the
    /// user, which says what was ignored.
    #[doc(hidden)]
    pub fn read_pasted(mut source: impl Read) -> Result<(Problem, Option<String>), InputError> {
        let (problem, trailing) = read(&mut source)?;
        let note = |trailing: TrailingSection| {
            format!("ignored the heading on line {} and everything below it", trailing.line)
        };
        Ok((problem, trailing.map(note)))
    }
}

/// A heading after the data, such as "Output" in a sample that was pasted from the statement.
struct TrailingSection {
    line: usize,
    /// The error to return if the caller allows nothing after the data.
    rejection: InputError,
}

fn read(source: &mut dyn Read) -> Result<(Problem, Option<TrailingSection>), InputError> {
    let mut scanner = Scanner::new(Decoder::new(source)?);
    let mut builder = ProblemBuilder::new(MAX_READ_LENGTH);
    if let Some(text) = scanner.skip_headings()? {
        let error = builder.unexpected_token_error(&text, scanner.line());
        return Err(InputError::new(format!("{error}; a heading line must not contain digits")));
    }
    let mut stop = Ok(None);
    let mut rejection = None;
    run_pipeline(
        |chunk| {
            stop = scanner.fill(chunk);
            matches!(stop, Ok(None))
        },
        |chunk: &NumberChunk| {
            let accepted = builder.accept(chunk.numbers());
            rejection =
                chunk.numbers().get(accepted).map(|&number| (number, chunk.line_of(accepted)));
            rejection.is_none()
        },
    );
    // A rejected number lies earlier in the input than whatever stopped the scanner, even a read
    // error, so it is reported first.
    if let Some((number, line)) = rejection {
        let lengths = builder.lengths();
        let cause =
            stop.ok().and_then(|stop| explain_by_line_counts(&mut scanner, stop, lengths, line));
        return Err(cause.unwrap_or_else(|| builder.rejection_error(number, line)));
    }
    let line = scanner.line();
    let is_complete = builder.remaining_in_list() == 0;
    match stop? {
        Some(StopReason::BadToken(text)) => {
            let rejection = builder.unexpected_token_error(&text, line);
            if is_complete && starts_heading(&mut scanner, &text)? {
                return Ok((builder.finish(), Some(TrailingSection { line, rejection })));
            }
            Err(rejection)
        }
        _ if is_complete => Ok((builder.finish(), None)),
        end => {
            let error = builder.truncated_input_error(scanner.line_counts().last_line());
            Err(explain_by_line_counts(&mut scanner, end, builder.lengths(), line).unwrap_or(error))
        }
    }
}

/// Returns whether `token`, which was just read, begins a heading: a line without digits that has
/// digits somewhere below it.
fn starts_heading(scanner: &mut Scanner<'_>, token: &str) -> io::Result<bool> {
    let line = scanner.line();
    if line == scanner.line_counts().last_line() || token.contains(|c: char| c.is_ascii_digit()) {
        return Ok(false);
    }
    scanner.skip_headings()?;
    Ok(scanner.line() > line && !scanner.is_at_end()?)
}

/// Looks for a line with too few or too many numbers. Such a line shifts all later numbers, so the
/// error is noticed some lines after its cause. To count the lines, this reads the rest of the
/// input, unless the input turns out not to have one list on each line.
fn explain_by_line_counts(
    scanner: &mut Scanner<'_>,
    mut stop: Option<StopReason>,
    lengths: [usize; 5],
    noticed_on: usize,
) -> Option<InputError> {
    let mut chunk = NumberChunk::default();
    while scanner.line_counts().may_be_standard_layout() && !lengths.contains(&0) {
        match stop {
            None => stop = scanner.fill(&mut chunk).ok()?,
            Some(StopReason::BadToken(_)) => return None,
            Some(StopReason::EndOfInput) => {
                return scanner.line_counts().find_miscounted_line(lengths, noticed_on);
            }
        }
    }
    None
}
