//! The highest gain among the plans that end at the current position.
//!
//! On each side, a plan's loss is the largest among its stretches. Seen as a function of the
//! plan's start it is a staircase that falls towards the present, and a stack holds its steps.
//!
//! A new loss `L` lifts every step below `L` to `L`. Later starts had lost less, so they lose
//! more now: going right, the extra loss grows at the edge of each lifted step, by that step's
//! height. The whole change is therefore one "lower every start from here on" for each step
//! popped, plus one where the lifted part begins. That is all a [`Ladder`] can do, and it is why
//! no segment tree is needed. Each stretch pushes at most one step on each side, so the number of
//! these operations is linear.

use super::ladder::Ladder;
use super::view::Stretch;

/// The starts numbered below `starts` lose at least `loss`.
#[derive(Clone, Copy)]
#[repr(C, packed(4))] // A quarter less memory when the stacks are deep.
struct Step {
    starts: u32,
    loss: i64,
}

/// Lies under each stack and is never popped.
const FLOOR: Step = Step { starts: 0, loss: i64::MAX };

pub struct Sweep {
    ladder: Ladder,
    stacks: [Vec<Step>; 2],
}

impl Sweep {
    /// A sweep with room for `steps` steps. Call [`restart`](Sweep::restart) before the first.
    pub fn new(steps: usize) -> Sweep {
        let stacks = [(); 2].map(|()| Vec::with_capacity(steps + 1));
        Sweep { ladder: Ladder::with_capacity(steps + 1), stacks }
    }

    pub fn restart(&mut self) {
        self.ladder.restart();
        for stack in &mut self.stacks {
            stack.clear();
            stack.push(FLOOR);
        }
    }

    /// Appends `stretch`, and returns the highest gain of a run of stretches that ends with it.
    #[inline(always)]
    pub fn step(&mut self, stretch: Stretch) -> i64 {
        // A plan that starts here is worth following only if every earlier start is in debt.
        if self.ladder.highest() < 0 {
            for stack in &mut self.stacks {
                end_at(stack, self.ladder.starts() as u32);
            }
            self.ladder.add_start();
        }
        self.ladder.raise_all(stretch.weight);
        for (stack, loss) in self.stacks.iter_mut().zip(stretch.losses) {
            if loss > 0 {
                cut(&mut self.ladder, stack, loss);
            }
        }
        self.ladder.highest()
    }
}

/// Trims the staircase to the starts that remain, so that a new one inherits no loss with its number.
#[inline(always)]
fn end_at(stack: &mut Vec<Step>, starts: u32) {
    while let [.., below, top] = &mut stack[..] {
        top.starts = top.starts.min(starts);
        if below.starts < starts {
            break;
        }
        stack.pop();
    }
}

#[inline(always)]
fn cut(ladder: &mut Ladder, stack: &mut Vec<Step>, loss: i64) {
    // What the starts to the right of the top step had lost before.
    let mut had = 0;
    loop {
        let top = stack[stack.len() - 1];
        ladder.lower_from(top.starts as usize, loss.min(top.loss) - had);
        if top.loss > loss {
            break;
        }
        had = top.loss;
        stack.pop();
    }
    stack.push(Step { starts: ladder.starts() as u32, loss });
}
