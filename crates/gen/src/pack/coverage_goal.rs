//! A value that the pack must reach: a limit on the input, or an extreme of what a solution
//! computes.

/// Something that at least one test of the pack must have, and whether a particular test has it.
pub struct CoverageGoal {
    /// The goal in words, such as "the largest answer".
    pub name: String,
    pub is_met: bool,
}
