//! Families that control where the weighted medians lie.
//!
//! The usual solution sweeps twice, once for the answers that contain each programme's median. If
//! the optimum contains both medians, both sweeps find it, so one sweep hides the other's bugs.
//! Most of the optima here therefore contain only the first programme's median.

use super::family::{FamilyResult, define_families};
use super::overlap::{half_shared, permutation};
use crate::context::{GenContext, UnmetRequirement};
use crate::input_without_ids::rating_sum;
use crate::plant::{ProgrammeParts, plant};

define_families!(
    /// The optimum contains only the heavier programme's median: catches a missing or broken sweep.
    pub fn median_heavier(context: &mut GenContext) -> FamilyResult {
        one_median(context, 0)
    }

    /// The optimum contains only the lighter programme's median: catches sweeping for the heavier
    /// programme's median alone.
    pub fn median_lighter(context: &mut GenContext) -> FamilyResult {
        one_median(context, 1)
    }

    /// The optimum contains one median, and its plan starts exactly there: catches a median that is
    /// off by one.
    fn median_edge(context: &mut GenContext) -> FamilyResult {
        let surplus = context.random.between(1, context.max_rating.div_ceil(4) as usize);
        start_at_median(context, surplus as u64)
    }

    /// The prefix that ends with a plan's first discipline is exactly half of the total: catches <
    /// in place of <=.
    fn exact_half(context: &mut GenContext) -> FamilyResult {
        start_at_median(context, 0)
    }

    /// Each plan weighs half of its programme's odd total, rounded up, and the optimum wins by only
    /// 1: catches rounding the half down.
    fn bare_majority(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        if context.n != context.m {
            return Err(UnmetRequirement::EqualLengths);
        }
        let max_rating = context.require_wide_ratings()?;
        let counts = context.split_count::<2>(context.n);
        let half = counts[0].min(counts[1]) as u64 * max_rating / 2;
        let parts = counts.map(|count| ProgrammeParts {
            before: context.ratings_with_sum(count, half),
            ..ProgrammeParts::default()
        });
        let mut input = plant(context, parts, 0);
        // Only the two disciplines next to the plans get a margin (a higher rating in the other
        // programme). That is enough to make the optimum unique.
        let j = input.partners.iter().position(|&i| i as usize == counts[0] - 1);
        input.ratings[1][j.expect("every discipline outside a plan is shared")] += 1;
        input.ratings[0][input.partners[counts[1] - 1] as usize] += 1;
        Ok(input)
    }

    /// The optimum contains one median, at position 1: catches a search or a total that skips an
    /// end.
    fn median_first(context: &mut GenContext) -> FamilyResult {
        let (max_rating, [before, after, more_after]) = max_rating_and_shared_counts(context)?;
        let after = after + more_after;
        let own = [context.n, context.m].map(|length| length - before - after);
        let [first_own, second_own] =
            own.map(|count| context.ratings_with_sum(count, max_rating / 16));
        let mut before = context.ratings_with_sum(before, max_rating / 16);
        let after = context.ratings_with_sum(after, max_rating / 2);
        before[0] = max_rating as u32 - 1;
        let first = ProgrammeParts { own: first_own, after, ..ProgrammeParts::default() };
        let mut input = plant(
            context,
            [first, ProgrammeParts { before, own: second_own, ..ProgrammeParts::default() }],
            1,
        );
        // The order within a plan does not matter, so move the heaviest discipline to the front.
        let copy = input.partners[0];
        input.ratings[0].swap(0, copy as usize);
        input
            .partners
            .iter_mut()
            .filter(|partner| **partner == 0)
            .for_each(|partner| *partner = copy);
        input.partners[0] = 0;
        Ok(input)
    }

    /// The optimum contains one median, and its plan is just position 1: catches a sweep that uses
    /// the position next to the median.
    fn median_alone(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let max_rating = context.require_wide_ratings()?;
        let count = context.shorter_length() - 1;
        let own = context.ratings_with_sum(context.n.max(context.m) - count - 1, max_rating / 16);
        let mut parts = [
            ProgrammeParts {
                after: context.ratings_with_sum(count, max_rating / 2),
                ..ProgrammeParts::default()
            },
            ProgrammeParts {
                before: vec![max_rating as u32 - 1],
                own,
                ..ProgrammeParts::default()
            },
        ];
        // The plan with a single discipline must be in the shorter programme.
        parts.rotate_left(usize::from(context.n > context.m));
        Ok(plant(context, parts, 1))
    }

    /// A median is at position 1 and is shared: catches treating a bound of 0 as "no bound".
    fn median_first_shared(context: &mut GenContext) -> FamilyResult {
        let max_rating = context.require_wide_ratings()?;
        let input = permutation(context)?;
        let light = max_rating as usize / (context.n + context.m);
        let mut input = context.replace_ratings(input, |random| random.between(1, light));
        let j = context.random.below(context.m);
        input.share(0, j);
        input.ratings[0][0] = rating_sum(&input.ratings[0][1..]) as u32 + 1;
        input.ratings[1][j] = max_rating as u32;
        Ok(input)
    }

    /// Both medians are the same discipline: catches code that handles a shared discipline only
    /// before or after the median.
    fn median_shared(context: &mut GenContext) -> FamilyResult {
        let mut input = if context.shorter_length() < 8 {
            half_shared(context)?
        } else {
            context.share_randomly(3)
        };
        let [i, j] = input.ratings.each_ref().map(|ratings| median(ratings));
        input.share(i, j);
        Ok(input)
    }

    /// The optimum avoids each programme's middle position and highest rating: catches using either
    /// in place of the weighted median.
    fn median_hidden(context: &mut GenContext) -> FamilyResult {
        context.require_length(24)?;
        let max_rating = context.require_wide_ratings()? as u32;
        // Five margins of `max_rating / 2` outweigh all the padding, which is two ratings of
        // `max_rating` and many ratings of 1.
        let count = context.random.between(5, (context.shorter_length() - 2) / 4);
        let parts = [context.n, context.m].map(|length| {
            let mut padding = vec![1; length - 2 * count];
            padding[0] = max_rating;
            ProgrammeParts {
                padding,
                before: context.random_ratings(count, 1, max_rating / 4),
                ..ProgrammeParts::default()
            }
        });
        Ok(plant(context, parts, max_rating / 2))
    }
);

