//! Contestants keep a slow method behind a *guard*, such as `if (n <= 5000)`. These are the sizes
//! that get past one, and the search for where it stands.

use anyhow::Result;
use trajectory_core::limits::MAX_LENGTH;

/// Sizes just above the usual guards. Trees of these sizes halve evenly, as those of the pack's
/// lifted tests do.
const PAST: [usize; 9] = [64, 128, 320, 512, 1024, 2048, PAST_MOST, 10_240, PAST_ALL];
/// A run at this size is still quick, and passes most guards.
const PAST_MOST: usize = 5120;
/// No quadratic method is in time here.
const PAST_ALL: usize = 32_768;

/// A failure below this size is easy enough to read, whatever its size means.
const LEAST_GUARD: usize = 30;

/// The size that passes most guards, and the one that passes all, as far as `ceiling` allows.
pub fn sizes(ceiling: usize) -> Option<[usize; 2]> {
    let highest = PAST.into_iter().rfind(|&size| size <= ceiling)?;
    Some([highest.min(PAST_MOST), highest])
}

pub fn is_just_past_all(size: usize) -> bool {
    (PAST_ALL..2 * PAST_ALL).contains(&size)
}

/// Bisects for the size above which a failure shows, given that it shows at `original`. Returns that
/// size if it is about round, as one that a contestant chose would be. A failure that goes away at
/// the first cut may just be fragile, and proves nothing.
///
/// `fails_at` gives `None` when time is up. A run just below a guard is slow, so round sizes and
/// their neighbours are tried first.
pub fn locate(
    original: usize,
    mut fails_at: impl FnMut(usize) -> Result<Option<bool>>,
) -> Result<Option<usize>> {
    let mut likely: Vec<usize> = round_sizes().flat_map(|size| size - 1..=size + 1).collect();
    likely.sort_unstable();
    let (mut passing, mut failing) = (LEAST_GUARD - 2, original);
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
    Ok((is_round && failing < original).then_some(passing))
}

fn round_sizes() -> impl Iterator<Item = usize> {
    let leading = [10, 15, 20, 25, 30, 40, 50, 60, 70, 80];
    let decimal = (0..5).flat_map(move |zeros| leading.map(|digits| digits * 10_usize.pow(zeros)));
    let binary = (0..20).map(|power| 1 << power);
    decimal.chain(binary).filter(|size| (LEAST_GUARD..=MAX_LENGTH).contains(size))
}

#[test]
fn only_a_round_guard_is_reported_and_it_takes_few_runs() {
    for (guard, is_reported, most_runs) in [
        (5000, true, 8),
        (29_999, true, 8),
        (4096, true, 8),
        (5005, true, 18),
        (7777, false, 18),
        (3, false, 8),
        (32_767, false, 8),
    ] {
        let mut runs = 0;
        let found = locate(32_768, |size| {
            runs += 1;
            Ok(Some(size > guard))
        });
        assert_eq!(found.unwrap(), is_reported.then_some(guard));
        assert!(runs <= most_runs, "{guard}: {runs}");
    }
    assert_eq!(locate(5120, |_| Ok(None)).unwrap(), None);
}
