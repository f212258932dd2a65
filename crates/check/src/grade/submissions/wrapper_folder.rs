//! Recognises a *wrapper*: an extra folder around several students' files. Unpacking an archive
//! often creates one.
//!
//! A subfolder of the class's folder is either a wrapper or one student's folder, and only the names
//! in it can tell which. Every name looks like a student's, except for generic ones such as `sol_v2`.
//! A subfolder with two such names is a wrapper if it is named like a class, or if it is alone and
//! most of its entries look like students. Otherwise it is unclear, and the report says so.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex_lite::Regex;

use super::ignore::FolderListing;
use super::missing_source::is_misnamed_program;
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

/// A folder whose name has one of these words holds a class.
const CLASS_NAME_WORDS: &str = "class group students pupils submissions класс группа ученики";

/// Matches the name of a school class, such as `9A` or `10-Б`.
static CLASS_NUMBER: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^\d\d?[-_ ]?[A-Za-zА-я]$").expect("the pattern is valid"));

/// Matches the name that a judge's export gives to one attempt: a date, or a problem's letter
/// followed by a number.
static ATTEMPT_NAME: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(\d{4}-\d\d-\d\d[-\d_ ]*(\.ceg)?$|[A-Z]\d?-\d{5,}-)")
        .expect("the pattern is valid")
});

pub enum FolderKind {
    Student,
    /// The folder is taken for one student's, but these names in it may be different students'.
    Unclear(Vec<String>),
    Wrapper,
}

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

/// Guesses what `folder` is. `is_alone` says whether it is the [`only_folder`] of the class.
pub fn classify(folder: &Path, is_alone: bool) -> FolderKind {
    let name = file_name(folder);
    let listing = FolderListing::read_class(folder).ok();
    let Some(listing) = listing.filter(|_| !is_moodle_entry(folder) && name != "src") else {
        return FolderKind::Student;
    };
    // A symbolic link could lead back to a wrapper around it, and the search would never end.
    let may_wrap = !folder.is_symlink();
    let is_named_as_class = may_wrap && is_class_name(&name);
    if may_wrap && listing.entries.iter().any(|entry| is_moodle_entry(entry)) {
        return FolderKind::Wrapper;
    }
    if let Some(inner) = only_folder(&listing) {
        match classify(inner, is_alone || is_named_as_class) {
            FolderKind::Student => {}
            kind => return kind,
        }
    }
    let (generic, personal): (Vec<_>, Vec<_>) = names_of_possible_students(folder, &listing)
        .into_iter()
        .partition(|it| is_generic_name(it));
    // A project file suggests one student's project, which often has two programs. But a class may
    // contain a stray project file too, so three names still count as a class.
    let min_students = if listing.has_project_file && !is_named_as_class { 3 } else { 2 };
    if personal.len() < min_students {
        FolderKind::Student
    } else if is_named_as_class || is_alone && personal.len() > generic.len() {
        FolderKind::Wrapper
    } else {
        FolderKind::Unclear(personal)
    }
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
            entry.is_dir() || is_archive(entry) || is_misnamed_program(entry)
        }
    };
    let entries = listing.entries.iter().filter(may_be_a_student);
    entries.map(|entry| Student::from_entry(entry, Path::new("")).name).collect()
}

/// Whether `name` describes a piece of work, as `sol_v2` does, and so is not a student's name.
fn is_generic_name(name: &str) -> bool {
    let words = lower_case_words(name);
    let is_work_word = |word: &String| GENERIC_NAME_WORDS.split(' ').any(|known| known == word);
    ATTEMPT_NAME.is_match(name) || !words.is_empty() && words.iter().all(is_work_word)
}

fn is_class_name(name: &str) -> bool {
    let is_class_word = |word: &String| CLASS_NAME_WORDS.split(' ').any(|known| known == word);
    CLASS_NUMBER.is_match(name) || lower_case_words(name).iter().any(is_class_word)
}

fn lower_case_words(name: &str) -> Vec<String> {
    let pieces = name.split(|character: char| !character.is_alphabetic());
    pieces.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
