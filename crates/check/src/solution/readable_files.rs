//! Finds the files that belong to one submission, which the sandbox lets it read.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::languages::{is_header, is_source, without_txt_suffix};
use super::source::{Source, SourceSummary, visible_entries};

#[derive(Default)]
pub struct ReadableFiles {
    pub paths: Vec<PathBuf>,
    /// The folder that contains the source, if the source is a script and shares the folder with
    /// other students. The interpreter must be able to list that folder to find the script's
    /// modules.
    pub listed_folder: Option<PathBuf>,
}

impl ReadableFiles {
    /// If the student has a folder, all of it belongs to the submission. If the source shares a
    /// folder with other students, the submission is the source, the headers in that folder, and
    /// the helpers that the source imports from that folder.
    pub fn of(source: &Source) -> ReadableFiles {
        let mut own = ReadableFiles { paths: vec![source.path.clone()], listed_folder: None };
        if let Some(folder) = &source.student_folder {
            own.paths.push(folder.clone());
        } else if let Some(program) = SourceSummary::read(&source.path) {
            let folder = Path::new(".").join(source.path.parent().unwrap_or("".as_ref()));
            let mut neighbours = visible_entries(&folder);
            // Skip symbolic links, because one could point to the tests' answers.
            neighbours.retain(|path| !path.is_symlink());
            if !program.language.header_extensions.is_empty() {
                own.paths
                    .extend(neighbours.extract_if(.., |path| is_header(path) && path.is_file()));
            }
            own.add_imports(&program, &mut neighbours);
            own.listed_folder = program.language.scan_rules.is_script.then_some(folder);
        }
        own
    }

    /// Adds the helpers among `neighbours` that `file` imports, directly or through other helpers.
    fn add_imports(&mut self, file: &SourceSummary, neighbours: &mut Vec<PathBuf>) {
        let is_imported = |path: &mut PathBuf| {
            let name = without_txt_suffix(path);
            file.imports
                .contains(&name.file_stem().unwrap_or_default().to_string_lossy().to_lowercase())
        };
        for imported in neighbours.extract_if(.., is_imported).collect::<Vec<_>>() {
            let entries = WalkDir::new(&imported).into_iter().flatten();
            let files: Vec<_> = entries
                .filter(|entry| entry.file_type().is_file())
                .map(|entry| entry.into_path())
                .collect();
            let sources: Vec<_> =
                files.iter().filter_map(|file| SourceSummary::read(file)).collect();
            // An imported file or folder that contains a program is assumed to be another student's
            // submission, and stays hidden.
            if sources.iter().all(|source| !source.has_entry_point) {
                sources.iter().for_each(|source| self.add_imports(source, neighbours));
                self.paths.extend(
                    files.iter().filter(|file| is_source(file) || is_header(file)).cloned(),
                );
            }
        }
    }
}
