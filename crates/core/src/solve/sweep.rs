//! The highest gain among the plans that end at the current position.
//!
//! On each side, a plan's loss is the largest among its stretches. Seen as a function of the
//! plan's start it is a staircase that falls towards the present, and a stack holds its steps.
//!
//! A new loss `L` lifts every step below `L` to `L`. Later starts had lost less, so they lose
//! more now: going right, the extra loss grows at the edge of each lifted step, by that step's
//! height. The whole change is therefore one "lower every start from here on" for each step
//! popped, plus one where the lifted part begins. That is all a [`StartGains`] can do, and it is why
//! no segment tree is needed. Each stretch pushes at most one step on each side, so the number of
//! these operations is linear.

use super::anchored_view::Segment;
use super::start_gains::StartGains;

/// The starts numbered below `starts` lose at least `loss`.
#[derive(Clone, Copy)]
#[repr(C, packed(4))] // A quarter less memory when the stacks are deep.
struct LossLevel {
    starts: u32,
    loss: i64,
}

/// Lies under each stack and is never popped.
const SENTINEL: LossLevel = LossLevel { starts: 0, loss: i64::MAX };

pub struct Sweep {
    start_gains: StartGains,
    stacks: [Vec<LossLevel>; 2],
}

impl Sweep {
    /// A sweep with room for `steps` steps. Call [`restart`](Sweep::restart) before the first.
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

    /// Appends `segment`, and returns the highest gain of a run of stretches that ends with it.
    #[inline(always)]
    pub fn step(&mut self, segment: Segment) -> i64 {
        // A plan that starts here is worth following only if every earlier start is in debt.
        if self.start_gains.highest() < 0 {
            for stack in &mut self.stacks {
                trim_stack(stack, self.start_gains.starts() as u32);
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

/// Trims the staircase to the starts that remain, so that a new one inherits no loss with its number.
#[inline(always)]
fn trim_stack(stack: &mut Vec<LossLevel>, starts: u32) {
    while let [.., below, top] = &mut stack[..] {
        top.starts = top.starts.min(starts);
        if below.starts < starts {
            break;
        }
        stack.pop();
    }
}

#[inline(always)]
fn apply_loss(start_gains: &mut StartGains, stack: &mut Vec<LossLevel>, loss: i64) {
    // What the starts to the right of the top step had lost before.
    let mut previous_loss = 0;
    loop {
        let top = stack[stack.len() - 1];
        start_gains.lower_from(top.starts as usize, loss.min(top.loss) - previous_loss);
        if top.loss > loss {
            break;
        }
        previous_loss = top.loss;
        stack.pop();
    }
    stack.push(LossLevel { starts: start_gains.starts() as u32, loss });
}
