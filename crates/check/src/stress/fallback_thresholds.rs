//! Contestants often keep a slow method for small inputs, as in `if (n <= 5000)`. That method is a
//! *fallback*, and 5000 is its *threshold*. A fallback hides the bugs of the fast method from small
//! tests. This module chooses test sizes above the usual thresholds, and finds the threshold that a
//! particular solution uses.

use anyhow::Result;
use trajectory_core::limits::MAX_LENGTH;

/// Sizes just above the usual thresholds. Each is a multiple of 64. The top levels of a segment
/// tree then split into equal halves, as they do in the pack's lifted tests. Some bugs appear only
/// with such splits.
const SIZES_ABOVE_THRESHOLDS: [usize; 9] =
    [64, 128, 320, 512, 1024, 2048, ABOVE_MOST_THRESHOLDS, 10_240, ABOVE_ALL_THRESHOLDS];
/// A test of this size is above most thresholds, and still runs quickly.
const ABOVE_MOST_THRESHOLDS: usize = 5120;
/// No quadratic method meets the time limit at this size.
const ABOVE_ALL_THRESHOLDS: usize = 32_768;

/// A lower threshold is not reported, because such a small counterexample is easy to read anyway.
const MIN_REPORTED_THRESHOLD: usize = 30;

/// The two sizes that the test sequence uses for tests above a threshold. Normally they are
/// [`ABOVE_MOST_THRESHOLDS`] and [`ABOVE_ALL_THRESHOLDS`]. A low size limit reduces them, and may
/// make them equal.
#[derive(Clone, Copy)]
pub struct SizesAboveFallbackThresholds {
    pub above_most: usize,
    pub above_all: usize,
}

impl SizesAboveFallbackThresholds {
    /// Returns the largest suitable sizes up to `max_size`, or `None` if `max_size` is below all of
    /// [`SIZES_ABOVE_THRESHOLDS`].
    pub fn up_to(max_size: usize) -> Option<SizesAboveFallbackThresholds> {
        let largest = SIZES_ABOVE_THRESHOLDS.into_iter().rfind(|&size| size <= max_size)?;
        let above_most = largest.min(ABOVE_MOST_THRESHOLDS);
        Some(SizesAboveFallbackThresholds { above_most, above_all: largest })
    }
}

/// Returns whether `size` is above all thresholds, but by less than a factor of two.
pub fn is_just_above_all(size: usize) -> bool {
    (ABOVE_ALL_THRESHOLDS..2 * ABOVE_ALL_THRESHOLDS).contains(&size)
}

/// Uses binary search to find the largest size at which a failure disappears. The failure is known
/// to appear at `original_size`. `fails_at` tries one size, and returns `None` when time is up.
///
/// Returns that size only if it is close to a round number, as a contestant's threshold would be.
/// Also returns `None` if no smaller input fails at all. The failure may then depend on the exact
/// input and not on its size, so it is no evidence of a threshold.
pub fn find(
    original_size: usize,
    mut fails_at: impl FnMut(usize) -> Result<Option<bool>>,
) -> Result<Option<usize>> {
    // A run just below a threshold is slow, because it uses the fallback. So the search tries round
    // sizes and their neighbours first, which needs the fewest runs.
    let mut likely: Vec<usize> = round_sizes().flat_map(|size| size - 1..=size + 1).collect();
    likely.sort_unstable();
    let mut passing = MIN_REPORTED_THRESHOLD - 2;
    let mut failing = original_size;
    while passing + 1 < failing {
        likely.retain(|size| (passing + 1..failing).contains(size));
        let size = likely.get(likely.len() / 2).copied().unwrap_or(passing.midpoint(failing));
        match fails_at(size)? {
            Some(true) => failing = size,
            Some(false) => passing = size,
            None => return Ok(None),
        }
    }
    let is_round = round_sizes().any(|size| size.abs_diff(passing) <= 1 + size / 200);
    Ok((is_round && failing < original_size).then_some(passing))
}

/// Returns the numbers that a contestant might choose as a threshold, such as 2500 and 4096.
fn round_sizes() -> impl Iterator<Item = usize> {
    let leading = [10, 15, 20, 25, 30, 40, 50, 60, 70, 80];
    let decimal = (0..5).flat_map(move |zeros| leading.map(|digits| digits * 10_usize.pow(zeros)));
    let binary = (0..20).map(|power| 1 << power);
    decimal.chain(binary).filter(|size| (MIN_REPORTED_THRESHOLD..=MAX_LENGTH).contains(size))
}

#[test]
fn only_a_round_threshold_is_reported_and_finding_it_takes_few_runs() {
    for (threshold, is_reported, max_runs) in [
        (5000, true, 8),
        (29_999, true, 8),
        (4096, true, 8),
        (5005, true, 18),
        (7777, false, 18),
        (3, false, 8),
        (32_767, false, 8),
    ] {
        let mut runs = 0;
        let found = find(32_768, |size| {
            runs += 1;
            Ok(Some(size > threshold))
        });
        assert_eq!(found.unwrap(), is_reported.then_some(threshold));
        assert!(runs <= max_runs, "{threshold}: {runs}");
    }
    assert_eq!(find(5120, |_| Ok(None)).unwrap(), None);
}
