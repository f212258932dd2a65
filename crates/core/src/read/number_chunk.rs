//! A buffer of numbers that the scanner passes to the builder. It can find the line of each number
//! for an error message.

use super::parser_interface::BATCH_SIZE;

/// A chunk is full when it has this many numbers. Smaller chunks would wake the other thread too
/// often.
const FULL_COUNT: usize = 1 << 14;

#[derive(Default)]
pub struct NumberChunk {
    /// The first `count` slots are the numbers, and the rest are spare.
    slots: Vec<u32>,
    count: usize,
    runs: Vec<NumberRunLocation>,
    /// The source text of the runs that cross line ends. It is read only to report an error.
    text: Vec<u8>,
}

/// A run of consecutive numbers in a chunk, and the input line where the run starts.
struct NumberRunLocation {
    /// The index in the chunk of the run's first number.
    first: usize,
    line: usize,
    /// The offset of the run's source in the chunk's `text`, if the run crosses line ends.
    text: Option<usize>,
}

impl NumberChunk {
    pub fn clear(&mut self) {
        self.count = 0;
        self.runs.clear();
        self.text.clear();
    }

    /// Returns whether the chunk should be sent. The text is limited too, because an input with a
    /// lot of white space would otherwise make it huge.
    pub fn is_full(&self) -> bool {
        self.count >= FULL_COUNT || self.text.len() >= 4 * FULL_COUNT
    }

    pub fn numbers(&self) -> &[u32] {
        &self.slots[..self.count]
    }

    /// Returns spare slots for one batch of numbers. Call [`commit`](NumberChunk::commit) after filling
    /// them.
    pub fn spare_batch(&mut self) -> &mut [u32] {
        if self.slots.is_empty() {
            self.slots = vec![0; FULL_COUNT + BATCH_SIZE];
        }
        &mut self.slots[self.count..][..BATCH_SIZE]
    }

    /// Adds the first `count` spare slots to the chunk's numbers. The first of them is on `line`.
    /// If they continue on later lines, `text` must be their source text.
    pub fn commit(&mut self, count: usize, line: usize, text: Option<&[u8]>) {
        let continues_last_run =
            self.runs.last().map_or(false, |last| (last.line, last.text) == (line, None));
        if text.is_some() || !continues_last_run {
            self.runs.push(NumberRunLocation {
                first: self.count,
                line,
                text: text.map(|_| self.text.len()),
            });
            self.text.extend_from_slice(text.unwrap_or_default());
        }
        self.count += count;
    }

    /// Returns the input line of the number at `index`.
    pub fn line_of(&self, index: usize) -> usize {
        let run = &self.runs[self.runs.partition_point(|run| run.first <= index) - 1];
        let text = run.text.map_or(&[][..], |start| &self.text[start..]);
        let is_start = |at: &usize| text[*at].is_ascii_digit() && !text[at - 1].is_ascii_digit();
        let start =
            std::iter::once(0).chain((1..text.len()).filter(is_start)).nth(index - run.first);
        run.line + count_line_ends(&text[..start.unwrap_or(0)])
    }
}

/// Counts the line ends (LF, CR or CRLF) in `text`, which must not begin with one.
pub fn count_line_ends(text: &[u8]) -> usize {
    // A `u8` counter lets the loop vectorise, and 192 bytes at a time cannot overflow it.
    let count = |(before, bytes): (&[u8], &[u8])| {
        let ends =
            before.iter().zip(bytes).map(|(&a, &b)| (b == b'\r') | (b == b'\n') & (a != b'\r'));
        usize::from(ends.fold(0, |sum: u8, is_end| sum.wrapping_add(is_end.into())))
    };
    text.chunks(192).zip(text.get(1..).unwrap_or_default().chunks(192)).map(count).sum()
}
