//! A test before its disciplines have ids: who shares what, and the ratings.

use std::ops::Range;

use crate::input::Input;
use crate::random::Random;

/// Positions count from 0 here and in the families.
pub struct Draft {
    pub ratings: [Vec<u32>; 2],
    /// For each position of the second programme, where the first has that discipline, or
    /// [`UNSHARED`].
    pub links: Vec<u32>,
    /// Plans that are optimal by construction.
    pub planted: Option<[Range<usize>; 2]>,
    pub ids: Ids,
}

pub const UNSHARED: u32 = u32::MAX;

/// How disciplines get their ids.
pub enum Ids {
    Shuffled,
    /// Shuffled, except that these two positions of the first programme get 1 and n + m.
    Extremes([usize; 2]),
    /// The first programme has the highest ids.
    High,
    /// Ids are handed out one residue class after another, for this modulus.
    Congruent(usize),
}

impl Draft {
    pub fn new(ratings: [Vec<u32>; 2], links: Vec<u32>) -> Draft {
        Draft { ratings, links, planted: None, ids: Ids::Shuffled }
    }

    /// Makes position `i` of the first programme and `j` of the second one discipline.
    pub fn share(&mut self, i: usize, j: usize) {
        if let Some(old) = self.links.iter_mut().find(|link| **link == i as u32) {
            *old = UNSHARED;
        }
        self.links[j] = i as u32;
    }

    pub fn planted_sum(&self) -> Option<u64> {
        let plans = self.planted.clone()?.into_iter().zip(&self.ratings);
        Some(plans.map(|(plan, ratings)| total(&ratings[plan])).sum())
    }

    pub fn label(self, random: &mut Random) -> Input {
        let [n, m] = self.ratings.each_ref().map(Vec::len);
        // The first programme takes the first n ids, and the second those at its links or beyond.
        let mut ids: Vec<u32> = (1..=(n + m) as u32).collect();
        match self.ids {
            Ids::Shuffled => random.shuffle(&mut ids),
            Ids::Extremes(positions) => {
                random.shuffle(&mut ids);
                for (position, id) in positions.into_iter().zip([1, (n + m) as u32]) {
                    let holder = ids.iter().position(|&other| other == id);
                    ids.swap(position, holder.expect("every id is in the list"));
                }
            }
            Ids::High => {
                ids.reverse();
                random.shuffle(&mut ids[..n]);
                random.shuffle(&mut ids[n..]);
            }
            Ids::Congruent(modulus) => {
                let classes = (1..=modulus as u32).rev();
                ids = classes.flat_map(|first| (first..=(n + m) as u32).step_by(modulus)).collect();
            }
        }
        let mut second = self.links;
        for (j, link) in second.iter_mut().enumerate() {
            *link = ids[(*link as usize).min(n + j)];
        }
        ids.truncate(n);
        Input { disciplines: [ids, second], ratings: self.ratings }
    }
}

pub fn total(ratings: &[u32]) -> u64 {
    ratings.iter().copied().map(u64::from).sum()
}
