//! `--feedback`: writes a folder for each student, with a letter and a failing input.

mod letter;
mod private_paths;

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, thread};

use anyhow::{Result, ensure};
use trajectory_gen::pack::StagingDir;
use trajectory_support::program_io::print_to_stderr;
use trajectory_support::{interrupt, progress};

use self::letter::Letter;
use super::best_per_student::StudentResult;
use super::path_helpers::file_name;
use super::submissions::{RowGrouping, Submission};
use super::suite::TestSuite;
use crate::solution::Builder;
use crate::text;

/// A name that a pattern found is cut to this many characters, so that it fits in a file name.
const MAX_NAME_LENGTH: usize = 100;

/// The folder that `--feedback` names. It appears complete or not at all.
pub struct FeedbackFolder {
    path: PathBuf,
    staging: StagingDir,
}

/// How the class was graded.
pub struct Class<'a> {
    pub suite: &'a TestSuite,
    pub builder: &'a Builder,
    pub grouping: &'a RowGrouping,
    pub jobs: usize,
}

impl FeedbackFolder {
    /// Fails unless `path` is new or an empty folder.
    pub fn new(path: &Path) -> Result<FeedbackFolder> {
        Ok(FeedbackFolder { path: path.into(), staging: StagingDir::new(path)? })
    }

    /// Returns the folder in which the files are until all of them are written.
    pub fn unfinished_path(&self) -> PathBuf {
        self.staging.path("")
    }

    pub fn write(self, students: &[StudentResult], class: &Class) -> Result<()> {
        let names = folder_names(students, class.grouping);
        let folders = names.iter().map(|name| self.create_subfolder(name));
        let pending = Mutex::new(students.iter().zip(folders.collect::<Result<Vec<_>>>()?));
        let next = || pending.lock().expect("no thread panics while holding the lock").next();
        let progress = progress::bar("{bar:12} {pos}/{len} done: writing feedback");
        progress.set_length(students.len() as u64);
        let work = || -> Result<()> {
            while let Some((student, folder)) = next() {
                let Letter { text, input } = Letter::new(
                    student.best_submission(),
                    student.best(),
                    class.suite,
                    class.builder,
                )?;
                interrupt::check()?;
                fs::write(folder.join("feedback.txt"), text)?;
                input.map_or(Ok(()), |input| fs::write(folder.join("input.txt"), input.text()))?;
                progress.inc(1);
            }
            Ok(())
        };
        let outcome = thread::scope(|scope| {
            let jobs: Vec<_> = (0..class.jobs).map(|_| scope.spawn(work)).collect();
            jobs.into_iter().try_for_each(|job| job.join().expect("the jobs do not panic"))
        });
        progress.finish_and_clear();
        outcome?;
        self.staging.publish(true)?;
        let count = text::count(students.len() as u64, "student");
        print_to_stderr(format_args!(
            "check: the feedback for {count} is in {}",
            text::quote_path(&self.path)
        ));
        Ok(())
    }

    /// Creates the folder `name`. If that exists, even in another letter case, a number is added.
    fn create_subfolder(&self, name: &OsString) -> Result<PathBuf> {
        let mut folder = self.unfinished_path().join(name);
        let mut number = 1;
        while let Err(error) = fs::create_dir(&folder) {
            ensure!(error.kind() == ErrorKind::AlreadyExists, "{name:?}: {error}");
            number += 1;
            folder = self.unfinished_path().join(with_suffix(name, &format!("-{number}")));
        }
        Ok(folder)
    }
}

/// Returns the name of each student's folder. Students with the same name get their id or the name
/// of their class's folder in parentheses.
fn folder_names(students: &[StudentResult], grouping: &RowGrouping) -> Vec<OsString> {
    let submissions = students.iter().map(StudentResult::best_submission);
    let names: Vec<_> = submissions.clone().map(|it| plain_name(it, grouping)).collect();
    let unique_name = |(name, Submission { student, .. }): (&OsString, &Submission)| {
        let detail = student.id.clone().unwrap_or_else(|| file_name(&student.class));
        let is_shared = names.iter().filter(|other| *other == name).count() > 1;
        if is_shared && !detail.is_empty() {
            with_suffix(name, &format!(" ({detail})"))
        } else {
            name.clone()
        }
    };
    names.iter().zip(submissions).map(unique_name).collect()
}

/// Returns a name that is exactly one component of a path, so that it cannot lead to another folder.
fn plain_name(submission: &Submission, grouping: &RowGrouping) -> OsString {
    let name = if let RowGrouping::StudentByPattern(_) = grouping {
        let name = submission.student.name.replace(['/', '\\'], "_");
        name.chars().take(MAX_NAME_LENGTH).collect::<String>().into()
    } else {
        submission.entry_name()
    };
    if Path::new(&name).file_name() == Some(&name) { name } else { "_".into() }
}

fn with_suffix(name: &OsString, suffix: &str) -> OsString {
    let mut name = name.clone();
    name.push(suffix);
    name
}
