//! A value that a pack should reach: a limit on the input, or an extreme of what a solution
//! computes.

/// Something that at least one test of the pack should have, and whether a particular test has it.
#[derive(Clone)]
pub struct CoverageGoal {
    /// The goal in words, such as "the largest answer".
    pub name: String,
    /// A few words that the summary uses for this goal and similar ones.
    pub kind: String,
    pub is_met: bool,
}
