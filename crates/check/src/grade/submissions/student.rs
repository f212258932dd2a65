//! Who handed in a submission.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex_lite::Regex;

use crate::grade::path_helpers::{extension, file_name, is_archive};
use crate::solution::is_source;
use crate::solution::languages::{is_header, without_txt_suffix};
use crate::text;

/// Captures the name and the id in an entry of Moodle's export.
static MOODLE_ENTRY: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^(.+?)_(\d+)_assignsubmission_").expect("the pattern is valid"));

/// Two submissions belong to one student only if all these fields are equal.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Student {
    /// The name is in Unicode's composed form.
    pub name: String,
    /// The legacy code page from which the name was decoded. Together, the name and the code page
    /// stand for the name's bytes.
    pub code_page: Option<&'static str>,
    /// The student id that follows the name in an export from a system such as Moodle.
    pub id: Option<String>,
    /// The class's folder, as the user named it.
    pub class: PathBuf,
}

impl Student {
    /// Returns the student whom `entry`, a file or a folder in `class`, is named after.
    pub fn from_entry(entry: &Path, class: &Path) -> Student {
        let (name, id) = match MOODLE_ENTRY.captures(&file_name(entry)) {
            Some(groups) => (groups[1].to_string(), Some(groups[2].to_string())),
            None => (file_name(&without_extension(entry)), None),
        };
        Student::new(&name, entry.file_name().unwrap_or_default(), id, class)
    }

    /// Returns the student whose `name` is a part of the decoded `file_name`.
    pub fn new(name: &str, file_name: &OsStr, id: Option<String>, class: &Path) -> Student {
        let code_page = text::code_page_of(file_name).filter(|_| !name.is_ascii());
        Student { name: text::to_nfc(name), code_page, id, class: class.into() }
    }
}

pub fn is_moodle_entry(entry: &Path) -> bool {
    MOODLE_ENTRY.is_match(&file_name(entry))
}

/// Removes the extension of a source, a header or an archive. Other names are left unchanged, because a
/// student's name, such as `ann.lee`, may contain a dot.
pub fn without_extension(entry: &Path) -> PathBuf {
    if is_archive(entry) {
        let stem = entry.with_extension("");
        if extension(&stem) == "tar" { stem.with_extension("") } else { stem }
    } else if (is_source(entry) || is_header(entry)) && !entry.is_dir() {
        without_txt_suffix(entry).with_extension("")
    } else {
        entry.into()
    }
}
