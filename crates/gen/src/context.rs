//! The sizes and the random generator that a family works with, and helpers that use them.

use std::fmt;

use crate::input_without_ids::{InputWithoutIds, UNSHARED};
use crate::random::Random;

/// The argument of every family's function.
pub struct GenContext {
    pub random: Random,
    pub n: usize,
    pub m: usize,
    pub max_rating: u32,
    /// A family may ignore this limit, because the request applies it afterwards.
    pub max_shared: Option<usize>,
}

/// The reason why a family cannot make a test with the requested sizes.
#[derive(Clone, Copy, Debug)]
pub enum UnmetRequirement {
    /// Both n and m must be at least this large.
    MinLength(usize),
    EqualLengths,
    /// `--max-rating` must be at least this large.
    MinRatingLimit(u64),
}

impl fmt::Display for UnmetRequirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            UnmetRequirement::MinLength(length) => write!(f, "n and m of at least {length}"),
            UnmetRequirement::EqualLengths => write!(f, "n equal to m"),
            UnmetRequirement::MinRatingLimit(rating) => {
                write!(f, "a --max-rating of at least {rating} at these sizes")
            }
        }
    }
}

impl GenContext {
    /// Returns min(n, m), which is the largest possible number of shared disciplines.
    pub fn shorter_length(&self) -> usize {
        self.n.min(self.m)
    }

    /// Fails unless both n and m are at least `length`.
    pub fn require_length(&self, length: usize) -> Result<(), UnmetRequirement> {
        if self.shorter_length() >= length {
            Ok(())
        } else {
            Err(UnmetRequirement::MinLength(length))
        }
    }

    /// Returns `max_rating`, or fails if it is below 32 (n + m).
    ///
    /// Above that bound, the sum of all the ratings that equal 1 is much less than one high rating,
    /// so a family that balances sums can ignore them.
    pub fn require_wide_ratings(&self) -> Result<u64, UnmetRequirement> {
        let max_rating = u64::from(self.max_rating);
        let needed = 32 * (self.n + self.m) as u64;
        if max_rating >= needed {
            Ok(max_rating)
        } else {
            Err(UnmetRequirement::MinRatingLimit(needed))
        }
    }

    /// Returns `count` random ratings from `low..=high`.
    pub fn random_ratings(&mut self, count: usize, low: u32, high: u32) -> Vec<u32> {
        (0..count).map(|_| self.random.between(low as usize, high as usize) as u32).collect()
    }

    /// Returns `count` random ratings below `max_rating`, whose sum is as near `sum` as possible.
    pub fn ratings_with_sum(&mut self, count: usize, sum: u64) -> Vec<u32> {
        let highest = self.max_rating - 1;
        let divisor = count.max(1) as u64;
        let sum = sum.clamp(divisor, divisor * u64::from(highest));
        let mut ratings = vec![(sum / divisor) as u32; count];
        for rating in &mut ratings[..(sum % divisor) as usize] {
            *rating += 1;
        }
        // The ratings are nearly equal now. To vary them, take them in pairs and split each pair's
        // sum at random.
        let (front, back) = ratings.split_at_mut(count / 2);
        for (one, other) in front.iter_mut().zip(back) {
            let pair_sum = *one + *other;
            let lowest = pair_sum.saturating_sub(highest).max(1);
            *one = self.random.between(lowest as usize, (pair_sum - lowest) as usize) as u32;
            *other = pair_sum - *one;
        }
        ratings
    }

    /// Splits `count` into `PARTS` random positive parts. If `count` is too small for that, the
    /// last parts are 0.
    pub fn split_count<const PARTS: usize>(&mut self, count: usize) -> [usize; PARTS] {
        let weights = [(); PARTS].map(|()| self.random.between(20, 100) as u64);
        let weight_sum: u64 = weights.iter().sum();
        let spare = count.saturating_sub(PARTS) as u64;
        let mut parts = std::array::from_fn(|index| {
            usize::from(index < count) + (spare * weights[index] / weight_sum) as usize
        });
        parts[0] += count - parts.iter().sum::<usize>();
        parts
    }

    /// Returns an input with random ratings. For each `(i, j)` in `pairs`, position `i` of the
    /// first programme and position `j` of the second are one shared discipline.
    pub fn share_pairs(&mut self, pairs: impl IntoIterator<Item = (u32, u32)>) -> InputWithoutIds {
        let mut partners = vec![UNSHARED; self.m];
        for (i, j) in pairs {
            partners[j as usize] = i;
        }
        let ratings = [self.n, self.m].map(|count| self.random_ratings(count, 1, self.max_rating));
        InputWithoutIds::new(ratings, partners)
    }

    /// Returns an input in which the `k`th shared discipline of the first programme is the
    /// `order[k]`th shared discipline of the second. The unshared ones are at random positions.
    pub fn share_in_order(&mut self, order: Vec<u32>) -> InputWithoutIds {
        let [in_first, in_second] =
            [self.n, self.m].map(|length| self.random.subset(order.len(), length));
        self.share_pairs(in_first.into_iter().zip(order).map(|(i, k)| (i, in_second[k as usize])))
    }

    /// Returns an input with `count` shared disciplines, or as many as fit, in a random order.
    pub fn share_randomly(&mut self, count: usize) -> InputWithoutIds {
        let order = self.random.permutation(count.min(self.shorter_length()));
        self.share_in_order(order)
    }

    /// Replaces every rating of `input` with a result of `new_rating`, clamped to the allowed range.
    pub fn replace_ratings(
        &mut self,
        mut input: InputWithoutIds,
        mut new_rating: impl FnMut(&mut Random) -> usize,
    ) -> InputWithoutIds {
        for rating in input.ratings.iter_mut().flatten() {
            *rating = (new_rating(&mut self.random) as u32).clamp(1, self.max_rating);
        }
        input
    }
}
