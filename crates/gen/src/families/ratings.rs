//! Extreme ratings.

use super::FamilyResult;
use super::deep_stacks::{diamond, funnel};
use super::overlap::{band, blocks, few_shared, hole, sparse};
use super::planted::{plant_uniformly, split_shared};
use crate::context::GenContext;

define_families!(
    /// Every rating is 1: catches plans pieced together from different tied optima.
    fn ones(context: &mut GenContext) -> FamilyResult {
        let input = any_overlap(context);
        input.map(|input| context.replace_ratings(input, |_| 1))
    }

    /// Ratings of 1 to 3: catches ties broken one way in the search and another in the printing.
    fn ties(context: &mut GenContext) -> FamilyResult {
        let input = any_overlap(context);
        input.map(|input| context.replace_ratings(input, |random| random.between(1, 3)))
    }

    /// Every rating is the highest and one discipline is shared: catches a small type or infinity.
    fn all_max(context: &mut GenContext) -> FamilyResult {
        let input = context.share_pairs([(0, context.m as u32 - 1)]);
        Ok(context.replace_ratings(input, |_| u32::MAX as usize))
    }

    /// Ratings of every magnitude: catches counting disciplines in place of weighing them.
    fn skewed(context: &mut GenContext) -> FamilyResult {
        let (input, top) = (any_overlap(context)?, context.max_rating as usize);
        let bits = top.ilog2() as usize + 1;
        Ok(context.replace_ratings(input, |random| random.between(1, top) >> random.below(bits)))
    }

    /// One giant among tiny ratings: catches precision lost beside it, and bounds from averages.
    fn giant(context: &mut GenContext) -> FamilyResult {
        let input = any_overlap(context)?;
        let mut input = context.replace_ratings(input, |random| random.between(1, 9));
        input.ratings[0][context.random.below(context.n)] = context.max_rating;
        Ok(input)
    }

    /// Huge ratings, and the runner-up is short by exactly 1: catches floating point and packing.
    fn near_miss(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let [a, b, c, d] = split_shared(context, 2);
        let lowest = context.max_rating.saturating_sub(1000).max(1);
        Ok(plant_uniformly(context, [[a, c], [b, d]], lowest))
    }
);

/// One of the shapes whose optimum is seldom trivial.
fn any_overlap(context: &mut GenContext) -> FamilyResult {
    let shapes: [fn(&mut GenContext) -> FamilyResult; 6] =
        [few_shared, band, blocks, hole, funnel, diamond];
    context.random.pick(&shapes)(context).or_else(|_| sparse(context))
}
