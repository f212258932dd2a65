//! Keeps the gain of each start of the swept plan, and the highest of those gains.
//!
//! The main operation is "lower the gain of every start from this one on". It never favours a later
//! start over an earlier one. So a start that is no better than an earlier one never becomes
//! better, and is dropped. The remaining gains increase strictly, and the last is the highest. Only
//! the *difference* from each gain to the next is stored. The operation subtracts from one
//! difference. If that difference is used up, its start is dropped and the rest is subtracted from
//! the next difference.
//!
//! Each start is dropped once. Dropped starts are skipped by union-find with path halving, which
//! takes amortised O(log n) at worst and a step or two in practice. A dropped start normally keeps
//! its entry in the list. But if it is the last start, its entry is deleted and its index is
//! reused. When plans tie, this happens to nearly every start, so the list stays short.

pub struct StartGains {
    /// The entry of a remaining start is positive: its gain minus the gain of the previous
    /// remaining start. The entry of a dropped start is a union-find link: the negated index of a
    /// later start. All the starts that a link skips have been dropped.
    pub(super) differences: Vec<i64>,
    highest: i64,
}

impl StartGains {
    pub fn with_capacity(start_count: usize) -> StartGains {
        StartGains { differences: Vec::with_capacity(start_count), highest: 0 }
    }

    /// Resets the list to one start of gain 0. Its difference is infinite, because the first start
    /// is never dropped.
    pub fn restart(&mut self) {
        self.differences.clear();
        self.differences.push(i64::MAX);
        self.highest = 0;
    }

    /// Returns the index that the next start will get.
    pub fn start_count(&self) -> usize {
        self.differences.len()
    }

    pub fn highest(&self) -> i64 {
        self.highest
    }

    /// Appends a start of gain 0. All other gains must be negative.
    #[inline]
    pub fn add_start(&mut self) {
        self.differences.push(-self.highest);
        self.highest = 0;
    }

    pub fn raise_all(&mut self, amount: i64) {
        self.highest += amount;
    }

    /// Subtracts `amount`, which must not be negative, from the gain of every start from index
    /// `start` on.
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
