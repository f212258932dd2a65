//! Counts the numbers on each line, to tell which line is short or long.
//!
//! Any layout is legal, so the counts never refuse an input. They only explain a refusal, and
//! only when the input evidently meant to give each list a line of its own.

use crate::error::{InputError, count_of_numbers};
use crate::limits::MAX_READ_LENGTH;
use crate::problem_builder::LIST_NAMES;

#[derive(Default)]
pub struct LineCounts {
    /// The first lines that hold numbers, up to one more than the usual layout has.
    lines: Vec<LineCount>,
    last_line: usize,
    total: usize,
}

struct LineCount {
    number: usize,
    count: usize,
}

impl LineCounts {
    /// Notes that `count` more numbers were found on `line`.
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

    /// The last line that held a number, or the first line if none did.
    pub fn last_line(&self) -> usize {
        self.last_line.max(1)
    }

    /// Whether what has been seen could be one list to a line. An endless input soon cannot.
    pub fn may_be_standard_layout(&self) -> bool {
        self.lines.len() <= LIST_NAMES.len() && self.total <= 5 * MAX_READ_LENGTH
    }

    /// The first line whose count differs from `lengths`, if that explains an error noticed on
    /// line `noticed_on`. The whole input must have been recorded.
    pub fn find_miscounted_line(
        &self,
        lengths: [usize; 5],
        noticed_on: usize,
    ) -> Option<InputError> {
        let list = self.lines.iter().zip(lengths).position(|(line, len)| line.count != len)?;
        let (line, expected) = (&self.lines[list], lengths[list]);
        let expected_total: usize = lengths.iter().sum();
        let is_likely_cause = if self.lines.len() == LIST_NAMES.len() {
            list > 0 || self.total != expected_total
        } else {
            self.total < expected_total && line.count < expected
        };
        (is_likely_cause && line.number <= noticed_on).then(|| {
            let (line, found, list) = (line.number, count_of_numbers(line.count), LIST_NAMES[list]);
            InputError::new(format!("line {line}: found {found}, expected {expected} ({list})"))
        })
    }
}
