//! Splits a stream of text into numbers, and keeps count of its lines.
//!
//! [`digits`](super::digits) parses long runs of digits and spaces in bulk. This module handles the
//! rest one character at a time: unusual spaces, invalid tokens, and a number that is split between
//! two reads. At first it also handles each line end, so that [`LineCounts`] can count the numbers
//! on each line. Once the input has more lines than the standard layout, the bulk parser handles
//! line ends too.

use std::io::{self, Read};

use super::decode::Decoder;
use super::digits::parse_run;
use super::line_counts::LineCounts;
use super::number_chunk::{NumberChunk, count_line_ends};
use super::parser_interface::{LOOK_BACK, ParsedRun, Separators};

/// The buffer is small enough to stay in the processor's cache between reading and parsing.
const BUFFER_BYTES: usize = 1 << 16;
/// The most characters of an invalid token that a message quotes.
const MAX_QUOTED_CHARS: usize = 24;
/// The most characters that are skipped as headings. The limit stops an endless input.
const MAX_HEADING_CHARS: usize = 1 << 20;

/// The reason why the scanner found no more numbers.
pub enum StopReason {
    /// The next token is not a 32-bit number. The text is that token, quoted and escaped for a
    /// message.
    BadToken(String),
    EndOfInput,
}

pub struct Scanner<'a> {
    source: Decoder<'a>,
    exhausted: bool,
    /// The unread text is `buffer[at..end]`, and `at` is never below [`LOOK_BACK`].
    buffer: Vec<u8>,
    at: usize,
    end: usize,
    line: usize,
    line_counts: LineCounts,
}

