//! Reads an input as people really save it, streaming.
//!
//! Bytes pass through [`decode`] (encodings) and [`scanner`] (numbers and lines) to the builder
//! (values). If that fails, [`layout`] may know a better place to put the blame.

#[cfg(target_arch = "x86_64")]
mod avx2;
pub(crate) mod decode;
mod digits;
mod layout;
mod scanner;
#[cfg(test)]
mod tests;

use std::io::Read;

use self::decode::Decoder;
use self::scanner::{Scanner, Token};
use crate::error::InputError;
use crate::limits::MAX_READ_LENGTH;
use crate::problem::Problem;
use crate::problem::builder::Builder;

impl Problem {
    /// Reads a problem in O(size of the text). There is no need to buffer `source`.
    ///
    /// Any white space and line layout will do, in UTF-8 or UTF-16, with or without a byte-order
    /// mark. Lines without digits above the data are skipped as headings.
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
        read(&mut source)
    }
}

fn read(source: &mut dyn Read) -> Result<Problem, InputError> {
    let mut scanner = Scanner::new(Decoder::new(source)?);
    let mut builder = Builder::new(MAX_READ_LENGTH);
    if let Some(text) = scanner.skip_headings()? {
        let error = builder.unexpected(&text, scanner.line());
        return Err(InputError::new(format!("{error}; a heading line may hold no digit")));
    }
    let error = loop {
        let wanted = builder.wanted();
        match scanner.next(wanted.max(1))? {
            Token::Numbers(numbers, line) if wanted == 0 => {
                break builder.unexpected(&numbers[0].to_string(), line);
            }
            Token::Numbers(numbers, line) => {
                if let Err(error) = builder.push(numbers, line) {
                    break error;
                }
            }
            Token::Other(text) => return Err(builder.unexpected(&text, scanner.line())),
            Token::End if wanted == 0 => return Ok(builder.finish()),
            Token::End => break builder.cut_short(scanner.layout().last_line()),
        }
    };
    Err(miscounted_line(&mut scanner, builder.lengths()).unwrap_or(error))
}

/// A missing number shifts all later ones, so the error surfaces lines after its cause. This
/// reads on, for as long as the input may still be in the usual layout, to find that cause.
fn miscounted_line(scanner: &mut Scanner<'_>, lengths: [usize; 5]) -> Option<InputError> {
    let noticed_on = scanner.line();
    if lengths.contains(&0) {
        return None;
    }
    while scanner.layout().may_be_usual() {
        match scanner.next(usize::MAX).ok()? {
            Token::Numbers(..) => {}
            Token::Other(_) => return None,
            Token::End => return scanner.layout().blame(lengths, noticed_on),
        }
    }
    None
}
