//! Writes the messages about files that may contain a student's program but cannot be graded as
//! they are, such as archives and sources with no extension.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex_lite::Regex;

use super::submission::Submission;
use crate::grade::path_helpers::{extension, is_archive};
use crate::solution::languages::is_header;
use crate::solution::{Source, is_source};
use crate::text::{self, quote_path};

/// A larger file with no extension is taken for data, and is not read.
const MAX_SOURCE_BYTES: u64 = 1 << 20;

/// Matches text that is common in programs, and rare in notes, tests and makefiles.
static SIGN_OF_CODE: LazyLock<Regex> = LazyLock::new(|| {
    let signs = r#"(?m)#\s*include\s*[<"]|\b([Mm]ain|print|input)\s*\(|\bsys\.std|Console\.|(?i:^\s*end\.\s*$|\b(read|write)ln\b)"#;
    Regex::new(signs).expect("the pattern is valid")
});

const RENAME_HEADER: &str = "give it the extension .cpp or .c, and grade again";
const ADD_EXTENSION: &str = "add one, such as .cpp or .py, and grade again";

/// Whether `file` looks like source code, but has no extension that would give its language.
fn is_code_without_extension(file: &Path) -> bool {
    // In a name such as `B-17-python3.9-OK`, the part after the dot is not an extension.
    let extension = extension(file);
    let has_extension = is_source(file)
        || extension.starts_with(|first: char| first.is_ascii_alphabetic())
            && extension.chars().all(|character| character.is_ascii_alphanumeric());
    let is_small = |file: fs::Metadata| file.is_file() && file.len() <= MAX_SOURCE_BYTES;
    if has_extension || !fs::metadata(file).is_ok_and(is_small) {
        return false;
    }
    let bytes = fs::read(file).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let first_line = text.lines().next().unwrap_or_default();
    let is_shell_script = first_line.starts_with("#!") && !first_line.contains("py");
    !bytes.contains(&0) && !is_shell_script && SIGN_OF_CODE.is_match(&text)
}

/// Whether `file` is a header, such as `sol.hpp`, that contains a whole program.
fn is_program_in_a_header(file: &Path) -> bool {
    is_header(file) && Source::may_be_a_program(file)
}

/// Whether `file` seems to be a program whose name does not allow it to be graded.
pub fn is_misnamed_program(file: &Path) -> bool {
    is_code_without_extension(file) || is_program_in_a_header(file)
}

/// Warns if `file`, which gets no row in the report, may contain a program.
pub fn warn_if_it_may_be_a_program(file: &Path) {
    let name = quote_path(file);
    if is_archive(file) {
        text::warn(format_args!("skipping the archive {name}; unpack it to grade its contents"));
    } else if is_code_without_extension(file) {
        text::warn(format_args!(
            "skipping {name}, which looks like source code but has no extension; {ADD_EXTENSION}"
        ));
    } else if is_program_in_a_header(file) {
        text::warn(format_args!("skipping {name}, which is a header with a main; {RENAME_HEADER}"));
    }
}

/// Returns a note that names those `files` of a student's `folder` that may contain a program.
pub fn note_on_skipped_files(folder: &Path, files: &[PathBuf]) -> Option<String> {
    let names = list_files(folder, files, |file| is_archive(file) || is_misnamed_program(file))?;
    Some(format!("There may be another program in {names}, which was not graded."))
}

/// Lists the wanted `files` by their paths in `folder`, or returns `None` if there are none.
fn list_files(folder: &Path, files: &[PathBuf], is_wanted: fn(&Path) -> bool) -> Option<String> {
    let wanted = files.iter().filter(|file| is_wanted(file));
    let names: Vec<_> = wanted.filter_map(|file| file.strip_prefix(folder).ok()).collect();
    (!names.is_empty()).then(|| text::list_paths(&names))
}

/// Names the `entries` that are not among the `submissions` and contain none of them, so that no
/// student is lost in silence. At most `max_names` are listed.
pub fn warn_about_entries_without_a_row(
    mut entries: Vec<PathBuf>,
    submissions: &[Submission],
    max_names: usize,
) {
    entries.retain(|entry| !submissions.iter().any(|it| it.path.starts_with(entry)));
    entries.sort();
    if !entries.is_empty() {
        text::warn(format_args!(
            "these have no row, because they are not graded as programs: {}",
            text::list_paths_up_to(&entries, max_names)
        ));
    }
}

/// Returns every entry of `folder`, even the hidden ones.
pub fn all_entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

/// Says what to do about a student who handed in only `file`, which is not a source.
pub fn explain_file(file: &Path) -> String {
    if is_archive(file) {
        "this is an archive; unpack it, and grade again".into()
    } else if is_code_without_extension(file) {
        format!("this looks like source code but has no extension; {ADD_EXTENSION}")
    } else if is_program_in_a_header(file) {
        format!("this is a header with a main; {RENAME_HEADER}")
    } else {
        "this is not a source file; ask the student for the source".into()
    }
}

/// Says what to do about a student whose `folder` has only `files`, none of which is a source.
pub fn explain_folder(folder: &Path, files: &[PathBuf]) -> String {
    let list = |is_wanted| list_files(folder, files, is_wanted);
    if let Some(names) = list(is_code_without_extension) {
        format!("the folder has source code with no extension, in {names}; {ADD_EXTENSION}")
    } else if let Some(names) = list(is_program_in_a_header) {
        format!("the folder has a program in the header {names}; {RENAME_HEADER}")
    } else if let Some(names) = list(is_archive) {
        format!("the folder has the archive {names}; unpack it, and grade again")
    } else if let Some(names) = list(|_| true) {
        format!("the folder has no source file, only {names}; ask the student for the source")
    } else if all_entries(folder).is_empty() {
        "the folder is empty; ask the student for the source".into()
    } else {
        "the folder has only hidden or generated files; if the source is among them, as in a virtual \
         environment, move it out".into()
    }
}
