//! Finds the submissions to grade: one solution, or a class's folder as it was handed in.
//!
//! A class's folder has one entry, a file or a folder, for each student. Every program in it is a
//! submission. A student with no program also gets a submission, so that the report lists everyone.

mod ignore;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};

use self::ignore::FolderListing;
use super::paths::is_archive;
use crate::config::SolutionSpec;
use crate::solution::languages::is_header;
use crate::solution::{Authors, Builder, Solution, Source, is_source};
use crate::text;

/// What the user asked to grade.
pub enum GradeTarget {
    One(SolutionSpec),
    /// Several sources, or any folder. A folder counts as a class even if it has only one source.
    Class(Vec<PathBuf>),
}

pub struct Submission {
    /// The path or the command that reports show.
    pub name: String,
    pub content: SubmissionContent,
}

pub enum SubmissionContent {
    Built(Arc<Solution>),
    Source(Source),
    /// There is nothing to grade. The text says what was found instead, and what to do.
    NoSource(String),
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

impl Submission {
    pub fn source(&self) -> Option<&Source> {
        match &self.content {
            SubmissionContent::Source(source) => Some(source),
            _ => None,
        }
    }

    fn from_source(source: Source) -> Submission {
        Submission {
            name: source.path.display().to_string(),
            content: SubmissionContent::Source(source),
        }
    }

    fn without_source(path: &Path, reason: impl Into<String>) -> Submission {
        Submission {
            name: path.display().to_string(),
            content: SubmissionContent::NoSource(reason.into()),
        }
    }

    fn from_archive(archive: &Path) -> Submission {
        Submission::without_source(archive, "this is an archive; unpack it, and grade again")
    }
}

/// Returns the submissions, of which there is at least one. A single solution is built here,
/// because if that fails there is no report to print.
pub fn discover(target: &GradeTarget, builder: &Builder) -> Result<Vec<Submission>> {
    if let GradeTarget::One(spec) = target {
        let content = SubmissionContent::Built(spec.prepare(builder)?);
        return Ok(vec![Submission { name: spec.name(), content }]);
    }
    let mut submissions = Vec::new();
    for path in target.paths() {
        submissions.extend(from_argument(path).with_context(|| format!("{path:?}"))?);
    }
    Ok(submissions)
}

fn from_argument(path: &Path) -> Result<Vec<Submission>> {
    if is_archive(path) {
        return Ok(vec![Submission::from_archive(path)]);
    }
    if !path.is_dir() {
        Source::language_of(path)?;
        return Ok(vec![Submission::from_source(Source::new(path))]);
    }
    let submissions = from_class_folder(path)?;
    ensure!(!submissions.is_empty(), "the folder contains no source file");
    Ok(submissions)
}

fn from_class_folder(folder: &Path) -> Result<Vec<Submission>> {
    let entries = FolderListing::read(folder)?.entries;
    let sources: Vec<_> =
        entries.iter().filter(|path| is_source(path) && !path.is_dir()).cloned().collect();
    let mut programs = Source::find_programs(&sources, Authors::Several).into_iter().peekable();
    let real_folder = folder.canonicalize()?;
    let mut submissions = Vec::new();
    let mut skipped = Vec::new();
    for path in entries {
        if path.is_dir() {
            // A symbolic link may lead back to the class's folder, or above it.
            if !path.canonicalize().is_ok_and(|target| real_folder.starts_with(target)) {
                submissions.extend(from_student_folder(&path));
            }
        } else if is_source(&path) {
            let program = programs.next_if(|program| program.path == path);
            submissions.extend(program.map(Submission::from_source));
        } else if is_archive(&path) {
            submissions.push(Submission::from_archive(&path));
        } else if !is_header(&path) {
            skipped.push(path);
        }
    }
    if !submissions.is_empty() && !skipped.is_empty() {
        text::warn(format_args!(
            "skipping files that are not source code: {}",
            text::list_paths(&skipped)
        ));
    }
    Ok(submissions)
}

/// Returns no submissions only if the folder was made by a tool, and so is not a student's.
fn from_student_folder(folder: &Path) -> Vec<Submission> {
    let files = match FolderListing::read(folder) {
        Ok(listing) if listing.is_generated && listing.entries.is_empty() => return vec![],
        Ok(listing) => listing.into_files(),
        Err(error) => {
            return vec![Submission::without_source(
                folder,
                format!("the folder cannot be read: {error}"),
            )];
        }
    };
    let (sources, others): (Vec<_>, Vec<_>) = files.into_iter().partition(|file| is_source(file));
    if sources.is_empty() {
        return vec![Submission::without_source(folder, explain_missing_source(folder, &others))];
    }
    for archive in others.iter().filter(|file| is_archive(file)) {
        text::warn(format_args!(
            "skipping the archive {archive:?}; unpack it to grade its contents"
        ));
    }
    let mut programs = Source::find_programs(&sources, Authors::One);
    for program in &mut programs {
        program.student_folder = Some(folder.into());
    }
    programs.into_iter().map(Submission::from_source).collect()
}

fn explain_missing_source(folder: &Path, files: &[PathBuf]) -> String {
    let list = |files: &[PathBuf]| {
        let names: Vec<_> =
            files.iter().filter_map(|file| file.strip_prefix(folder).ok()).collect();
        text::list_paths(&names)
    };
    let archives: Vec<_> = files.iter().filter(|file| is_archive(file)).cloned().collect();
    if !archives.is_empty() {
        format!("the folder has the archive {}; unpack it, and grade again", list(&archives))
    } else if !files.is_empty() {
        format!(
            "the folder has no source file, only {}; ask the student for the source",
            list(files)
        )
    } else if fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_none()) {
        "the folder is empty; ask the student for the source".into()
    } else {
        "the folder has only hidden or generated files; ask the student for the source".into()
    }
}