/// Returns the highest allowed rating, and three random counts of shared disciplines. The counts
/// leave each programme at least one unshared discipline.
fn max_rating_and_shared_counts(
    context: &mut GenContext,
) -> Result<(u64, [usize; 3]), UnmetRequirement> {
    context.require_length(3)?;
    let shorter = context.shorter_length();
    let count = context.random.between(shorter * 3 / 4, shorter - 1);
    Ok((context.require_wide_ratings()?, context.split_count(count)))
}

/// Plants an optimum that misses the second programme's median, because more than half of that
/// programme's total lies before its plan. The unshared disciplines decide which total is larger:
/// they weigh more in the programme with index `heavier`.
fn one_median(context: &mut GenContext, heavier: usize) -> FamilyResult {
    let (max_rating, [before, outside_first, after]) = max_rating_and_shared_counts(context)?;
    let before_sum = before as u64 * max_rating / 2;
    let own_counts = [context.n, context.m].map(|length| length - before - outside_first - after);
    let heavy_sum = (before_sum / 4).min(own_counts[heavier] as u64 * max_rating / 2);
    let [first_own, second_own] = [0, 1].map(|side| {
        let sum = if side == heavier { heavy_sum } else { heavy_sum / 4 };
        context.ratings_with_sum(own_counts[side], sum)
    });
    let [first_before, first_after] = context
        .split_count(outside_first)
        .map(|count| context.ratings_with_sum(count, before_sum / 5));
    let first = ProgrammeParts {
        before: first_before,
        own: first_own,
        after: first_after,
        ..ProgrammeParts::default()
    };
    let second = ProgrammeParts {
        before: context.ratings_with_sum(before, before_sum),
        own: second_own,
        after: context.ratings_with_sum(after, before_sum / 8),
        ..ProgrammeParts::default()
    };
    Ok(plant(context, [first, second], 1))
}

/// Plants an optimum whose first plan is a suffix that starts at the median. The prefix that ends
/// with the median outweighs the rest of the programme by `surplus`. The second plan is a suffix
/// with less than half of its programme's total.
fn start_at_median(context: &mut GenContext, surplus: u64) -> FamilyResult {
    let (max_rating, [a, b, c]) = max_rating_and_shared_counts(context)?;
    let before_counts = [a + c, b];
    let shared = a + b + c;
    let first_prefix = before_counts[0].min(before_counts[1]) as u64 * max_rating / 3;
    let mut own = context.ratings_with_sum(context.n - shared - 1, max_rating / 16);
    let second_own = context.ratings_with_sum(context.m - shared, max_rating / 16);
    let second_prefix =
        first_prefix + before_counts[0] as u64 + rating_sum(&second_own) + max_rating / 8;
    let after_median = second_prefix + before_counts[1] as u64 + rating_sum(&own);
    own.insert(0, (after_median + surplus - first_prefix) as u32);
    let first = ProgrammeParts {
        before: context.ratings_with_sum(before_counts[0], first_prefix),
        own,
        own_first: true,
        ..ProgrammeParts::default()
    };
    let before = context.ratings_with_sum(before_counts[1], second_prefix);
    let second = ProgrammeParts { before, own: second_own, ..ProgrammeParts::default() };
    Ok(plant(context, [first, second], 1))
}

/// Returns the first position at which the running sum reaches half of the total.
fn median(ratings: &[u32]) -> usize {
    let total = rating_sum(ratings);
    let mut sum = 0;
    let is_before_median = |rating: &&u32| {
        sum += u64::from(**rating);
        2 * sum < total
    };
    ratings.iter().take_while(is_before_median).count()
}
