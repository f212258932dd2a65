//! One program to grade, or the reason why a student has none.

use std::path::Path;
use std::sync::Arc;

use super::student::Student;
use crate::solution::{Solution, Source};
use crate::text;

pub struct Submission {
    /// The path or the command that reports show.
    pub name: String,
    pub student: Student,
    pub content: SubmissionContent,
}

pub enum SubmissionContent {
    Built(Arc<Solution>),
    Source(Source),
    /// There is nothing to grade. The text says what was found instead, and what to do.
    NoSource(String),
}

impl Submission {
    pub fn from_source(source: Source, student: Student) -> Submission {
        let name = text::decode_path(&source.path);
        Submission { name, student, content: SubmissionContent::Source(source) }
    }

    pub fn without_source(path: &Path, student: Student, reason: String) -> Submission {
        let name = text::decode_path(path);
        Submission { name, student, content: SubmissionContent::NoSource(reason) }
    }

    pub fn source(&self) -> Option<&Source> {
        match &self.content {
            SubmissionContent::Source(source) => Some(source),
            _ => None,
        }
    }
}
