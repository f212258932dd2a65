//! Where the weighted medians lie.
//!
//! The usual method sweeps twice, and an optimum that holds both medians is found by both sweeps,
//! so one hides the other's mistakes. Most of these optima hold only the first programme's.

use super::FamilyResult;
use super::overlap::{half_shared, permutation};
use crate::context::{GenContext, Requirement};
use crate::input_without_ids::rating_sum;
use crate::plant::{ProgrammeParts, plant};

define_families!(
    /// Only the heavier programme's median is taken: catches a missing or broken sweep.
    pub fn median_heavier(context: &mut GenContext) -> FamilyResult {
        one_median(context, 0)
    }

    /// Only the lighter programme's median is taken: catches anchoring on the heavier alone.
    pub fn median_lighter(context: &mut GenContext) -> FamilyResult {
        one_median(context, 1)
    }

    /// The plan starts exactly at the only median taken: catches a median that is off by one.
    fn median_edge(context: &mut GenContext) -> FamilyResult {
        let surplus = context.random.between(1, context.max_rating.div_ceil(4) as usize);
        start_at_median(context, surplus as u64)
    }

    /// The plan's first item ends a prefix of exactly half: catches < in place of <=.
    fn exact_half(context: &mut GenContext) -> FamilyResult {
        start_at_median(context, 0)
    }

    /// Each plan is half its odd total, rounded up, and wins by 1: catches rounding the half down.
    fn bare_majority(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        if context.n != context.m {
            return Err(Requirement::EqualLengths);
        }
        let (top, counts) = (context.require_wide_ratings()?, context.split_count::<2>(context.n));
        let half = counts[0].min(counts[1]) as u64 * top / 2;
        let sides = counts.map(|count| ProgrammeParts {
            before: context.ratings_with_sum(count, half),
            ..ProgrammeParts::default()
        });
        let mut input = plant(context, sides, 0);
        // Only the two disciplines next to the plans get a lead, which keeps the optimum unique.
        let j = input.partners.iter().position(|&i| i as usize == counts[0] - 1);
        input.ratings[1][j.expect("all that is outside is shared")] += 1;
        input.ratings[0][input.partners[counts[1] - 1] as usize] += 1;
        Ok(input)
    }

    /// The only median taken is position 1: catches a search or a total that skips an end.
    fn median_first(context: &mut GenContext) -> FamilyResult {
        let (top, [before, outside, more]) = balanced_counts(context)?;
        let own = [context.n, context.m].map(|length| length - before - outside - more);
        let [first_own, second_own] = own.map(|count| context.ratings_with_sum(count, top / 16));
        let (mut before, after) = (
            context.ratings_with_sum(before, top / 16),
            context.ratings_with_sum(outside + more, top / 2),
        );
        before[0] = top as u32 - 1;
        let first = ProgrammeParts { own: first_own, after, ..ProgrammeParts::default() };
        let mut input = plant(
            context,
            [first, ProgrammeParts { before, own: second_own, ..ProgrammeParts::default() }],
            1,
        );
        // The order within a plan is free, so the giant's copy can move to the front.
        let copy = input.partners[0];
        input.ratings[0].swap(0, copy as usize);
        input.partners.iter_mut().filter(|link| **link == 0).for_each(|link| *link = copy);
        input.partners[0] = 0;
        Ok(input)
    }

    /// The only median taken is position 1 and all of its plan: catches anchoring next to it.
    fn median_alone(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let (top, count) = (context.require_wide_ratings()?, context.shorter_length() - 1);
        let own = context.ratings_with_sum(context.n.max(context.m) - count - 1, top / 16);
        let mut sides = [
            ProgrammeParts {
                after: context.ratings_with_sum(count, top / 2),
                ..ProgrammeParts::default()
            },
            ProgrammeParts { before: vec![top as u32 - 1], own, ..ProgrammeParts::default() },
        ];
        // The single discipline must be in the shorter programme.
        sides.rotate_left(usize::from(context.n > context.m));
        Ok(plant(context, sides, 1))
    }

    /// The median is position 1 and is shared: catches a bound of 0 read as "no bound".
    fn median_first_shared(context: &mut GenContext) -> FamilyResult {
        let (top, input) = (context.require_wide_ratings()?, permutation(context)?);
        let light = top as usize / (context.n + context.m);
        let mut input = context.replace_ratings(input, |random| random.between(1, light));
        let j = context.random.below(context.m);
        input.share(0, j);
        input.ratings[0][0] = rating_sum(&input.ratings[0][1..]) as u32 + 1;
        input.ratings[1][j] = top as u32;
        Ok(input)
    }

    /// Both medians are one discipline: catches a cut at the median that counts on neither side.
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

    /// The optimum avoids both middles and both heaviest items: catches anchoring on those.
    fn median_hidden(context: &mut GenContext) -> FamilyResult {
        context.require_length(24)?;
        let top = context.require_wide_ratings()? as u32;
        // Five leads of half the top rating outweigh the padding: two top ratings, and ones.
        let count = context.random.between(5, (context.shorter_length() - 2) / 4);
        let sides = [context.n, context.m].map(|length| {
            let mut padding = vec![1; length - 2 * count];
            padding[0] = top;
            ProgrammeParts {
                padding,
                before: context.random_ratings(count, 1, top / 4),
                ..ProgrammeParts::default()
            }
        });
        Ok(plant(context, sides, top / 2))
    }
);

