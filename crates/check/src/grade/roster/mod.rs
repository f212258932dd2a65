//! Who is to be graded: one solution, or a class as it was handed in.
//!
//! A class's folder has one entry for each student. Each program in it gets a row, and so does a
//! student who has none.

mod litter;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use trajectory_support::program::print_to_stderr;

use self::litter::Listing;
use super::suite::extension;
use crate::conditions::Subject;
use crate::solution::{Builder, Owners, Solution, Source, candidates, is_source};
use crate::text;

const ARCHIVES: [&str; 10] = ["zip", "rar", "7z", "tar", "gz", "tgz", "bz2", "xz", "zst", "zipx"];

pub enum Entrants {
    One(Subject),
    /// Sources and folders. A folder is a class, however few it holds.
    Class(Vec<PathBuf>),
}

pub struct Roster {
    pub students: Vec<Student>,
    /// For those who are not built yet.
    pub builder: Builder,
}

pub struct Student {
    pub name: String,
    pub work: Work,
}

pub enum Work {
    Built(Arc<Solution>),
    Source(Source),
    /// What was there, and what to do.
    Nothing(String),
}

impl Entrants {
    pub fn paths(&self) -> &[PathBuf] {
        match self {
            Entrants::One(Subject::Command(_)) => &[],
            Entrants::One(Subject::Source(path)) => std::slice::from_ref(path),
            Entrants::Class(paths) => paths,
        }
    }
}

impl Roster {
    /// A single solution is built at once, since if that fails there is nothing to report.
    pub fn call(entrants: &Entrants, mut builder: Builder) -> Result<Roster> {
        if let Entrants::One(one) = entrants {
            let student = Student { name: one.name(), work: Work::Built(one.prepare(&builder)?) };
            return Ok(Roster { students: vec![student], builder });
        }
        let mut students = Vec::new();
        for path in entrants.paths() {
            students.extend(named(path).with_context(|| format!("{path:?}"))?);
        }
        let languages = students.iter().filter_map(|student| match &student.work {
            Work::Source(source) => Some(candidates(&source.path).next()?.name),
            _ => None,
        });
        builder.mixed_languages = languages.collect::<HashSet<_>>().len() > 1;
        Ok(Roster { students, builder })
    }
}

impl Student {
    fn with(source: Source) -> Student {
        Student { name: source.path.display().to_string(), work: Work::Source(source) }
    }

    fn without(path: &Path, why: impl Into<String>) -> Student {
        Student { name: path.display().to_string(), work: Work::Nothing(why.into()) }
    }

    fn packed(archive: &Path) -> Student {
        Student::without(archive, "it is an archive; unpack it, and grade again")
    }
}

pub fn is_archive(path: &Path) -> bool {
    ARCHIVES.contains(&&*extension(path)) && path.is_file()
}

/// The students at a `path` that the user named.
fn named(path: &Path) -> Result<Vec<Student>> {
    if is_archive(path) {
        return Ok(vec![Student::packed(path)]);
    }
    if !path.is_dir() {
        return Source::check(path).map(|()| vec![Student::with(Source::named(path))]);
    }
    let students = class(path)?;
    ensure!(!students.is_empty(), "it holds no source file");
    Ok(students)
}

fn class(folder: &Path) -> Result<Vec<Student>> {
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
            students.extend(programs.next_if(|program| program.path == path).map(Student::with));
        } else if is_archive(&path) {
            students.push(Student::packed(&path));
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
fn student(folder: &Path) -> Vec<Student> {
    let mut files = Vec::new();
    match Listing::of(folder) {
        Ok(listing) if listing.is_a_tools && listing.entries.is_empty() => return vec![],
        Ok(listing) => listing.gather(&mut files),
        Err(error) => return vec![Student::without(folder, format!("it cannot be read: {error}"))],
    }
    let (sources, others): (Vec<_>, Vec<_>) = files.into_iter().partition(|file| is_source(file));
    if sources.is_empty() {
        return vec![Student::without(folder, what_was_there(folder, &others))];
    }
    for archive in others.iter().filter(|file| is_archive(file)) {
        print_to_stderr(format_args!(
            "check: warning: {archive:?} is an archive, and is not opened"
        ));
    }
    Source::sort_out(&sources, Owners::One).into_iter().map(Student::with).collect()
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
