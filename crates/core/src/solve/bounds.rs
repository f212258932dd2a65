//! Upper bounds that let the sweep step over most blocks.
//!
//! Take a plan that ends in block `k`. (One that starts there is the mirror image.)
//!
//! - It may hold all of block `k - 1`. It is then a run of whole blocks ending with that one,
//!   plus a piece of a block at either end. The pieces add no more than their blocks' weights
//!   and cannot lessen the losses. A sweep over whole blocks gives the best such run.
//! - Otherwise it is *short*: it lies within two blocks. To beat the best gain it must avoid
//!   every *wall*, a discipline whose loss even two blocks cannot make up for. So it gains no
//!   more than the weight of a run without walls.
//!
//! The bounds only save time. Where they are loose, every position is swept.

use super::Best;
use super::sweep::Sweep;
use super::view::{Stretch, View};
use crate::answer::Plan;

pub struct Block {
    pub plan: Plan,
    pub stretch: Stretch,
}

pub fn blocks(view: &View<'_>, block_length: usize) -> Vec<Block> {
    let block = |first: usize| {
        let plan = Plan::new(first, view.length().min(first + block_length - 1));
        Block { plan, stretch: view.stretch(plan) }
    };
    (1..view.length() + 1).step_by(block_length).map(block).collect()
}

/// For each block, a ceiling on the gain of any plan that starts or ends in it and beats `best`.
/// Runs of whole blocks are real plans, so they are offered to `best` on the way.
pub fn ceilings(view: &View<'_>, blocks: &[Block], sweep: &mut Sweep, best: &mut Best) -> Vec<i64> {
    let heaviest = blocks.iter().map(|block| block.stretch.weight).fold(0, i64::max);
    let mut ceilings = vec![i64::MIN; blocks.len()];
    let mut raise = |index: usize, ceiling: i64| {
        if let Some(slot) = ceilings.get_mut(index) {
            *slot = ceiling.max(*slot);
        }
    };

    sweep.restart();
    for (index, block) in blocks.iter().enumerate() {
        let gain = sweep.step(block.stretch);
        best.offer(gain, block.plan.last);
        raise(index + 1, gain + 2 * heaviest);
    }
    sweep.restart();
    for (index, block) in blocks.iter().enumerate().skip(1).rev() {
        raise(index - 1, sweep.step(block.stretch) + 2 * heaviest);
    }

    if 2 * heaviest > best.gain {
        let walls = view.cuts_losing(2 * heaviest - best.gain);
        let mut run = 0;
        for (index, block) in blocks.iter().enumerate() {
            let ceiling = heaviest_run(view, block.plan, walls, &mut run).min(2 * heaviest);
            raise(index, ceiling);
            raise(index.saturating_sub(1), ceiling);
        }
    }
    ceilings
}

/// The greatest weight of a run without walls that ends in `plan`. `run` is the weight since the
/// last wall, carried from block to block.
fn heaviest_run(view: &View<'_>, plan: Plan, (start, end): (u32, u32), run: &mut u64) -> i64 {
    let sums = view.prefix[plan.first - 1..=plan.last].windows(2);
    let mut heaviest = 0;
    for (cut, sums) in view.partners[plan.positions()].iter().zip(sums) {
        // Arithmetic, because a branch here would be a coin toss.
        let is_open = cut.wrapping_sub(start) >= end - start;
        *run = (*run + sums[1] - sums[0]) & u64::from(is_open).wrapping_neg();
        heaviest = heaviest.max(*run);
    }
    heaviest as i64
}
