//! Turns the input's numbers into a [`Problem`], checking each value as it arrives.
//!
//! An input is five lists: the sizes, then the disciplines and the ratings of each university.
//! Every `Problem` is made here, so the rules for values are written only once.

use crate::error::InputError;
use crate::huge_page_vec::HugePageVec;
use crate::limits::MAX_RATING;
use crate::prefetch::prefetch;
use crate::problem::{Problem, Programme};

/// What messages call each of the five lists.
pub const LIST_NAMES: [&str; 5] = [
    "n and m",
    "the first university's disciplines",
    "the first university's ratings",
    "the second university's disciplines",
    "the second university's ratings",
];

/// One of the input's lists. The field is the index of the university, 0 or 1.
#[derive(Clone, Copy, PartialEq)]
enum List {
    Sizes,
    Disciplines(usize),
    Ratings(usize),
}

const LIST_ORDER: [List; 5] =
    [List::Sizes, List::Disciplines(0), List::Ratings(0), List::Disciplines(1), List::Ratings(1)];

/// While one id is handled, the `seen` entry of the id this many items later is prefetched.
const PREFETCH_DISTANCE: usize = 128;

impl Problem {
    /// Builds a problem from the four lists of the input, in O(n + m). An error names the line that
    /// the invalid list would have in the statement's layout.
    ///
    /// ```
    /// use trajectory_core::Problem;
    /// let problem = Problem::new(&[1, 2], &[1, 4], &[2, 3, 1], &[17, 2, 15]).unwrap();
    /// assert_eq!(problem.programmes()[0].partner(1), Some(3));
    ///
    /// let error = Problem::new(&[2, 2], &[1, 4], &[1], &[5]).unwrap_err();
    /// assert_eq!(error.to_string(), "line 2, item 2: discipline 2 already appears as item 1");
    /// ```
    pub fn new(a: &[u32], x: &[u32], b: &[u32], y: &[u32]) -> Result<Problem, InputError> {
        if a.len() != x.len() || b.len() != y.len() {
            return Err(InputError::new("expected one rating for each discipline".to_string()));
        }
        let sizes = [a.len(), b.len()].map(|length| length.min(u32::MAX as usize) as u32);
        let mut builder = ProblemBuilder::new(crate::limits::MAX_READ_LENGTH);
        for (index, list) in [&sizes[..], a, x, b, y].iter().enumerate() {
            builder.push(list, index + 1)?;
        }
        Ok(builder.finish())
    }
}

pub struct ProblemBuilder {
    max_length: usize,
    sizes: [usize; 2],
    programmes: [Programme; 2],
    /// A table with one `u32` entry for each discipline id. The entry is 0 if the id has not been
    /// seen, `i` if it was last seen at position `i` of the first programme, and `n + j` if at
    /// position `j` of the second. One lookup therefore finds both repeated and shared disciplines.
    ///
    /// The table is allocated as `u64` items, so that its memory can be reused for the prefix sums
    /// of the second programme.
    seen: HugePageVec<u64>,
    /// The number of lists that have been read completely.
    complete_lists: usize,
    /// How many items of the current list have been read.
    items_in_list: usize,
}

impl ProblemBuilder {
    pub fn new(max_length: usize) -> ProblemBuilder {
        let programmes = [0, 0].map(empty_programme);
        let seen = HugePageVec::zeroed(0);
        ProblemBuilder {
            max_length,
            sizes: [0, 0],
            programmes,
            seen,
            complete_lists: 0,
            items_in_list: 0,
        }
    }

    /// Returns the length of each list. A size that has not been read yet counts as 0.
    pub fn lengths(&self) -> [usize; 5] {
        let [n, m] = self.sizes;
        [2, n, n, m, m]
    }

    /// Returns how many numbers the current list still needs, or 0 if the input is complete.
    pub fn remaining_in_list(&self) -> usize {
        self.lengths().get(self.complete_lists).map_or(0, |length| length - self.items_in_list)
    }

    /// Accepts `numbers` until one is invalid or the input is complete, and returns how many it
    /// accepted.
    pub fn accept(&mut self, numbers: &[u32]) -> usize {
        let mut rest = numbers;
        while let (Some(list), [_, ..]) = (self.list(), rest) {
            let offered = &rest[..rest.len().min(self.remaining_in_list())];
            let accepted = match list {
                List::Sizes => self.accept_sizes(offered),
                List::Disciplines(university) => self.accept_disciplines(university, offered),
                List::Ratings(university) => self.accept_ratings(university, offered),
            };
            self.items_in_list += accepted;
            rest = &rest[accepted..];
            if self.remaining_in_list() > 0 {
                break;
            }
            self.finish_list(list);
        }
        numbers.len() - rest.len()
    }

    /// Accepts all of `numbers`, which were read from `line`, or fails on the first invalid one.
    pub fn push(&mut self, numbers: &[u32], line: usize) -> Result<(), InputError> {
        numbers
            .get(self.accept(numbers))
            .map_or(Ok(()), |&number| Err(self.rejection_error(number, line)))
    }

    /// Returns the error for a `number` on `line` that was not accepted.
    pub fn rejection_error(&mut self, number: u32, line: usize) -> InputError {
        match self.list() {
            Some(List::Disciplines(university))
                if (1..=self.sizes[0] + self.sizes[1]).contains(&(number as usize)) =>
            {
                let entry = self.seen.as_mut_u32s()[number as usize - 1];
                let earlier = entry as usize - university * self.sizes[0];
                let message = format!("discipline {number} already appears as item {earlier}");
                InputError::at(line, self.items_in_list + 1, &message)
            }
            _ => self.unexpected_token_error(&number.to_string(), line),
        }
    }

