//! An input as four lists, and as text.

use std::io::{self, Write};

use trajectory_core::{InputError, InputLimits, Problem};

/// The four lists of an input. Index 0 is the first programme, and index 1 is the second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    /// Each programme's discipline ids.
    pub disciplines: [Vec<u32>; 2],
    /// Each programme's ratings.
    pub ratings: [Vec<u32>; 2],
}

impl Input {
    /// Returns `[n, m]`.
    pub fn lengths(&self) -> [usize; 2] {
        self.disciplines.each_ref().map(Vec::len)
    }

    /// Converts the lists to a [`Problem`], or says why they are invalid.
    pub fn problem(&self) -> Result<Problem, InputError> {
        let ([a, b], [x, y]) = (&self.disciplines, &self.ratings);
        Problem::new(a, x, b, y)
    }

    /// Returns the tightest limits that the input meets. Its ids must be at most n + m.
    #[doc(hidden)]
    pub fn reached_limits(&self) -> InputLimits {
        let [n, m] = self.lengths();
        let mut is_in_first = vec![false; n + m + 1];
        self.disciplines[0].iter().for_each(|&id| is_in_first[id as usize] = true);
        InputLimits {
            max_size: n.max(m),
            max_rating: self.ratings.iter().flatten().copied().fold(1, u32::max),
            max_shared: self.disciplines[1].iter().filter(|&&id| is_in_first[id as usize]).count(),
        }
    }

    /// Returns the length of [`Input::text`].
    pub(crate) fn text_bytes(&self) -> u64 {
        let sizes = self.lengths().map(|length| length as u32);
        let numbers = self.disciplines.iter().chain(&self.ratings).flatten().chain(&sizes);
        numbers.map(|&number| digit_count(number) as u64 + 1).sum()
    }

    /// Applies an orientation, which is a sum of flags: 1 reverses the first programme, 2 reverses
    /// the second, and 4 then swaps the two.
    pub(crate) fn orient(&mut self, orientation: u8) {
        for lists in [&mut self.disciplines, &mut self.ratings] {
            for side in (0..2).filter(|side| orientation >> side & 1 != 0) {
                lists[side].reverse();
            }
            lists.rotate_left(usize::from(orientation & 4 != 0));
        }
    }

    /// Writes the input in the statement's format. There is no need to buffer `sink`.
    pub fn write(&self, mut sink: impl Write) -> io::Result<()> {
        const CHUNK: usize = 8192;
        let ([a, b], [x, y]) = (&self.disciplines, &self.ratings);
        let sizes = self.lengths().map(|length| length as u32);
        let lists = [&sizes[..], a, x, b, y];
        let longest = lists.iter().map(|list| list.len()).fold(0, usize::max);
        let end = BYTES_PER_NUMBER * longest.min(CHUNK);
        let mut buffer = vec![0; end];
        for list in lists {
            let mut chunks = list.chunks(CHUNK).peekable();
            while let Some(chunk) = chunks.next() {
                let start =
                    chunk.iter().rfold(end, |at, &number| format_at_end(number, &mut buffer[..at]));
                if chunks.peek().is_none() {
                    buffer[end - 1] = b'\n';
                }
                sink.write_all(&buffer[start..])?;
            }
        }
        Ok(())
    }

    /// Returns the input in the statement's format.
    pub fn text(&self) -> Vec<u8> {
        // Memory that is reserved but not used costs nothing, whereas growing would copy the text.
        let [n, m] = self.lengths();
        let mut text = Vec::with_capacity(2 * (n + m + 1) * BYTES_PER_NUMBER);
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

/// The bytes that [`format_at_end`] stores: twelve digits and a space.
const BYTES_PER_NUMBER: usize = 13;

/// Writes `number` and a space at the end of `buffer`, and returns the index of the first digit.
///
/// Formatting takes most of the time of generating a test, and a branch on the number of digits
/// would be mispredicted. So this always stores twelve digits. The caller fills the buffer
/// backwards, and the preceding number overwrites the leading zeros. That is twice as fast as
/// `itoa` on a full-size test.
#[inline]
fn format_at_end(number: u32, buffer: &mut [u8]) -> usize {
    static FOUR_DIGITS: [[u8; 4]; 10_000] = {
        let mut table = [[0; 4]; 10_000];
        let mut n = 0;
        while n < 10_000 {
            let digits = (n / 1000) << 24 | (n / 100 % 10) << 16 | (n / 10 % 10) << 8 | (n % 10);
            table[n] = (digits as u32 | u32::from_be_bytes(*b"0000")).to_be_bytes();
            n += 1;
        }
        table
    };
    let stored =
        buffer.last_chunk_mut::<BYTES_PER_NUMBER>().expect("the buffer has room for each number");
    stored[..4].copy_from_slice(&FOUR_DIGITS[(number / 100_000_000) as usize]);
    stored[4..8].copy_from_slice(&FOUR_DIGITS[(number / 10_000 % 10_000) as usize]);
    stored[8..12].copy_from_slice(&FOUR_DIGITS[(number % 10_000) as usize]);
    stored[12] = b' ';
    buffer.len() - 1 - digit_count(number)
}

#[inline]
fn digit_count(number: u32) -> usize {
    // 77 / 256 is about log10(2). A number with this many bits has `digits` digits, or one more if
    // it reaches the next power of ten.
    const POWERS: [u32; 10] =
        [0, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];
    let digits = ((number | 1).ilog2() as usize + 1) * 77 / 256;
    digits + usize::from(number >= POWERS[digits])
}
