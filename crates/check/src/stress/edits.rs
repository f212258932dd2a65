//! Changes that simplify an input and keep it valid.

use std::collections::HashMap;
use std::ops::Range;

use trajectory_core::limits::MAX_RATING;
use trajectory_gen::Input;

/// A change to a run of positions of one programme.
#[derive(Clone, Copy)]
pub enum Edit {
    /// Drops them, and their disciplines from the other programme too.
    DropEverywhere,
    Drop,
    /// Drops them, and adds their ratings to the next or the previous position. That keeps the
    /// sums, and so the medians, where they were.
    FoldForward,
    FoldBack,
    Unshare,
    Rate(fn(u32) -> u32),
}

impl Edit {
    /// `None` if the edit does not apply. Positions count from 0.
    pub fn apply(self, input: &Input, side: usize, range: Range<usize>) -> Option<Input> {
        let mut edited = input.clone();
        match self {
            Edit::Rate(lower) => {
                edited.ratings[side][range]
                    .iter_mut()
                    .for_each(|rating| *rating = lower(*rating).max(1));
                return Some(edited);
            }
            Edit::Unshare => {
                let (other, mut free) =
                    (marks(input, &input.disciplines[1 - side]), free_ids(input));
                for id in
                    edited.disciplines[side][range].iter_mut().filter(|id| other[**id as usize])
                {
                    *id = free.next()?;
                }
                return Some(edited);
            }
            Edit::DropEverywhere => {
                let dropped = marks(input, &input.disciplines[side][range.clone()]);
                let other = input.disciplines[1 - side].iter().zip(&input.ratings[1 - side]);
                (edited.disciplines[1 - side], edited.ratings[1 - side]) =
                    other.filter(|(id, _)| !dropped[**id as usize]).unzip();
            }
            Edit::FoldForward | Edit::FoldBack => {
                let heir =
                    if let Edit::FoldBack = self { range.start.checked_sub(1)? } else { range.end };
                let rating = edited.ratings[side].get_mut(heir)?;
                let sum = input.ratings[side][range.clone()]
                    .iter()
                    .try_fold(*rating, |sum, &r| sum.checked_add(r));
                *rating = sum.filter(|&sum| sum <= MAX_RATING)?;
            }
            Edit::Drop => {}
        }
        edited.disciplines[side].drain(range.clone());
        edited.ratings[side].drain(range);
        (!edited.lengths().contains(&0)).then(|| fit_ids(edited))
    }
}

/// The input with neither programme longer than `size`. The lightest neighbours are folded together,
/// which is what disturbs it least.
pub fn merge_to_size(input: &Input, size: usize) -> Input {
    let [(a, x), (b, y)] = [0, 1].map(|side| {
        let (ids, mut ratings) = (&input.disciplines[side], input.ratings[side].clone());
        let mut lightest: Vec<usize> = (1..ids.len()).collect();
        lightest.sort_by_key(|&at| ratings[at - 1].max(ratings[at]));
        lightest.truncate(ids.len().saturating_sub(size));
        lightest.sort_unstable();
        for at in lightest.into_iter().rev() {
            ratings[at - 1] = (ratings[at - 1] + std::mem::take(&mut ratings[at])).min(MAX_RATING);
        }
        ids.iter().zip(ratings).filter(|&(_, rating)| rating > 0).unzip()
    });
    fit_ids(Input { disciplines: [a, b], ratings: [x, y] })
}

/// Every rating of both programmes, lowered.
pub fn lower_all_ratings(input: &Input, lower: impl Fn(u32) -> u32) -> Input {
    let mut edited = input.clone();
    edited.ratings.iter_mut().flatten().for_each(|rating| *rating = lower(*rating).max(1));
    edited
}

/// The same input with ids 1, 2, 3 and so on, in order of appearance.
pub fn renumber_ids(input: &Input) -> Input {
    let (mut edited, mut names) = (input.clone(), HashMap::new());
    for id in edited.disciplines.iter_mut().flatten() {
        let next = names.len() as u32 + 1;
        *id = *names.entry(*id).or_insert(next);
    }
    edited
}

/// Renames the ids above n + m. They stay high and in order, in case that is what fails.
fn fit_ids(mut input: Input) -> Input {
    let limit = id_limit(&input);
    let mut used: Vec<u32> = input.disciplines.concat();
    used.sort_unstable();
    used.dedup();
    let mut names = vec![0; used.last().map_or(0, |&id| id as usize + 1)];
    for (above, &id) in used.iter().rev().enumerate() {
        names[id as usize] = id.min(limit - above as u32);
    }
    input.disciplines.iter_mut().flatten().for_each(|id| *id = names[*id as usize]);
    input
}

fn id_limit(input: &Input) -> u32 {
    input.lengths().iter().sum::<usize>() as u32
}

/// For each id of a valid `input`, whether it is one of `ids`.
fn marks(input: &Input, ids: &[u32]) -> Vec<bool> {
    let mut marks = vec![false; id_limit(input) as usize + 1];
    ids.iter().for_each(|&id| marks[id as usize] = true);
    marks
}

/// There are as many of these as there are shared disciplines.
fn free_ids(input: &Input) -> impl Iterator<Item = u32> {
    let used = marks(input, &input.disciplines.concat());
    (1..=id_limit(input)).filter(move |&id| !used[id as usize])
}
