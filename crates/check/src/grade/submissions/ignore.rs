//! Skips the files that editors, build tools and operating systems leave among students' files.
//!
//! A folder with an ordinary name, such as `bin`, is skipped only if a marker file shows that a
//! tool made it. A student may be called Bin.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::text;

// All names here are in lower case, and a list of names is separated by spaces.

/// Only a tool would choose these names, so they are always skipped.
const TOOL_NAMES: &str = "__macosx __pycache__ __history __recovery cmakefiles node_modules \
                          site-packages thumbs.db desktop.ini";

/// These prefixes mark hidden files, Office's lock files, VS Code's temporary files and CLion's
/// build folders.
const TOOL_PREFIXES: [&str; 4] = [".", "~$", "tempcoderunnerfile.", "cmake-build-"];

/// The contents of a Python virtual environment, which may share its folder with a source.
const VIRTUAL_ENVIRONMENT: &str =
    "pyvenv.cfg bin scripts lib lib64 include share etc man cachedir.tag";

/// If a folder contains one of these files, a tool generated everything in it.
const GENERATED_FOLDER_MARKERS: &str =
    "cachedir.tag .rustc_info.json project.assets.json conda-meta";

/// A kind of project file, and the folders that its tool generates next to it.
struct ProjectKind {
    file_suffixes: &'static str,
    generated_folders: &'static str,
}

const PROJECT_KINDS: [ProjectKind; 6] = [
    ProjectKind {
        file_suffixes: ".sln .slnx .csproj .vcxproj .vcproj",
        generated_folders: "bin obj debug release x64 x86 arm64 win32 ipch packages properties",
    },
    ProjectKind {
        file_suffixes: ".cbp .dproj .lpi",
        generated_folders: "bin obj lib backup win32 win64",
    },
    ProjectKind { file_suffixes: "cmakecache.txt", generated_folders: "_deps testing" },
    ProjectKind { file_suffixes: "cargo.toml pom.xml", generated_folders: "target" },
    ProjectKind {
        file_suffixes: "build.gradle build.gradle.kts",
        generated_folders: "build gradle",
    },
    ProjectKind { file_suffixes: ".iml .classpath", generated_folders: "out bin" },
];

/// The sorted entries of a folder, without those that are hidden or were made by a tool.
pub struct FolderListing {
    pub entries: Vec<PathBuf>,
    /// Whether a marker shows that a tool made the folder itself.
    pub is_generated: bool,
}

impl FolderListing {
    pub fn read(folder: &Path) -> io::Result<FolderListing> {
        let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
        let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
        entries.sort();
        let names: Vec<String> = entries.iter().map(|path| lower_case_name(path)).collect();
        let has = |wanted: &str| names.iter().any(|name| name == wanted);
        let has_suffix = |suffix: &str| names.iter().any(|name| name.ends_with(suffix));

        let has_activation_script = |bin: &&str| folder.join(bin).join("activate_this.py").exists();
        let is_virtual_environment =
            has("pyvenv.cfg") || ["bin", "Scripts"].iter().any(has_activation_script);
        let is_cmake_build = has("cmakecache.txt") && !has("cmakelists.txt");
        if is_cmake_build || !is_virtual_environment && GENERATED_FOLDER_MARKERS.split(' ').any(has)
        {
            return Ok(FolderListing { entries: vec![], is_generated: true });
        }

        let mut skipped: Vec<&str> = TOOL_NAMES.split(' ').collect();
        if is_virtual_environment {
            skipped.extend(VIRTUAL_ENVIRONMENT.split(' '));
        }
        for kind in
            PROJECT_KINDS.iter().filter(|kind| kind.file_suffixes.split(' ').any(has_suffix))
        {
            skipped.extend(kind.generated_folders.split(' '));
        }
        entries.retain(|path| {
            let name = lower_case_name(path);
            !skipped.contains(&&*name)
                && !TOOL_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        });
        Ok(FolderListing { entries, is_generated: is_virtual_environment })
    }

    /// Returns the files at any depth. Symbolic links to folders are not followed.
    pub fn into_files(self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for path in self.entries {
            if !path.is_dir() {
                files.push(path);
            } else if !path.is_symlink() {
                match FolderListing::read(&path) {
                    Ok(listing) => files.extend(listing.into_files()),
                    Err(error) => text::warn(format_args!("skipping {path:?}: {error}")),
                }
            }
        }
        files
    }
}

fn lower_case_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}
