//! What a family builds: the ratings, and which positions are shared. The ids are assigned last.

use std::ops::Range;

use crate::input::Input;
use crate::random::Random;

/// An input whose disciplines have no ids yet. Positions count from 0, here and in the families.
pub struct InputWithoutIds {
    pub ratings: [Vec<u32>; 2],
    /// For each position of the second programme, the position of the same discipline in the first
    /// programme, or [`UNSHARED`].
    pub partners: Vec<u32>,
    /// The two plans of an answer that is optimal by construction, if the family knows one.
    pub planted: Option<[Range<usize>; 2]>,
    pub ids: IdScheme,
}

/// The partner of a discipline that is in only one programme.
pub const UNSHARED: u32 = u32::MAX;

/// How disciplines get their ids.
pub enum IdScheme {
    Shuffled,
    /// The ids are shuffled, but these two positions of the first programme get 1 and n + m.
    Extremes([usize; 2]),
    /// The first programme has the highest ids.
    High,
    /// Neighbouring positions get ids that are congruent modulo this number.
    Congruent(usize),
}

impl InputWithoutIds {
    pub fn new(ratings: [Vec<u32>; 2], partners: Vec<u32>) -> InputWithoutIds {
        InputWithoutIds { ratings, partners, planted: None, ids: IdScheme::Shuffled }
    }

    /// Makes position `i` of the first programme and position `j` of the second the same
    /// discipline.
    pub fn share(&mut self, i: usize, j: usize) {
        if let Some(old) = self.partners.iter_mut().find(|partner| **partner == i as u32) {
            *old = UNSHARED;
        }
        self.partners[j] = i as u32;
    }

    /// Unshares random disciplines until at most `count` are shared. The planted plans may then
    /// no longer be optimal, so they are forgotten.
    pub fn limit_shared(&mut self, count: usize, random: &mut Random) {
        let is_shared = |partner: &&mut u32| **partner != UNSHARED;
        let mut shared: Vec<&mut u32> = self.partners.iter_mut().filter(is_shared).collect();
        if shared.len() > count {
            random.shuffle(&mut shared);
            shared.drain(count..).for_each(|partner| *partner = UNSHARED);
            self.planted = None;
        }
    }

    /// Returns the sum of the planted plans, if there are any.
    pub fn planted_sum(&self) -> Option<u64> {
        let plans = self.planted.clone()?.into_iter().zip(&self.ratings);
        Some(plans.map(|(plan, ratings)| rating_sum(&ratings[plan])).sum())
    }

    /// Completes the input by giving each discipline an id from 1 to n + m.
    pub fn assign_ids(self, random: &mut Random) -> Input {
        let [n, m] = self.ratings.each_ref().map(Vec::len);
        // The first programme takes `ids[..n]`. If position `j` of the second programme is
        // unshared, it takes `ids[n + j]`.
        let mut ids: Vec<u32> = (1..=(n + m) as u32).collect();
        match self.ids {
            IdScheme::Shuffled => random.shuffle(&mut ids),
            IdScheme::Extremes(positions) => {
                random.shuffle(&mut ids);
                for (position, id) in positions.into_iter().zip([1, (n + m) as u32]) {
                    let holder = ids.iter().position(|&other| other == id);
                    ids.swap(position, holder.expect("every id is in the list"));
                }
            }
            IdScheme::High => {
                ids.reverse();
                random.shuffle(&mut ids[..n]);
                random.shuffle(&mut ids[n..]);
            }
            IdScheme::Congruent(modulus) => {
                let classes = (1..=modulus as u32).rev();
                ids = classes.flat_map(|first| (first..=(n + m) as u32).step_by(modulus)).collect();
            }
        }
        let mut second = self.partners;
        for (j, entry) in second.iter_mut().enumerate() {
            // `UNSHARED` is larger than any index, so `min` chooses `n + j` without a branch.
            *entry = ids[(*entry as usize).min(n + j)];
        }
        ids.truncate(n);
        Input { disciplines: [ids, second], ratings: self.ratings }
    }
}

pub fn rating_sum(ratings: &[u32]) -> u64 {
    ratings.iter().copied().map(u64::from).sum()
}
