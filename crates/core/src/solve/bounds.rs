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

use super::blocks::Block;
use super::sweep::Sweep;
use super::view::View;
use crate::answer::Plan;

/// The gain to beat, and where the swept plan ends if this search found it.
pub struct Best {
    pub gain: i64,
    pub end: Option<usize>,
}

impl Best {
    pub fn offer(&mut self, gain: i64, end: usize) {
        if gain > self.gain {
            *self = Best { gain, end: Some(end) };
        }
    }
}

/// For each block, a ceiling on the gain of any plan that holds a piece of it and beats `best`.
/// Runs of whole blocks are real plans, so they are offered to `best` on the way.
pub fn ceilings(view: &View<'_>, blocks: &[Block], sweep: &mut Sweep, best: &mut Best) -> Vec<i64> {
    let two_pieces = 2 * blocks.iter().map(Block::piece).fold(0, i64::max);
    let mut ceilings = vec![i64::MIN; blocks.len()];

    sweep.restart();
    for (index, block) in blocks.iter().enumerate() {
        let gain = sweep.step(block.stretch);
        best.offer(gain, block.plan.last);
        raise(&mut ceilings, index + 1, gain + two_pieces);
    }
    sweep.restart();
    for (index, block) in blocks.iter().enumerate().skip(1).rev() {
        raise(&mut ceilings, index - 1, sweep.step(block.stretch) + two_pieces);
    }

    let short = short_plans(view, blocks, &ceilings, two_pieces, best.gain);
    for (index, weight) in short.into_iter().enumerate() {
        raise(&mut ceilings, index, weight);
        raise(&mut ceilings, index.saturating_sub(1), weight);
    }
    ceilings
}

fn raise(ceilings: &mut [i64], index: usize, ceiling: i64) {
    if let Some(slot) = ceilings.get_mut(index) {
        *slot = ceiling.max(*slot);
    }
}

/// For each block, a bound on the weight of the short plans that end in it and gain more than
/// `to_beat`, unless `ceilings` cover them already. None of them weighs more than `heaviest`.
fn short_plans(
    view: &View<'_>,
    blocks: &[Block],
    ceilings: &[i64],
    mut heaviest: i64,
    to_beat: i64,
) -> Vec<i64> {
    let mut weights = vec![0; blocks.len()];
    // A first pass may lower `heaviest`, which makes more walls for a second.
    for _ in 0..2 {
        if heaviest <= to_beat {
            break;
        }
        let (walls, mut run) = (view.cuts_losing(heaviest - to_beat), 0);
        for (index, block) in blocks.iter().enumerate() {
            let is_covered = ceilings[index].min(ceilings[index.saturating_sub(1)]) >= heaviest;
            if is_covered {
                run = block.stretch.weight as u64;
            } else {
                weights[index] = heaviest_run(view, block.plan, walls, &mut run).min(heaviest);
            }
        }
        heaviest = weights.iter().copied().fold(0, i64::max);
    }
    weights
}

/// The greatest weight of a run without walls that ends in `plan`. `run` is the weight since the
/// last wall, carried from block to block.
fn heaviest_run(view: &View<'_>, plan: Plan, (start, end): (u32, u32), run: &mut u64) -> i64 {
    let (cuts, is_open) =
        (&view.partners[plan.positions()], |cut: &u32| cut.wrapping_sub(start) >= end - start);
    // Most blocks are all walls, which a loop that vectorises finds out sooner.
    if !cuts.iter().fold(false, |any, cut| any | is_open(cut)) {
        *run = 0;
        return 0;
    }
    let mut heaviest = 0;
    for (cut, sums) in cuts.iter().zip(view.prefix[plan.first - 1..=plan.last].windows(2)) {
        // Arithmetic, because a branch here would be a coin toss.
        *run = (*run + sums[1] - sums[0]) & u64::from(is_open(cut)).wrapping_neg();
        heaviest = heaviest.max(*run);
    }
    heaviest as i64
}
