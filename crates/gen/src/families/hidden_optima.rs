//! Families that hide the optimum among many plans that are worse by 1 or 2, so that a heuristic
//! search misses it. [`crate::derived_programme`] defines cuts, losses and blockers.
//!
//! No single shape defeats every search. One shape separates the good plans with blockers. They let
//! a scan stop early, but they also keep a search from moving towards the optimum. The other shape
//! is *nested plans*: the good plans share a centre, and each contains the shorter ones. That shape
//! needs no blockers between its plans, but the plans are so long that a search can try only a few.

use std::iter::repeat_n;

use super::family::{FamilyResult, define_families};
use crate::context::GenContext;
use crate::derived_programme::{Cut, DisciplineWithCut, build_from_cuts};
use crate::input_without_ids::{InputWithoutIds, UNSHARED, rating_sum};

define_families!(
    /// Many separate local optima, each halfway down two deep stacks: catches hill-climbing with
    /// restarts.
    fn rivals(context: &mut GenContext) -> FamilyResult {
        context.require_length(16)?;
        let max_rating = context.require_wide_ratings()? as usize;
        let max_shared = context.shorter_length() - 2;
        // A rival is a section between blockers that has one local optimum. All the rivals together
        // must weigh less than the loss of a blocker.
        let count = (2 * max_shared.isqrt()).min(max_rating / (4 * context.n)).min(max_shared / 7);
        let depth = (max_shared / count - 1) / 2;
        let winner = context.random.below(count);
        let spare = context.n - count * (2 * depth + 1);
        let mut first = Vec::new();
        let mut best_plan = 0..0;
        for rival in 0..count {
            let best = [(); 2].map(|()| context.random.between(depth / 3, depth * 2 / 3));
            // Each step outwards from the rival's centre adds `count` to the loss. The step's
            // rating is `count + 1` up to the best step, and `count - 1` beyond it.
            let [mut left, mut right] = [0, 1].map(|side| {
                let discipline = |step: usize| {
                    let loss = step * count + rival + 1;
                    let rating = match step {
                        0 => loss + depth - best[side],
                        _ if step <= best[side] => count + 1,
                        _ => count - 1,
                    };
                    DisciplineWithCut::new(
                        rating as u32,
                        [Cut::Prefix, Cut::Suffix][side](loss as u32),
                    )
                };
                (0..depth).map(discipline).collect::<Vec<_>>()
            });
            left[best[0]].rating += u32::from(rival == winner);
            // The first rival contains the spare disciplines. To stay equal, each other rival adds
            // their sum to one rating.
            let fillers = if rival == 0 { spare } else { 0 };
            right[0].rating += (spare - fillers) as u32;
            let middle = first.len() + depth;
            if rival == winner {
                best_plan = middle - best[0] - 1..middle + fillers + best[1] + 1;
            }
            first.extend(left.into_iter().rev());
            first.extend(repeat_n(DisciplineWithCut::FILLER, fillers));
            first.extend(right);
            first.push(DisciplineWithCut::BLOCKER);
        }
        Ok(build_from_cuts(context, first, best_plan))
    }

    /// Very many plans tie, and a plan beats them only if both of its ends are exactly right:
    /// catches any local search.
    fn needle(context: &mut GenContext) -> FamilyResult {
        let width = context.shorter_length().div_ceil(64);
        nested_plans(context, width, [width; 2])
    }

    /// Long nested plans, and both ends of the best one are in the middle of a stack: catches a
    /// search that is fast only when its scans stop early.
    fn nest(context: &mut GenContext) -> FamilyResult {
        let width = (context.shorter_length().isqrt() / 2).max(2);
        let best = [(); 2].map(|()| context.random.between(width / 3, (width - 1) * 2 / 3));
        nested_plans(context, width, best)
    }

    /// Many starts look better than the optimal one until the plan's last discipline: catches
    /// a sweep that compares only its latest starts.
    fn decoy_starts(context: &mut GenContext) -> FamilyResult {
        nested_plans_with_decoys(context)
    }

    /// The median is at position 1, and a stack is never popped: catches a stack with room for
    /// fewer than n entries.
    fn deep_stack(context: &mut GenContext) -> FamilyResult {
        context.require_length(2)?;
        context.require_wide_ratings()?;
        // The shared disciplines are in the same order in both programmes. Those before `split` are
        // rated higher in the second and the rest in the first, so the optimum takes each
        // discipline at its higher rating.
        let count = context.shorter_length();
        let spare = context.m - count;
        let split = context.random.between(count * 3 / 4, count * 7 / 8).max(1);
        let mut first = context.random_ratings(context.n, 1, 8);
        first[0] = rating_sum(&first) as u32 + (context.n + context.m) as u32;
        let mut second = vec![1; spare];
        second.extend(first[..count].iter().enumerate().map(|(i, &x)| x + u32::from(i < split)));
        for rating in &mut first[split..] {
            *rating += 1;
        }
        let mut partners: Vec<u32> = repeat_n(UNSHARED, spare).chain(0..count as u32).collect();
        second.swap(0, spare);
        partners.swap(0, spare);
        let planted = Some([split..context.n, 0..split + spare]);
        Ok(InputWithoutIds { planted, ..InputWithoutIds::new([first, second], partners) })
    }
);

