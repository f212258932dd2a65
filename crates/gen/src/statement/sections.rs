//! The parts of a statement.

/// The statement in one language, split into sections.
pub struct Statement {
    /// The description of the task. Its heading is the problem's name.
    pub legend: Section,
    pub input: Section,
    pub output: Section,
    pub scoring: Section,
    pub examples_heading: String,
    /// A sentence that gives the time and memory limits.
    pub limits: String,
}

/// A heading, and the Markdown under it.
pub struct Section {
    pub heading: String,
    pub body: String,
}

/// The text of a sample test.
pub struct Sample {
    pub input: String,
    pub answer: String,
}
