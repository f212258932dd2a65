//! Counts the numbers on each line, to find a line that has too few or too many.
//!
//! Any layout is legal, so the counts never cause an error. They only explain one, and only if the
//! input was clearly meant to have the *standard layout*, with one list on each line.

use crate::error::{InputError, count_of_numbers};
use crate::limits::MAX_READ_LENGTH;
use crate::problem_builder::LIST_NAMES;

#[derive(Default)]
pub struct LineCounts {
    /// The first lines that contain numbers. At most six are kept, one more than the standard
    /// layout has.
    lines: Vec<LineCount>,
    last_line: usize,
    total: usize,
}

struct LineCount {
    number: usize,
    count: usize,
}

impl LineCounts {
    /// Records that `count` more numbers were found on `line`.
    pub fn record(&mut self, line: usize, count: usize) {
        if self.may_be_standard_layout() {
            match self.lines.last_mut() {
                Some(last) if last.number == line => last.count += count,
                _ => self.lines.push(LineCount { number: line, count }),
            }
            self.total += count;
        }
        self.last_line = line;
    }

    /// Returns the last line that contained a number, or 1 if none did.
    pub fn last_line(&self) -> usize {
        self.last_line.max(1)
    }

    /// Returns whether the input so far could be in the standard layout. The total count is limited
    /// too, so that an endless line makes this false.
    pub fn may_be_standard_layout(&self) -> bool {
        self.lines.len() <= LIST_NAMES.len() && self.total <= 5 * MAX_READ_LENGTH
    }

    /// Returns an error for the first line whose count differs from `lengths`, if that is the
    /// likely cause of an error noticed on line `noticed_on`. The whole input must have been
    /// recorded.
    pub fn find_miscounted_line(
        &self,
        lengths: [usize; 5],
        noticed_on: usize,
    ) -> Option<InputError> {
        let list = self.lines.iter().zip(lengths).position(|(line, len)| line.count != len)?;
        let line = &self.lines[list];
        let expected = lengths[list];
        let expected_total: usize = lengths.iter().sum();
        let is_likely_cause = if self.lines.len() == LIST_NAMES.len() {
            list > 0 || self.total != expected_total
        } else {
            self.total < expected_total && line.count < expected
        };
        (is_likely_cause && line.number <= noticed_on).then(|| {
            let found = count_of_numbers(line.count);
            let name = LIST_NAMES[list];
            InputError::new(format!(
                "line {}: found {found}, expected {expected} ({name})",
                line.number
            ))
        })
    }
}
