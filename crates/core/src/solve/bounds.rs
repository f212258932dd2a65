//! Upper bounds that let the sweep take most blocks in one step.
//!
//! A sweep over whole blocks misses only the plans that take a *partial block*: some of a block's
//! positions, but not all. Consider a plan that ends with part of block `k`. (A plan that starts
//! with a partial block is symmetric.)
//!
//! - If it takes all of block `k - 1`, it is a run of whole blocks plus at most one partial block
//!   at each end. A partial block adds at most its block's weight, and cannot reduce the losses. A
//!   sweep over whole blocks gives the best such run.
//! - Otherwise it is *short*: at most two partial blocks. A short plan weighs little, so it cannot
//!   beat the best gain if it contains a discipline with a large enough loss. Such a discipline is
//!   a *blocker*. So a short plan that beats the best gain is part of a run without blockers, and
//!   gains at most that run's weight.
//!
//! The bounds only save time. Where they are loose, every position is swept.

use super::anchored_view::AnchoredView;
use super::blocks::Block;
use super::sweep::Sweep;
use crate::answer::Plan;

/// The best gain so far.
pub struct BestGain {
    pub gain: i64,
    /// The end of the swept plan that has this gain, or `None` if the gain was known before this
    /// search.
    pub end: Option<usize>,
}

impl BestGain {
    pub fn offer(&mut self, gain: i64, end: usize) {
        if gain > self.gain {
            *self = BestGain { gain, end: Some(end) };
        }
    }
}

/// Returns, for each block, an upper bound on the gain of any plan that takes part of the block and
/// beats `best`. Runs of whole blocks are valid plans, so `best` is also updated with their gains.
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

/// Returns, for each block, an upper bound on the weight of the short plans that end in it and gain
/// more than `to_beat`. No short plan weighs more than `heaviest`, so a block is skipped if its
/// entry in `upper_bounds` and the previous block's entry are both at least that high.
fn short_plan_bounds(
    view: &AnchoredView<'_>,
    blocks: &[Block],
    upper_bounds: &[i64],
    mut heaviest: i64,
    to_beat: i64,
) -> Vec<i64> {
    let mut weights = vec![0; blocks.len()];
    // The first pass may lower `heaviest`, which gives the second pass more blockers.
    for _ in 0..2 {
        if heaviest <= to_beat {
            break;
        }
        let blockers = view.cuts_losing(heaviest - to_beat);
        let mut run = 0;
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

/// Returns the greatest weight of a run without blockers that ends in `plan`. A blocker is a cut in
/// `start..end`. `run` is the weight since the last blocker, and is carried from block to block.
fn heaviest_run(
    view: &AnchoredView<'_>,
    plan: Plan,
    (start, end): (u32, u32),
    run: &mut u64,
) -> i64 {
    let cuts = &view.partners[plan.positions()];
    let is_allowed = |cut: &u32| cut.wrapping_sub(start) >= end - start;
    // Most blocks contain only blockers. This loop vectorises, so it detects that case faster.
    if !cuts.iter().fold(false, |any, cut| any | is_allowed(cut)) {
        *run = 0;
        return 0;
    }
    let mut heaviest = 0;
    for (cut, sums) in cuts.iter().zip(view.prefix[plan.first - 1..=plan.last].windows(2)) {
        // The mask resets the run at a blocker. A branch here would be unpredictable.
        *run = (*run + sums[1] - sums[0]) & u64::from(is_allowed(cut)).wrapping_neg();
        heaviest = heaviest.max(*run);
    }
    heaviest as i64
}
