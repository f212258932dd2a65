//! What a family is given to work with.

use std::fmt;

use crate::input_without_ids::{InputWithoutIds, UNSHARED};
use crate::random::Random;

pub struct GenContext {
    pub random: Random,
    pub n: usize,
    pub m: usize,
    pub max_rating: u32,
}

/// What a family needs and was not given.
#[derive(Clone, Copy, Debug)]
pub enum Requirement {
    MinLength(usize),
    EqualLengths,
    MinRatingLimit(u64),
}

impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Requirement::MinLength(length) => write!(f, "n and m of at least {length}"),
            Requirement::EqualLengths => write!(f, "n equal to m"),
            Requirement::MinRatingLimit(rating) => {
                write!(f, "a --max-rating of at least {rating} at these sizes")
            }
        }
    }
}

impl GenContext {
    /// The shorter programme's length: the most disciplines that can be shared.
    pub fn shorter_length(&self) -> usize {
        self.n.min(self.m)
    }

    pub fn require_length(&self, length: usize) -> Result<(), Requirement> {
        if self.shorter_length() >= length { Ok(()) } else { Err(Requirement::MinLength(length)) }
    }

    /// Makes sure that a rating of 1 on every discipline adds up to at most a 32nd of the highest
    /// rating, which it returns. Families that balance weights can then ignore the counts.
    pub fn require_wide_ratings(&self) -> Result<u64, Requirement> {
        let needed = 32 * (self.n + self.m) as u64;
        Some(self.max_rating.into())
            .filter(|&top| top >= needed)
            .ok_or(Requirement::MinRatingLimit(needed))
    }

    /// `count` ratings drawn from `low..=high`.
    pub fn random_ratings(&mut self, count: usize, low: u32, high: u32) -> Vec<u32> {
        (0..count).map(|_| self.random.between(low as usize, high as usize) as u32).collect()
    }

    /// `count` uneven ratings, each below the highest, whose sum is as near `total` as can be.
    pub fn ratings_with_sum(&mut self, count: usize, total: u64) -> Vec<u32> {
        let (slots, top) = (count.max(1) as u64, self.max_rating - 1);
        let total = total.clamp(slots, slots * u64::from(top));
        let mut ratings = vec![(total / slots) as u32; count];
        ratings[..(total % slots) as usize].iter_mut().for_each(|rating| *rating += 1);
        let (front, back) = ratings.split_at_mut(count / 2);
        for (one, other) in front.iter_mut().zip(back) {
            let least = (*one + *other).saturating_sub(top).max(1);
            let drawn = self.random.between(least as usize, (*one + *other - least) as usize);
            (*one, *other) = (drawn as u32, *one + *other - drawn as u32);
        }
        ratings
    }

    /// Splits `count` at random into shares that are all positive if there is enough to go round,
    /// the earlier ones first.
    pub fn split_count<const PARTS: usize>(&mut self, count: usize) -> [usize; PARTS] {
        let weights = [(); PARTS].map(|()| self.random.between(20, 100) as u64);
        let (spare, sum) = (count.saturating_sub(PARTS) as u64, weights.iter().sum::<u64>());
        let share =
            |part: usize| usize::from(part < count) + (spare * weights[part] / sum) as usize;
        let mut shares = std::array::from_fn(share);
        shares[0] += count - shares.iter().sum::<usize>();
        shares
    }

    /// A draft with uniform ratings whose shared disciplines are `points`, as (i, j).
    pub fn share_pairs(&mut self, points: impl IntoIterator<Item = (u32, u32)>) -> InputWithoutIds {
        let mut partners = vec![UNSHARED; self.m];
        for (i, j) in points {
            partners[j as usize] = i;
        }
        InputWithoutIds::new(
            [self.n, self.m].map(|count| self.random_ratings(count, 1, self.max_rating)),
            partners,
        )
    }

    /// A draft in which the `k`th shared discipline of the first programme is the `order[k]`th of
    /// the second. Unshared disciplines fill the remaining positions at random.
    pub fn share_in_order(&mut self, order: Vec<u32>) -> InputWithoutIds {
        let [columns, rows] =
            [self.n, self.m].map(|length| self.random.subset(order.len(), length));
        self.share_pairs(columns.into_iter().zip(order).map(|(i, k)| (i, rows[k as usize])))
    }

    /// A draft with `count` shared disciplines, or as many as fit, in a random order.
    pub fn share_randomly(&mut self, count: usize) -> InputWithoutIds {
        let order = self.random.permutation(count.min(self.shorter_length()));
        self.share_in_order(order)
    }

    /// Replaces every rating of `draft` with one from `draw`.
    pub fn replace_ratings(
        &mut self,
        mut input: InputWithoutIds,
        mut draw: impl FnMut(&mut Random) -> usize,
    ) -> InputWithoutIds {
        for rating in input.ratings.iter_mut().flatten() {
            *rating = (draw(&mut self.random) as u32).clamp(1, self.max_rating);
        }
        input
    }
}
