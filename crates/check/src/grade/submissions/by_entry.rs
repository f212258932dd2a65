//! Finds the submissions in a class's folder that has one entry, a file or a folder, for each
//! student.

use std::path::Path;

use anyhow::{Result, ensure};
use trajectory_support::shell::quote;

use super::ignore::{FolderListing, belongs_to_a_tool, files_of_student};
use super::missing_source::{self, is_misnamed_program, warn_if_it_may_be_a_program};
use super::student::{Student, is_moodle_entry};
use super::submission::Submission;
use super::wrapper_folder::{self, FolderKind};
use crate::grade::path_helpers::is_archive;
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
    let submissions = if is_moodle_entry(argument) {
        from_student_folder(argument, &student)
    } else {
        from_class_folder(argument, argument, is_by_student)?
    };
    ensure!(!submissions.is_empty(), "the folder contains no source file");
    Ok(submissions)
}

/// Returns the submissions in `folder`, which is the folder of `class` or a [wrapper](wrapper_folder)
/// in it.
fn from_class_folder(folder: &Path, class: &Path, is_by_student: bool) -> Result<Vec<Submission>> {
    let listing = FolderListing::read_class(folder)?;
    let only_folder = wrapper_folder::only_folder(&listing);
    let files: Vec<_> = listing.entries.iter().filter(|path| !path.is_dir()).cloned().collect();
    let mut programs = Source::find_programs(&files, None).into_iter().peekable();
    let mut submissions = Vec::new();
    let mut wrappers = Vec::new();
    for path in listing.entries.iter().filter(|path| !belongs_to_a_tool(path)) {
        let student = Student::from_entry(path, class);
        if path.is_dir() {
            let is_alone = only_folder == Some(path);
            match wrapper_folder::classify(path, is_alone) {
                FolderKind::Wrapper => {
                    // Students in different wrappers are different people, even with the same name.
                    let inner_class = if is_alone { class } else { path };
                    submissions.extend(from_class_folder(path, inner_class, is_by_student)?);
                    wrappers.push(student);
                }
                FolderKind::Unclear(names) if is_by_student => {
                    submissions.extend(from_unclear_folder(path, &student, &names));
                }
                _ => submissions.extend(from_student_folder(path, &student)),
            }
        } else if is_source(path) {
            let program = programs.next_if(|program| program.path == *path);
            submissions.extend(program.map(|it| Submission::from_source(it, student)));
        } else if is_archive(path)
            || is_by_student && (is_misnamed_program(path) || is_moodle_entry(path))
        {
            submissions.push(from_other_file(path, student));
        } else {
            warn_if_it_may_be_a_program(path);
        }
    }
    // An archive with a wrapper's name is the one from which the wrapper was unpacked.
    submissions.retain(|it| !(wrappers.contains(&it.student) && is_archive(&it.path)));
    let entries = missing_source::all_entries(folder);
    missing_source::warn_about_entries_without_a_row(entries, &submissions, usize::MAX);
    Ok(submissions)
}

fn from_other_file(file: &Path, student: Student) -> Submission {
    Submission::without_source(file, student, missing_source::explain_file(file))
}

/// Treats `folder` as one student's, but names the entries in it that may be different students.
fn from_unclear_folder(folder: &Path, student: &Student, names: &[String]) -> Vec<Submission> {
    let note = format!(
        "The folder {} has one row, for its best program. If {} are different students, grade \
         that folder by itself: check grade PACK {} --by-student",
        text::quote_path(folder),
        text::list_paths_up_to(names, usize::MAX),
        text::escape(&quote(folder))
    );
    text::warn(&note);
    let add_note = |submission| Submission { class_note: Some(note.clone()), ..submission };
    from_student_folder(folder, student).into_iter().map(add_note).collect()
}

/// Returns the submissions in one student's folder, of which there is at least one.
fn from_student_folder(folder: &Path, student: &Student) -> Vec<Submission> {
    let without_source = |reason| vec![Submission::without_source(folder, student.clone(), reason)];
    let files = match files_of_student(folder) {
        Ok(files) => files,
        Err(error) => return without_source(format!("the folder cannot be read: {error}")),
    };
    let programs = Source::find_programs(&files, Some(folder));
    if programs.is_empty() {
        return without_source(missing_source::explain_folder(folder, &files));
    }
    for file in &files {
        warn_if_it_may_be_a_program(file);
    }
    let note = missing_source::note_on_skipped_files(folder, &files);
    let to_submission = |program| Submission {
        skipped_files_note: note.clone(),
        ..Submission::from_source(program, student.clone())
    };
    programs.into_iter().map(to_submission).collect()
}
