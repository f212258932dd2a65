//! An input as four lists, and as text.

use std::io::{self, Write};

use trajectory_core::{InputError, Problem};

/// The lists of an input. Index 0 is the first university and 1 the second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    /// Each programme's discipline ids.
    pub disciplines: [Vec<u32>; 2],
    /// Each programme's ratings.
    pub ratings: [Vec<u32>; 2],
}

impl Input {
    /// `n` and `m`.
    pub fn lengths(&self) -> [usize; 2] {
        self.disciplines.each_ref().map(Vec::len)
    }

    /// The problem that these lists state, if they are valid.
    pub fn problem(&self) -> Result<Problem, InputError> {
        let ([a, b], [x, y]) = (&self.disciplines, &self.ratings);
        Problem::new(a, x, b, y)
    }

    /// Writes the statement's five lines. There is no need to buffer `sink`.
    pub fn write(&self, mut sink: impl Write) -> io::Result<()> {
        const CHUNK: usize = 8192;
        let ([a, b], [x, y]) = (&self.disciplines, &self.ratings);
        let sizes = self.lengths().map(|length| length as u32);
        let mut buffer = vec![0; 16 + 11 * CHUNK.min(2 + a.len() + x.len() + b.len() + y.len())];
        for list in [&sizes[..], a, x, b, y] {
            let mut chunks = list.chunks(CHUNK).peekable();
            while let Some(chunk) = chunks.next() {
                let end = chunk.iter().fold(0, |at, &number| put(number, &mut buffer, at));
                if chunks.peek().is_none() {
                    buffer[end - 1] = b'\n';
                }
                sink.write_all(&buffer[..end])?;
            }
        }
        Ok(())
    }

    /// The statement's five lines.
    pub fn text(&self) -> Vec<u8> {
        let mut text = Vec::new();
        self.write(&mut text).expect("writing to memory cannot fail");
        text
    }
}

impl From<&Problem> for Input {
    fn from(problem: &Problem) -> Input {
        let list = |item: fn(&trajectory_core::Programme, usize) -> u32| {
            let programmes = problem.programmes().each_ref();
            programmes.map(|p| p.whole().positions().map(|position| item(p, position)).collect())
        };
        Input { disciplines: list(|p, at| p.discipline(at)), ratings: list(|p, at| p.rating(at)) }
    }
}

/// Puts `number` and a space at `buffer[at..]`, and returns where they end. It stores 16 bytes
/// whatever the width: a branch on it would be mispredicted, and formatting is most of the work.
#[inline]
fn put(number: u32, buffer: &mut [u8], at: usize) -> usize {
    static FOURS: [u32; 10_000] = {
        let (mut table, mut n) = ([0; 10_000], 0_u32);
        while n < 10_000 {
            table[n as usize] =
                (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
            n += 1;
        }
        table
    };
    let four = |group: u32| u128::from(FOURS[group as usize % 10_000]);
    let digits = four(number / 100_000_000) | four(number / 10_000) << 32 | four(number) << 64;
    let zeros = (digits | 1 << 88).trailing_zeros() as usize / 8;
    let text = (digits | u128::from_le_bytes(*b"000000000000    ")) >> (8 * zeros);
    buffer[at..at + 16].copy_from_slice(&text.to_le_bytes());
    at + 13 - zeros
}

#[test]
fn numbers_print_as_the_standard_library_prints_them() {
    let powers = (0..10).map(|exponent| 10_u32.pow(exponent));
    for number in powers.flat_map(|p| [p - 1, p, p + 1, p / 7 * 22]).chain([u32::MAX]) {
        let mut buffer = [0; 16];
        let end = put(number, &mut buffer, 0);
        assert_eq!(&buffer[..end], format!("{number} ").as_bytes());
    }
}
