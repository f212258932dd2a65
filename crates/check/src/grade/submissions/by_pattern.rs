//! Finds the submissions when `--student-pattern` is used to extract students' names from paths.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Context, Result, bail, ensure};
use regex::Regex;
use trajectory_support::program_io::print_to_stderr;

use super::ignore::{FolderListing, belongs_to_a_tool};
use super::missing_source::{self, is_misnamed_program, warn_if_it_may_be_a_program};
use super::student::Student;
use super::submission::Submission;
use super::wrapper_folder;
use crate::grade::path_helpers::is_archive;
use crate::solution::{Source, is_source};
use crate::text::{self, quote_path};

/// Captures the student id that follows the name in exports from Moodle, Yandex Contest and Canvas.
/// Any other number after the name is ignored: it may be an attempt number, and using it as an id
/// would turn one student into several.
static ID_AFTER_NAME: LazyLock<regex_lite::Regex> = LazyLock::new(|| {
    let id = r"^(?:_(\d+)_assignsubmission_|-(\d{5,})/|_(?:(?i:late)_)?(\d{3,})_\d{3,}_)";
    regex_lite::Regex::new(id).expect("the pattern is valid")
});

/// An export may have thousands of files for other problems, so only this many are named.
const MAX_SKIPPED_NAMES: usize = 200;

/// A regular expression whose first group captures a student's name.
pub struct StudentPattern(Regex);

/// A student's name that was found in a path.
struct StudentNameInPath {
    student: Student,
    /// The index of the path's component in which the name starts.
    first_component: usize,
    /// The path up to and including the component in which the student's name ends.
    named_entry: PathBuf,
}

/// A file that the user named or that is under the class's folder. It may also be a student's
/// folder that has no files.
struct SubmittedPath {
    path: PathBuf,
    /// This is `None` if the pattern does not match the path.
    student_name: Option<StudentNameInPath>,
}

impl StudentPattern {
    pub fn new(expression: &str) -> Result<StudentPattern> {
        let regex = Regex::new(&text::to_nfc(expression))
            .context("--student-pattern is not a valid regular expression")?;
        ensure!(
            regex.captures_len() > 1,
            "--student-pattern has no capture group. Put parentheses around the part that matches the \
             student's name, as in '^([^_]+)_'"
        );
        Ok(StudentPattern(regex))
    }

    /// Searches the part of `path` that is below the folder `base`.
    fn search(&self, path: &Path, base: &Path, class: &Path) -> Option<StudentNameInPath> {
        let relative = path.strip_prefix(base).ok()?;
        let searched = searched_text(relative) + if path.is_dir() { "/" } else { "" };
        let group = self.0.captures(&searched)?.get(1)?;
        let name = group.as_str().trim_end_matches('/');
        let component_at = |position: usize| searched[..position].matches('/').count();
        let last_component = component_at(group.start() + name.len());
        let id = ID_AFTER_NAME.captures(&searched[group.end()..]).and_then(|groups| {
            groups.iter().skip(1).flatten().next().map(|id| id.as_str().to_string())
        });
        let file_name = relative.iter().nth(last_component).unwrap_or_default();
        (!name.trim().is_empty()).then(|| StudentNameInPath {
            student: Student::new(name.trim(), file_name, id, class),
            first_component: component_at(group.start()),
            named_entry: base.join(relative.iter().take(last_component + 1).collect::<PathBuf>()),
        })
    }
}

/// Returns the text that the pattern is matched against: `path` in Unicode's composed form, with
/// `/` as the separator on every system.
fn searched_text(path: &Path) -> String {
    text::to_nfc(&text::decode_path(path).replace(std::path::is_separator, "/"))
}

