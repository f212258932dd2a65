//! Parses a run of consecutive numbers in bulk, with the fastest parser that the processor
//! supports.

use super::parser_interface::{ParsedRun, Separators};

/// A vector parser takes the same arguments as [`parse_run`]. It returns `None` to leave the text
/// to the next parser.
pub type VectorParser = fn(&[u8], usize, Separators, &mut [u32]) -> Option<ParsedRun>;

/// The vector parsers that are compiled in, fastest first.
pub const VECTOR_PARSERS: &[VectorParser] = &[
    #[cfg(all(feature = "avx512", target_arch = "x86_64"))]
    super::avx512::parse_run,
    #[cfg(target_arch = "x86_64")]
    super::avx2::parse_run,
];

/// Parses numbers from `text[start..]` into `batch`, which has room for `BATCH_SIZE`.
///
/// A number is parsed only if it fits 32 bits and a separator follows it. The run ends before any
/// other token, and may end earlier. The caller then reads one token itself and calls again.
pub fn parse_run(
    text: &[u8],
    start: usize,
    separators: Separators,
    batch: &mut [u32],
) -> ParsedRun {
    let run = VECTOR_PARSERS.iter().find_map(|parse| parse(text, start, separators, batch));
    run.unwrap_or_else(|| parse_run_portably(text, start, separators, batch))
}

/// Parses a run without vector instructions or unsafe code. The vector parsers are tested against
/// this function.
pub fn parse_run_portably(
    text: &[u8],
    start: usize,
    separators: Separators,
    batch: &mut [u32],
) -> ParsedRun {
    let controls = b'\t'..=separators.last();
    let is_separator =
        |at: usize| text.get(at).map_or(false, |byte| *byte == b' ' || controls.contains(byte));
    let mut run = ParsedRun { count: 0, end: start };
    let mut at = start;
    for slot in batch {
        while is_separator(at) {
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
        if !is_separator(at) {
            break;
        }
        *slot = number as u32;
        run = ParsedRun { count: run.count + 1, end: at };
    }
    run
}
