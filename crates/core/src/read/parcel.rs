//! Numbers on their way from the scanner to the builder, and enough to tell each one's line.

use super::digits::BATCH;

/// A parcel is sent once it has so many numbers. Smaller ones would wake the other thread too often.
const FULL: usize = 1 << 14;

#[derive(Default)]
pub struct Parcel {
    /// The first `count` are numbers, and the rest is room.
    slots: Vec<u32>,
    count: usize,
    spans: Vec<Span>,
    /// The text of the spans that cross line ends. Only an error has it read.
    text: Vec<u8>,
}

/// Numbers that start on one line.
struct Span {
    first: usize,
    line: usize,
    /// Where its text starts, if it crosses line ends.
    text: Option<usize>,
}

impl Parcel {
    pub fn clear(&mut self) {
        self.count = 0;
        self.spans.clear();
        self.text.clear();
    }

    /// Wide gaps between lines must not make the text grow without end.
    pub fn is_full(&self) -> bool {
        self.count >= FULL || self.text.len() >= 4 * FULL
    }

    pub fn numbers(&self) -> &[u32] {
        &self.slots[..self.count]
    }

    /// Room for a batch, to be followed by [`keep`](Parcel::keep).
    pub fn room(&mut self) -> &mut [u32] {
        if self.slots.is_empty() {
            self.slots = vec![0; FULL + BATCH];
        }
        &mut self.slots[self.count..][..BATCH]
    }

    /// Keeps `count` numbers from the room. They start on `line`, and `text` is theirs if they go on
    /// to other lines.
    pub fn keep(&mut self, count: usize, line: usize, text: Option<&[u8]>) {
        let goes_on =
            self.spans.last().map_or(false, |last| (last.line, last.text) == (line, None));
        if text.is_some() || !goes_on {
            self.spans.push(Span { first: self.count, line, text: text.map(|_| self.text.len()) });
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
        span.line + line_ends(&text[..start.unwrap_or(0)])
    }
}

/// How many times LF, CR or CRLF occurs in `text`, which begins with none of them.
pub fn line_ends(text: &[u8]) -> usize {
    // Counting in bytes lets the loop vectorise.
    let count = |(before, bytes): (&[u8], &[u8])| {
        let ends =
            before.iter().zip(bytes).map(|(&a, &b)| (b == b'\r') | (b == b'\n') & (a != b'\r'));
        usize::from(ends.fold(0, |sum: u8, is_end| sum.wrapping_add(is_end.into())))
    };
    text.chunks(192).zip(text.get(1..).unwrap_or_default().chunks(192)).map(count).sum()
}
