//! What tools leave among students' files.
//!
//! A folder is known by a marker in it or beside it, since a student may be called Bin.

use std::path::{Path, PathBuf};
use std::{fs, io};

use trajectory_support::program::print_to_stderr;

/// Names that only a tool would choose.
const NAMES: &str = "__macosx __pycache__ __history __recovery cmakefiles node_modules \
                     site-packages thumbs.db desktop.ini";

/// Hidden files, Office's locks, VS Code's scraps and CLion's builds.
const PREFIXES: [&str; 4] = [".", "~$", "tempcoderunnerfile.", "cmake-build-"];

/// What a Python environment consists of. It may have been made right where the source is.
const ENVIRONMENT: &str = "pyvenv.cfg bin scripts lib lib64 include share etc man cachedir.tag";

/// Files that mark a folder in which nothing is a student's.
const WHOLLY_MADE: &str = "cachedir.tag .rustc_info.json project.assets.json conda-meta";

/// The endings of project files, and the folders that their tools make beside them.
const PROJECTS: [(&str, &str); 6] = [
    (
        ".sln .slnx .csproj .vcxproj .vcproj",
        "bin obj debug release x64 x86 arm64 win32 ipch packages properties",
    ),
    (".cbp .dproj .lpi", "bin obj lib backup win32 win64"),
    ("cmakecache.txt", "_deps testing"),
    ("cargo.toml pom.xml", "target"),
    ("build.gradle build.gradle.kts", "build gradle"),
    (".iml .classpath", "out bin"),
];

/// A folder's entries in order, less what is hidden and what tools made.
pub struct Listing {
    pub entries: Vec<PathBuf>,
    /// The folder has a tool's marker.
    pub is_a_tools: bool,
}

impl Listing {
    pub fn of(folder: &Path) -> io::Result<Listing> {
        let mut paths =
            fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        let names: Vec<String> = paths.iter().map(|path| name(path)).collect();
        let has = |wanted: &str| names.iter().any(|name| name == wanted);
        let is_project = |endings: &str| {
            endings.split(' ').any(|ending| names.iter().any(|name| name.ends_with(ending)))
        };

        let is_environment = has("pyvenv.cfg")
            || ["bin", "Scripts"]
                .iter()
                .any(|bin| folder.join(bin).join("activate_this.py").exists());
        let is_build = has("cmakecache.txt") && !has("cmakelists.txt");
        if is_build || !is_environment && WHOLLY_MADE.split(' ').any(has) {
            return Ok(Listing { entries: vec![], is_a_tools: true });
        }
        let mut made = vec![NAMES];
        made.extend(is_environment.then_some(ENVIRONMENT));
        made.extend(
            PROJECTS.iter().filter(|project| is_project(project.0)).map(|project| project.1),
        );
        paths.retain(|path| {
            let name = name(path);
            let is_made = made.iter().flat_map(|names| names.split(' ')).any(|made| made == name);
            !is_made && !PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        });
        Ok(Listing { entries: paths, is_a_tools: is_environment })
    }

    /// Adds the files at any depth. A link to a folder is not followed.
    pub fn gather(self, files: &mut Vec<PathBuf>) {
        for path in self.entries {
            if !path.is_dir() {
                files.push(path);
            } else if !path.is_symlink() {
                match Listing::of(&path) {
                    Ok(listing) => listing.gather(files),
                    Err(error) => {
                        print_to_stderr(format_args!("check: warning: skipping {path:?}: {error}"))
                    }
                }
            }
        }
    }
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}
