//! The highest of a growing list of gains, under "lower every gain from here on".
//!
//! That operation never favours a later start over an earlier one. So a start that is no better
//! than an earlier one never will be, and is dropped. The gains that remain rise strictly, like
//! rungs, and the last is the highest. Only the *rise* from each rung to the next is stored:
//! lowering a suffix takes from its first rise, and when that is used up the rung is dropped and
//! the rest comes off the next.
//!
//! A start is dropped once. Skipping the dropped ones is union-find with path halving: amortised
//! O(log n) at worst, and a step or two in practice. The last start is simply removed, and its
//! number is used again. Where plans tie, that is the fate of nearly all, so the list stays short.

pub struct StartGains {
    /// For each start, its rise over the previous rung, which is positive. A dropped start holds
    /// instead the negated number of a later one, with only dropped starts between the two.
    pub(super) differences: Vec<i64>,
    highest: i64,
}

impl StartGains {
    pub fn with_capacity(starts: usize) -> StartGains {
        StartGains { differences: Vec::with_capacity(starts), highest: 0 }
    }

    /// Leaves a single start of gain 0. Nothing precedes it, so its rise is inexhaustible.
    pub fn restart(&mut self) {
        self.differences.clear();
        self.differences.push(i64::MAX);
        self.highest = 0;
    }

    /// The number that the next start will get.
    pub fn starts(&self) -> usize {
        self.differences.len()
    }

    pub fn highest(&self) -> i64 {
        self.highest
    }

    /// Appends a start of gain 0, which must be the highest so far.
    #[inline]
    pub fn add_start(&mut self) {
        self.differences.push(-self.highest);
        self.highest = 0;
    }

    pub fn raise_all(&mut self, amount: i64) {
        self.highest += amount;
    }

    /// Lowers by `amount`, which is not negative, the gain of every start from number `start` on.
    #[inline]
    pub fn lower_from(&mut self, mut start: usize, mut amount: i64) {
        while let Some(&difference) = self.differences.get(start) {
            if difference > amount {
                self.differences[start] -= amount;
                self.highest -= amount;
                return;
            } else if difference > 0 && start + 1 == self.differences.len() {
                self.differences.pop();
                self.highest -= difference;
                return;
            } else if difference > 0 {
                self.differences[start] = -(start as i64 + 1);
                self.highest -= difference;
                amount -= difference;
                start += 1;
            } else {
                let next = self.differences.get(-difference as usize).filter(|&&link| link < 0);
                self.differences[start] = next.map_or(difference, |&link| link);
                start = -self.differences[start] as usize;
            }
        }
    }
}