/// Builds the first programme outwards from its centre, layer by layer.
///
/// A layer begins with `width` disciplines on each side. Those on the left cut the prefix and those
/// on the right cut the suffix. Each is rated exactly what it adds to the loss, so all the plans
/// that end among them tie. The layer ends with two pairs, one for the suffix and one for the
/// prefix. A pair has a discipline on each side, and the two make nearly the same cut. Their two
/// ratings add up to the loss that this cut adds, so taking only one of them lowers the gain.
///
/// In one layer, the disciplines at the offsets `best` (left, right) are rated 1 higher and the next
/// ones 1 lower, which makes the optimum. If the offsets equal `width`, those disciplines are a
/// pair. Then a plan gains nothing from having only one end right, and the ratings do not show
/// where the optimum is.
fn nested_plans(context: &mut GenContext, width: usize, best: [usize; 2]) -> FamilyResult {
    context.require_length(12)?;
    context.require_wide_ratings()?;
    let layers = (context.shorter_length() - 3) / (2 * (width + 2));
    let mut halves = [Vec::new(), Vec::new()];
    let mut losses = [0; 2];
    let cuts = [Cut::Prefix, Cut::Suffix];
    for _ in 0..layers {
        for side in 0..2 {
            for rating in context.random_ratings(width, 4, 9) {
                losses[side] += rating;
                halves[side].push(DisciplineWithCut::new(rating, cuts[side](losses[side])));
            }
        }
        for side in [1, 0] {
            let rating = context.random.between(4, 9) as u32;
            losses[side] += 2 * rating;
            halves[side].push(DisciplineWithCut::new(rating, cuts[side](losses[side])));
            halves[1 - side].push(DisciplineWithCut::new(rating, cuts[side](losses[side] - 1)));
        }
    }
    let best_layer = context.random.between(layers / 4, layers * 3 / 4);
    let taken = best.map(|offset| best_layer * (width + 2) + offset + 1);
    for (half, taken) in halves.iter_mut().zip(taken) {
        half[taken - 1].rating += 1;
        half[taken].rating -= 1;
    }
    let [mut left, right] = halves;
    // A heavy blocker is the first programme's median, so that only one sweep sees these plans.
    left.push(DisciplineWithCut::new(context.max_rating / 2, Cut::Blocker));
    let centre = left.len();
    let spare = context.n - left.len() - right.len();
    let fillers = repeat_n(DisciplineWithCut::FILLER, spare);
    let first = left.into_iter().rev().chain(fillers).chain(right).collect();
    Ok(build_from_cuts(context, first, centre - taken[0]..centre + spare + taken[1]))
}

/// Builds the first programme outwards from its centre, layer by layer. A layer has three parts,
/// each of which is on both sides:
///
/// 1. A pair of disciplines that cuts much of the suffix. It lowers the gain of every plan that
///    reaches it from the centre by about `deficit`.
/// 2. The *decoys*, which make small suffix cuts that get smaller outwards. As a sweep moves
///    outwards, each decoy is the best start so far. It avoids the cut of part 1, and the larger
///    cuts of the earlier decoys.
/// 3. A pair of high ratings that cuts the prefix. Taking both makes up for part 1, but taking only
///    one lowers the gain. A plan that starts at a decoy takes only one. So it falls behind the plan
///    that starts on the other side and takes both.
///
/// The plans that end with a whole layer tie, except that one of them wins by 2. A sweep in either
/// direction passes the winner's start first, and then all of that layer's decoys, before it
/// reaches the winner's end. The winner is optimal at that one end only. So a solution misses it if
/// it compares all of its starts only now and then.
fn nested_plans_with_decoys(context: &mut GenContext) -> FamilyResult {
    context.require_length(13)?;
    let max_rating = context.require_wide_ratings()? as usize;
    let deficit = 2 * context.n as u32;
    let half_length = (context.shorter_length() - 5) / 2;
    // All the layers together must weigh less than the heavy blocker.
    let layers = (max_rating / (20 * context.n)).min(half_length.isqrt()).min(half_length / 4);
    // Rounding `layer_length` to a multiple of 4 keeps the winner's end off the multiples of 4,
    // provided that 4 divides n. So a solution that compares all of its starts at round positions
    // does not do so there.
    let layer_length = half_length / layers / 4 * 4;
    let decoy_count = layer_length as u32 - 2;
    let winner = context.random.between(layers / 4, layers * 3 / 4) as u32;

    let [mut left, mut right] = [0, 1].map(|side| {
        let mut half = Vec::new();
        for layer in 0..layers as u32 {
            let suffix_loss = (layer + 1) * (deficit + 2 * decoy_count + 4) - side;
            let rating = 2 - u32::from(layer == winner + 1);
            half.push(DisciplineWithCut::new(rating, Cut::Suffix(suffix_loss)));
            for step in (1..=decoy_count).rev() {
                let loss = 2 * (step * layers as u32 + layer) + side;
                half.push(DisciplineWithCut::new(1, Cut::Suffix(loss)));
            }
            let prefix_loss = (layer + 1) * 3 * deficit - side;
            let rating = 2 * deficit + u32::from(layer == winner);
            half.push(DisciplineWithCut::new(rating, Cut::Prefix(prefix_loss)));
        }
        half
    });
    // A heavy blocker is the first programme's median, so that only one sweep sees these plans.
    left.push(DisciplineWithCut::new(context.max_rating / 2, Cut::Blocker));
    right.extend([DisciplineWithCut::BLOCKER; 2]);
    let centre = left.len();
    let spare = context.n - left.len() - right.len();
    let fillers = repeat_n(DisciplineWithCut::FILLER, spare);
    let first = left.into_iter().rev().chain(fillers).chain(right).collect();
    let taken = (winner as usize + 1) * layer_length;
    Ok(build_from_cuts(context, first, centre - taken..centre + spare + taken))
}
