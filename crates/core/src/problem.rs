//! A valid input, stored in the form that the solver needs.

use std::fmt;

use crate::answer::Plan;

use crate::huge_page_vec::HugePageVec;

/// One university's disciplines and ratings.
///
/// Positions run from 1 to [`length`](Programme::length), and a method panics if it is given any
/// other position. Every method takes constant time.
pub struct Programme {
    // Each array is indexed by position, so its item 0 is a placeholder.
    pub(crate) disciplines: HugePageVec<u32>,
    /// The sum of the ratings up to and including each position.
    pub(crate) prefix: HugePageVec<u64>,
    /// The position of the same discipline in the other programme, or 0 if it is not shared.
    pub(crate) partners: HugePageVec<u32>,
}

impl Programme {
    /// Returns the number of disciplines, which is at least 1.
    pub fn length(&self) -> usize {
        self.disciplines.len() - 1
    }

    /// Returns the id of the discipline at `position`.
    pub fn discipline(&self, position: usize) -> u32 {
        self.disciplines[1..][position - 1]
    }

    /// Returns the rating at `position`.
    pub fn rating(&self, position: usize) -> u32 {
        (self.prefix[position] - self.prefix[position - 1]) as u32
    }

    /// If the discipline at `position` is shared, returns its position in the other programme.
    pub fn partner(&self, position: usize) -> Option<usize> {
        Some(self.partners[1..][position - 1] as usize).filter(|&partner| partner != 0)
    }

    /// Returns the sum of the ratings in `plan`.
    pub fn sum(&self, plan: Plan) -> u64 {
        self.prefix[plan.last] - self.prefix[plan.first.saturating_sub(1)]
    }

    /// Returns the plan that takes the whole programme.
    pub fn whole(&self) -> Plan {
        Plan::new(1, self.length())
    }

    /// Returns the sum of all the ratings.
    pub fn total(&self) -> u64 {
        self.sum(self.whole())
    }
}

/// Two programmes that obey the statement, except that each may have up to
/// [`MAX_READ_LENGTH`](crate::limits::MAX_READ_LENGTH) disciplines.
pub struct Problem {
    pub(crate) programmes: [Programme; 2],
}

impl Problem {
    /// Returns the first university's programme, then the second's.
    pub fn programmes(&self) -> &[Programme; 2] {
        &self.programmes
    }

    /// Returns the disciplines that both plans take, each as its positions in the first and the
    /// second programme. The plans must lie within their programmes. The time is linear in the
    /// length of the first plan.
    pub fn clashes(&self, plans: [Plan; 2]) -> impl Iterator<Item = [usize; 2]> + '_ {
        let [first, second] = plans.map(Plan::positions);
        let partners = self.programmes[0].partners[first.clone()].iter();
        // This range check uses one comparison, because two would often be mispredicted.
        let inside = move |j: usize| j.wrapping_sub(second.start) < second.end - second.start;
        first.zip(partners).map(|(i, &j)| [i, j as usize]).filter(move |&[_, j]| inside(j))
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = |programme: &Programme| -> Vec<(u32, u32)> {
            let positions = programme.whole().positions();
            positions.map(|at| (programme.discipline(at), programme.rating(at))).collect()
        };
        f.debug_list().entries(self.programmes.iter().map(entries)).finish()
    }
}
