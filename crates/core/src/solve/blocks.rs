//! Cuts the swept programme into blocks, which a sweep can take in one step each.

use super::anchored_view::{AnchoredView, Segment};
use crate::answer::Plan;

/// A block may weigh this many times the average one.
const MAX_WEIGHT_FACTOR: u64 = 4;

pub struct Block {
    pub plan: Plan,
    pub segment: Segment,
}

impl Block {
    /// No piece of the block, short of the whole, weighs more.
    pub fn max_partial_weight(&self) -> i64 {
        if self.plan.first == self.plan.last { 0 } else { self.segment.weight }
    }
}

/// Blocks of at most `length` positions. The weight of pieces is what loosens the bounds, so a heavy
/// block is halved until its heavy ratings stand alone.
pub fn blocks(view: &AnchoredView<'_>, length: usize) -> Vec<Block> {
    let count = (view.length() + length - 1) / length;
    let limit = MAX_WEIGHT_FACTOR * view.weight(Plan::new(1, view.length())) / count as u64;
    let mut plans = Vec::with_capacity(count);
    for first in (1..=view.length()).step_by(length) {
        split(view, Plan::new(first, view.length().min(first + length - 1)), limit, &mut plans);
    }
    // Looking up what the cuts lose misses the cache. In a short loop of its own, the misses overlap.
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
