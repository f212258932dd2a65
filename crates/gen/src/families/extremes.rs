//! Families that push a quantity which a solution computes to its extreme: a sum, a loss, a
//! position, or the depth of a stack. `gen pack` checks that the pack reaches these extremes.

use std::iter::repeat_n;
use std::ops::Range;

use super::family::{FamilyResult, define_families};
use super::planted::plant_uniformly;
use crate::context::GenContext;
use crate::input_without_ids::{IdScheme, InputWithoutIds, UNSHARED};

define_families!(
    /// Every rating is the maximum, and nothing is shared: catches a type or an output format that
    /// cannot hold the largest answer.
    fn all_max_disjoint(context: &mut GenContext) -> FamilyResult {
        Ok(with_max_ratings(context, []))
    }

    /// Every rating is the maximum, and the one shared discipline is the median of both
    /// programmes: catches too small a penalty for a plan that takes it.
    fn all_max_medians(context: &mut GenContext) -> FamilyResult {
        let [i, j] = [context.n, context.m].map(|length| (length as u32 - 1) / 2);
        Ok(with_max_ratings(context, [(i, j)]))
    }

    /// Every rating is the maximum, and each programme's first quarter, last quarter and median
    /// are shared: catches large losses that overflow.
    fn all_max_half_shared(context: &mut GenContext) -> FamilyResult {
        context.require_length(4)?;
        let outer_count = context.shorter_length() as u32 / 2 - 1;
        let [n, m] = [context.n as u32, context.m as u32];
        let outer_position = |index: u32, length: u32| {
            if index < outer_count / 2 { index } else { length - outer_count + index }
        };
        let order = context.random.permutation(outer_count as usize);
        let outer_pairs =
            (0..).zip(order).map(|(i, j)| (outer_position(i, n), outer_position(j, m)));
        // With an even length, a solution may treat either middle position as the median. This
        // family shares the later one, which becomes the earlier one if the programme is reversed.
        Ok(with_max_ratings(context, outer_pairs.chain([(n / 2, m / 2)])))
    }

    /// Every rating is the maximum, the ids are long, and all are shared in the same order: catches
    /// a small input buffer, and a "minus infinity" that is not low enough.
    fn all_max_same_order(context: &mut GenContext) -> FamilyResult {
        let pairs = (0..context.shorter_length() as u32).map(|i| (i, i));
        Ok(InputWithoutIds { ids: IdScheme::High, ..with_max_ratings(context, pairs) })
    }

    /// High ratings, and the first plan starts near position min(n, m), between the ids 1 and
    /// n + m: catches bugs that need a late position and a large sum together.
    fn late_start(context: &mut GenContext) -> FamilyResult {
        context.require_length(6)?;
        let few = (context.shorter_length() / 400).max(1);
        let start = context.shorter_length() - 5 * few;
        let lowest = context.max_rating - context.max_rating / 10;
        let input = plant_uniformly(context, [[start, few], [few, few]], lowest);
        let [plan, _] = input.planted.clone().expect("the plans are planted");
        Ok(InputWithoutIds { ids: IdScheme::Extremes([plan.start - 1, plan.end]), ..input })
    }

    /// Many answers are worse than the optimum by exactly 2^32: catches testing two sums for
    /// equality in 32 bits.
    fn congruent_sums(context: &mut GenContext) -> FamilyResult {
        optimum_with_lead(context, 8)
    }

    /// Many answers are worse than the optimum by exactly 3 × 2^30: catches storing the difference
    /// of two sums in 32 bits, which changes its sign.
    fn distant_sums(context: &mut GenContext) -> FamilyResult {
        optimum_with_lead(context, 6)
    }

    /// Like deep-stack, but the last discipline pops nearly the whole stack: catches a limit on
    /// the entries that are stored or popped.
    fn deep_stack_popped(context: &mut GenContext) -> FamilyResult {
        context.require_length(8)?;
        context.require_wide_ratings()?;
        // Most of each programme is a chain of shared disciplines in the same order. Its `early`
        // disciplines are rated 1 higher in the second programme, and its `late` ones in the first.
        let shared = context.shorter_length();
        let late = context.random.between(shared / 100, shared / 60).max(2);
        let early = shared - 3 - late;
        let early_ratings = context.random_ratings(early, 1, 8);
        let late_ratings = context.random_ratings(late, 1, 8);
        let heavy = 16 * (context.n + context.m) as u32;

        let mut builder = ProgrammesBuilder::default();
        builder.push_shared(heavy - 1, heavy);
        builder.push_shared(late as u32 - 1, 1);
        early_ratings.into_iter().for_each(|rating| builder.push_shared(rating, rating + 1));
        builder.push_unshared(1, context.m - shared);
        let [start, end] = builder.lengths();
        builder.push_unshared(0, context.n - shared);
        late_ratings.into_iter().for_each(|rating| builder.push_shared(rating + 1, rating));
        builder.push_shared((early - late + 1) as u32, late as u32 - 1);

        // Change the partners, so that each programme's last discipline is the other's second one,
        // just after the median. The best answer that takes such a last discipline is worse than
        // the optimum by 1.
        builder.partners.swap(1, context.m - 1);
        Ok(builder.into_input([start..context.n - 1, 0..end]))
    }
);

