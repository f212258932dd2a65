//! A test before its disciplines have ids: who shares what, and the ratings.

use std::ops::Range;

use crate::input::Input;
use crate::random::Random;

/// Positions count from 0 here and in the families.
pub struct InputWithoutIds {
    pub ratings: [Vec<u32>; 2],
    /// For each position of the second programme, where the first has that discipline, or
    /// [`UNSHARED`].
    pub partners: Vec<u32>,
    /// Plans that are optimal by construction.
    pub planted: Option<[Range<usize>; 2]>,
    pub ids: IdScheme,
}

pub const UNSHARED: u32 = u32::MAX;

/// How disciplines get their ids.
pub enum IdScheme {
    Shuffled,
    /// Shuffled, except that these two positions of the first programme get 1 and n + m.
    Extremes([usize; 2]),
    /// The first programme has the highest ids.
    High,
    /// Ids are handed out one residue class after another, for this modulus.
    Congruent(usize),
}

impl InputWithoutIds {
    pub fn new(ratings: [Vec<u32>; 2], partners: Vec<u32>) -> InputWithoutIds {
        InputWithoutIds { ratings, partners, planted: None, ids: IdScheme::Shuffled }
    }

    /// Makes position `i` of the first programme and `j` of the second one discipline.
    pub fn share(&mut self, i: usize, j: usize) {
        if let Some(old) = self.partners.iter_mut().find(|link| **link == i as u32) {
            *old = UNSHARED;
        }
        self.partners[j] = i as u32;
    }

    pub fn planted_sum(&self) -> Option<u64> {
        let plans = self.planted.clone()?.into_iter().zip(&self.ratings);
        Some(plans.map(|(plan, ratings)| rating_sum(&ratings[plan])).sum())
    }

    pub fn assign_ids(self, random: &mut Random) -> Input {
        let [n, m] = self.ratings.each_ref().map(Vec::len);
        // The first programme takes the first n ids, and the second those at its links or beyond.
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
        for (j, link) in second.iter_mut().enumerate() {
            *link = ids[(*link as usize).min(n + j)];
        }
        ids.truncate(n);
        Input { disciplines: [ids, second], ratings: self.ratings }
    }
}

pub fn rating_sum(ratings: &[u32]) -> u64 {
    ratings.iter().copied().map(u64::from).sum()
}
