//! Shapes that strain the stacks, and leave slow methods nothing to prune.

use super::FamilyResult;
use super::overlap::{band, same_order};
use crate::context::GenContext;
use crate::input_without_ids::{InputWithoutIds, UNSHARED};

define_families!(
    /// Cuts that move outwards from the median: catches short stacks, and walking them each step.
    pub fn funnel(context: &mut GenContext) -> FamilyResult {
        let count = context.shorter_length();
        Ok(context.share_in_order((0..count).map(|step| outwards(step, count)).collect()))
    }

    /// Funnels in a row, each popping the last at once: catches a pop loop that stops early.
    fn avalanche(context: &mut GenContext) -> FamilyResult {
        let (count, funnels) = (context.shorter_length(), context.random.between(2, 3));
        let steps = |funnel| (0..count).filter(move |step| step / 2 % funnels == funnel);
        let order = (0..funnels).rev().flat_map(steps).map(|step| outwards(step, count));
        Ok(context.share_in_order(order.collect()))
    }

    /// A staircase across each corner: catches truncated or quadratic searches from any direction.
    pub fn diamond(context: &mut GenContext) -> FamilyResult {
        context.require_length(4)?;
        let steps = (context.shorter_length() * context.random.between(75, 95) / 400).max(1) as u32;
        let (right, top) = (context.n as u32 - 1, context.m as u32 - 1);
        let corners =
            (0..steps).map(|step| (2 * step, 2 * (steps - 1 - step))).flat_map(|(i, j)| {
                [(i, j), (i + 1, top - j), (right - i, j + 1), (right - i - 1, top - j - 1)]
            });
        Ok(context.share_pairs(corners))
    }

    /// Same order, nearly the same ratings: catches quadratic methods that count on pruning.
    fn plateau(context: &mut GenContext) -> FamilyResult {
        let input = same_order(context)?;
        Ok(copy_ratings_nearly(context, input))
    }

    /// A band with nearly the same ratings on both sides: catches the least overestimate.
    fn rough_plateau(context: &mut GenContext) -> FamilyResult {
        let input = band(context)?;
        Ok(copy_ratings_nearly(context, input))
    }
);

/// The `step`th of `count` positions, going from the middle outwards on alternate sides.
fn outwards(step: usize, count: usize) -> u32 {
    let middle = (count - 1) / 2;
    (if step % 2 == 1 { middle + step.div_ceil(2) } else { middle - step / 2 }) as u32
}

/// Rates each shared discipline in the second programme within 1 of its rating in the first.
fn copy_ratings_nearly(context: &mut GenContext, mut input: InputWithoutIds) -> InputWithoutIds {
    let [first, second] = &mut input.ratings;
    for (rating, &link) in second.iter_mut().zip(&input.partners).filter(|pair| *pair.1 != UNSHARED)
    {
        let echo = first[link as usize] - 1 + context.random.below(3) as u32;
        *rating = echo.clamp(1, context.max_rating);
    }
    input
}
