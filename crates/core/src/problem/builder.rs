//! Turns the input's numbers into a [`Problem`], checking each value as it arrives.
//!
//! An input is five lists: the sizes, then disciplines and ratings for each university. Every
//! way of making a problem goes through here, so the rules on values are written once.

use super::{Problem, Programme};
use crate::column::{Column, prefetch};
use crate::error::InputError;
use crate::limits::MAX_RATING;

/// What each list holds.
pub const LISTS: [&str; 5] = [
    "n and m",
    "the first university's disciplines",
    "the first university's ratings",
    "the second university's disciplines",
    "the second university's ratings",
];

/// How many ids ahead the table is prefetched.
const LOOK_AHEAD: usize = 128;

pub struct Builder {
    max_length: usize,
    sizes: [usize; 2],
    programmes: [Programme; 2],
    /// By id: 0 if unseen, `i` if last seen at position `i` of the first programme, and `n + j`
    /// if at position `j` of the second. One access both finds repeats and joins the programmes.
    seen: Column<u32>,
    /// The list being filled, and how many items it has so far.
    list: usize,
    filled: usize,
}

impl Builder {
    pub fn new(max_length: usize) -> Builder {
        let (programmes, seen) = ([0, 0].map(blank), Column::zeroed(0));
        Builder { max_length, sizes: [0, 0], programmes, seen, list: 0, filled: 0 }
    }

    /// The length of each list, as far as the sizes are known.
    pub fn lengths(&self) -> [usize; 5] {
        let [n, m] = self.sizes;
        [2, n, n, m, m]
    }

    /// How many numbers the current list still lacks: 0 once the input is complete.
    pub fn wanted(&self) -> usize {
        self.lengths().get(self.list).map_or(0, |length| length - self.filled)
    }

    /// Takes at most [`wanted`](Builder::wanted) numbers, all from `line`.
    pub fn push(&mut self, numbers: &[u32], line: usize) -> Result<(), InputError> {
        let taken = match self.list {
            0 => self.push_sizes(numbers),
            1 | 3 => self.push_disciplines(self.list / 2, numbers),
            _ => self.push_ratings(self.list / 2 - 1, numbers),
        };
        self.filled += taken;
        if let Some(&number) = numbers.get(taken) {
            return Err(self.refuse(number, line));
        }
        if self.wanted() == 0 {
            if self.list == 0 {
                self.programmes = self.sizes.map(blank);
                self.seen = Column::zeroed(self.sizes[0] + self.sizes[1]);
            }
            self.list += 1;
            self.filled = 0;
        }
        Ok(())
    }

    /// The error for finding `found` on `line` in place of the next number.
    pub fn unexpected(&self, found: &str, line: usize) -> InputError {
        let [n, m] = self.sizes;
        let expected = match self.list {
            0 => format!("{} from 1 to {}", ["n", "m"][self.filled], self.max_length),
            1 | 3 => format!("a discipline from 1 to {} (n + m)", n + m),
            2 | 4 => format!("a rating from 1 to {MAX_RATING}"),
            _ => {
                let complaint = format!("found {found}, expected nothing after the last rating");
                return InputError::at(line, m + 1, &complaint);
            }
        };
        InputError::at(line, self.filled + 1, &format!("found {found}, expected {expected}"))
    }

    /// The error for an input that ends on `line` while numbers are still wanted.
    pub fn cut_short(&self, line: usize) -> InputError {
        let (length, list) = (self.lengths()[self.list], LISTS[self.list]);
        let item = self.filled + 1;
        InputError::new(format!(
            "line {line}: found the end of the input, expected item {item} of {length} ({list})"
        ))
    }

    /// The problem, once nothing more is wanted.
    pub fn finish(mut self) -> Problem {
        let [first, second] = &mut self.programmes;
        // An unshared discipline writes to slot 0, which spares a branch.
        let partners = &mut *first.partners;
        for (j, &i) in second.partners.iter().enumerate() {
            partners[i as usize] = j as u32;
        }
        partners[0] = 0;
        Problem { programmes: self.programmes }
    }

    // Each `push_` method returns how many numbers it took before the first bad one.

    fn push_sizes(&mut self, sizes: &[u32]) -> usize {
        for (index, &size) in sizes.iter().enumerate() {
            if !(1..=self.max_length).contains(&(size as usize)) {
                return index;
            }
            self.sizes[self.filled + index] = size as usize;
        }
        sizes.len()
    }

    fn push_disciplines(&mut self, university: usize, ids: &[u32]) -> usize {
        let programme = &mut self.programmes[university];
        let positions = self.filled + 1..self.filled + 1 + ids.len();
        programme.disciplines[positions.clone()].copy_from_slice(ids);
        let (seen, before) = (&mut *self.seen, (university * self.sizes[0]) as u32);
        let mark = before + positions.start as u32;
        for (index, (&id, partner)) in
            ids.iter().zip(&mut programme.partners[positions]).enumerate()
        {
            // The table outgrows the cache, and waiting for it is the largest cost of reading.
            if let Some(&ahead) = ids.get(index + LOOK_AHEAD) {
                prefetch(seen, (ahead as usize).wrapping_sub(1));
            }
            match seen.get_mut((id as usize).wrapping_sub(1)) {
                Some(slot) if *slot <= before => {
                    *partner = std::mem::replace(slot, mark + index as u32);
                }
                _ => return index,
            }
        }
        ids.len()
    }

    fn push_ratings(&mut self, university: usize, ratings: &[u32]) -> usize {
        let prefix = &mut self.programmes[university].prefix[self.filled..];
        let mut sum = prefix[0];
        for (index, (&rating, slot)) in ratings.iter().zip(&mut prefix[1..]).enumerate() {
            if !(1..=MAX_RATING).contains(&rating) {
                return index;
            }
            sum += u64::from(rating);
            *slot = sum;
        }
        ratings.len()
    }

    fn refuse(&self, number: u32, line: usize) -> InputError {
        match (self.list, self.seen.get((number as usize).wrapping_sub(1))) {
            (1 | 3, Some(&mark)) => {
                let earlier = mark as usize - self.list / 2 * self.sizes[0];
                let complaint = format!("discipline {number} already appears as item {earlier}");
                InputError::at(line, self.filled + 1, &complaint)
            }
            _ => self.unexpected(&number.to_string(), line),
        }
    }
}

fn blank(length: usize) -> Programme {
    Programme {
        disciplines: Column::zeroed(length + 1),
        prefix: Column::zeroed(length + 1),
        partners: Column::zeroed(length + 1),
    }
}
