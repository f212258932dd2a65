//! Where the weighted medians lie.
//!
//! The usual method sweeps twice, and an optimum that holds both medians is found by both sweeps,
//! so one hides the other's mistakes. Most of these optima hold only the first programme's.

use super::Drafted;
use super::overlap::{half_shared, permutation};
use crate::canvas::{Canvas, Need};
use crate::draft::total;
use crate::plant::{Side, plant};

families!(
    /// Only the heavier programme's median is taken: catches a missing or broken sweep.
    pub fn median_heavier(canvas: &mut Canvas) -> Drafted {
        one_median(canvas, 0)
    }

    /// Only the lighter programme's median is taken: catches anchoring on the heavier alone.
    pub fn median_lighter(canvas: &mut Canvas) -> Drafted {
        one_median(canvas, 1)
    }

    /// The plan starts exactly at the only median taken: catches a median that is off by one.
    fn median_edge(canvas: &mut Canvas) -> Drafted {
        let surplus = canvas.random.between(1, canvas.max_rating.div_ceil(4) as usize);
        start_at_median(canvas, surplus as u64)
    }

    /// The plan's first item ends a prefix of exactly half: catches < in place of <=.
    fn exact_half(canvas: &mut Canvas) -> Drafted {
        start_at_median(canvas, 0)
    }

    /// Each plan is half its odd total, rounded up, and wins by 1: catches rounding the half down.
    fn bare_majority(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(2)?;
        if canvas.n != canvas.m {
            return Err(Need::EqualLengths);
        }
        let (top, counts) = (canvas.need_fine_ratings()?, canvas.split::<2>(canvas.n));
        let half = counts[0].min(counts[1]) as u64 * top / 2;
        let sides =
            counts.map(|count| Side { before: canvas.weighing(count, half), ..Side::default() });
        let mut draft = plant(canvas, sides, 0);
        // Only the two disciplines next to the plans get a lead, which keeps the optimum unique.
        let j = draft.links.iter().position(|&i| i as usize == counts[0] - 1);
        draft.ratings[1][j.expect("all that is outside is shared")] += 1;
        draft.ratings[0][draft.links[counts[1] - 1] as usize] += 1;
        Ok(draft)
    }

    /// The only median taken is position 1: catches a search or a total that skips an end.
    fn median_first(canvas: &mut Canvas) -> Drafted {
        let (top, [before, outside, more]) = balanced_counts(canvas)?;
        let own = [canvas.n, canvas.m].map(|length| length - before - outside - more);
        let [first_own, second_own] = own.map(|count| canvas.weighing(count, top / 16));
        let (mut before, after) =
            (canvas.weighing(before, top / 16), canvas.weighing(outside + more, top / 2));
        before[0] = top as u32 - 1;
        let first = Side { own: first_own, after, ..Side::default() };
        let mut draft =
            plant(canvas, [first, Side { before, own: second_own, ..Side::default() }], 1);
        // The order within a plan is free, so the giant's copy can move to the front.
        let copy = draft.links[0];
        draft.ratings[0].swap(0, copy as usize);
        draft.links.iter_mut().filter(|link| **link == 0).for_each(|link| *link = copy);
        draft.links[0] = 0;
        Ok(draft)
    }

    /// The only median taken is position 1 and all of its plan: catches anchoring next to it.
    fn median_alone(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(2)?;
        let (top, count) = (canvas.need_fine_ratings()?, canvas.shorter() - 1);
        let own = canvas.weighing(canvas.n.max(canvas.m) - count - 1, top / 16);
        let mut sides = [
            Side { after: canvas.weighing(count, top / 2), ..Side::default() },
            Side { before: vec![top as u32 - 1], own, ..Side::default() },
        ];
        // The single discipline must be in the shorter programme.
        sides.rotate_left(usize::from(canvas.n > canvas.m));
        Ok(plant(canvas, sides, 1))
    }

    /// The median is position 1 and is shared: catches a bound of 0 read as "no bound".
    fn median_first_shared(canvas: &mut Canvas) -> Drafted {
        let (top, draft) = (canvas.need_fine_ratings()?, permutation(canvas)?);
        let light = top as usize / (canvas.n + canvas.m);
        let mut draft = canvas.rerate(draft, |random| random.between(1, light));
        let j = canvas.random.below(canvas.m);
        draft.share(0, j);
        draft.ratings[0][0] = total(&draft.ratings[0][1..]) as u32 + 1;
        draft.ratings[1][j] = top as u32;
        Ok(draft)
    }

    /// Both medians are one discipline: catches a cut at the median that counts on neither side.
    fn median_shared(canvas: &mut Canvas) -> Drafted {
        let mut draft = if canvas.shorter() < 8 { half_shared(canvas)? } else { canvas.scatter(3) };
        let [i, j] = draft.ratings.each_ref().map(|ratings| median(ratings));
        draft.share(i, j);
        Ok(draft)
    }

    /// The optimum avoids both middles and both heaviest items: catches anchoring on those.
    fn median_hidden(canvas: &mut Canvas) -> Drafted {
        canvas.need_length(24)?;
        let top = canvas.need_fine_ratings()? as u32;
        // Five leads of half the top rating outweigh the padding: two top ratings, and ones.
        let count = canvas.random.between(5, (canvas.shorter() - 2) / 4);
        let sides = [canvas.n, canvas.m].map(|length| {
            let mut padding = vec![1; length - 2 * count];
            padding[0] = top;
            Side { padding, before: canvas.ratings(count, 1, top / 4), ..Side::default() }
        });
        Ok(plant(canvas, sides, top / 2))
    }
);

