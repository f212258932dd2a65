//! Plans and answers.

use std::fmt;
use std::ops::Range;

/// The positions `first..=last` of one programme, counted from 1, or [`Plan::SKIP`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The first position taken.
    pub first: usize,
    /// The last position taken.
    pub last: usize,
}

impl Plan {
    /// The plan that skips its university, written `0 0`.
    pub const SKIP: Plan = Plan { first: 0, last: 0 };

    /// Returns the plan for `first..=last`, or [`Plan::SKIP`] if that range is empty.
    ///
    /// ```
    /// use trajectory_core::Plan;
    /// assert_eq!(Plan::new(2, 4).positions(), 2..5);
    /// assert_eq!(Plan::new(3, 2), Plan::SKIP);
    /// ```
    pub fn new(first: usize, last: usize) -> Plan {
        if first <= last { Plan { first, last } } else { Plan::SKIP }
    }

    /// Returns the positions that the plan takes. The range is empty for [`Plan::SKIP`].
    pub fn positions(self) -> Range<usize> {
        self.first.max(1)..self.last + 1
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.first, self.last)
    }
}

/// A plan for each university. It displays as the three output lines, without the last newline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The sum of the ratings in both plans.
    pub sum: u64,
    /// The first university's plan, then the second's.
    pub plans: [Plan; 2],
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}\n{}", self.sum, self.plans[0], self.plans[1])
    }
}
