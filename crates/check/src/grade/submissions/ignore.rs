//! Skips the files that editors, build tools and operating systems leave among students' files.
//!
//! A folder with an ordinary name, such as `bin`, is skipped only if a marker file shows that a
//! tool made it. A student may be called Bin.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::grade::path_helpers::file_name;
use crate::solution::{Source, is_source};
use crate::text::{self, quote_path};

// All names here are in lower case, and a list of names is separated by spaces.

/// These files and folders are always skipped, because only tools use these names and none of them
/// is a student's program.
const TOOL_NAMES: &str = "__macosx __pycache__ __history __recovery cmakefiles node_modules \
                          site-packages thumbs.db desktop.ini module-info.java package-info.java";

/// These prefixes mark hidden files, Office's lock files, VS Code's temporary files and CLion's
/// build folders.
const TOOL_PREFIXES: [&str; 4] = [".", "~$", "tempcoderunnerfile.", "cmake-build-"];

/// The entries that make up a Python virtual environment. Only these are skipped, because a
/// student's source may be in the same folder.
const VIRTUAL_ENVIRONMENT: &str =
    "pyvenv.cfg bin scripts lib lib64 include share etc man cachedir.tag";

/// If a folder contains one of these files, a tool generated everything in it.
const GENERATED_FOLDER_MARKERS: &str =
    "cachedir.tag .rustc_info.json project.assets.json conda-meta";

/// The usual names of generated folders. In the class's folder, a generated folder with any other
/// name is taken for a student's.
const GENERATED_FOLDER_NAMES: &str = "venv env build target out obj";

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
#[derive(Default)]
pub struct FolderListing {
    pub entries: Vec<PathBuf>,
    /// The folders that were left out as build output, because a project file is next to them.
    build_folders: Vec<PathBuf>,
    pub has_project_file: bool,
    /// Whether a marker file, such as `CACHEDIR.TAG`, shows that a tool generated this folder.
    pub is_generated: bool,
    /// Whether each folder among the entries is a student's. Such a folder may be a symbolic link.
    is_class: bool,
}

impl FolderListing {
    /// Lists a student's folder, or a folder inside it.
    pub fn read(folder: &Path) -> io::Result<FolderListing> {
        let listing = FolderListing::read_entries(folder)?;
        if listing.is_generated && !is_virtual_environment(folder) {
            return Ok(FolderListing { is_generated: true, ..FolderListing::default() });
        }
        Ok(listing)
    }

    /// Lists a class's folder. A marker file or a project file there may have been handed in by one
    /// student, so it never causes a subfolder that contains a program to be skipped.
    pub fn read_class(folder: &Path) -> io::Result<FolderListing> {
        let mut listing = FolderListing::read_entries(folder)?;
        let students = listing.build_folders.extract_if(.., |folder| contains_program(folder));
        listing.entries.extend(students);
        sort(&mut listing.entries);
        // A symbolic link may lead back to the class's folder, or above it.
        let real_folder = folder.canonicalize()?;
        let leads_back =
            |path: &Path| path.canonicalize().is_ok_and(|it| real_folder.starts_with(it));
        listing.entries.retain(|path| !leads_back(path));
        Ok(FolderListing { is_class: true, ..listing })
    }

    fn read_entries(folder: &Path) -> io::Result<FolderListing> {
        let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
        let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
        sort(&mut entries);
        let names: Vec<String> = entries.iter().map(|path| lower_case_name(path)).collect();
        let has = |wanted: &str| names.iter().any(|name| name == wanted);
        let has_suffix = |suffix: &str| names.iter().any(|name| name.ends_with(suffix));

        let is_virtual_environment = is_virtual_environment(folder);
        let mut skipped: Vec<&str> = TOOL_NAMES.split(' ').collect();
        if is_virtual_environment {
            skipped.extend(VIRTUAL_ENVIRONMENT.split(' '));
        }
        // Maven and Gradle keep a project's unit tests in `src/test`, next to `src/main`.
        if lower_case_name(folder) == "src" && folder.join("main").is_dir() {
            skipped.push("test");
        }
        entries.retain(|path| {
            let name = lower_case_name(path);
            !skipped.contains(&&*name)
                && !TOOL_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        });

        let projects =
            PROJECT_KINDS.iter().filter(|kind| kind.file_suffixes.split(' ').any(has_suffix));
        let build_names: Vec<_> = projects.flat_map(|it| it.generated_folders.split(' ')).collect();
        let is_build_folder = |path: &PathBuf| build_names.contains(&&*lower_case_name(path));
        let (build_folders, entries) = entries.into_iter().partition(is_build_folder);
        let is_cmake_build = has("cmakecache.txt") && !has("cmakelists.txt");
        Ok(FolderListing {
            entries,
            build_folders,
            has_project_file: !build_names.is_empty() || has("cmakelists.txt") || has("makefile"),
            is_generated: is_virtual_environment
                || is_cmake_build
                || GENERATED_FOLDER_MARKERS.split(' ').any(has),
            is_class: false,
        })
    }

    /// Returns the files at any depth.
    pub fn files(&self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for path in &self.entries {
            if !path.is_dir() {
                files.push(path.clone());
            } else if self.is_class || !path.is_symlink() {
                let inner = if self.is_class {
                    files_of_student(path)
                } else {
                    FolderListing::read(path).map(|listing| listing.files())
                };
                match inner {
                    Ok(inner) => files.extend(inner),
                    Err(error) => {
                        text::warn(format_args!("skipping {}: {error}", quote_path(path)))
                    }
                }
            }
        }
        files
    }
}

/// Returns the files in a student's `folder`, at any depth. A student may have run a tool such as
/// CMake right next to the program. So if there is no other source, the sources next to a marker
/// file count too.
pub fn files_of_student(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = FolderListing::read(folder)?.files();
    if !files.iter().any(|file| is_source(file)) {
        files.extend(sources_next_to_markers(folder));
    }
    Ok(files)
}

fn sources_next_to_markers(folder: &Path) -> Vec<PathBuf> {
    let listing = FolderListing::read_entries(folder).unwrap_or_default();
    let (folders, files): (Vec<_>, Vec<_>) =
        listing.entries.into_iter().partition(|it| it.is_dir());
    if listing.is_generated {
        return files.into_iter().filter(|file| is_source(file)).collect();
    }
    let folders = folders.iter().filter(|folder| !folder.is_symlink());
    folders.flat_map(|folder| sources_next_to_markers(folder)).collect()
}

/// Whether `entry` of a class's folder was made by a tool, and belongs to no student.
pub fn belongs_to_a_tool(entry: &Path) -> bool {
    GENERATED_FOLDER_NAMES.split(' ').any(|name| name == lower_case_name(entry))
        && FolderListing::read(entry).is_ok_and(|it| it.is_generated && it.entries.is_empty())
}

fn is_virtual_environment(folder: &Path) -> bool {
    let markers = ["pyvenv.cfg", "bin/activate_this.py", "Scripts/activate_this.py"];
    markers.iter().any(|marker| folder.join(marker).exists())
}

fn contains_program(folder: &Path) -> bool {
    let files = FolderListing::read(folder).map(|listing| listing.files()).unwrap_or_default();
    files.iter().any(|file| is_source(file) && Source::may_be_a_program(file))
}

fn sort(entries: &mut [PathBuf]) {
    entries.sort_by_cached_key(|path| text::sort_key(&file_name(path)));
}

fn lower_case_name(path: &Path) -> String {
    file_name(path).to_lowercase()
}
