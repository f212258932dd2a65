//! Builds a test around two plans that are optimal by construction: a *planted optimum*.
//!
//! Apart from padding, every discipline that one plan leaves out is shared, and the *other* plan
//! takes it. Its rating is higher by `margin` in the programme where it is taken than in the
//! programme where it is left out. So the two plans take every discipline, each at its higher
//! rating, and no answer can be better. If the margin is positive, no other answer is as good.
//!
//! The `padding` of [`ProgrammeParts`] is unshared and outside both plans. The part called `before`
//! lies between the padding and the planted plan. So a plan that takes any padding either takes all
//! of `before`, or takes nothing of the planted plan. The planted plans therefore stay optimal if,
//! for each programme, `margin` times the length of `before` exceeds the sum of all the padding.
//!
//! A *decoy* is an answer that is nearly optimal. To make one, a shared discipline is put just
//! outside the plan in one programme, and at the very end of the plan in the other. Extending one
//! plan and shortening the other then costs only the margin.

use crate::context::GenContext;
use crate::input_without_ids::{InputWithoutIds, UNSHARED};

/// The ratings of one programme, part by part, from left to right.
#[derive(Default)]
pub struct ProgrammeParts {
    /// Unshared disciplines at the start of the programme.
    pub padding: Vec<u32>,
    /// Shared disciplines before the plan.
    pub before: Vec<u32>,
    /// Unshared disciplines inside the plan. The plan's shared disciplines are not listed here,
    /// because they are the ones that the other programme's plan leaves out.
    pub own: Vec<u32>,
    /// Shared disciplines after the plan.
    pub after: Vec<u32>,
    /// Whether the plan starts with `own[0]`.
    pub own_first: bool,
}

/// Returns the input that has these parts, with its optimal plans recorded.
pub fn plant(context: &mut GenContext, parts: [ProgrammeParts; 2], margin: u32) -> InputWithoutIds {
    let plans = [0, 1].map(|side| {
        let (this, other) = (&parts[side], &parts[1 - side]);
        let start = this.padding.len() + this.before.len();
        start..start + this.own.len() + other.before.len() + other.after.len()
    });
    let mut ratings = [0, 1].map(|side| {
        let mut ratings = Vec::with_capacity(plans[side].end + parts[side].after.len());
        ratings.extend(parts[side].padding.iter().chain(&parts[side].before));
        ratings.resize(plans[side].end, 0);
        ratings.extend(&parts[side].after);
        ratings
    });
    let mut partners = vec![UNSHARED; ratings[1].len()];
    for (side, other) in [(0, 1), (1, 0)] {
        // These are the other programme's shared positions outside its plan, nearest first.
        let before = (parts[other].padding.len() as u32..plans[other].start as u32).rev();
        let after = plans[other].end as u32..ratings[other].len() as u32;
        let order = order_plan(context, &parts[side], before, after);
        let mut own = parts[side].own.iter();
        for (position, partner) in plans[side].clone().zip(order) {
            if partner == UNSHARED {
                ratings[side][position] = *own.next().expect("each unshared position has a rating");
                continue;
            }
            ratings[side][position] = ratings[other][partner as usize] + margin;
            if side == 0 {
                partners[partner as usize] = position as u32;
            } else {
                partners[position] = partner;
            }
        }
    }
    InputWithoutIds { planted: Some(plans), ..InputWithoutIds::new(ratings, partners) }
}

/// Returns the partner of each position of a plan, or [`UNSHARED`].
///
/// At each end of the plan, a run of disciplines stays in order, which gives a series of decoys.
/// The rest is shuffled. The runs have random lengths, but `before` always gives at least one decoy.
fn order_plan(
    context: &mut GenContext,
    parts: &ProgrammeParts,
    before: impl ExactSizeIterator<Item = u32>,
    after: impl DoubleEndedIterator<Item = u32> + ExactSizeIterator,
) -> Vec<u32> {
    let mut run_length = |most: usize, least: usize| {
        context.random.pick(&[0, 1, 3, most / 8, most / 2, most]).max(least).min(most)
    };
    let head = run_length(before.len(), 1);
    let tail = run_length(after.len(), 0);
    let own = std::iter::repeat_n(UNSHARED, parts.own.len() - usize::from(parts.own_first));
    let mut order: Vec<u32> = before.chain(own).chain(after.rev()).collect();
    let middle = head..order.len() - tail;
    context.random.shuffle(&mut order[middle]);
    if parts.own_first || context.random.coin() {
        order.reverse();
    }
    if parts.own_first {
        order.insert(0, UNSHARED);
    }
    order
}
