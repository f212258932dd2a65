//! Builds a test from what each discipline of the first programme cuts off the second.
//!
//! The second programme is laid out round two giants, which hold its median between them:
//!
//! ```text
//! prefix cuts   giant   walls and spare disciplines   giant   suffix cuts
//! ```
//!
//! If the first programme weighs less than a giant, an optimal answer takes both giants. It is then
//! the first programme's plan that gains most: its weight, less its largest loss on each side.

use std::ops::Range;

use crate::context::GenContext;
use crate::input_without_ids::{InputWithoutIds, UNSHARED};

/// What taking a discipline loses. The losses on one side must be distinct and positive.
#[derive(Clone, Copy, PartialEq)]
pub enum Cut {
    None,
    Prefix(u32),
    Suffix(u32),
    /// Loses a giant.
    Blocker,
}

/// A rating and a cut.
pub type CutDiscipline = (u32, Cut);

/// The draft whose first programme is `items`, of which those in `plan` gain most.
pub fn build_from_cuts(
    context: &GenContext,
    items: Vec<CutDiscipline>,
    plan: Range<usize>,
) -> InputWithoutIds {
    let (mut sides, mut walls) = ([vec![], vec![]], vec![]);
    for (position, item) in (0..).zip(&items) {
        match item.1 {
            Cut::None => {}
            Cut::Prefix(loss) => sides[0].push((loss, position)),
            Cut::Suffix(loss) => sides[1].push((loss, position)),
            Cut::Blocker => walls.push((1, position)),
        }
    }
    let [low, high] = sides.each_mut().map(|side| {
        side.sort();
        // Each loss becomes a rating: what it adds to the one before.
        (1..side.len()).rev().for_each(|at| side[at].0 -= side[at - 1].0);
        side.iter().rposition(|cut| plan.contains(&(cut.1 as usize))).map_or(0, |last| last + 1)
    });
    let ([prefix, mut suffix], giant) = (sides, vec![(context.max_rating, UNSHARED)]);
    walls.resize(context.m - prefix.len() - suffix.len() - 2, (1, UNSHARED));
    suffix.reverse();
    let (ratings, partners) =
        [prefix, giant.clone(), walls, giant, suffix].into_iter().flatten().unzip();
    let own = items.into_iter().map(|item| item.0).collect();
    InputWithoutIds {
        planted: Some([plan, low..context.m - high]),
        ..InputWithoutIds::new([own, ratings], partners)
    }
}
