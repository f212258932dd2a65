//! A bound or an extreme that the pack must reach.

/// Something that at least one test of the pack must have, and whether a particular test has it.
pub struct CoverageGoal {
    /// The goal in words, such as "the largest answer".
    pub name: String,
    pub is_met: bool,
}
