//! Finds the highest gain among the plans that end at the current position.
//!
//! On each side of the median, a plan's loss is the largest loss of its segments. A later start
//! therefore never has a larger loss. Consecutive starts with the same loss form a *level*. A stack
//! keeps the levels, with the largest loss at the bottom.
//!
//! A new loss `L` pops every level whose loss is below `L`, and the starts of those levels now lose
//! `L`. The gain of each such start falls by `L` minus its old loss, so the fall is larger for
//! later starts. The size of the fall changes only at the boundaries of levels. The whole change is
//! therefore a few operations of the form "lower the gain of every start from here on": one for
//! each popped level, and one more. [`StartGains`] supports exactly that operation, so no segment
//! tree is needed. Each segment pushes at most one level on each side, so the number of operations
//! is linear.

use super::anchored_view::WeightAndLosses;
use super::start_gains::StartGains;

/// One level on a stack. Each of the first `start_count` starts loses at least `loss`.
#[derive(Clone, Copy)]
#[repr(C, packed(4))] // Packing saves a quarter of the stacks' memory.
struct LossLevel {
    start_count: u32,
    loss: i64,
}

/// The bottom entry of each stack. It is never popped.
const SENTINEL: LossLevel = LossLevel { start_count: 0, loss: i64::MAX };

pub struct Sweep {
    start_gains: StartGains,
    stacks: [Vec<LossLevel>; 2],
}

impl Sweep {
    /// Creates a sweep with capacity for `steps` steps. Call [`restart`](Sweep::restart) before the
    /// first step.
    pub fn new(steps: usize) -> Sweep {
        let stacks = [(); 2].map(|()| Vec::with_capacity(steps + 1));
        Sweep { start_gains: StartGains::with_capacity(steps + 1), stacks }
    }

    pub fn restart(&mut self) {
        self.start_gains.restart();
        for stack in &mut self.stacks {
            stack.clear();
            stack.push(SENTINEL);
        }
    }

    /// Appends `segment`, and returns the highest gain of a run of segments that ends with it.
    #[inline(always)]
    pub fn step(&mut self, segment: WeightAndLosses) -> i64 {
        // A plan that starts here can become the best only if every earlier start has a negative
        // gain.
        if self.start_gains.highest() < 0 {
            for stack in &mut self.stacks {
                trim_stack(stack, self.start_gains.start_count() as u32);
            }
            self.start_gains.add_start();
        }
        self.start_gains.raise_all(segment.weight);
        for (stack, loss) in self.stacks.iter_mut().zip(segment.losses) {
            if loss > 0 {
                apply_loss(&mut self.start_gains, stack, loss);
            }
        }
        self.start_gains.highest()
    }
}

/// Limits the loss levels to the first `starts` starts, so that a new start does not inherit the
/// loss of a removed start that had the same index.
#[inline(always)]
fn trim_stack(stack: &mut Vec<LossLevel>, start_count: u32) {
    while let [.., below, top] = &mut stack[..] {
        top.start_count = top.start_count.min(start_count);
        if below.start_count < start_count {
            break;
        }
        stack.pop();
    }
}

/// Makes every start lose at least `loss` on the side that `stack` belongs to.
#[inline(always)]
fn apply_loss(start_gains: &mut StartGains, stack: &mut Vec<LossLevel>, loss: i64) {
    // This is what the starts after the top level lost before this call.
    let mut previous_loss = 0;
    loop {
        let top = stack[stack.len() - 1];
        start_gains.lower_from(top.start_count as usize, loss.min(top.loss) - previous_loss);
        if top.loss > loss {
            break;
        }
        previous_loss = top.loss;
        stack.pop();
    }
    stack.push(LossLevel { start_count: start_gains.start_count() as u32, loss });
}
