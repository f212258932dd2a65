//! The constants and types that the portable parser and the vector parsers share.

/// The most numbers that one call parses. It is a multiple of 8, because the AVX2 parser converts
/// eight numbers at a time.
pub const BATCH_SIZE: usize = 2048;
/// The number of bytes, of any value, that must precede the text. The AVX2 parser loads the bytes
/// before the end of each number.
pub const LOOK_BACK: usize = 16;

/// The result of parsing a run of consecutive numbers.
#[derive(Debug, PartialEq)]
pub struct ParsedRun {
    /// How many numbers were parsed.
    pub count: usize,
    /// The offset just after the last number.
    pub end: usize,
}

/// The bytes that may separate the numbers of a run.
#[derive(Clone, Copy, Debug)]
pub enum Separators {
    SpacesAndTabs,
    /// Spaces, tabs, line ends, vertical tabs and form feeds.
    AllWhitespace,
}

impl Separators {
    /// Returns the highest control byte that is a separator. The separators are the space, and all
    /// bytes from the tab to this one.
    pub fn last(self) -> u8 {
        match self {
            Separators::SpacesAndTabs => b'\t',
            Separators::AllWhitespace => b'\r',
        }
    }
}
