//! Cuts the swept programme into blocks, which a sweep can take in one step each.

use super::view::{Stretch, View};
use crate::answer::Plan;

/// A block may weigh this many times the average one.
const HEAVY: u64 = 4;

pub struct Block {
    pub plan: Plan,
    pub stretch: Stretch,
}

impl Block {
    /// No piece of the block, short of the whole, weighs more.
    pub fn piece(&self) -> i64 {
        if self.plan.first == self.plan.last { 0 } else { self.stretch.weight }
    }
}

/// Blocks of at most `length` positions. The weight of pieces is what loosens the bounds, so a heavy
/// block is halved until its heavy ratings stand alone.
pub fn blocks(view: &View<'_>, length: usize) -> Vec<Block> {
    let count = (view.length() + length - 1) / length;
    let limit = HEAVY * view.weight(Plan::new(1, view.length())) / count as u64;
    let mut plans = Vec::with_capacity(count);
    for first in (1..=view.length()).step_by(length) {
        split(view, Plan::new(first, view.length().min(first + length - 1)), limit, &mut plans);
    }
    // Looking up what the cuts lose misses the cache. In a short loop of its own, the misses overlap.
    let cuts: Vec<_> = plans.iter().map(|&plan| view.nearest_cuts(plan)).collect();
    plans
        .into_iter()
        .zip(cuts)
        .map(|(plan, cuts)| Block { plan, stretch: view.stretch(plan, cuts) })
        .collect()
}

fn split(view: &View<'_>, plan: Plan, limit: u64, plans: &mut Vec<Plan>) {
    if plan.first == plan.last || view.weight(plan) <= limit {
        plans.push(plan);
    } else {
        let middle = (plan.first + plan.last) / 2;
        split(view, Plan::new(plan.first, middle), limit, plans);
        split(view, Plan::new(middle + 1, plan.last), limit, plans);
    }
}
