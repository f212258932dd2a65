//! Finds the submissions in a class's folder that has one entry, a file or a folder, for each
//! student.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::ignore::FolderListing;
use super::missing_source::{self, is_code_without_extension, warn_if_it_may_be_a_program};
use super::student::{Student, is_moodle_entry};
use super::submission::Submission;
use super::wrapper_folder;
use crate::grade::path_helpers::is_archive;
use crate::solution::languages::is_header;
use crate::solution::{Source, is_source};
use crate::text;

/// Returns the submissions in `argument`, a file or a folder that the user named.
pub fn discover(argument: &Path, is_by_student: bool) -> Result<Vec<Submission>> {
    let student = Student::from_entry(argument, argument.parent().unwrap_or(argument));
    if is_archive(argument) {
        return Ok(vec![from_other_file(argument, student)]);
    }
    if !argument.is_dir() {
        Source::language_of(argument)?;
        return Ok(vec![Submission::from_source(Source::new(argument), student)]);
    }
    let mut finder =
        SubmissionFinder { class: argument, is_by_student, submissions: vec![], skipped: vec![] };
    if is_moodle_entry(argument) {
        finder.submissions = from_student_folder(argument, &student);
    } else {
        finder.add_entries_of(argument)?;
    }
    ensure!(!finder.submissions.is_empty(), "the folder contains no source file");
    if !finder.skipped.is_empty() {
        text::warn(format_args!(
            "skipping files and folders that are not students' source code: {}",
            text::list_paths(&finder.skipped)
        ));
    }
    Ok(finder.submissions)
}

struct SubmissionFinder<'a> {
    class: &'a Path,
    is_by_student: bool,
    submissions: Vec<Submission>,
    /// The files and folders that get no row in the report. A single warning lists them.
    skipped: Vec<PathBuf>,
}

impl SubmissionFinder<'_> {
    /// Adds the submissions in `folder`, which is the class's folder or a [wrapper](wrapper_folder)
    /// in it.
    fn add_entries_of(&mut self, folder: &Path) -> Result<()> {
        let listing = FolderListing::read_class(folder)?;
        let wrapper = wrapper_folder::find(&listing);
        let files: Vec<_> = listing.entries.iter().filter(|path| !path.is_dir()).cloned().collect();
        let mut programs = Source::find_programs(&files, None).into_iter().peekable();
        for path in &listing.entries {
            let student = Student::from_entry(path, self.class);
            if wrapper == Some(path) {
                self.add_entries_of(path)?;
            } else if path.is_dir() {
                self.submissions.extend(from_student_folder(path, &student));
            } else if is_source(path) {
                let program = programs.next_if(|program| program.path == *path);
                self.submissions.extend(program.map(|it| Submission::from_source(it, student)));
            } else if wrapper.is_some_and(|it| Student::from_entry(it, self.class) == student) {
                // This is the archive from which the wrapper was unpacked.
                self.skipped.push(path.clone());
            } else if !is_header(path) {
                self.add_other_file(path, student);
            }
        }
        self.skipped.extend(listing.build_folders);
        Ok(())
    }

    fn add_other_file(&mut self, file: &Path, student: Student) {
        let is_code_without_extension = is_code_without_extension(file);
        if is_code_without_extension {
            warn_if_it_may_be_a_program(file);
        }
        if is_archive(file)
            || self.is_by_student && (is_code_without_extension || is_moodle_entry(file))
        {
            self.submissions.push(from_other_file(file, student));
        } else if !is_code_without_extension {
            self.skipped.push(file.into());
        }
    }
}

fn from_other_file(file: &Path, student: Student) -> Submission {
    Submission::without_source(file, student, missing_source::explain_file(file))
}

/// Returns the submissions in one student's folder. The list is empty only if a tool generated the
/// folder, which then belongs to no student.
fn from_student_folder(folder: &Path, student: &Student) -> Vec<Submission> {
    let without_source = |reason| vec![Submission::without_source(folder, student.clone(), reason)];
    let files = match FolderListing::read(folder) {
        Ok(listing) if listing.is_generated && listing.entries.is_empty() => return vec![],
        Ok(listing) => listing.files(),
        Err(error) => return without_source(format!("the folder cannot be read: {error}")),
    };
    let programs = Source::find_programs(&files, Some(folder));
    if programs.is_empty() {
        return without_source(missing_source::explain_folder(folder, &files));
    }
    for file in &files {
        warn_if_it_may_be_a_program(file);
    }
    programs.into_iter().map(|program| Submission::from_source(program, student.clone())).collect()
}
