//! Families that make the usual solution's stacks deep, and leave slow solutions nothing to prune.

use super::family::{FamilyResult, define_families};
use super::overlap::{band, same_order};
use crate::context::GenContext;
use crate::input_without_ids::{InputWithoutIds, UNSHARED};

define_families!(
    /// Each shared discipline is further from the other programme's middle than the last: catches
    /// stacks that are too short, or are scanned at every step.
    pub fn funnel(context: &mut GenContext) -> FamilyResult {
        let count = context.shorter_length();
        Ok(context.share_in_order((0..count).map(|step| outwards(step, count)).collect()))
    }

    /// Several funnel tests in a row, each popping all that the previous one pushed: catches a pop
    /// loop that stops early.
    fn avalanche(context: &mut GenContext) -> FamilyResult {
        let count = context.shorter_length();
        let funnels = context.random.between(2, 3);
        let steps = |funnel| (0..count).filter(move |step| step / 2 % funnels == funnel);
        let order = (0..funnels).rev().flat_map(steps).map(|step| outwards(step, count));
        Ok(context.share_in_order(order.collect()))
    }

    /// As points (i, j), the shared disciplines form a diagonal across each corner of the n by m
    /// grid: catches searches that are quadratic or cut short, from any direction.
    pub fn diamond(context: &mut GenContext) -> FamilyResult {
        context.require_length(4)?;
        let steps = (context.shorter_length() * context.random.between(75, 95) / 400).max(1);
        Ok(context.share_pairs(corner_diagonals(context.n, context.m, steps)))
    }

    /// Like diamond, and it reaches the limits on ratings and on shared disciplines exactly: catches
    /// slow methods at all the limits of a subtask at once.
    fn full_diamond(context: &mut GenContext) -> FamilyResult {
        // If more than about four fifths are shared, then long plans are easier to rule out.
        let usual = (context.shorter_length() * 4).div_ceil(5);
        let count = context.max_shared.unwrap_or(0).clamp(usual, context.shorter_length());
        // The shared disciplines that the four diagonals leave over come first in both programmes.
        let (steps, extra) = (count / 4, count % 4);
        let diagonals = corner_diagonals(context.n - extra, context.m - extra, steps);
        let extra = extra as u32;
        let pairs =
            (0..extra).map(|i| (i, i)).chain(diagonals.map(|(i, j)| (i + extra, j + extra)));
        let mut input = context.share_pairs(pairs);
        input.ratings[0][context.random.below(context.n)] = context.max_rating;
        Ok(input)
    }

    /// Both programmes have the same order and nearly the same ratings: catches quadratic solutions
    /// that rely on pruning.
    fn plateau(context: &mut GenContext) -> FamilyResult {
        let input = same_order(context)?;
        Ok(copy_ratings_nearly(context, input))
    }

    /// Both programmes have nearly the same order and ratings: catches even a slight overestimate
    /// of a sum.
    fn rough_plateau(context: &mut GenContext) -> FamilyResult {
        let input = band(context)?;
        Ok(copy_ratings_nearly(context, input))
    }
);

/// Returns `steps` points on a diagonal across each corner of the `n` by `m` grid.
fn corner_diagonals(n: usize, m: usize, steps: usize) -> impl Iterator<Item = (u32, u32)> {
    let [n, m, steps] = [n, m, steps].map(|count| count as u32);
    (0..steps).map(move |step| (2 * step, 2 * (steps - 1 - step))).flat_map(move |(i, j)| {
        [(i, j), (i + 1, m - 1 - j), (n - 1 - i, j + 1), (n - 2 - i, m - 2 - j)]
    })
}

/// Returns the position with index `step` when `0..count` is listed from the middle outwards, on
/// alternate sides.
fn outwards(step: usize, count: usize) -> u32 {
    let middle = (count - 1) / 2;
    (if step % 2 == 1 { middle + step.div_ceil(2) } else { middle - step / 2 }) as u32
}

/// Gives each shared discipline a rating in the second programme that is within 1 of its rating in
/// the first.
fn copy_ratings_nearly(context: &mut GenContext, mut input: InputWithoutIds) -> InputWithoutIds {
    let [first, second] = &mut input.ratings;
    for (rating, &partner) in second.iter_mut().zip(&input.partners) {
        if partner != UNSHARED {
            let nearby = first[partner as usize] - 1 + context.random.below(3) as u32;
            *rating = nearby.clamp(1, context.max_rating);
        }
    }
    input
}