/// Returns the submissions in `arguments`, the files and folders that the user named.
pub fn discover(arguments: &[PathBuf], pattern: &StudentPattern) -> Result<Vec<Submission>> {
    let mut files = Vec::new();
    let mut entries = Vec::new();
    for argument in arguments {
        let matched = match_argument(argument, pattern, &mut entries);
        files.extend(matched.with_context(|| quote_path(argument))?);
    }
    let unmatched = files.iter().filter(|file| file.student_name.is_none() && !file.path.is_dir());
    let unmatched: Vec<_> =
        unmatched.map(|file| relative_to_argument(&file.path, arguments)).collect();
    let submissions = to_submissions(&files);
    match (&submissions[..], &unmatched[..]) {
        ([], []) => bail!("there is no source file in {}", text::list_paths(arguments)),
        ([], [.., last]) => bail!(
            "--student-pattern matches no program. It is matched against paths such as {}",
            quote_path(last)
        ),
        (_, []) => {}
        (_, [first, ..]) => print_to_stderr(format_args!(
            "check: skipping {} that --student-pattern does not match, such as {}",
            text::count(unmatched.len() as u64, "file"),
            quote_path(first)
        )),
    }
    missing_source::warn_about_entries_without_a_row(entries, &submissions, MAX_SKIPPED_NAMES);
    Ok(submissions)
}

fn relative_to_argument(path: &Path, arguments: &[PathBuf]) -> PathBuf {
    let mut folders = arguments.iter().filter(|argument| *argument != path);
    searched_text(folders.find_map(|folder| path.strip_prefix(folder).ok()).unwrap_or(path)).into()
}

/// Adds to `entries` the files and folders that the report must account for.
fn match_argument(
    argument: &Path,
    pattern: &StudentPattern,
    entries: &mut Vec<PathBuf>,
) -> Result<Vec<SubmittedPath>> {
    if argument.metadata()?.is_dir() {
        return match_class_folder(argument, pattern, entries);
    }
    entries.push(argument.into());
    // A file that the user named directly has no class folder to be relative to. Try its name
    // first, and then add one parent folder at a time until the pattern matches.
    let mut bases = argument.ancestors().skip(1);
    let student_name = bases.find_map(|base| pattern.search(argument, base, Path::new("")));
    let student_name =
        student_name.map(|found| StudentNameInPath { named_entry: argument.into(), ..found });
    Ok(vec![SubmittedPath { path: argument.into(), student_name }])
}

/// Matches the pattern against each path, relative to `class`. If that finds no names, or only
/// names that start in the name of a [`wrapper_folder`] folder, uses paths relative to the wrapper.
fn match_class_folder(
    class: &Path,
    pattern: &StudentPattern,
    entries: &mut Vec<PathBuf>,
) -> Result<Vec<SubmittedPath>> {
    let mut bases = vec![class.to_path_buf()];
    let mut paths = Vec::new();
    let mut listing = FolderListing::read_class(class)?;
    while let Some(folder) = wrapper_folder::only_folder(&listing).map(Path::to_path_buf) {
        let inner = FolderListing::read(&folder)?;
        if inner.is_generated || inner.entries.is_empty() {
            break;
        }
        paths.extend(listing.entries.into_iter().filter(|entry| *entry != folder));
        listing = FolderListing::read_class(&folder)?;
        bases.push(folder);
    }
    entries.extend(bases.iter().flat_map(|base| missing_source::all_entries(base)));
    let files = listing.files();
    let has_no_files = |entry: &&PathBuf| !files.iter().any(|file| file.starts_with(entry));
    paths.extend(
        listing.entries.iter().filter(has_no_files).filter(|it| !belongs_to_a_tool(it)).cloned(),
    );
    paths.extend(files);

    let innermost = &bases[bases.len() - 1];
    let finds_names = |depth: usize, min_component: usize| {
        let inside = paths.iter().filter(|path| path.starts_with(innermost));
        let mut matches = inside.filter_map(|path| pattern.search(path, &bases[depth], class));
        matches.any(|found| found.first_component >= min_component)
    };
    let depth = (0..bases.len())
        .find(|&depth| finds_names(depth, bases.len() - 1 - depth))
        // If the class has only one student, the innermost folders that look like wrappers are
        // really that student's own folders.
        .or_else(|| (0..bases.len()).rfind(|&depth| finds_names(depth, 0)))
        .unwrap_or(0);
    let to_file = |path: &PathBuf| SubmittedPath {
        student_name: pattern.search(path, &bases[depth], class),
        path: path.clone(),
    };
    Ok(paths.iter().map(to_file).collect())
}

