//! Recognises a *wrapper*: an extra folder around all the students' files. Unpacking an archive
//! often creates one.
//!
//! If the class's folder contains a single subfolder, that subfolder is either a wrapper or one
//! student's folder. It is a wrapper if most of its entries look like students. Every name looks
//! like a student, except for generic ones such as `sol_v2`. This errs on the safe side, because
//! mistaking a wrapper for a student would merge several students into one row.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex_lite::Regex;

use super::ignore::FolderListing;
use super::missing_source::is_code_without_extension;
use super::student::{Student, is_moodle_entry};
use crate::grade::path_helpers::{file_name, is_archive};
use crate::solution::{Source, is_source};

/// Words that students often use in the names of their own files and folders. A name that consists
/// only of these words is not taken for a student's name.
const GENERIC_NAME_WORDS: &str = "\
    main sol soln solution solve answer program code my trajectory task problem gen generator \
    brute force bruteforce naive slow fast dp greedy stress check checker test tests attempt try \
    version v old new final fixed draft copy backup src source lib include util utils app project \
    consoleapp consoleapplication untitled data input output doc docs examples samples \
    решение задача генератор перебор тест тесты попытка версия копия проект";

/// Matches the name that a judge's export gives to one attempt: a date, or a problem's letter
/// followed by a number.
static ATTEMPT_NAME: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(\d{4}-\d\d-\d\d[-\d_ ]*(\.ceg)?$|[A-Z]\d?-\d{5,}-)")
        .expect("the pattern is valid")
});

/// Returns the only folder in `listing`, unless a file next to it looks like a student's
/// submission. A single archive is allowed, because the folder may have been unpacked from it.
pub fn only_folder(listing: &FolderListing) -> Option<&Path> {
    let (folders, files): (Vec<_>, Vec<_>) = listing.entries.iter().partition(|path| path.is_dir());
    let has_students = files.iter().any(|file| is_source(file) || is_moodle_entry(file))
        || files.iter().filter(|file| is_archive(file)).count() > 1;
    match folders[..] {
        [folder] if !has_students && !folder.is_symlink() => Some(folder),
        _ => None,
    }
}

/// Returns the entry of `listing` that is a wrapper, if there is one.
pub fn find(listing: &FolderListing) -> Option<&Path> {
    only_folder(listing).filter(|folder| is_wrapper(folder))
}

fn is_wrapper(folder: &Path) -> bool {
    if is_moodle_entry(folder) || file_name(folder) == "src" {
        return false;
    }
    let Ok(listing) = FolderListing::read_class(folder) else { return false };
    if listing.entries.iter().any(|entry| is_moodle_entry(entry)) || find(&listing).is_some() {
        return true;
    }
    let names = names_of_possible_students(folder, &listing);
    let work_names = names.iter().filter(|name| is_generic_name(name)).count();
    let other_names = names.len() - work_names;
    // A project file suggests one student's project, which often has two programs. But a class may
    // contain a stray project file too, so three names still count as a class.
    let min_students = if listing.has_project_file { 3 } else { 2 };
    other_names >= min_students && other_names > work_names
}

/// Returns the names of the entries that would get a row in the report if `listing` were a class.
/// Helper files, and folders whose only sources are helper files, are left out.
fn names_of_possible_students(folder: &Path, listing: &FolderListing) -> BTreeSet<String> {
    let files = listing.files();
    let programs = Source::find_programs(&files, Some(folder));
    let may_be_a_student = |entry: &&PathBuf| {
        if files.iter().any(|file| is_source(file) && file.starts_with(entry)) {
            programs.iter().any(|program| program.path.starts_with(entry))
        } else {
            entry.is_dir() || is_archive(entry) || is_code_without_extension(entry)
        }
    };
    let entries = listing.entries.iter().filter(may_be_a_student);
    entries.map(|entry| Student::from_entry(entry, Path::new("")).name).collect()
}

/// Whether `name` describes a piece of work, as `sol_v2` does, and so is not a student's name.
fn is_generic_name(name: &str) -> bool {
    let lower_case = name.to_lowercase();
    let pieces = lower_case.split(|character: char| !character.is_alphabetic());
    let words: Vec<_> = pieces.filter(|word| !word.is_empty()).collect();
    let is_work_word = |word: &&str| GENERIC_NAME_WORDS.split(' ').any(|known| known == *word);
    ATTEMPT_NAME.is_match(name) || !words.is_empty() && words.iter().all(is_work_word)
}
