//! The data from which every format of the report is made.

use crate::grade::results::SubmissionResult;
use crate::grade::suite::TestSuite;

pub struct Report<'a> {
    pub suite: &'a TestSuite,
    pub results: &'a [SubmissionResult],
    /// If this is not set, there is exactly one result.
    pub is_class: bool,
}
