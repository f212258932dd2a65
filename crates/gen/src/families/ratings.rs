//! Families with extreme ratings.

use super::deep_stacks::{diamond, funnel};
use super::family::{FamilyResult, define_families};
use super::overlap::{band, blocks, few_shared, hole, sparse};
use super::planted::{plant_uniformly, split_shared};
use crate::context::GenContext;

define_families!(
    /// Every rating is 1: catches printing two plans that belong to different optimal answers.
    fn ones(context: &mut GenContext) -> FamilyResult {
        let input = any_overlap(context);
        input.map(|input| context.replace_ratings(input, |_| 1))
    }

    /// Ratings are 1 to 3: catches ties that are broken one way in the search and another way in
    /// the output.
    fn ties(context: &mut GenContext) -> FamilyResult {
        let input = any_overlap(context);
        input.map(|input| context.replace_ratings(input, |random| random.between(1, 3)))
    }

    /// Every rating is the maximum, and one discipline is shared: catches overflow, and an
    /// "infinity" that is too small.
    fn all_max(context: &mut GenContext) -> FamilyResult {
        let input = context.share_pairs([(0, context.m as u32 - 1)]);
        Ok(context.replace_ratings(input, |_| u32::MAX as usize))
    }

    /// Ratings of every magnitude: catches counting disciplines instead of adding their ratings.
    fn skewed(context: &mut GenContext) -> FamilyResult {
        let input = any_overlap(context)?;
        let max_rating = context.max_rating as usize;
        let bits = max_rating.ilog2() as usize + 1;
        Ok(context
            .replace_ratings(input, |random| random.between(1, max_rating) >> random.below(bits)))
    }

    /// One huge rating among tiny ones: catches lost precision, and bounds that rely on the average
    /// rating.
    fn giant(context: &mut GenContext) -> FamilyResult {
        let input = any_overlap(context)?;
        let mut input = context.replace_ratings(input, |random| random.between(1, 9));
        input.ratings[0][context.random.below(context.n)] = context.max_rating;
        Ok(input)
    }

    /// Huge ratings, and the second-best answer is worse by exactly 1: catches floating point, and
    /// packing a sum into too few bits.
    fn near_miss(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let [a, b, c, d] = split_shared(context, 2);
        let lowest = context.max_rating.saturating_sub(1000).max(1);
        Ok(plant_uniformly(context, [[a, c], [b, d]], lowest))
    }
);

/// Builds a test of a random family among those whose optimum is seldom trivial.
fn any_overlap(context: &mut GenContext) -> FamilyResult {
    let shapes: [fn(&mut GenContext) -> FamilyResult; 6] =
        [few_shared, band, blocks, hole, funnel, diamond];
    context.random.pick(&shapes)(context).or_else(|_| sparse(context))
}