    /// Returns the error for the text `found` on `line`, where the next number should be.
    pub fn unexpected_token_error(&self, found: &str, line: usize) -> InputError {
        let [n, m] = self.sizes;
        let expected = match self.list() {
            Some(List::Sizes) => {
                format!("{} from 1 to {}", ["n", "m"][self.items_in_list], self.max_length)
            }
            Some(List::Disciplines(_)) => format!("a discipline from 1 to {} (n + m)", n + m),
            Some(List::Ratings(_)) => format!("a rating from 1 to {MAX_RATING}"),
            None => {
                let message = format!("found {found}, expected nothing after the last rating");
                return InputError::at(line, m + 1, &message);
            }
        };
        InputError::at(line, self.items_in_list + 1, &format!("found {found}, expected {expected}"))
    }

    /// Returns the error for an input that ends on `line` before it is complete.
    pub fn truncated_input_error(&self, line: usize) -> InputError {
        let length = self.lengths()[self.complete_lists];
        let list = LIST_NAMES[self.complete_lists];
        let item = self.items_in_list + 1;
        InputError::new(format!(
            "line {line}: found the end of the input, expected item {item} of {length} ({list})"
        ))
    }

    /// Returns the problem. The input must be complete.
    pub fn finish(self) -> Problem {
        Problem { programmes: self.programmes }
    }

    fn list(&self) -> Option<List> {
        LIST_ORDER.get(self.complete_lists).copied()
    }

    /// Does the work that had to wait until `list` was complete, and moves on to the next list.
    fn finish_list(&mut self, list: List) {
        if list == List::Sizes {
            self.programmes = self.sizes.map(empty_programme);
            self.programmes[0].prefix = HugePageVec::zeroed(self.sizes[0] + 1);
            self.seen = HugePageVec::zeroed(self.sizes[0].max(self.sizes[1]) + 1);
        } else if list == List::Disciplines(1) {
            let [first, second] = &mut self.programmes;
            second.prefix = std::mem::replace(&mut self.seen, HugePageVec::zeroed(0));
            second.prefix.truncate(self.sizes[1] + 1);
            second.prefix[0] = 0;
            // A discipline that is not shared writes to the placeholder at index 0. That avoids a
            // branch.
            let partners = &mut *first.partners;
            for (j, &i) in second.partners.iter().enumerate() {
                partners[i as usize] = j as u32;
            }
            partners[0] = 0;
        }
        self.complete_lists += 1;
        self.items_in_list = 0;
    }

    // Each `accept_` method returns how many numbers it accepted before the first invalid one.

    fn accept_sizes(&mut self, sizes: &[u32]) -> usize {
        for (index, &size) in sizes.iter().enumerate() {
            if !(1..=self.max_length).contains(&(size as usize)) {
                return index;
            }
            self.sizes[self.items_in_list + index] = size as usize;
        }
        sizes.len()
    }

    fn accept_disciplines(&mut self, university: usize, ids: &[u32]) -> usize {
        let programme = &mut self.programmes[university];
        let positions = self.items_in_list + 1..self.items_in_list + 1 + ids.len();
        programme.disciplines[positions.clone()].copy_from_slice(ids);
        let seen = &mut self.seen.as_mut_u32s()[..self.sizes[0] + self.sizes[1]];
        let entry_offset = (university * self.sizes[0]) as u32;
        let entry = entry_offset + positions.start as u32;
        for (index, (&id, partner)) in
            ids.iter().zip(&mut programme.partners[positions]).enumerate()
        {
            // The table is larger than the cache, and its cache misses are the largest cost of
            // reading.
            if let Some(&ahead) = ids.get(index + PREFETCH_DISTANCE) {
                prefetch(seen, (ahead as usize).wrapping_sub(1));
            }
            match seen.get_mut((id as usize).wrapping_sub(1)) {
                Some(slot) if *slot <= entry_offset => {
                    *partner = std::mem::replace(slot, entry + index as u32);
                }
                _ => return index,
            }
        }
        ids.len()
    }

    fn accept_ratings(&mut self, university: usize, ratings: &[u32]) -> usize {
        let prefix = &mut self.programmes[university].prefix[self.items_in_list..];
        // Checking and summing are separate loops, so that the compiler can vectorise the check.
        let is_bad = |rating: &u32| !(1..=MAX_RATING).contains(rating);
        if ratings.iter().fold(false, |any, rating| any | is_bad(rating)) {
            return ratings.iter().take_while(|rating| !is_bad(rating)).count();
        }
        let mut sum = prefix[0];
        for (&rating, slot) in ratings.iter().zip(&mut prefix[1..]) {
            sum += u64::from(rating);
            *slot = sum;
        }
        ratings.len()
    }
}

/// Returns a programme whose prefix sums are not allocated yet, because those of the second
/// programme reuse the memory of `seen`.
fn empty_programme(length: usize) -> Programme {
    Programme {
        disciplines: HugePageVec::zeroed(length + 1),
        prefix: HugePageVec::zeroed(0),
        partners: HugePageVec::zeroed(length + 1),
    }
}
