//! Divides the swept programme into blocks, each of which a sweep can take in one step.

use super::anchored_view::{AnchoredView, WeightAndLosses};
use crate::answer::Plan;

/// A block is split if it weighs more than this many times the average block.
const MAX_WEIGHT_FACTOR: u64 = 4;

pub struct Block {
    pub plan: Plan,
    pub segment: WeightAndLosses,
}

impl Block {
    /// Returns an upper bound on the weight that a plan gets from taking only part of this block. A
    /// block of one position cannot be taken in part.
    pub fn max_partial_weight(&self) -> i64 {
        if self.plan.first == self.plan.last { 0 } else { self.segment.weight }
    }
}

/// Returns blocks of at most `length` positions. A heavy block would loosen every bound, so it is
/// halved until each part is light or is a single position.
pub fn blocks(view: &AnchoredView<'_>, length: usize) -> Vec<Block> {
    let count = (view.length() + length - 1) / length;
    let limit = MAX_WEIGHT_FACTOR * view.weight(Plan::new(1, view.length())) / count as u64;
    let mut plans = Vec::with_capacity(count);
    for first in (1..=view.length()).step_by(length) {
        split(view, Plan::new(first, view.length().min(first + length - 1)), limit, &mut plans);
    }
    // Looking up the losses of the cuts misses the cache. The lookups get a short loop of their
    // own, so that the processor can overlap the misses.
    let cuts: Vec<_> = plans.iter().map(|&plan| view.nearest_cuts(plan)).collect();
    plans
        .into_iter()
        .zip(cuts)
        .map(|(plan, cuts)| Block { plan, segment: view.segment(plan, cuts) })
        .collect()
}

fn split(view: &AnchoredView<'_>, plan: Plan, limit: u64, plans: &mut Vec<Plan>) {
    if plan.first == plan.last || view.weight(plan) <= limit {
        plans.push(plan);
    } else {
        let middle = (plan.first + plan.last) / 2;
        split(view, Plan::new(plan.first, middle), limit, plans);
        split(view, Plan::new(middle + 1, plan.last), limit, plans);
    }
}