fn with_max_ratings(
    context: &mut GenContext,
    shared_pairs: impl IntoIterator<Item = (u32, u32)>,
) -> InputWithoutIds {
    let input = context.share_pairs(shared_pairs);
    let max_rating = context.max_rating as usize;
    context.replace_ratings(input, |_| max_rating)
}

/// Builds two programmes in the same order, with equal ratings except near the right end. There, a
/// run of disciplines is rated higher in the second programme, and the next run in the first.
///
/// The optimum takes the second programme up to the end of the first run, and the first programme
/// from there on. An answer that switches programmes before or after both runs is worse by
/// `run_length * surplus`. Under the statement's limit on ratings, `surplus` is 2^29.
fn optimum_with_lead(context: &mut GenContext, run_length: usize) -> FamilyResult {
    // This many disciplines with the highest rating outweigh a run and all the low ratings. They
    // put both medians after the runs, so that only one sweep finds the optimum.
    const HEAVY_COUNT: usize = 6;
    context.require_length(2 * run_length + HEAVY_COUNT + 2)?;
    let max_rating = context.require_wide_ratings()?;
    let surplus = 1 << (max_rating * 3 / 5).ilog2();
    let shared = context.shorter_length() - 1;
    let count_after_runs = shared / 100;
    let count_before_runs = shared - 2 * run_length - count_after_runs - HEAVY_COUNT;

    let mut builder = ProgrammesBuilder::default();
    builder.push_unshared(1, context.m - shared);
    let mut push_run = |builder: &mut ProgrammesBuilder, count: usize, surpluses: [u32; 2]| {
        for rating in context.random_ratings(count, 1, 9) {
            builder.push_shared(rating + surpluses[0], rating + surpluses[1]);
        }
    };
    push_run(&mut builder, count_before_runs, [0, 0]);
    push_run(&mut builder, run_length, [0, surplus]);
    let [start, end] = builder.lengths();
    push_run(&mut builder, run_length, [surplus, 0]);
    push_run(&mut builder, count_after_runs, [0, 0]);
    (0..HEAVY_COUNT).for_each(|_| builder.push_shared(context.max_rating, context.max_rating));
    builder.push_unshared(0, context.n - shared);

    // The highest id goes to an unshared discipline of the first plan.
    let ids = IdScheme::Extremes([start - 1, context.n - 1]);
    Ok(InputWithoutIds { ids, ..builder.into_input([start..context.n, 0..end]) })
}

/// Two programmes that are built side by side, from left to right.
#[derive(Default)]
struct ProgrammesBuilder {
    ratings: [Vec<u32>; 2],
    partners: Vec<u32>,
}

impl ProgrammesBuilder {
    fn lengths(&self) -> [usize; 2] {
        self.ratings.each_ref().map(Vec::len)
    }

    fn push_shared(&mut self, first_rating: u32, second_rating: u32) {
        self.partners.push(self.ratings[0].len() as u32);
        self.ratings[0].push(first_rating);
        self.ratings[1].push(second_rating);
    }

    /// Appends `count` unshared disciplines, each rated 1, to the programme with index `side`.
    fn push_unshared(&mut self, side: usize, count: usize) {
        self.ratings[side].extend(repeat_n(1, count));
        self.partners.resize(self.ratings[1].len(), UNSHARED);
    }

    fn into_input(self, planted: [Range<usize>; 2]) -> InputWithoutIds {
        InputWithoutIds {
            planted: Some(planted),
            ..InputWithoutIds::new(self.ratings, self.partners)
        }
    }
}
