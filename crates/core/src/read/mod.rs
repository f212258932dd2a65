//! Reads an input as people really save it, streaming.
//!
//! Bytes pass through [`decode`] (encodings) and [`scanner`] (numbers and lines), and then in
//! [`chunk`]s to the builder (values), which may be on another thread. If that fails, [`line_counts`]
//! may know a better place to put the blame.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(all(feature = "avx512", target_arch = "x86_64"))]
#[clippy::msrv = "1.89"]
mod avx512;
mod batch;
mod chunk;
pub(crate) mod decode;
mod digits;
mod line_counts;
mod scanner;
#[cfg(test)]
mod tests;

use std::io::{self, Read};

use self::chunk::Chunk;
use self::decode::Decoder;
use self::scanner::{Scanner, StopReason};
use crate::error::InputError;
use crate::limits::MAX_READ_LENGTH;
use crate::pipeline::run_pipeline;
use crate::problem::Problem;
use crate::problem_builder::ProblemBuilder;

impl Problem {
    /// Reads a problem in O(size of the text). There is no need to buffer `source`.
    ///
    /// Any white space and line layout will do, in UTF-8 or UTF-16, with or without a byte-order
    /// mark. Lines without digits above the data are skipped as headings. A large input is
    /// read with the help of a second thread, if a core is free.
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

    /// Also reads a sample that was pasted with its answer below, under a heading. It then comes
    /// with a note that the rest was ignored.
    #[doc(hidden)]
    pub fn read_pasted(mut source: impl Read) -> Result<(Problem, Option<String>), InputError> {
        let (problem, trailing) = read(&mut source)?;
        let note = |trailing: TrailingSection| {
            format!("ignored the heading on line {} and all below it", trailing.line)
        };
        Ok((problem, trailing.map(note)))
    }
}

/// A heading after the data, with more below it.
struct TrailingSection {
    line: usize,
    /// The error, for a reader that wants nothing there.
    rejection: InputError,
}

fn read(source: &mut dyn Read) -> Result<(Problem, Option<TrailingSection>), InputError> {
    let mut scanner = Scanner::new(Decoder::new(source)?);
    let mut builder = ProblemBuilder::new(MAX_READ_LENGTH);
    if let Some(text) = scanner.skip_headings()? {
        let error = builder.unexpected_token_error(&text, scanner.line());
        return Err(InputError::new(format!("{error}; a heading line may hold no digit")));
    }
    let (mut stop, mut rejection) = (Ok(None), None);
    run_pipeline(
        |chunk| {
            stop = scanner.fill(chunk);
            matches!(stop, Ok(None))
        },
        |chunk: &Chunk| {
            let (numbers, taken) = (chunk.numbers(), builder.accept(chunk.numbers()));
            rejection = numbers.get(taken).map(|&number| (number, chunk.line_of(taken)));
            rejection.is_none()
        },
    );
    // A refused number comes before whatever stopped the scanner, even a failure to read.
    if let Some((number, line)) = rejection {
        let lengths = builder.lengths();
        let cause =
            stop.ok().and_then(|stop| explain_by_line_counts(&mut scanner, stop, lengths, line));
        return Err(cause.unwrap_or_else(|| builder.rejection_error(number, line)));
    }
    let (line, is_complete) = (scanner.line(), builder.remaining_in_list() == 0);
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

/// Whether `token`, just read, begins a line with no digit, below which there are some.
fn starts_heading(scanner: &mut Scanner<'_>, token: &str) -> io::Result<bool> {
    let line = scanner.line();
    if line == scanner.line_counts().last_line() || token.contains(|c: char| c.is_ascii_digit()) {
        return Ok(false);
    }
    scanner.skip_headings()?;
    Ok(scanner.line() > line && !scanner.is_at_end()?)
}

/// A missing number shifts all later ones, so the error surfaces lines after its cause. This
/// reads on, for as long as the input may still be in the usual layout, to find that cause.
fn explain_by_line_counts(
    scanner: &mut Scanner<'_>,
    mut stop: Option<StopReason>,
    lengths: [usize; 5],
    noticed_on: usize,
) -> Option<InputError> {
    let mut chunk = Chunk::default();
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
