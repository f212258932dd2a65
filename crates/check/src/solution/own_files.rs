//! Finds the files that belong to one submission, which the sandbox lets it read.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::languages::without_txt_suffix;
use super::source::{Source, SourceSummary, visible_entries};

#[derive(Default)]
pub struct OwnFiles {
    pub paths: Vec<PathBuf>,
    /// The folder of a script that lies among other students' files. The interpreter must be able
    /// to list that folder, to find the script's modules.
    pub listed_folder: Option<PathBuf>,
}

impl OwnFiles {
    /// A student with a folder owns all of it. A source that lies among other students' files owns
    /// the headers next to it, and whatever it imports there that is not a program.
    pub fn of(source: &Source) -> OwnFiles {
        let mut own = OwnFiles { paths: vec![source.path.clone()], listed_folder: None };
        if let Some(folder) = &source.student_folder {
            own.paths.push(folder.clone());
        } else if let Some(program) = SourceSummary::read(&source.path) {
            let folder = Path::new(".").join(source.path.parent().unwrap_or("".as_ref()));
            let mut neighbours = visible_entries(&folder);
            // A link could lead to the answers.
            neighbours.retain(|path| !path.is_symlink());
            let header_extensions = program.language.header_extensions;
            own.paths.extend(neighbours.extract_if(.., |path| {
                let extension = path.extension().unwrap_or_default();
                path.is_file()
                    && header_extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
            }));
            own.add_imports(&program, &mut neighbours);
            own.listed_folder = program.language.source_patterns.is_script.then_some(folder);
        }
        own
    }

    /// Moves here the `neighbours` that `file` imports, directly or through other files.
    fn add_imports(&mut self, file: &SourceSummary, neighbours: &mut Vec<PathBuf>) {
        let is_imported = |path: &mut PathBuf| {
            let name = without_txt_suffix(path);
            file.imports
                .contains(&name.file_stem().unwrap_or_default().to_string_lossy().to_lowercase())
        };
        for imported in neighbours.extract_if(.., is_imported).collect::<Vec<_>>() {
            let files: Vec<_> = WalkDir::new(&imported).into_iter().flatten().collect();
            let sources: Vec<_> =
                files.iter().filter_map(|file| SourceSummary::read(file.path())).collect();
            let is_data_file = sources.is_empty() && imported.is_file();
            if !is_data_file && sources.iter().all(|source| !source.has_entry_point) {
                sources.iter().for_each(|source| self.add_imports(source, neighbours));
                self.paths.push(imported);
            }
        }
    }
}
