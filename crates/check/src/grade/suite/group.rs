//! A group of tests that gets one verdict.

use trajectory_gen::contest::Subtask;

use super::test_file::TestFile;

/// The tests of one subtask, or a single one of the user's own inputs.
pub struct TestGroup {
    /// The name that reports show.
    pub label: String,
    pub subtask: Option<Subtask>,
    pub tests: Vec<TestFile>,
}
