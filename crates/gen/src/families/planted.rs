//! Families that plant the optimum in each position that it can take. Other answers are worse by
//! only 1. [`crate::plant`] explains the construction.

use super::family::{FamilyResult, define_families};
use crate::context::GenContext;
use crate::input_without_ids::InputWithoutIds;
use crate::plant::{ProgrammeParts, plant};

define_families!(
    /// Neither plan touches an end of its programme: catches solutions that try only prefixes and
    /// suffixes.
    pub fn planted(context: &mut GenContext) -> FamilyResult {
        context.require_length(4)?;
        let [a, b, c, d] = split_shared(context, 4);
        Ok(plant_uniformly(context, [[a, b], [c, d]], 1))
    }

    /// One plan touches an end of its programme: catches skipping the first or last position.
    fn planted_edge(context: &mut GenContext) -> FamilyResult {
        context.require_length(3)?;
        let [a, b, c] = split_shared(context, 3);
        Ok(plant_uniformly(context, [[a, 0], [b, c]], 1))
    }

    /// Both plans touch an end, so neither sweep hides the other's bug: catches missing sentinels.
    fn planted_corner(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let [a, b] = split_shared(context, 2);
        Ok(plant_uniformly(context, [[a, 0], [b, 0]], 1))
    }

    /// The optimum is one whole programme and part of the other: catches code that expects both
    /// plans to leave something out.
    fn planted_whole(context: &mut GenContext) -> FamilyResult {
        context.require_length(3)?;
        let count =
            context.random.between(context.shorter_length() * 2 / 3, context.shorter_length() - 1);
        let outside = context.split_count(count);
        Ok(plant_uniformly(context, [[0, 0], outside], 1))
    }

    /// The first plan is far from the centre, and the second is nearly whole: catches a mix-up of
    /// the two totals.
    fn planted_aside(context: &mut GenContext) -> FamilyResult {
        context.require_length(4)?;
        Ok(plant_uniformly(context, [[context.shorter_length() - 3, 1], [1, 1]], 1))
    }

    /// The shorter programme's plan is a single discipline: catches loops that need l < r.
    fn planted_single(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        let mut outside = [[1, 0], context.split_count(context.shorter_length() - 1)];
        outside.rotate_left(usize::from(context.n < context.m));
        Ok(plant_uniformly(context, outside, 1))
    }

    /// The optimum skips the shorter programme, although it is nearly as heavy: catches a missing
    /// or wrong "0 0".
    fn planted_skip(context: &mut GenContext) -> FamilyResult {
        let count = context.shorter_length();
        let margin = u32::from(context.max_rating > 1);
        let mut parts = [
            ProgrammeParts {
                own: vec![1; context.n.max(context.m) - count],
                ..ProgrammeParts::default()
            },
            ProgrammeParts {
                before: context.random_ratings(count, 1, context.max_rating - margin),
                ..ProgrammeParts::default()
            },
        ];
        parts.rotate_left(usize::from(context.n < context.m));
        Ok(plant(context, parts, margin))
    }
);

/// Chooses a number of shared disciplines that is near the maximum and at least `least`, and splits
/// it into random parts.
pub fn split_shared<const PARTS: usize>(context: &mut GenContext, least: usize) -> [usize; PARTS] {
    let count = context
        .random
        .between(least.max(context.shorter_length() * 3 / 4), context.shorter_length());
    context.split_count(count)
}

/// Plants an optimum with random ratings of at least `lowest`. For each programme, `outside` has
/// the number of disciplines before its plan and after it.
///
/// If `lowest` is the only allowed rating, the margin is 0 and other answers may tie.
pub fn plant_uniformly(
    context: &mut GenContext,
    outside: [[usize; 2]; 2],
    lowest: u32,
) -> InputWithoutIds {
    let margin = u32::from(context.max_rating > lowest);
    let shared: usize = outside.iter().flatten().sum();
    let max_rating = context.max_rating;
    let parts =
        [(context.n, outside[0]), (context.m, outside[1])].map(|(length, [before, after])| {
            ProgrammeParts {
                before: context.random_ratings(before, lowest, max_rating - margin),
                own: context.random_ratings(length - shared, lowest, max_rating),
                after: context.random_ratings(after, lowest, max_rating - margin),
                ..ProgrammeParts::default()
            }
        });
    plant(context, parts, margin)
}
