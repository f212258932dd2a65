//! The constants and types that the portable parser and the vector parsers share.

/// The most numbers in one run. A multiple of 8, the width of the vector code.
pub const BATCH_SIZE: usize = 2048;
/// How many bytes, of any value, must precede the text: the vector code loads backwards.
pub const LOOK_BACK: usize = 16;

/// How many numbers were parsed, and the offset just after the last of them.
#[derive(Debug, PartialEq)]
pub struct ParsedRun {
    pub count: usize,
    pub end: usize,
}

/// What may part the numbers of a run, beside spaces.
#[derive(Clone, Copy, Debug)]
pub enum Separators {
    SpacesAndTabs,
    /// Tabs, line ends, and the two ASCII spaces that lie between those.
    AllWhitespace,
}

impl Separators {
    /// They are the bytes from the tab to this one.
    pub fn last(self) -> u8 {
        match self {
            Separators::SpacesAndTabs => b'\t',
            Separators::AllWhitespace => b'\r',
        }
    }
}