impl<'a> Scanner<'a> {
    pub fn new(source: Decoder<'a>) -> Scanner<'a> {
        Scanner {
            source,
            exhausted: false,
            buffer: vec![0; LOOK_BACK + BUFFER_BYTES],
            at: LOOK_BACK,
            end: LOOK_BACK,
            line: 1,
            line_counts: LineCounts::default(),
        }
    }

    pub fn line(&self) -> usize {
        self.line
    }

    pub fn line_counts(&self) -> &LineCounts {
        &self.line_counts
    }

    /// Moves to the next digit. If other text precedes the digit on its line, returns that text,
    /// quoted.
    pub fn skip_headings(&mut self) -> io::Result<Option<String>> {
        let mut text = String::new();
        for _ in 0..MAX_HEADING_CHARS {
            let line = self.line;
            self.skip_spaces()?;
            if self.line != line {
                text.clear();
            }
            match self.peek()? {
                None => return Ok(None),
                Some(('0'..='9', _)) if text.is_empty() => return Ok(None),
                Some(('0'..='9', _)) => break,
                Some((character, width)) => {
                    self.at += width;
                    text.push(character);
                    if self.peek()?.map_or(false, |(next, _)| next.is_whitespace()) {
                        text.push(' ');
                    }
                }
            }
        }
        self.quote_token(text).map(Some)
    }

    /// Clears `chunk` and fills it with numbers. Returns `None` if the chunk became full, and
    /// otherwise the reason for stopping early.
    pub fn fill(&mut self, chunk: &mut NumberChunk) -> io::Result<Option<StopReason>> {
        chunk.clear();
        while !chunk.is_full() {
            self.skip_spaces()?;
            let separators = if self.line_counts.may_be_standard_layout() {
                Separators::SpacesAndTabs
            } else {
                Separators::AllWhitespace
            };
            let ParsedRun { mut count, end } =
                parse_run(&self.buffer[..self.end], self.at, separators, chunk.spare_batch());
            let text = &self.buffer[self.at..end];
            let line_ends =
                if let Separators::AllWhitespace = separators { count_line_ends(text) } else { 0 };
            if count > 0 {
                chunk.commit(count, self.line, Some(text).filter(|_| line_ends > 0));
                self.at = end;
                self.line += line_ends;
            } else if self.at == self.end {
                return Ok(Some(StopReason::EndOfInput));
            } else {
                match self.token()? {
                    Ok(number) => chunk.spare_batch()[0] = number,
                    Err(text) => return Ok(Some(StopReason::BadToken(text))),
                }
                count = 1;
                chunk.commit(count, self.line, None);
            }
            self.line_counts.record(self.line, count);
        }
        Ok(None)
    }

    pub fn is_at_end(&mut self) -> io::Result<bool> {
        Ok(self.peek()?.is_none())
    }

    /// Reads one token. The inner result is its value, or the quoted token if it is not a 32-bit
    /// number.
    fn token(&mut self) -> io::Result<Result<u32, String>> {
        let mut number = 0_u32;
        let mut digits = 0;
        while let Some((character, _)) = self.peek()? {
            if character.is_whitespace() {
                break;
            }
            let digit = character.to_digit(10);
            match digit.and_then(|digit| number.checked_mul(10)?.checked_add(digit)) {
                Some(longer) => number = longer,
                None if digits == 0 => return self.quote_token(String::new()).map(Err),
                None => return self.quote_token(format!("{number:0digits$}")).map(Err),
            }
            digits = MAX_QUOTED_CHARS.min(digits + 1);
            self.at += 1;
        }
        Ok(Ok(number))
    }

    /// Reads the rest of the token that begins with `text`, and quotes the token for a message.
    fn quote_token(&mut self, mut text: String) -> io::Result<String> {
        while let Some((character, width)) = self.peek()? {
            if character.is_whitespace() || text.chars().count() > MAX_QUOTED_CHARS {
                break;
            }
            text.push(character);
            self.at += width;
        }
        let shown: String = text.chars().take(MAX_QUOTED_CHARS).collect();
        Ok(format!("{shown:?}{}", if shown.len() < text.len() { "..." } else { "" }))
    }

    fn skip_spaces(&mut self) -> io::Result<()> {
        let mut previous = ' ';
        while let Some((space, width)) = self.peek()?.filter(|(next, _)| next.is_whitespace()) {
            self.line += usize::from(space == '\r' || (space == '\n' && previous != '\r'));
            self.at += width;
            previous = space;
            if !matches!(space, ' ' | '\t' | '\n' | '\r') {
                self.replace_unusual_spaces();
            }
        }
        Ok(())
    }

    /// Replaces the unusual spaces in the buffer, such as no-break spaces, with plain ones. An
    /// input that has one usually has many, and each would interrupt the bulk parser. The last
    /// three bytes are left alone, because a character there may be incomplete.
    #[cold]
    fn replace_unusual_spaces(&mut self) {
        let may_be_unusual = |byte: &u8| matches!(byte, 0x0B | 0x0C | 0x80..=0xFF);
        let mut text = &mut self.buffer[self.at..self.end];
        while let Some(at) = text.iter().position(may_be_unusual).filter(|at| at + 4 <= text.len())
        {
            let (found, width) = character(&text[at..]);
            if found.is_whitespace() {
                text[at..at + width].fill(b' ');
            }
            text = &mut text[at + width..];
        }
    }

    /// Returns the next character and its width in bytes.
    #[inline]
    fn peek(&mut self) -> io::Result<Option<(char, usize)>> {
        if self.end - self.at < 4 {
            self.refill()?;
        }
        Ok((self.at < self.end).then(|| character(&self.buffer[self.at..self.end])))
    }

    /// Reads until the buffer has four bytes, which is enough for any character, or the source
    /// ends.
    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        self.buffer.copy_within(self.at..self.end, LOOK_BACK);
        self.end = LOOK_BACK + self.end - self.at;
        self.at = LOOK_BACK;
        while !self.exhausted && self.end - self.at < 4 {
            match self.source.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.exhausted = true,
                Ok(count) => self.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

/// Returns the first character of `bytes` and its width in bytes.
#[inline]
fn character(bytes: &[u8]) -> (char, usize) {
    match *bytes {
        [byte @ 0..=0x7F, ..] => (byte.into(), 1),
        [0xC2, 0xA0, ..] => ('\u{A0}', 2),
        _ => decode_non_ascii(bytes),
    }
}

fn decode_non_ascii(bytes: &[u8]) -> (char, usize) {
    let decode =
        |width| Some((std::str::from_utf8(bytes.get(..width)?).ok()?.chars().next()?, width));
    (2..=4).find_map(decode).unwrap_or(match bytes[0] {
        // This byte is the no-break space in both the Western and the Cyrillic code page of
        // Windows.
        0xA0 => ('\u{A0}', 1),
        _ => (char::REPLACEMENT_CHARACTER, 1),
    })
}
