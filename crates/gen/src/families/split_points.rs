//! Families that put the optimum on, or away from, the positions at which a solution divides a
//! programme. [`crate::derived_programme`] defines cuts, losses and blockers.
//!
//! The `off-centre` families aim at two heuristics that are often combined: a beam search that
//! keeps only the best starts, and an exact search among the plans that contain one of a few evenly
//! spaced positions, the *centres*. They divide the first programme into *windows*, and hide the
//! optimum in one that lies between two centres.

use super::family::{FamilyResult, define_families};
use crate::context::GenContext;
use crate::derived_programme::{Cut, DisciplineWithCut, build_from_cuts};
use crate::random::Random;

define_families!(
    /// The first plan starts exactly in the middle of its programme: catches divide and conquer
    /// that is off by one at a split.
    fn split(context: &mut GenContext) -> FamilyResult {
        context.require_length(8)?;
        context.require_wide_ratings()?;
        let start = context.n.div_ceil(2) - 1;
        let end = context.random.between(start + 2, context.n - 1);
        let mut first = vec![DisciplineWithCut::FILLER; context.n];
        // A heavy blocker is the first programme's median, so that only one sweep sees the plan.
        first[0] = DisciplineWithCut::new(context.max_rating / 2, Cut::Blocker);
        first[start - 1] = DisciplineWithCut::BLOCKER;
        first[start] = DisciplineWithCut::new(context.n as u32, Cut::Prefix(1));
        first[end - 1] = DisciplineWithCut::new(2, Cut::Suffix(1));
        first[end] = DisciplineWithCut::BLOCKER;
        Ok(build_from_cuts(context, first, start..end))
    }

    /// Like split, with nearly every discipline shared: catches the same bugs in a solution that
    /// merges unshared disciplines first.
    fn split_all_shared(context: &mut GenContext) -> FamilyResult {
        context.require_length(8)?;
        context.require_wide_ratings()?;
        // The plan starts at the middle position, whether or not unshared disciplines are counted.
        let shared_count = context.n.min(context.m - 2);
        let start = context.n.div_ceil(2) - 1;
        let first_shared = start + 1 - shared_count.div_ceil(2);
        let end = context.random.between(start + 2, first_shared + shared_count - 1);
        let mut first = vec![DisciplineWithCut::FILLER; context.n];
        first[first_shared..][..shared_count].fill(DisciplineWithCut::BLOCKER);
        first[first_shared].rating = context.max_rating / 2;
        // The plan's total loss equals its length, and each of its disciplines is rated at least 2.
        for (discipline, rank) in
            first[start..].iter_mut().zip(context.random.permutation(end - start))
        {
            let cut = [Cut::Prefix, Cut::Suffix][rank as usize % 2](rank / 2 + 1);
            *discipline = DisciplineWithCut::new(2, cut);
        }
        first[start].rating = context.n as u32;
        Ok(build_from_cuts(context, first, start..end))
    }

    /// The optimum is inside one of 64 similar windows: catches a beam search combined with exact
    /// passes through a few evenly spaced centres.
    fn off_centre(context: &mut GenContext) -> FamilyResult {
        windows(context, 64, CutPattern::Funnel)
    }

    /// Like off-centre, with 16 windows: catches a wider beam with fewer centres.
    fn off_centre_wide(context: &mut GenContext) -> FamilyResult {
        windows(context, 16, CutPattern::Funnel)
    }

    /// Like off-centre, with 256 windows: catches a narrower beam with more centres.
    fn off_centre_narrow(context: &mut GenContext) -> FamilyResult {
        windows(context, 256, CutPattern::Funnel)
    }

    /// Like off-centre, with 32 windows and the optimum deep in both stacks: catches a beam search
    /// that also tries the tops of the stacks.
    fn off_centre_stairs(context: &mut GenContext) -> FamilyResult {
        windows(context, 32, CutPattern::FunnelThenStairs)
    }
);

/// Which cuts the disciplines of a window make, going outwards from the window's centre.
#[derive(Clone, Copy, PartialEq)]
enum CutPattern {
    /// The window's left and right halves take turns to cut a longer prefix. Extending a plan into
    /// only one half adds about twice as much loss as weight. So a start in the left half looks
    /// worse than all later starts, until the sweep has gone equally far into the right half.
    Funnel,
    /// The inner part is a funnel. From halfway out, the right half cuts the suffix instead.
    FunnelThenStairs,
}

