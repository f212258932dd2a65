//! The edits with which the shrinker simplifies an input. Every edit keeps the input valid.
//!
//! A `side` is 0 for the first programme and 1 for the second. Positions count from 0.

use std::collections::HashMap;
use std::ops::Range;

use trajectory_core::limits::MAX_RATING;
use trajectory_gen::Input;

/// A change to a range of positions in one programme.
#[derive(Clone, Copy)]
pub enum Edit {
    /// Removes the range, and removes its disciplines from the other programme too.
    RemoveFromBoth,
    /// Removes the range.
    Remove,
    /// Removes the range, and adds its ratings to the next position. The other prefix sums stay
    /// the same, so the weighted median does not move.
    MergeIntoNext,
    /// Removes the range, and adds its ratings to the previous position.
    MergeIntoPrevious,
    /// Gives each shared discipline in the range an unused id.
    Unshare,
    /// Applies the function to each rating in the range. A result of 0 becomes 1.
    LowerRatings(fn(u32) -> u32),
}

impl Edit {
    /// Returns the edited input, or `None` if the edit is impossible for this range.
    pub fn apply(self, input: &Input, side: usize, range: Range<usize>) -> Option<Input> {
        let other_side = 1 - side;
        let mut edited = input.clone();
        match self {
            Edit::LowerRatings(lower) => {
                for rating in &mut edited.ratings[side][range] {
                    *rating = lower(*rating).max(1);
                }
                return Some(edited);
            }
            Edit::Unshare => {
                let is_shared = id_set(input, &input.disciplines[other_side]);
                let mut unused = unused_ids(input);
                for id in &mut edited.disciplines[side][range] {
                    if is_shared[*id as usize] {
                        *id = unused.next()?;
                    }
                }
                return Some(edited);
            }
            Edit::RemoveFromBoth => {
                let is_removed = id_set(input, &input.disciplines[side][range.clone()]);
                let other = input.disciplines[other_side].iter().zip(&input.ratings[other_side]);
                (edited.disciplines[other_side], edited.ratings[other_side]) =
                    other.filter(|(id, _)| !is_removed[**id as usize]).unzip();
            }
            Edit::MergeIntoNext | Edit::MergeIntoPrevious => {
                let neighbour = match self {
                    Edit::MergeIntoNext => range.end,
                    _ => range.start.checked_sub(1)?,
                };
                let rating = edited.ratings[side].get_mut(neighbour)?;
                for &merged in &input.ratings[side][range.clone()] {
                    *rating = rating.checked_add(merged).filter(|&sum| sum <= MAX_RATING)?;
                }
            }
            Edit::Remove => {}
        }
        edited.disciplines[side].drain(range.clone());
        edited.ratings[side].drain(range);
        if edited.lengths().contains(&0) { None } else { Some(bring_ids_into_range(edited)) }
    }
}

/// Shortens each programme to at most `size` positions. It merges the neighbours with the lowest
/// ratings, because that changes the input least. No rating rises above `max_rating`.
pub fn merge_to_size(input: &Input, size: usize, max_rating: u32) -> Input {
    let [(a, x), (b, y)] = [0, 1].map(|side| {
        let ids = &input.disciplines[side];
        let mut ratings = input.ratings[side].clone();
        // Each of these positions is merged into the previous one, and its rating becomes 0.
        let mut merged: Vec<usize> = (1..ids.len()).collect();
        merged.sort_by_key(|&position| ratings[position - 1].max(ratings[position]));
        merged.truncate(ids.len().saturating_sub(size));
        merged.sort_unstable();
        for position in merged.into_iter().rev() {
            ratings[position - 1] = (ratings[position - 1] + ratings[position]).min(max_rating);
            ratings[position] = 0;
        }
        ids.iter().zip(ratings).filter(|&(_, rating)| rating > 0).unzip()
    });
    bring_ids_into_range(Input { disciplines: [a, b], ratings: [x, y] })
}

/// Keeps the first half of each programme, or its second half if `keeps_second` says so for that side.
pub fn halve(input: &Input, keeps_second: [bool; 2]) -> Input {
    [0, 1].into_iter().fold(input.clone(), |input, side| {
        let length = input.lengths()[side];
        let removed = if keeps_second[side] { 0..length / 2 } else { length.div_ceil(2)..length };
        Edit::Remove.apply(&input, side, removed).expect("at least one position is kept")
    })
}

/// Applies `lower` to every rating of both programmes. A result of 0 becomes 1.
pub fn lower_all_ratings(input: &Input, lower: impl Fn(u32) -> u32) -> Input {
    let mut edited = input.clone();
    for rating in edited.ratings.iter_mut().flatten() {
        *rating = lower(*rating).max(1);
    }
    edited
}

/// Changes the ids to 1, 2, 3 and so on, in order of first appearance.
pub fn renumber_ids(input: &Input) -> Input {
    let mut edited = input.clone();
    let mut new_ids = HashMap::new();
    for id in edited.disciplines.iter_mut().flatten() {
        let next_id = new_ids.len() as u32 + 1;
        *id = *new_ids.entry(*id).or_insert(next_id);
    }
    edited
}

/// Lowers ids just enough that none exceeds n + m. The ids keep their order and stay as high as
/// possible, because the failure may depend on high ids.
fn bring_ids_into_range(mut input: Input) -> Input {
    let max_id = max_id(&input);
    let mut used: Vec<u32> = input.disciplines.concat();
    used.sort_unstable();
    used.dedup();
    let mut new_ids = vec![0; used.last().map_or(0, |&id| id as usize + 1)];
    for (higher_count, &id) in used.iter().rev().enumerate() {
        new_ids[id as usize] = id.min(max_id - higher_count as u32);
    }
    for id in input.disciplines.iter_mut().flatten() {
        *id = new_ids[*id as usize];
    }
    input
}

/// Returns n + m, the highest id that the statement allows.
fn max_id(input: &Input) -> u32 {
    input.lengths().iter().sum::<usize>() as u32
}

/// Returns a table that tells, for each id allowed in `input`, whether it is one of `ids`.
fn id_set(input: &Input, ids: &[u32]) -> Vec<bool> {
    let mut set = vec![false; max_id(input) as usize + 1];
    for &id in ids {
        set[id as usize] = true;
    }
    set
}

/// Returns the allowed ids that `input` does not use. There is one for each shared discipline.
fn unused_ids(input: &Input) -> impl Iterator<Item = u32> {
    let is_used = id_set(input, &input.disciplines.concat());
    (1..=max_id(input)).filter(move |&id| !is_used[id as usize])
}
