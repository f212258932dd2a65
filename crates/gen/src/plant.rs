//! Builds a test around plans that are optimal by construction.
//!
//! Every discipline outside a plan is also taught inside the *other* plan, where it is rated
//! higher by `lead`. The two plans then take every discipline that exists, each at its best
//! rating, and no answer can do more. With a positive lead no other answer does as much.
//!
//! The exception is `padding`, which is unshared. An answer that takes any of it either takes all
//! of `before` on the way, or misses that programme's plan altogether. So the plans stay optimal
//! if all the padding weighs less than the lead on either `before`.
//!
//! A *decoy* is a near miss: if the discipline just outside one plan is at the very end of the
//! other, trading it over costs only the lead.

use crate::context::GenContext;
use crate::input_without_ids::{InputWithoutIds, UNSHARED};

/// The ratings of one programme, in order. Its plan is `own`, mixed with copies of the other
/// programme's `before` and `after`.
#[derive(Default)]
pub struct ProgrammeParts {
    pub padding: Vec<u32>,
    pub before: Vec<u32>,
    pub own: Vec<u32>,
    pub after: Vec<u32>,
    /// Whether the plan starts with `own[0]`.
    pub own_first: bool,
}

pub fn plant(context: &mut GenContext, sides: [ProgrammeParts; 2], margin: u32) -> InputWithoutIds {
    let plans = [0, 1].map(|s| {
        let (side, other) = (&sides[s], &sides[1 - s]);
        let start = side.padding.len() + side.before.len();
        start..start + side.own.len() + other.before.len() + other.after.len()
    });
    let mut ratings = [0, 1].map(|s| {
        let mut ratings = Vec::with_capacity(plans[s].end + sides[s].after.len());
        ratings.extend(sides[s].padding.iter().chain(&sides[s].before));
        ratings.resize(plans[s].end, 0);
        ratings.extend(&sides[s].after);
        ratings
    });
    let mut partners = vec![UNSHARED; ratings[1].len()];
    for (s, other) in [(0, 1), (1, 0)] {
        // The other programme's positions outside its plan, nearest first.
        let before = (sides[other].padding.len() as u32..plans[other].start as u32).rev();
        let after = plans[other].end as u32..ratings[other].len() as u32;
        let mut own = sides[s].own.iter();
        for (position, source) in plans[s].clone().zip(arrange(context, &sides[s], before, after)) {
            ratings[s][position] = if source == UNSHARED {
                *own.next().expect("one slot for each")
            } else {
                let (i, j) =
                    if s == 0 { (position as u32, source) } else { (source, position as u32) };
                partners[j as usize] = i;
                ratings[other][source as usize] + margin
            };
        }
    }
    InputWithoutIds { planted: Some(plans), ..InputWithoutIds::new(ratings, partners) }
}

/// Orders a plan: a chain of decoys at either end, and a shuffle between them. There is always a
/// decoy for `before`. A long chain is a staircase, and a short one leaves the points scattered.
fn arrange(
    context: &mut GenContext,
    side: &ProgrammeParts,
    before: impl ExactSizeIterator<Item = u32>,
    after: impl DoubleEndedIterator<Item = u32> + ExactSizeIterator,
) -> Vec<u32> {
    let mut chain = |most: usize, least: usize| {
        context.random.pick(&[0, 1, 3, most / 8, most / 2, most]).max(least).min(most)
    };
    let (head, tail) = (chain(before.len(), 1), chain(after.len(), 0));
    let own = std::iter::repeat_n(UNSHARED, side.own.len() - usize::from(side.own_first));
    let mut order: Vec<u32> = before.chain(own).chain(after.rev()).collect();
    let middle = head..order.len() - tail;
    context.random.shuffle(&mut order[middle]);
    if side.own_first || context.random.coin() {
        order.reverse();
    }
    if side.own_first {
        order.insert(0, UNSHARED);
    }
    order
}
