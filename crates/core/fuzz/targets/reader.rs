//! The reader against its portable self. Given a few bytes at a time, it never holds enough text for
//! the vector parser.
#![no_main]

use std::io::{self, Read};

use trajectory_core::Problem;

struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(7);
        self.0.read(&mut buffer[..most])
    }
}

fn read(source: impl Read) -> String {
    format!("{:?}", Problem::read_pasted(source))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The reader looks at this much in one go to tell the encoding, so the real text goes after it.
    let padded = [&bytes[..bytes.len().min(4)], &[b' '; 4096], bytes].concat();
    let indented = [&[b' '; 4096], bytes].concat();
    for text in [bytes, &padded, &indented] {
        assert_eq!(read(text), read(Trickle(text)));
    }
});
