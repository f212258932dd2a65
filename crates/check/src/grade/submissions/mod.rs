//! Finds the submissions to grade: one solution, or a class's folder as it was handed in.
//!
//! Every program is a submission. A student with no program gets a placeholder submission, so that
//! the report lists everyone.

mod by_entry;
mod by_pattern;
mod ignore;
mod missing_source;
mod student;
mod submission;
mod wrapper_folder;

use std::path::PathBuf;

use anyhow::{Context, Result};

pub use self::by_pattern::StudentPattern;
pub use self::student::Student;
pub use self::submission::{Submission, SubmissionContent};
use crate::run_config::SolutionSpec;
use crate::solution::Builder;
use crate::text;

/// What the user asked to grade.
pub enum GradeTarget {
    One(SolutionSpec),
    /// Several sources, or any folder. A folder counts as a class even if it has only one source.
    Class(Vec<PathBuf>),
}

/// What one row of a class's report stands for.
pub enum RowGrouping {
    Program,
    /// Each row is a student, and each file or subfolder in the class's folder is one student.
    StudentByEntry,
    /// Each row is a student, whose name the pattern finds in each file's path.
    StudentByPattern(StudentPattern),
}

impl GradeTarget {
    pub fn paths(&self) -> &[PathBuf] {
        match self {
            GradeTarget::One(SolutionSpec::Command(_)) => &[],
            GradeTarget::One(SolutionSpec::Source(path)) => std::slice::from_ref(path),
            GradeTarget::Class(paths) => paths,
        }
    }
}

impl RowGrouping {
    pub fn is_by_student(&self) -> bool {
        !matches!(self, RowGrouping::Program)
    }
}

/// Returns the submissions, of which there is at least one. A single solution is built here,
/// because if that fails there is no report to print.
pub fn discover(
    target: &GradeTarget,
    grouping: &RowGrouping,
    builder: &Builder,
) -> Result<Vec<Submission>> {
    if let GradeTarget::One(spec) = target {
        let content = SubmissionContent::Built(spec.prepare(builder)?);
        return Ok(vec![Submission::new(spec.name().as_ref(), Student::default(), content)]);
    }
    if let RowGrouping::StudentByPattern(pattern) = grouping {
        return by_pattern::discover(target.paths(), pattern);
    }
    let mut submissions = Vec::new();
    for path in target.paths() {
        let found = by_entry::discover(path, grouping.is_by_student());
        submissions.extend(found.with_context(|| text::quote_path(path))?);
    }
    Ok(submissions)
}
