//! Derives the second programme of a test from the first. For each discipline of the first
//! programme, a family says how much the second plan loses if the first plan takes it.
//!
//! Suppose that the second plan contains its programme's median. Taking a shared discipline into
//! the first plan then *cuts* a prefix or a suffix off the second plan. The sum of the ratings that
//! are cut off is the cut's *loss*.
//!
//! The second programme is built around two disciplines with the highest rating, H, so that its
//! median is one of the two or lies between them. A *blocker* is a shared discipline between the
//! two, so its cut removes one of them.
//!
//! ```text
//! prefix cuts   H   blockers and unshared disciplines   H   suffix cuts
//! ```
//!
//! If the whole first programme weighs less than H, an optimal answer takes both disciplines rated
//! H. Its first plan is then the one with the highest gain: the plan's sum, minus its largest
//! prefix loss and its largest suffix loss.

use std::ops::Range;

use crate::context::GenContext;
use crate::input_without_ids::{InputWithoutIds, UNSHARED};

/// What the second plan loses if the first plan takes a discipline. The number in `Prefix` and
/// `Suffix` is the loss. The prefix losses of a test must be distinct and positive, and so must its
/// suffix losses.
#[derive(Clone, Copy, PartialEq)]
pub enum Cut {
    /// The discipline is not shared.
    None,
    Prefix(u32),
    Suffix(u32),
    /// The second plan would lose one of its two highest-rated disciplines, so no good first plan
    /// contains this discipline.
    Blocker,
}

/// A discipline of the first programme.
#[derive(Clone, Copy)]
pub struct DisciplineWithCut {
    pub rating: u32,
    pub cut: Cut,
}

impl DisciplineWithCut {
    /// An unshared discipline with the lowest rating.
    pub const FILLER: DisciplineWithCut = DisciplineWithCut::new(1, Cut::None);
    /// A blocker with the lowest rating.
    pub const BLOCKER: DisciplineWithCut = DisciplineWithCut::new(1, Cut::Blocker);

    pub const fn new(rating: u32, cut: Cut) -> DisciplineWithCut {
        DisciplineWithCut { rating, cut }
    }
}

/// A discipline of the second programme.
#[derive(Clone, Copy)]
struct SecondDiscipline {
    rating: u32,
    /// The discipline's position in the first programme, or [`UNSHARED`].
    partner: u32,
}

/// Returns the input whose first programme is `first`. The caller promises that `best_plan` has
/// the highest gain.
pub fn build_from_cuts(
    context: &GenContext,
    first: Vec<DisciplineWithCut>,
    best_plan: Range<usize>,
) -> InputWithoutIds {
    let mut prefix_losses = Vec::new();
    let mut suffix_losses = Vec::new();
    let mut middle = Vec::new();
    for (partner, discipline) in (0..).zip(&first) {
        match discipline.cut {
            Cut::None => {}
            Cut::Prefix(loss) => prefix_losses.push((loss, partner)),
            Cut::Suffix(loss) => suffix_losses.push((loss, partner)),
            Cut::Blocker => middle.push(SecondDiscipline { rating: 1, partner }),
        }
    }
    let [prefix, mut suffix] = [prefix_losses, suffix_losses].map(disciplines_with_losses);
    let [cut_at_start, cut_at_end] = [&prefix, &suffix].map(|side| {
        let is_taken = |other: &SecondDiscipline| best_plan.contains(&(other.partner as usize));
        side.iter().rposition(is_taken).map_or(0, |last| last + 1)
    });
    suffix.reverse();

    let unshared = |rating| SecondDiscipline { rating, partner: UNSHARED };
    middle.resize(context.m - prefix.len() - suffix.len() - 2, unshared(1));
    let highest = vec![unshared(context.max_rating)];
    let second = [prefix, highest.clone(), middle, highest, suffix].into_iter().flatten();
    let (second_ratings, partners) = second.map(|other| (other.rating, other.partner)).unzip();
    let first_ratings = first.into_iter().map(|discipline| discipline.rating).collect();
    InputWithoutIds {
        planted: Some([best_plan, cut_at_start..context.m - cut_at_end]),
        ..InputWithoutIds::new([first_ratings, second_ratings], partners)
    }
}

/// Returns one end of the second programme, outermost discipline first, given the loss and the
/// position of each cut at that end. The losses become the running sums of the ratings.
fn disciplines_with_losses(mut cuts: Vec<(u32, u32)>) -> Vec<SecondDiscipline> {
    cuts.sort();
    let mut previous_loss = 0;
    let mut disciplines = Vec::with_capacity(cuts.len());
    for (loss, partner) in cuts {
        disciplines.push(SecondDiscipline { rating: loss - previous_loss, partner });
        previous_loss = loss;
    }
    disciplines
}
