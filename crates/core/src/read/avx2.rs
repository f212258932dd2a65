//! Parses a run of numbers with AVX2, in two passes that have no branch per number.
//!
//! The first pass classifies 64 bytes at a time and lists where the numbers end. The second loads
//! the 16 bytes before each end, zeroes the bytes of earlier numbers, and converts the digits of
//! eight numbers at a time.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::parser_interface::{BATCH_SIZE, LOOK_BACK, ParsedRun, Separators};

/// The offset of the run's start, then the offset of each number's end, then spare room for the
/// junk that `find_ends` writes after the last end.
type EndOffsets = [u32; 1 + BATCH_SIZE + 64];

/// The most bytes that a number and the separators before it may take.
const MAX_WIDTH: usize = 256;

/// A table of masks. To keep only the last `width` of 16 bytes of text, subtract the table's 16
/// bytes at offset `width`, with saturation. The earlier bytes become 0. In the kept bytes, digits
/// become their values and separators become 0.
static KEEP_LAST: [u8; MAX_WIDTH + 16] = {
    let (mut bytes, mut at) = ([0xFF; MAX_WIDTH + 16], 16);
    while at < bytes.len() {
        bytes[at] = b'0';
        at += 1;
    }
    bytes
};

fn is_supported() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("popcnt")
}

/// Parses a run, or returns `None` if the processor lacks AVX2, the run is short, or a number is
/// too wide or too large.
pub fn parse_run(
    text: &[u8],
    start: usize,
    separators: Separators,
    batch: &mut [u32],
) -> Option<ParsedRun> {
    assert!(LOOK_BACK <= start && text.len() <= u32::MAX as usize && batch.len() == BATCH_SIZE);
    if !is_supported() {
        return None;
    }
    let mut ends: EndOffsets = [0; 1 + BATCH_SIZE + 64];
    // SAFETY: `is_supported` found the processor features.
    let count = unsafe { find_ends(text, start, separators, &mut ends) };
    let end = ends[count];
    // Pad the last group of eight with empty numbers.
    ends[count..=count + 8].fill(end);
    // SAFETY: `is_supported` found the processor features. Every end lies in `start..text.len()`,
    // and `start` is at least `LOOK_BACK`.
    let fits = count > 0 && unsafe { convert(text, &ends[..=(count + 7) / 8 * 8], batch) };
    fits.then_some(ParsedRun { count, end: end as usize })
}

/// Lists the ends of at most a batch of numbers, and returns how many there are.
///
/// # Safety
/// The processor must have the enabled features.
#[target_feature(enable = "avx2,bmi1,popcnt")]
unsafe fn find_ends(
    text: &[u8],
    start: usize,
    separators: Separators,
    ends: &mut EndOffsets,
) -> usize {
    ends[0] = start as u32;
    let mut count = 0;
    let mut offset = start as u32;
    let mut after_digit = 0;
    for block in text[start..].chunks_exact(64) {
        let (mut digits, mut spaces) = (0_u64, 0_u64);
        for half in 0..2 {
            let bytes = _mm256_loadu_si256(block[32 * half..].as_ptr().cast());
            let digit = bytes_in_range(bytes, b'0', b'9');
            let control = bytes_in_range(bytes, b'\t', separators.last());
            let space =
                _mm256_or_si256(control, _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(b' ' as i8)));
            digits |= u64::from(_mm256_movemask_epi8(digit) as u32) << (32 * half);
            spaces |= u64::from(_mm256_movemask_epi8(space) as u32) << (32 * half);
        }
        let others = !(digits | spaces);
        let before_others = !others & others.wrapping_sub(1);
        let mut found = spaces & (digits << 1 | after_digit) & before_others;
        let found_count = found.count_ones() as usize;
        // Always write a fixed number of ends, even if some are junk. That is cheaper than a loop
        // whose exit is mispredicted.
        for (round, slots) in ends[count + 1..][..40].chunks_exact_mut(10).enumerate() {
            for slot in slots {
                *slot = offset + found.trailing_zeros();
                found &= found.wrapping_sub(1);
            }
            if found_count <= 10 * (round + 1) {
                break;
            }
        }
        count += found_count;
        if others != 0 || count >= BATCH_SIZE {
            break;
        }
        offset += 64;
        after_digit = digits >> 63;
    }
    count.min(BATCH_SIZE)
}

/// Returns a mask of the bytes from `first` to `last`. It shifts that range to the lowest signed
/// values, so that one comparison is enough.
///
/// # Safety
/// The processor must have the enabled features.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn bytes_in_range(bytes: __m256i, first: u8, last: u8) -> __m256i {
    let shifted = _mm256_add_epi8(bytes, _mm256_set1_epi8((0x80 - first) as i8));
    _mm256_cmpgt_epi8(_mm256_set1_epi8(i8::MIN + (last - first + 1) as i8), shifted)
}

/// Converts each number, which lies between two consecutive offsets in `ends`, and returns whether
/// all of the numbers fit 32 bits.
///
/// # Safety
/// The processor must have the enabled features, and `ends` must lie in `16..=text.len()`.
#[target_feature(enable = "avx2")]
unsafe fn convert(text: &[u8], ends: &[u32], batch: &mut [u32]) -> bool {
    // A number with its separators may be wider than a 16-byte load, but its digits may not.
    let widths = ends.iter().zip(&ends[1..]).map(|(before, end)| end.wrapping_sub(*before));
    let is_too_long =
        |(width, &end): (u32, &u32)| width > 16 && text[end as usize - 16].is_ascii_digit();
    let widest = widths.clone().fold(0, u32::max) as usize;
    if widest > MAX_WIDTH || widest > 16 && widths.zip(&ends[1..]).any(is_too_long) {
        return false;
    }
    let mut highest = _mm256_setzero_si256();
    for (ends, numbers) in ends.windows(9).step_by(8).zip(batch.chunks_exact_mut(8)) {
        let bytes = |k: usize| text.as_ptr().add(ends[k + 1] as usize - 16).cast();
        let keep = |k: usize| KEEP_LAST.as_ptr().add((ends[k + 1] - ends[k]) as usize).cast();
        // `fours[k]` receives numbers `k` and `k + 4`, each as four groups of four digits.
        let mut fours = [_mm256_setzero_si256(); 4];
        for (k, fours) in fours.iter_mut().enumerate() {
            let digits = _mm256_subs_epu8(
                _mm256_loadu2_m128i(bytes(k + 4), bytes(k)),
                _mm256_loadu2_m128i(keep(k + 4), keep(k)),
            );
            let twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(1 << 8 | 10));
            *fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(1 << 16 | 100));
        }
        let scale = _mm256_set1_epi32(1 << 16 | 10_000);
        let left = _mm256_madd_epi16(_mm256_packus_epi32(fours[0], fours[1]), scale);
        let right = _mm256_madd_epi16(_mm256_packus_epi32(fours[2], fours[3]), scale);
        // Each number is now two values: its high eight digits and its low eight. Separate the two,
        // and compute high * 10^8 + low.
        let (left, right) = (_mm256_castsi256_ps(left), _mm256_castsi256_ps(right));
        let high = _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(left, right));
        let low = _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(left, right));
        let scaled = _mm256_mullo_epi32(high, _mm256_set1_epi32(100_000_000));
        _mm256_storeu_si256(numbers.as_mut_ptr().cast(), _mm256_add_epi32(scaled, low));
        highest = _mm256_max_epi32(highest, high);
    }
    // Anything below 42 * 10^8 fits 32 bits.
    _mm256_movemask_epi8(_mm256_cmpgt_epi32(highest, _mm256_set1_epi32(41))) == 0
}