/// Builds the first programme as a row of windows, which together are as long as the shorter
/// programme. The number of windows is a power of two, and at most `max_count`.
///
/// The window with the optimum is next to position n/4 or 3n/4. So 4, 8, 12 or more evenly spaced
/// centres miss it, until there are more centres than windows.
///
/// Windows are separated by prefix cuts and not by blockers, which would let a scan stop early.
/// Take the nearest separator with a greater loss on each side of a separator. Its own loss
/// slightly exceeds the sum of all the ratings between those two.
fn windows(context: &mut GenContext, max_count: usize, pattern: CutPattern) -> FamilyResult {
    context.require_length(14)?;
    let max_rating = context.require_wide_ratings()? as usize;
    let n = context.n;
    let total_width = context.shorter_length() - 2;
    let max_window_sum = 6 * n;
    let count = 1 << max_count.min(max_rating / (max_window_sum + n)).min(total_width / 6).ilog2();
    let window_width = total_width / count;
    let depth = (window_width - 2) / 2;
    let best_depth = context.random.between(depth * 13 / 16, depth * 7 / 8).min(depth - 1);
    let windows_start = (n - total_width) / 2;
    let quarter = context.random.pick(&[1, 3]) * n / 4;
    let nearest = (quarter.saturating_sub(windows_start) + window_width / 2) / window_width;
    let winner = nearest.saturating_sub(context.random.below(2)).min(count - 1);

    let mut first = vec![DisciplineWithCut::FILLER; windows_start];
    first[windows_start - 1] = DisciplineWithCut::BLOCKER;
    let mut best_plan = 0..0;
    for window in 0..count {
        let [mut left, mut right] =
            window_halves(&mut context.random, pattern, depth, window, count);
        // The winner's two bonuses have the largest sum, but every other window has a larger bonus
        // at one of its ends.
        let bonuses =
            if window == winner { [2, 2] } else { context.random.pick(&[[3, 0], [0, 3]]) };
        for (half, bonus) in [&mut left, &mut right].into_iter().zip(bonuses) {
            half[best_depth - 1].rating += bonus;
            half[best_depth].rating -= bonus;
        }
        let centre_start = first.len() + depth;
        let window_end = windows_start + (window + 1) * total_width / count;
        let centre_width = window_end - (centre_start + depth + 1);
        // The middle part of every window has the same sum, which exceeds that of the fillers
        // outside the windows.
        let mut centre = vec![DisciplineWithCut::FILLER; centre_width];
        centre[0].rating += (n - total_width + 3 - centre_width) as u32;
        if window == winner {
            best_plan = centre_start - best_depth..centre_start + centre_width + best_depth;
        }
        let loss = (max_window_sum << ((window + 1).trailing_zeros() + 1)) + window;
        let separator = if window + 1 == count { Cut::Blocker } else { Cut::Prefix(loss as u32) };
        first.extend(left.into_iter().rev().chain(centre).chain(right));
        first.push(DisciplineWithCut::new(1, separator));
    }
    first.resize(n, DisciplineWithCut::FILLER);
    Ok(build_from_cuts(context, first, best_plan))
}

/// Returns the left and the right half of a window, each listed from the centre outwards.
///
/// Each discipline is rated exactly what it adds to the loss, so plans that reach equally far on
/// both sides tie. Every loss is `window` modulo `count`, so that no two windows share a loss.
fn window_halves(
    random: &mut Random,
    pattern: CutPattern,
    depth: usize,
    window: usize,
    count: usize,
) -> [Vec<DisciplineWithCut>; 2] {
    let mut halves = [Vec::new(), Vec::new()];
    let mut losses = [0; 2];
    for layer in 0..depth {
        let right_cuts_suffix = pattern == CutPattern::FunnelThenStairs && layer >= depth / 2;
        for (half, side) in halves.iter_mut().zip([0, usize::from(right_cuts_suffix)]) {
            let offset = if losses[side] == 0 { window } else { 0 };
            let rating = (count * random.between(2, 4) + offset) as u32;
            losses[side] += rating;
            half.push(DisciplineWithCut::new(
                rating,
                [Cut::Prefix, Cut::Suffix][side](losses[side]),
            ));
        }
    }
    halves
}
