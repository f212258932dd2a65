//! Parses a run of numbers with AVX-512, in two passes over blocks of 64 bytes.
//!
//! The first pass marks where the numbers end. The second pass takes the numbers that end in the
//! current block, and assigns a four-byte lane to each. It fetches the number's digits into that
//! lane four at a time, from this block and the previous one. An index that would go back past the
//! separator after the previous number reads that separator instead. The separator counts as a
//! leading zero.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::parser_interface::{BATCH_SIZE, ParsedRun, Separators};

/// The most numbers that end in one block.
const MAX_NUMBERS_PER_BLOCK: usize = 32;
/// The most blocks in a run.
const MAX_BLOCKS: usize = 256;

/// Parses a run, or returns `None` if the processor lacks AVX-512, the run is short, or a number is
/// too wide or too large.
pub fn parse_run(
    text: &[u8],
    start: usize,
    separators: Separators,
    batch: &mut [u32],
) -> Option<ParsedRun> {
    // SAFETY: `is_supported` found the processor features.
    is_supported().then(|| unsafe { parse(text, start, separators, batch) })?
}

fn is_supported() -> bool {
    is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("popcnt")
}

#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn parse(
    text: &[u8],
    start: usize,
    separators: Separators,
    batch: &mut [u32],
) -> Option<ParsedRun> {
    let (blocks, _) = text[start..].as_chunks();
    let mut ends = [0; MAX_BLOCKS];
    let ends = find_ends(blocks, separators, &mut ends);
    let last = ends.iter().rposition(|&found| found != 0)?;
    let count = convert(blocks, ends, batch)?;
    Some(ParsedRun { count, end: start + 64 * last + ends[last].ilog2() as usize })
}

/// Returns a mask for each block of the run, with a bit for each separator that ends a number.
#[target_feature(enable = "avx512bw,popcnt")]
fn find_ends<'a>(blocks: &[[u8; 64]], separators: Separators, ends: &'a mut [u64]) -> &'a [u64] {
    let mut blocks_used = 0;
    let mut count = 0;
    let mut after_digit = 0;
    for (block, found) in blocks.iter().zip(&mut *ends) {
        let bytes = load(block);
        let digits = bytes_in_range(bytes, b'0', b'9');
        let spaces =
            bytes_in_range(bytes, b'\t', separators.last()) | bytes_in_range(bytes, b' ', b' ');
        let others = !(digits | spaces);
        let before_others = !others & others.wrapping_sub(1);
        *found = spaces & (digits << 1 | after_digit) & before_others;
        blocks_used += 1;
        count += found.count_ones() as usize;
        after_digit = digits >> 63;
        if others != 0 || count + MAX_NUMBERS_PER_BLOCK > BATCH_SIZE {
            break;
        }
    }
    &ends[..blocks_used]
}

/// Converts the numbers that `ends` marks. Returns their count, or `None` if one does not fit 32
/// bits.
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn convert(blocks: &[[u8; 64]], ends: &[u64], batch: &mut [u32]) -> Option<usize> {
    // Byte positions count from the start of the previous block.
    let places = load(&std::array::from_fn(|at| 64 + at as u8));
    let lanes = load(&std::array::from_fn(|at| at as u8 / 4));
    let mut previous = splat(0);
    let mut before = splat(0);
    let mut highest = splat(0);
    let mut count = 0;
    for (block, &found) in blocks.iter().zip(ends) {
        // A separator becomes 0, and a digit becomes 0x10 plus its value.
        let current = _mm512_subs_epu8(load(block), splat(b' '));
        let ends = _mm512_maskz_compress_epi8(found, places);
        for (half, slots) in
            batch[count..][..MAX_NUMBERS_PER_BLOCK].as_chunks_mut().0.iter_mut().enumerate()
        {
            let ends =
                _mm512_permutexvar_epi8(_mm512_add_epi8(lanes, splat(16 * half as u8)), ends);
            let limits = _mm512_alignr_epi32::<15>(ends, before);
            let [low, middle, high] = [0x0403_0201, 0x0807_0605, 0x0C0B_0A09].map(|back| {
                let places = _mm512_sub_epi8(ends, _mm512_set1_epi32(back));
                _mm512_permutex2var_epi8(previous, _mm512_max_epu8(places, limits), current)
            });
            store(slots, append(append(value(high), middle), low));
            highest =
                _mm512_mask_max_epu32(highest, _mm512_test_epi32_mask(ends, ends), highest, high);
            if found.count_ones() <= 16 {
                break;
            }
            before = ends;
        }
        previous = current;
        before = splat((found | 1).ilog2() as u8);
        count += found.count_ones() as usize;
    }
    // Ten digits that start with at most "41" fit 32 bits.
    (_mm512_reduce_max_epu32(highest) <= 0x1411).then_some(count)
}

/// Returns the value of each lane's four digits. The least significant digit comes first.
#[target_feature(enable = "avx512bw")]
fn value(digits: __m512i) -> __m512i {
    let twos =
        _mm512_maddubs_epi16(_mm512_and_si512(digits, splat(0x0F)), _mm512_set1_epi16(10 << 8 | 1));
    _mm512_madd_epi16(twos, _mm512_set1_epi32(100 << 16 | 1))
}

/// Appends four more decimal digits to each of `numbers`.
#[target_feature(enable = "avx512bw")]
fn append(numbers: __m512i, digits: __m512i) -> __m512i {
    _mm512_add_epi32(_mm512_mullo_epi32(numbers, _mm512_set1_epi32(10_000)), value(digits))
}

/// Returns a mask with a bit for each byte that is from `first` to `last`.
#[target_feature(enable = "avx512bw")]
fn bytes_in_range(bytes: __m512i, first: u8, last: u8) -> u64 {
    _mm512_cmple_epu8_mask(_mm512_sub_epi8(bytes, splat(first)), splat(last - first))
}

#[target_feature(enable = "avx512bw")]
fn splat(byte: u8) -> __m512i {
    _mm512_set1_epi8(byte as i8)
}

#[target_feature(enable = "avx512bw")]
fn load(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: The load reads exactly the 64 bytes of `bytes`, and needs no alignment.
    unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
}

#[target_feature(enable = "avx512bw")]
fn store(slots: &mut [u32; 16], numbers: __m512i) {
    // SAFETY: The store writes exactly the 64 bytes of `slots`, and needs no alignment.
    unsafe { _mm512_storeu_si512(slots.as_mut_ptr().cast(), numbers) }
}
