//! One program to grade, or the reason why a student has none.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::student::{Student, without_extension};
use crate::solution::{Solution, Source};
use crate::text;

pub struct Submission {
    /// The path or the command that reports show.
    pub name: String,
    /// The source, or the file or folder that was found in its place.
    pub path: PathBuf,
    pub student: Student,
    pub content: SubmissionContent,
    /// A note for the student's row, if the student's folder may really be a whole class.
    pub class_note: Option<String>,
    /// A note on the files in the student's folder that may have a program, but were not graded.
    pub skipped_files_note: Option<String>,
}

pub enum SubmissionContent {
    Built(Arc<Solution>),
    Source(Source),
    /// There is nothing to grade. The text says what was found instead, and what to do.
    NoSource(String),
}

impl Submission {
    pub fn new(path: &Path, student: Student, content: SubmissionContent) -> Submission {
        let name = text::decode_path(path);
        Submission {
            name,
            path: path.into(),
            student,
            content,
            class_note: None,
            skipped_files_note: None,
        }
    }

    pub fn from_source(source: Source, student: Student) -> Submission {
        Submission::new(&source.path.clone(), student, SubmissionContent::Source(source))
    }

    pub fn without_source(path: &Path, student: Student, reason: String) -> Submission {
        Submission::new(path, student, SubmissionContent::NoSource(reason))
    }

    /// Returns the student's folder, or the student's file if it is not in a folder of their own.
    pub fn entry(&self) -> &Path {
        self.source().and_then(Source::student_folder).unwrap_or(&self.path)
    }

    /// Returns the name of the [entry](Self::entry), without a file's extension.
    pub fn entry_name(&self) -> OsString {
        without_extension(self.entry()).file_name().unwrap_or_default().into()
    }

    pub fn source(&self) -> Option<&Source> {
        match &self.content {
            SubmissionContent::Source(source) => Some(source),
            _ => None,
        }
    }
}
