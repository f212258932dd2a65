//! A known optimum in each position that it can take, with decoys that fall short by 1.

use super::FamilyResult;
use crate::context::GenContext;
use crate::input_without_ids::InputWithoutIds;
use crate::plant::{ProgrammeParts, plant};

define_families!(
    /// The optimum is strictly inside both programmes: catches methods that cling to an end.
    pub fn planted(context: &mut GenContext) -> FamilyResult {
        context.require_length(4)?;
        let [a, b, c, d] = split_shared(context, 4);
        Ok(plant_uniformly(context, [[a, b], [c, d]], 1))
    }

    /// One plan touches an end of its programme: catches a lost first or last position.
    fn planted_edge(context: &mut GenContext) -> FamilyResult {
        context.require_length(3)?;
        let [a, b, c] = split_shared(context, 3);
        Ok(plant_uniformly(context, [[a, 0], [b, c]], 1))
    }

    /// Both plans touch an end: catches missing sentinels, since neither sweep can cover for them.
    fn planted_corner(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let [a, b] = split_shared(context, 2);
        Ok(plant_uniformly(context, [[a, 0], [b, 0]], 1))
    }

    /// One whole programme and part of the other: catches code that expects a cut on some side.
    fn planted_whole(context: &mut GenContext) -> FamilyResult {
        context.require_length(3)?;
        let count =
            context.random.between(context.shorter_length() * 2 / 3, context.shorter_length() - 1);
        let outside = context.split_count(count);
        Ok(plant_uniformly(context, [[0, 0], outside], 1))
    }

    /// The first plan is far off centre, the second nearly whole: catches a mix-up of the totals.
    fn planted_aside(context: &mut GenContext) -> FamilyResult {
        context.require_length(4)?;
        Ok(plant_uniformly(context, [[context.shorter_length() - 3, 1], [1, 1]], 1))
    }

    /// The shorter programme gives a single discipline: catches loops that need l < r.
    fn planted_single(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let mut outside = [[1, 0], context.split_count(context.shorter_length() - 1)];
        outside.rotate_left(usize::from(context.n < context.m));
        Ok(plant_uniformly(context, outside, 1))
    }

    /// The shorter programme is skipped, though nearly as heavy: catches a missing or wrong 0 0.
    fn planted_skip(context: &mut GenContext) -> FamilyResult {
        let (count, margin) = (context.shorter_length(), u32::from(context.max_rating > 1));
        let mut sides = [
            ProgrammeParts {
                own: vec![1; context.n.max(context.m) - count],
                ..ProgrammeParts::default()
            },
            ProgrammeParts {
                before: context.random_ratings(count, 1, context.max_rating - margin),
                ..ProgrammeParts::default()
            },
        ];
        sides.rotate_left(usize::from(context.n < context.m));
        Ok(plant(context, sides, margin))
    }
);

/// Shares out nearly as many disciplines as can be shared, and at least `least`.
pub fn split_shared<const PARTS: usize>(context: &mut GenContext, least: usize) -> [usize; PARTS] {
    let count = context
        .random
        .between(least.max(context.shorter_length() * 3 / 4), context.shorter_length());
    context.split_count(count)
}

/// Plants an optimum that leaves `outside[s]` disciplines before and after plan `s`, with ratings
/// from `lowest` up. If all ratings must be 1 there is no lead, and the optimum may be tied.
pub fn plant_uniformly(
    context: &mut GenContext,
    outside: [[usize; 2]; 2],
    lowest: u32,
) -> InputWithoutIds {
    let margin = u32::from(context.max_rating > lowest);
    let (shared, top) = (outside.iter().flatten().sum::<usize>(), context.max_rating);
    let sides =
        [(context.n, outside[0]), (context.m, outside[1])].map(|(length, [before, after])| {
            ProgrammeParts {
                before: context.random_ratings(before, lowest, top - margin),
                own: context.random_ratings(length - shared, lowest, top),
                after: context.random_ratings(after, lowest, top - margin),
                ..ProgrammeParts::default()
            }
        });
    plant(context, sides, margin)
}