/// The highest rating, and three counts of shared disciplines that leave each programme at least
/// one of its own.
fn balanced_counts(context: &mut GenContext) -> Result<(u64, [usize; 3]), Requirement> {
    context.require_length(3)?;
    let count =
        context.random.between(context.shorter_length() * 3 / 4, context.shorter_length() - 1);
    Ok((context.require_wide_ratings()?, context.split_count(count)))
}

/// More than half of the second programme's weight lies before its plan. The totals differ by the
/// unshared disciplines, which are weighty in the programme numbered `heavier`.
fn one_median(context: &mut GenContext, heavier: usize) -> FamilyResult {
    let (top, [before, outside, after]) = balanced_counts(context)?;
    let bulk = before as u64 * top / 2;
    let own = [context.n, context.m].map(|length| length - before - outside - after);
    let weighty = (bulk / 4).min(own[heavier] as u64 * top / 2);
    let [first_own, second_own] = [0, 1].map(|s| {
        context.ratings_with_sum(own[s], if s == heavier { weighty } else { weighty / 4 })
    });
    let [first_before, first_after] =
        context.split_count(outside).map(|count| context.ratings_with_sum(count, bulk / 5));
    let first = ProgrammeParts {
        before: first_before,
        own: first_own,
        after: first_after,
        ..ProgrammeParts::default()
    };
    let (before, after) =
        (context.ratings_with_sum(before, bulk), context.ratings_with_sum(after, bulk / 8));
    Ok(plant(
        context,
        [first, ProgrammeParts { before, own: second_own, after, ..ProgrammeParts::default() }],
        1,
    ))
}

/// The first plan is a suffix. The prefix that ends with its first item outweighs the rest of the
/// programme by `surplus`, and the second plan is a suffix of less than half.
fn start_at_median(context: &mut GenContext, surplus: u64) -> FamilyResult {
    let (top, [one, other, more]) = balanced_counts(context)?;
    let (counts, shared) = ([one + more, other], one + other + more);
    let prefix = counts[0].min(counts[1]) as u64 * top / 3;
    let mut own = context.ratings_with_sum(context.n - shared - 1, top / 16);
    let second_own = context.ratings_with_sum(context.m - shared, top / 16);
    let second_prefix = prefix + counts[0] as u64 + rating_sum(&second_own) + top / 8;
    let rest = second_prefix + counts[1] as u64 + rating_sum(&own);
    own.insert(0, (rest + surplus - prefix) as u32);
    let first = ProgrammeParts {
        before: context.ratings_with_sum(counts[0], prefix),
        own,
        own_first: true,
        ..ProgrammeParts::default()
    };
    let before = context.ratings_with_sum(counts[1], second_prefix);
    Ok(plant(
        context,
        [first, ProgrammeParts { before, own: second_own, ..ProgrammeParts::default() }],
        1,
    ))
}

fn median(ratings: &[u32]) -> usize {
    let (whole, mut sum) = (rating_sum(ratings), 0);
    ratings
        .iter()
        .take_while(|&&rating| {
            sum += u64::from(rating);
            2 * sum < whole
        })
        .count()
}
