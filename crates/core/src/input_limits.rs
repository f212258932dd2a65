//! The limits that a subtask puts on its inputs.

use crate::limits::{MAX_LENGTH, MAX_RATING};
use crate::problem::Problem;

/// Upper limits on an input. The same type also describes an input, by the tightest limits that the
/// input meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InputLimits {
    /// The limit on both n and m.
    pub max_size: usize,
    /// The highest rating.
    pub max_rating: u32,
    /// The limit on the number of disciplines that are in both programmes.
    pub max_shared: usize,
}

impl InputLimits {
    /// The limits of the original statement.
    pub const STATEMENT: InputLimits =
        InputLimits { max_size: MAX_LENGTH, max_rating: MAX_RATING, max_shared: MAX_LENGTH };

    /// Returns the original statement's limits, with another limit on n and m.
    pub fn with_size(max_size: usize) -> InputLimits {
        InputLimits { max_size, ..InputLimits::STATEMENT }
    }

    /// Returns the tightest limits that `problem` meets.
    pub fn of(problem: &Problem) -> InputLimits {
        let [first, second] = problem.programmes();
        let ratings = problem.programmes().iter().flat_map(|programme| {
            programme.whole().positions().map(move |position| programme.rating(position))
        });
        InputLimits {
            max_size: first.length().max(second.length()),
            max_rating: ratings.fold(1, u32::max),
            max_shared: first.whole().positions().filter_map(|at| first.partner(at)).count(),
        }
    }

    /// Returns the same limits, but with no more shared disciplines than the size allows.
    pub fn reachable(self) -> InputLimits {
        InputLimits { max_shared: self.max_shared.min(self.max_size), ..self }
    }

    /// Returns whether each of these limits is at least as tight as the one in `other`.
    pub fn are_within(self, other: InputLimits) -> bool {
        other.check(self).is_ok()
    }

    /// Fails if an input is outside these limits, and says why. `reached` is the result of
    /// [`InputLimits::of`] for that input.
    pub fn check(self, reached: InputLimits) -> Result<(), String> {
        for (what, found, limit) in [
            ("the larger of n and m", reached.max_size, self.max_size),
            ("the highest rating", reached.max_rating as usize, self.max_rating as usize),
            ("the number of shared disciplines", reached.max_shared, self.max_shared),
        ] {
            if found > limit {
                return Err(format!("{what} is {found}, but the limit is {limit}"));
            }
        }
        Ok(())
    }
}
