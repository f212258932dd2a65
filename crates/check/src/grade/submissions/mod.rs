//! Who is to be graded: one solution, or a class as it was handed in.
//!
//! A class's folder has one entry for each student. Each program in it gets a row, and so does a
//! student who has none.

mod ignore;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use trajectory_support::program::print_to_stderr;

use self::ignore::Listing;
use super::suite::extension;
use crate::config::SolutionSpec;
use crate::solution::{Builder, Owners, Solution, Source, candidates, is_source};
use crate::text;

const ARCHIVES: [&str; 10] = ["zip", "rar", "7z", "tar", "gz", "tgz", "bz2", "xz", "zst", "zipx"];

pub enum GradeTarget {
    One(SolutionSpec),
    /// Sources and folders. A folder is a class, however few it holds.
    Class(Vec<PathBuf>),
}

pub struct SubmissionList {
    pub students: Vec<Submission>,
    /// For those who are not built yet.
    pub builder: Builder,
}

pub struct Submission {
    pub name: String,
    pub work: Work,
}

pub enum Work {
    Built(Arc<Solution>),
    Source(Source),
    /// What was there, and what to do.
    Nothing(String),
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

impl SubmissionList {
    /// A single solution is built at once, since if that fails there is nothing to report.
    pub fn discover(target: &GradeTarget, mut builder: Builder) -> Result<SubmissionList> {
        if let GradeTarget::One(one) = target {
            let student =
                Submission { name: one.name(), work: Work::Built(one.prepare(&builder)?) };
            return Ok(SubmissionList { students: vec![student], builder });
        }
        let mut students = Vec::new();
        for path in target.paths() {
            students.extend(named(path).with_context(|| format!("{path:?}"))?);
        }
        let languages = students.iter().filter_map(|student| match &student.work {
            Work::Source(source) => Some(candidates(&source.path).next()?.name),
            _ => None,
        });
        builder.mixed_languages = languages.collect::<HashSet<_>>().len() > 1;
        Ok(SubmissionList { students, builder })
    }
}

impl Submission {
    fn with(source: Source) -> Submission {
        Submission { name: source.path.display().to_string(), work: Work::Source(source) }
    }

    fn without(path: &Path, why: impl Into<String>) -> Submission {
        Submission { name: path.display().to_string(), work: Work::Nothing(why.into()) }
    }

    fn packed(archive: &Path) -> Submission {
        Submission::without(archive, "it is an archive; unpack it, and grade again")
    }
}

pub fn is_archive(path: &Path) -> bool {
    ARCHIVES.contains(&&*extension(path)) && path.is_file()
}

/// The students at a `path` that the user named.
fn named(path: &Path) -> Result<Vec<Submission>> {
    if is_archive(path) {
        return Ok(vec![Submission::packed(path)]);
    }
    if !path.is_dir() {
        return Source::check(path).map(|()| vec![Submission::with(Source::named(path))]);
    }
    let students = class(path)?;
    ensure!(!students.is_empty(), "it holds no source file");
    Ok(students)
}

fn class(folder: &Path) -> Result<Vec<Submission>> {
    let entries = Listing::of(folder)?.entries;
    let loose: Vec<_> =
        entries.iter().filter(|path| is_source(path) && !path.is_dir()).cloned().collect();
    let mut programs = Source::sort_out(&loose, Owners::Many).into_iter().peekable();
    let (mut students, mut skipped, home) = (Vec::new(), Vec::new(), folder.canonicalize()?);
    for path in entries {
        if path.is_dir() {
            // A link may lead back up to the class itself.
            if !path.canonicalize().is_ok_and(|target| home.starts_with(target)) {
                students.extend(student(&path));
            }
        } else if is_source(&path) {
            students.extend(programs.next_if(|program| program.path == path).map(Submission::with));
        } else if is_archive(&path) {
            students.push(Submission::packed(&path));
        } else if !is_header(&path) {
            skipped.push(path);
        }
    }
    if !students.is_empty() && !skipped.is_empty() {
        print_to_stderr(format_args!(
            "check: warning: skipping what is no source file: {}",
            text::some_of(&skipped)
        ));
    }
    Ok(students)
}

/// The rows of the student whose `folder` this is. There are none if a tool made it.
fn student(folder: &Path) -> Vec<Submission> {
    let mut files = Vec::new();
    match Listing::of(folder) {
        Ok(listing) if listing.is_a_tools && listing.entries.is_empty() => return vec![],
        Ok(listing) => listing.gather(&mut files),
        Err(error) => {
            return vec![Submission::without(folder, format!("it cannot be read: {error}"))];
        }
    }
    let (sources, others): (Vec<_>, Vec<_>) = files.into_iter().partition(|file| is_source(file));
    if sources.is_empty() {
        return vec![Submission::without(folder, what_was_there(folder, &others))];
    }
    for archive in others.iter().filter(|file| is_archive(file)) {
        print_to_stderr(format_args!(
            "check: warning: {archive:?} is an archive, and is not opened"
        ));
    }
    Source::sort_out(&sources, Owners::One).into_iter().map(Submission::with).collect()
}

fn what_was_there(folder: &Path, files: &[PathBuf]) -> String {
    let names = |files: &mut dyn Iterator<Item = &PathBuf>| {
        text::some_of(&files.filter_map(|file| file.strip_prefix(folder).ok()).collect::<Vec<_>>())
    };
    if files.iter().any(|file| is_archive(file)) {
        let archives = names(&mut files.iter().filter(|file| is_archive(file)));
        format!("it holds an archive, {archives}; unpack it, and grade again")
    } else if !files.is_empty() {
        format!("it holds no source file, only {}; ask for the source", names(&mut files.iter()))
    } else if fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_none()) {
        "the folder is empty; ask for the source".into()
    } else {
        "it holds no source file of the student's own; ask for the source".into()
    }
}

fn is_header(path: &Path) -> bool {
    ["h", "hh", "hpp", "inc"].contains(&&*extension(path))
}
