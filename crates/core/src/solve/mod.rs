//! The solver.
//!
//! # Why it is right
//!
//! Either whole programme is a valid answer. An answer that beats both must take more than half of
//! one programme's total, and therefore takes that programme's weighted median. Call that programme
//! *anchored* and the other *swept*. The solver tries each programme as the anchored one.
//!
//! Fix the swept plan. Each shared discipline in it *cuts* the anchored programme on one side of
//! the median, and the best anchored plan lies between the nearest cuts ([`anchored_view`]). The
//! ratings that are cut off are the *loss*. The pair of plans is worth the anchored total plus the
//! swept plan's *gain*: its *weight* (the sum of its ratings) minus the loss on each side.
//!
//! [`sweep`] moves the swept plan's end from left to right, and knows at each step the highest gain
//! over all starts. It can take a whole block of positions in one step, which leaves out only the
//! plans that start or end inside the block. For most blocks, [`bounds`] proves that no such plan
//! beats the best one so far.
//!
//! Only the best plan's end is kept. One scan back from there finds its start.
//!
//! # How it is verified
//!
//! Tests compare it with a brute force on every pattern of shared disciplines up to 4 × 4, with
//! several block lengths. They also compare it with the reference solution on random inputs, and
//! with itself on symmetric copies of full-size inputs.

mod anchored_view;
mod blocks;
mod bounds;
mod start_gains;
mod sweep;
#[cfg(test)]
mod tests;

use self::anchored_view::AnchoredView;
use self::blocks::blocks;
use self::bounds::{BestGain, upper_bounds};
use self::sweep::Sweep;
use crate::answer::{Answer, Plan};
use crate::problem::Problem;

/// Shorter blocks give tighter bounds, but longer blocks make the bounds faster to compute.
const BLOCK_LENGTH: usize = 64;

/// Finds an optimal answer in near-linear time and linear memory.
///
/// ```
/// use trajectory_core::{Plan, Problem, solve};
/// let problem = Problem::new(&[1, 2], &[1, 4], &[2, 3, 1], &[17, 2, 15]).unwrap();
/// let answer = solve(&problem);
/// assert_eq!((answer.sum, answer.plans), (34, [Plan::SKIP, Plan::new(1, 3)]));
/// ```
pub fn solve(problem: &Problem) -> Answer {
    solve_in_blocks(problem, BLOCK_LENGTH)
}

fn solve_in_blocks(problem: &Problem, block_length: usize) -> Answer {
    let [first, second] = problem.programmes();
    let mut answer = if first.total() >= second.total() {
        Answer { sum: first.total(), plans: [first.whole(), Plan::SKIP] }
    } else {
        Answer { sum: second.total(), plans: [Plan::SKIP, second.whole()] }
    };
    let mut sweep = Sweep::new(first.length().max(second.length()));
    for (swept, anchored, swept_index) in [(first, second, 0), (second, first, 1)] {
        let view = AnchoredView::new(swept, anchored);
        let mut best = BestGain { gain: (answer.sum - anchored.total()) as i64, end: None };
        search(&view, block_length, &mut sweep, &mut best);
        if let Some(end) = best.end {
            let sum = anchored.total() + best.gain as u64;
            let mut plans = view.plans_ending_at(end, sum);
            plans.rotate_left(swept_index);
            answer = Answer { sum, plans };
        }
    }
    answer
}

/// Updates `best` with the highest gain of any swept plan. A block is swept position by position
/// only if its upper bound beats `best`.
fn search(view: &AnchoredView<'_>, block_length: usize, sweep: &mut Sweep, best: &mut BestGain) {
    let blocks = blocks(view, block_length);
    let upper_bounds = upper_bounds(view, &blocks, sweep, best);
    sweep.restart();
    for (block, bound) in blocks.iter().zip(upper_bounds) {
        if bound <= best.gain {
            best.offer(sweep.step(block.segment), block.plan.last);
        } else {
            view.for_each_segment(block.plan, |segment, end| best.offer(sweep.step(segment), end));
        }
    }
}
