//! Upper bounds that let the sweep step over most blocks.
//!
//! A plan needs a finer look only if it holds a *piece* of a block: some of it, and not all. Take a
//! plan that ends with a piece of block `k`. (One that starts with a piece is the mirror image.)
//!
//! - It may hold all of block `k - 1`. It is then a run of whole blocks ending with that one,
//!   plus a piece at either end. The pieces add no more than their blocks' weights and cannot
//!   lessen the losses. A sweep over whole blocks gives the best such run.
//! - Otherwise it is *short*: at most two pieces. To beat the best gain it must avoid every *wall*,
//!   a discipline whose loss even two pieces cannot make up for. So it gains no more than the weight
//!   of a run without walls.
//!
//! The bounds only save time. Where they are loose, every position is swept.

use super::anchored_view::AnchoredView;
use super::blocks::Block;
use super::sweep::Sweep;
use crate::answer::Plan;

/// The gain to beat, and where the swept plan ends if this search found it.
pub struct BestGain {
    pub gain: i64,
    pub end: Option<usize>,
}

impl BestGain {
    pub fn offer(&mut self, gain: i64, end: usize) {
        if gain > self.gain {
            *self = BestGain { gain, end: Some(end) };
        }
    }
}

/// For each block, a ceiling on the gain of any plan that holds a piece of it and beats `best`.
/// Runs of whole blocks are real plans, so they are offered to `best` on the way.
pub fn upper_bounds(
    view: &AnchoredView<'_>,
    blocks: &[Block],
    sweep: &mut Sweep,
    best: &mut BestGain,
) -> Vec<i64> {
    let two_partial_blocks = 2 * blocks.iter().map(Block::max_partial_weight).fold(0, i64::max);
    let mut upper_bounds = vec![i64::MIN; blocks.len()];

    sweep.restart();
    for (index, block) in blocks.iter().enumerate() {
        let gain = sweep.step(block.segment);
        best.offer(gain, block.plan.last);
        raise_bound(&mut upper_bounds, index + 1, gain + two_partial_blocks);
    }
    sweep.restart();
    for (index, block) in blocks.iter().enumerate().skip(1).rev() {
        raise_bound(&mut upper_bounds, index - 1, sweep.step(block.segment) + two_partial_blocks);
    }

    let short = short_plan_bounds(view, blocks, &upper_bounds, two_partial_blocks, best.gain);
    for (index, weight) in short.into_iter().enumerate() {
        raise_bound(&mut upper_bounds, index, weight);
        raise_bound(&mut upper_bounds, index.saturating_sub(1), weight);
    }
    upper_bounds
}

fn raise_bound(upper_bounds: &mut [i64], index: usize, bound: i64) {
    if let Some(slot) = upper_bounds.get_mut(index) {
        *slot = bound.max(*slot);
    }
}

/// For each block, a bound on the weight of the short plans that end in it and gain more than
/// `to_beat`, unless `upper_bounds` cover them already. None of them weighs more than `heaviest`.
fn short_plan_bounds(
    view: &AnchoredView<'_>,
    blocks: &[Block],
    upper_bounds: &[i64],
    mut heaviest: i64,
    to_beat: i64,
) -> Vec<i64> {
    let mut weights = vec![0; blocks.len()];
    // A first pass may lower `heaviest`, which makes more walls for a second.
    for _ in 0..2 {
        if heaviest <= to_beat {
            break;
        }
        let (blockers, mut run) = (view.cuts_losing(heaviest - to_beat), 0);
        for (index, block) in blocks.iter().enumerate() {
            let is_covered =
                upper_bounds[index].min(upper_bounds[index.saturating_sub(1)]) >= heaviest;
            if is_covered {
                run = block.segment.weight as u64;
            } else {
                weights[index] = heaviest_run(view, block.plan, blockers, &mut run).min(heaviest);
            }
        }
        heaviest = weights.iter().copied().fold(0, i64::max);
    }
    weights
}

/// The greatest weight of a run without walls that ends in `plan`. `run` is the weight since the
/// last wall, carried from block to block.
fn heaviest_run(
    view: &AnchoredView<'_>,
    plan: Plan,
    (start, end): (u32, u32),
    run: &mut u64,
) -> i64 {
    let (cuts, is_allowed) =
        (&view.partners[plan.positions()], |cut: &u32| cut.wrapping_sub(start) >= end - start);
    // Most blocks are all walls, which a loop that vectorises finds out sooner.
    if !cuts.iter().fold(false, |any, cut| any | is_allowed(cut)) {
        *run = 0;
        return 0;
    }
    let mut heaviest = 0;
    for (cut, sums) in cuts.iter().zip(view.prefix[plan.first - 1..=plan.last].windows(2)) {
        // Arithmetic, because a branch here would be a coin toss.
        *run = (*run + sums[1] - sums[0]) & u64::from(is_allowed(cut)).wrapping_neg();
        heaviest = heaviest.max(*run);
    }
    heaviest as i64
}
