//! Compares the reader with and without its vector parsers. A reader that gets only a few bytes at
//! a time never has enough text for a vector parser, so it uses the portable one.
#![no_main]

use std::io::{self, Read};

use trajectory_core::Problem;
use trajectory_core::limits::MAX_READ_LENGTH;

/// A source that returns at most seven bytes from each read.
struct SmallReads<'a>(&'a [u8]);

impl Read for SmallReads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(7);
        self.0.read(&mut buffer[..length])
    }
}

fn read(source: impl Read) -> String {
    format!("{:?}", Problem::read_pasted(source))
}

/// Returns whether `n` or `m` is large. Such inputs are skipped, because the sanitizer takes a
/// tenth of a second to set up their arrays.
fn declares_large_size(bytes: &[u8]) -> bool {
    let text: Vec<u8> = bytes.iter().copied().filter(|&byte| byte != 0).collect();
    let tokens = text.split(|byte| !byte.is_ascii_digit()).filter(|token| !token.is_empty());
    let mut sizes = tokens.take(2).filter_map(|token| String::from_utf8_lossy(token).parse().ok());
    sizes.any(|size| (10_000..=MAX_READ_LENGTH).contains(&size))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if declares_large_size(bytes) {
        return;
    }
    // The reader takes the first 4,096 bytes at once to detect the encoding. Padding moves the
    // numbers past those bytes, so that the size of the reads matters.
    let (mark, rest) = bytes.split_at(bytes.iter().take_while(|byte| !byte.is_ascii()).count());
    let space: &[u8] = if mark == b"\xFF\xFE" { b" \0" } else { b"  " };
    let text = [mark, &space.repeat(2048), rest].concat();
    for text in [bytes, &text] {
        assert_eq!(read(text), read(SmallReads(text)));
    }
});