/// Returns the programs of each student, or one submission with no source if there are none.
fn to_submissions(files: &[SubmittedPath]) -> Vec<Submission> {
    let mut programs = MainSourceFinder { files, programs: BTreeMap::new() };
    let mut students: BTreeMap<&Student, Vec<(&Path, &StudentNameInPath)>> = BTreeMap::new();
    for file in files {
        if let Some(found) = &file.student_name {
            students.entry(&found.student).or_default().push((&file.path, found));
        }
    }
    let mut students: Vec<_> = students.into_iter().collect();
    students.sort_by_cached_key(|(student, _)| text::sort_key(&student.name));

    let mut submissions = Vec::new();
    for (student, own_files) in students {
        let (sources, others): (Vec<_>, Vec<_>) =
            own_files.into_iter().partition(|(path, _)| is_source(path) && !path.is_dir());
        let others: Vec<&Path> = others.into_iter().map(|(path, _)| path).collect();
        let mut own: Vec<_> =
            sources.iter().filter_map(|(path, found)| programs.take(path, found)).collect();
        if own.is_empty() {
            // A broken program with no `main` may have been mistaken for a helper file. The student
            // has no other program, so grade the sources in the student's folder anyway.
            let in_folder = sources.iter().filter(|(path, found)| found.named_entry != *path);
            own.extend(in_folder.map(|(path, _)| Source::new(path)));
        }
        let explained = most_like_a_program(&others).filter(|_| own.is_empty());
        for &file in others.iter().filter(|file| Some(**file) != explained) {
            warn_if_it_may_be_a_program(file);
        }
        submissions.extend(explained.map(|path| without_source(path, student)));
        submissions.extend(own.into_iter().map(|it| Submission::from_source(it, student.clone())));
    }
    submissions
}

fn most_like_a_program<'a>(files: &[&'a Path]) -> Option<&'a Path> {
    let likely = files.iter().find(|file| is_misnamed_program(file) || is_archive(file));
    likely.or(files.first()).copied()
}

fn without_source(path: &Path, student: &Student) -> Submission {
    let reason = if path.is_dir() {
        missing_source::explain_folder(path, &[])
    } else {
        missing_source::explain_file(path)
    };
    Submission::without_source(path, student.clone(), reason)
}

/// Separates programs from helper files, such as the modules that a program imports. Each folder is
/// examined once. A helper file does not have to match `--student-pattern`.
struct MainSourceFinder<'a> {
    files: &'a [SubmittedPath],
    /// The programs in each folder that has been searched. The key also says whether the folder was
    /// searched as one student's.
    programs: BTreeMap<(&'a Path, bool), Vec<Source>>,
}

impl<'a> MainSourceFinder<'a> {
    /// Returns the program at `path`, or `None` if that file is a helper.
    fn take(&mut self, path: &'a Path, found: &'a StudentNameInPath) -> Option<Source> {
        let student_folder = self.student_folder(path, found);
        let folder = student_folder.or(path.parent())?;
        let programs =
            self.programs.entry((folder, student_folder.is_some())).or_insert_with(|| {
                let is_in_folder = |file: &&PathBuf| match student_folder {
                    Some(_) => file.starts_with(folder),
                    None => file.parent() == Some(folder),
                };
                let files = self.files.iter().map(|file| &file.path).filter(is_in_folder);
                Source::find_programs(&files.cloned().collect::<Vec<_>>(), student_folder)
            });
        Some(programs.swap_remove(programs.iter().position(|it| it.path == path)?))
    }

    /// Returns the folder that is named after the student, unless it has another student's file.
    fn student_folder(&self, path: &Path, found: &'a StudentNameInPath) -> Option<&'a Path> {
        let folder = &*found.named_entry;
        let is_someone_elses = |file: &SubmittedPath| {
            file.student_name.as_ref().is_some_and(|other| other.student != found.student)
                && file.path.starts_with(folder)
        };
        (folder != path && !self.files.iter().any(is_someone_elses)).then_some(folder)
    }
}