/// The highest rating, and three counts of shared disciplines that leave each programme at least
/// one of its own.
fn balanced_counts(canvas: &mut Canvas) -> Result<(u64, [usize; 3]), Need> {
    canvas.need_length(3)?;
    let count = canvas.random.between(canvas.shorter() * 3 / 4, canvas.shorter() - 1);
    Ok((canvas.need_fine_ratings()?, canvas.split(count)))
}

/// More than half of the second programme's weight lies before its plan. The totals differ by the
/// unshared disciplines, which are weighty in the programme numbered `heavier`.
fn one_median(canvas: &mut Canvas, heavier: usize) -> Drafted {
    let (top, [before, outside, after]) = balanced_counts(canvas)?;
    let bulk = before as u64 * top / 2;
    let own = [canvas.n, canvas.m].map(|length| length - before - outside - after);
    let weighty = (bulk / 4).min(own[heavier] as u64 * top / 2);
    let [first_own, second_own] =
        [0, 1].map(|s| canvas.weighing(own[s], if s == heavier { weighty } else { weighty / 4 }));
    let [first_before, first_after] =
        canvas.split(outside).map(|count| canvas.weighing(count, bulk / 5));
    let first =
        Side { before: first_before, own: first_own, after: first_after, ..Side::default() };
    let (before, after) = (canvas.weighing(before, bulk), canvas.weighing(after, bulk / 8));
    Ok(plant(canvas, [first, Side { before, own: second_own, after, ..Side::default() }], 1))
}

/// The first plan is a suffix. The prefix that ends with its first item outweighs the rest of the
/// programme by `surplus`, and the second plan is a suffix of less than half.
fn start_at_median(canvas: &mut Canvas, surplus: u64) -> Drafted {
    let (top, [one, other, more]) = balanced_counts(canvas)?;
    let (counts, shared) = ([one + more, other], one + other + more);
    let prefix = counts[0].min(counts[1]) as u64 * top / 3;
    let mut own = canvas.weighing(canvas.n - shared - 1, top / 16);
    let second_own = canvas.weighing(canvas.m - shared, top / 16);
    let second_prefix = prefix + counts[0] as u64 + total(&second_own) + top / 8;
    let rest = second_prefix + counts[1] as u64 + total(&own);
    own.insert(0, (rest + surplus - prefix) as u32);
    let first = Side {
        before: canvas.weighing(counts[0], prefix),
        own,
        own_first: true,
        ..Side::default()
    };
    let before = canvas.weighing(counts[1], second_prefix);
    Ok(plant(canvas, [first, Side { before, own: second_own, ..Side::default() }], 1))
}

fn median(ratings: &[u32]) -> usize {
    let (whole, mut sum) = (total(ratings), 0);
    ratings
        .iter()
        .take_while(|&&rating| {
            sum += u64::from(rating);
            2 * sum < whole
        })
        .count()
}
