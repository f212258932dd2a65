//! Counts the numbers on each line, to tell which line is short or long.
//!
//! Any layout is legal, so the counts never refuse an input. They only explain a refusal, and
//! only when the input evidently meant to give each list a line of its own.

use crate::error::{InputError, numbers};
use crate::limits::MAX_READ_LENGTH;
use crate::problem::builder::LISTS;

#[derive(Default)]
pub struct Layout {
    /// The first lines that hold numbers, up to one more than the usual layout has.
    lines: Vec<Line>,
    last_line: usize,
    total: usize,
}

struct Line {
    number: usize,
    count: usize,
}

impl Layout {
    /// Notes that `count` more numbers were found on `line`.
    pub fn record(&mut self, line: usize, count: usize) {
        if self.may_be_usual() {
            match self.lines.last_mut() {
                Some(last) if last.number == line => last.count += count,
                _ => self.lines.push(Line { number: line, count }),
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
    pub fn may_be_usual(&self) -> bool {
        self.lines.len() <= LISTS.len() && self.total <= 5 * MAX_READ_LENGTH
    }

    /// The first line whose count differs from `lengths`, if that explains an error noticed on
    /// line `noticed_on`. The whole input must have been recorded.
    pub fn blame(&self, lengths: [usize; 5], noticed_on: usize) -> Option<InputError> {
        let list = self.lines.iter().zip(lengths).position(|(line, len)| line.count != len)?;
        let (line, expected) = (&self.lines[list], lengths[list]);
        let promised: usize = lengths.iter().sum();
        let evident = if self.lines.len() == LISTS.len() {
            list > 0 || self.total != promised
        } else {
            self.total < promised && line.count < expected
        };
        (evident && line.number <= noticed_on).then(|| {
            let (line, found, list) = (line.number, numbers(line.count), LISTS[list]);
            InputError::new(format!("line {line}: found {found}, expected {expected} ({list})"))
        })
    }
}
