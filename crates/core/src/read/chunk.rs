//! Numbers on their way from the scanner to the builder, and enough to tell each one's line.

use super::batch::BATCH_SIZE;

/// A parcel is sent once it has so many numbers. Smaller ones would wake the other thread too often.
const FULL_COUNT: usize = 1 << 14;

#[derive(Default)]
pub struct Chunk {
    /// The first `count` are numbers, and the rest is room.
    slots: Vec<u32>,
    count: usize,
    spans: Vec<LineSpan>,
    /// The text of the spans that cross line ends. Only an error has it read.
    text: Vec<u8>,
}

/// Numbers that start on one line.
struct LineSpan {
    first: usize,
    line: usize,
    /// Where its text starts, if it crosses line ends.
    text: Option<usize>,
}

impl Chunk {
    pub fn clear(&mut self) {
        self.count = 0;
        self.spans.clear();
        self.text.clear();
    }

    /// Wide gaps between lines must not make the text grow without end.
    pub fn is_full(&self) -> bool {
        self.count >= FULL_COUNT || self.text.len() >= 4 * FULL_COUNT
    }

    pub fn numbers(&self) -> &[u32] {
        &self.slots[..self.count]
    }

    /// Room for a batch, to be followed by [`commit`](Chunk::commit).
    pub fn spare_batch(&mut self) -> &mut [u32] {
        if self.slots.is_empty() {
            self.slots = vec![0; FULL_COUNT + BATCH_SIZE];
        }
        &mut self.slots[self.count..][..BATCH_SIZE]
    }

    /// Keeps `count` numbers from the room. They start on `line`, and `text` is theirs if they go on
    /// to other lines.
    pub fn commit(&mut self, count: usize, line: usize, text: Option<&[u8]>) {
        let continues_last_span =
            self.spans.last().map_or(false, |last| (last.line, last.text) == (line, None));
        if text.is_some() || !continues_last_span {
            self.spans.push(LineSpan {
                first: self.count,
                line,
                text: text.map(|_| self.text.len()),
            });
            self.text.extend_from_slice(text.unwrap_or_default());
        }
        self.count += count;
    }

    pub fn line_of(&self, index: usize) -> usize {
        let span = &self.spans[self.spans.partition_point(|span| span.first <= index) - 1];
        let text = span.text.map_or(&[][..], |start| &self.text[start..]);
        let is_start = |at: &usize| text[*at].is_ascii_digit() && !text[at - 1].is_ascii_digit();
        let start =
            std::iter::once(0).chain((1..text.len()).filter(is_start)).nth(index - span.first);
        span.line + count_line_ends(&text[..start.unwrap_or(0)])
    }
}

/// How many times LF, CR or CRLF occurs in `text`, which begins with none of them.
pub fn count_line_ends(text: &[u8]) -> usize {
    // Counting in bytes lets the loop vectorise.
    let count = |(before, bytes): (&[u8], &[u8])| {
        let ends =
            before.iter().zip(bytes).map(|(&a, &b)| (b == b'\r') | (b == b'\n') & (a != b'\r'));
        usize::from(ends.fold(0, |sum: u8, is_end| sum.wrapping_add(is_end.into())))
    };
    text.chunks(192).zip(text.get(1..).unwrap_or_default().chunks(192)).map(count).sum()
}
