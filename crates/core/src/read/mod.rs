//! Reads an input as people really save it, streaming.
//!
//! Bytes pass through [`decode`] (encodings) and [`scanner`] (numbers and lines), and then in
//! [`parcel`]s to the builder (values), which may be on another thread. If that fails, [`layout`]
//! may know a better place to put the blame.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(all(feature = "avx512", target_arch = "x86_64"))]
#[clippy::msrv = "1.89"]
mod avx512;
pub(crate) mod decode;
mod digits;
mod layout;
mod parcel;
mod scanner;
#[cfg(test)]
mod tests;

use std::io::{self, Read};

use self::decode::Decoder;
use self::parcel::Parcel;
use self::scanner::{Scanner, Stop};
use crate::error::InputError;
use crate::limits::MAX_READ_LENGTH;
use crate::problem::Problem;
use crate::problem::builder::Builder;
use crate::relay::relay;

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
            (_, Some(rest)) => Err(rest.refusal),
        }
    }

    /// Also reads a sample that was pasted with its answer below, under a heading. It then comes
    /// with a note that the rest was ignored.
    #[doc(hidden)]
    pub fn read_pasted(mut source: impl Read) -> Result<(Problem, Option<String>), InputError> {
        let (problem, rest) = read(&mut source)?;
        let note =
            |rest: Rest| format!("ignored the heading on line {} and all below it", rest.line);
        Ok((problem, rest.map(note)))
    }
}

/// A heading after the data, with more below it.
struct Rest {
    line: usize,
    /// The error, for a reader that wants nothing there.
    refusal: InputError,
}

fn read(source: &mut dyn Read) -> Result<(Problem, Option<Rest>), InputError> {
    let mut scanner = Scanner::new(Decoder::new(source)?);
    let mut builder = Builder::new(MAX_READ_LENGTH);
    if let Some(text) = scanner.skip_headings()? {
        let error = builder.unexpected(&text, scanner.line());
        return Err(InputError::new(format!("{error}; a heading line may hold no digit")));
    }
    let (mut stop, mut refusal) = (Ok(None), None);
    relay(
        |parcel| {
            stop = scanner.fill(parcel);
            matches!(stop, Ok(None))
        },
        |parcel: &Parcel| {
            let (numbers, taken) = (parcel.numbers(), builder.take(parcel.numbers()));
            refusal = numbers.get(taken).map(|&number| (number, parcel.line_of(taken)));
            refusal.is_none()
        },
    );
    // A refused number comes before whatever stopped the scanner, even a failure to read.
    if let Some((number, line)) = refusal {
        let lengths = builder.lengths();
        let cause = stop.ok().and_then(|stop| miscounted_line(&mut scanner, stop, lengths, line));
        return Err(cause.unwrap_or_else(|| builder.refuse(number, line)));
    }
    let (line, is_complete) = (scanner.line(), builder.wanted() == 0);
    match stop? {
        Some(Stop::Other(text)) => {
            let refusal = builder.unexpected(&text, line);
            if is_complete && starts_heading(&mut scanner, &text)? {
                return Ok((builder.finish(), Some(Rest { line, refusal })));
            }
            Err(refusal)
        }
        _ if is_complete => Ok((builder.finish(), None)),
        end => {
            let error = builder.cut_short(scanner.layout().last_line());
            Err(miscounted_line(&mut scanner, end, builder.lengths(), line).unwrap_or(error))
        }
    }
}

/// Whether `word`, just read, begins a line with no digit, below which there are some.
fn starts_heading(scanner: &mut Scanner<'_>, word: &str) -> io::Result<bool> {
    let line = scanner.line();
    if line == scanner.layout().last_line() || word.contains(|c: char| c.is_ascii_digit()) {
        return Ok(false);
    }
    scanner.skip_headings()?;
    Ok(scanner.line() > line && !scanner.is_at_end()?)
}

/// A missing number shifts all later ones, so the error surfaces lines after its cause. This
/// reads on, for as long as the input may still be in the usual layout, to find that cause.
fn miscounted_line(
    scanner: &mut Scanner<'_>,
    mut stop: Option<Stop>,
    lengths: [usize; 5],
    noticed_on: usize,
) -> Option<InputError> {
    let mut parcel = Parcel::default();
    while scanner.layout().may_be_usual() && !lengths.contains(&0) {
        match stop {
            None => stop = scanner.fill(&mut parcel).ok()?,
            Some(Stop::Other(_)) => return None,
            Some(Stop::End) => return scanner.layout().blame(lengths, noticed_on),
        }
    }
    None
}
