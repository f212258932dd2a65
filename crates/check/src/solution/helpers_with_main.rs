//! Finds helper files that have an entry point of their own, such as a Java class with a `main`
//! that tests the class. Unlike other helpers, such a file is also graded as a program. We cannot
//! tell whether the solution is this file or the file that uses it.

use std::fs;
use std::path::{Path, PathBuf};

use super::encoding;
use super::languages::without_txt_suffix;
use super::source::{HelperSources, SourceSummary, visible_entries};

/// Returns the files that the program at `path` mentions by name, directly or through other such
/// files. They are looked for in the program's folder and in the packages that it imports. Returns
/// `None` if none of the files has an entry point.
pub fn find(path: &Path) -> Option<HelperSources> {
    let program = SourceSummary::read(path)?;
    let patterns = &program.language.scan_rules;
    if !patterns.helpers_may_have_entry_point {
        return None;
    }
    let mut unused = visible_entries(path.parent().unwrap_or("".as_ref()));
    let is_imported = |folder: &&PathBuf| program.imports.contains(&stem(folder).to_lowercase());
    let packages = unused.iter().filter(|folder| !folder.is_symlink()).filter(is_imported);
    unused.extend(packages.flat_map(|folder| visible_entries(folder)).collect::<Vec<_>>());
    // Skip symbolic links. We copy these files without the sandbox's protection, and a link could
    // point to another student's file.
    unused.retain(|file| file != path && !file.is_symlink());

    let mut files = Vec::new();
    let mut uses_a_program = false;
    let mut unsearched = vec![path.to_path_buf()];
    while let Some(user) = unsearched.pop() {
        let text = encoding::decode(&fs::read(user).ok()?);
        let defined = patterns.definitions.capture_all(&text);
        unused.retain(|file| !defined.contains(&&*stem(file)));
        let code = patterns.bare_code(&text);
        let words: Vec<_> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        for file in unused.extract_if(.., |file| words.contains(&&*stem(file))) {
            if let Some(summary) = SourceSummary::read(&file)
                && summary.language.name == program.language.name
            {
                uses_a_program |= summary.has_entry_point;
                unsearched.push(file.clone());
                files.push(file);
            }
        }
    }
    uses_a_program.then_some(HelperSources { files, are_imported: true })
}

fn stem(path: &Path) -> String {
    without_txt_suffix(path).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
