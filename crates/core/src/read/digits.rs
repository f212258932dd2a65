//! Parses a run of numbers in bulk.

/// The most numbers in one run. A multiple of 8, the width of the vector code.
pub const BATCH: usize = 2048;
/// How many bytes, of any value, must precede the text: the vector code loads backwards.
pub const LOOK_BACK: usize = 16;

/// How many numbers were parsed, and the offset just after the last of them.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub count: usize,
    pub end: usize,
}

/// What may part the numbers of a run, beside spaces.
#[derive(Clone, Copy, Debug)]
pub enum Gaps {
    Tabs,
    /// Tabs, line ends, and the two ASCII spaces that lie between those.
    Any,
}

impl Gaps {
    /// They are the bytes from the tab to this one.
    pub fn last(self) -> u8 {
        match self {
            Gaps::Tabs => b'\t',
            Gaps::Any => b'\r',
        }
    }
}

/// Like [`parse_run`], but it may decline.
pub type VectorParser = fn(&[u8], usize, Gaps, &mut [u32]) -> Option<Run>;

/// The fastest comes first.
pub const VECTOR_PARSERS: &[VectorParser] = &[
    #[cfg(all(feature = "avx512", target_arch = "x86_64"))]
    super::avx512::parse_run,
    #[cfg(target_arch = "x86_64")]
    super::avx2::parse_run,
];

/// Parses numbers from `text[start..]` into `batch`, which has room for [`BATCH`].
///
/// A number is taken only if it fits 32 bits and a gap follows it. The run ends before anything
/// else, and it may end sooner: the caller takes one word itself and calls again.
pub fn parse_run(text: &[u8], start: usize, gaps: Gaps, batch: &mut [u32]) -> Run {
    let run = VECTOR_PARSERS.iter().find_map(|parse| parse(text, start, gaps, batch));
    run.unwrap_or_else(|| parse_run_portably(text, start, gaps, batch))
}

/// The fallback, and the safe twin that the vector code is tested against.
pub fn parse_run_portably(text: &[u8], start: usize, gaps: Gaps, batch: &mut [u32]) -> Run {
    let controls = b'\t'..=gaps.last();
    let is_gap =
        |at: usize| text.get(at).map_or(false, |byte| *byte == b' ' || controls.contains(byte));
    let mut run = Run { count: 0, end: start };
    let mut at = start;
    for slot in batch {
        while is_gap(at) {
            at += 1;
        }
        let mut number = 0_u64;
        while let Some(digit @ b'0'..=b'9') = text.get(at) {
            number = number * 10 + u64::from(digit - b'0');
            if number > u32::MAX.into() {
                return run;
            }
            at += 1;
        }
        if !is_gap(at) {
            break;
        }
        *slot = number as u32;
        run = Run { count: run.count + 1, end: at };
    }
    run
}
