//! A valid input, held in the form that the solver wants.

use std::fmt;

use crate::answer::Plan;

use crate::huge_page_vec::HugePageVec;

/// One university's disciplines and ratings.
///
/// Positions run from 1 to [`length`](Programme::length), and any other panics. Every method
/// takes constant time.
pub struct Programme {
    // Each column is indexed by position, and its slot 0 stands for no position.
    pub(crate) disciplines: HugePageVec<u32>,
    /// The sum of the ratings up to and including each position.
    pub(crate) prefix: HugePageVec<u64>,
    /// Where the other programme has the same discipline, or 0.
    pub(crate) partners: HugePageVec<u32>,
}

impl Programme {
    /// The number of disciplines, at least 1.
    pub fn length(&self) -> usize {
        self.disciplines.len() - 1
    }

    /// The id of the discipline at `position`.
    pub fn discipline(&self, position: usize) -> u32 {
        self.disciplines[1..][position - 1]
    }

    /// The rating at `position`.
    pub fn rating(&self, position: usize) -> u32 {
        (self.prefix[position] - self.prefix[position - 1]) as u32
    }

    /// Where the other university teaches the discipline at `position`, if it does.
    pub fn partner(&self, position: usize) -> Option<usize> {
        Some(self.partners[1..][position - 1] as usize).filter(|&partner| partner != 0)
    }

    /// The sum of the ratings in `plan`.
    pub fn sum(&self, plan: Plan) -> u64 {
        self.prefix[plan.last] - self.prefix[plan.first.saturating_sub(1)]
    }

    /// The plan that takes everything.
    pub fn whole(&self) -> Plan {
        Plan::new(1, self.length())
    }

    /// The sum of all the ratings.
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
    /// The first university's programme, then the second's.
    pub fn programmes(&self) -> &[Programme; 2] {
        &self.programmes
    }

    /// The disciplines that both plans take, as positions in the first and the second programme.
    /// The plans must lie within their programmes. Linear in the first plan's length.
    pub fn clashes(&self, plans: [Plan; 2]) -> impl Iterator<Item = [usize; 2]> + '_ {
        let (first, other) = (plans[0].positions(), plans[1].positions());
        let partners = self.programmes[0].partners[first.clone()].iter();
        // One comparison, since a pair of them would be mispredicted all the time.
        let inside = move |j: usize| j.wrapping_sub(other.start) < other.end - other.start;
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
