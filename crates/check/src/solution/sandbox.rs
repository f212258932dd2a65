//! Decides which files a confined compiler or program may use.
//!
//! The kernel can only allow access to a folder; it cannot deny access to a part of it. So to hide
//! a folder, we allow everything else: each sibling of the folder, each sibling of its parent, and
//! so on up to the root. A toolchain then works wherever it is installed.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::sync::OnceLock;
use std::{env, fs};

use super::language::Language;
use super::languages::{LANGUAGES, is_source};
use super::source::Source;
use super::submission_files::ReadableFiles;
use crate::runner::TEMPORARY_PREFIX;
use crate::system::SandboxRules;

/// `/dev` is hidden, because it has the user's terminal and disks. These devices are harmless.
const SAFE_DEVICES: [&str; 5] =
    ["/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"];

const SHARED_MEMORY: &str = "/dev/shm";

#[derive(Clone)]
pub struct Sandbox {
    /// The files and folders to hide, with all symbolic links resolved.
    hidden: BTreeSet<PathBuf>,
    /// The files and folders that every confined process may read: everything but the hidden ones.
    /// The list is made on first use.
    readable: OnceLock<Vec<OsString>>,
}

impl Sandbox {
    /// Makes a sandbox that hides devices, compilers' caches and all of our temporary folders.
    pub fn new() -> Sandbox {
        let mut sandbox = Sandbox { hidden: BTreeSet::new(), readable: OnceLock::new() };
        sandbox.hide("/dev".as_ref());
        // Once one name in the system's temporary folder is hidden, only the entries that exist
        // when the list is made are allowed. So everything that is created there later is hidden
        // too.
        sandbox.hide(&env::temp_dir().join(TEMPORARY_PREFIX));
        for cache in LANGUAGES.iter().filter_map(|language| language.compiler_cache?.path()) {
            sandbox.hide(&cache);
        }
        sandbox
    }

    /// Hides a file or a folder, which need not exist yet.
    pub fn hide(&mut self, path: &Path) {
        let path = path::absolute(path).unwrap_or_default();
        let resolve = |ancestor: &Path| {
            Some(ancestor.canonicalize().ok()?.join(path.strip_prefix(ancestor).ok()?))
        };
        self.hidden.extend(path.ancestors().find_map(resolve));
        self.readable.take();
    }

    /// Hides a student's files from the other students. Hiding the class's folder is not enough if
    /// the files are symbolic links to another place.
    pub fn hide_source(&mut self, source: &Source) {
        // Hide the target only if it is a source file. Otherwise a student could link to a
        // compiler, for example, and hide it from everyone.
        if source.path.canonicalize().is_ok_and(|target| is_source(&target)) {
            self.hide(&source.path);
        }
        source.student_folder().into_iter().for_each(|folder| self.hide(folder));
    }

    /// Returns the rules for a compiler that works in `build_folder`.
    pub fn compiler_rules(
        &self,
        own: &ReadableFiles,
        build_folder: &Path,
        language: &Language,
    ) -> SandboxRules {
        let mut rules = self.rules(own);
        rules.source = own.paths.first().map(Into::into);
        rules.may_change_metadata = true;
        rules.writable.push(build_folder.into());
        if let Some(cache) = language.compiler_cache.and_then(|cache| cache.path()) {
            let _ = fs::create_dir_all(&cache);
            rules.writable.push(cache.into());
        }
        rules
    }

    /// Returns the rules for a program that was built in `build_folder`. Access to the run folder
    /// is added later, when the program is launched.
    pub fn program_rules(
        &self,
        own: &ReadableFiles,
        build_folder: &Path,
        uses_shared_memory: bool,
    ) -> SandboxRules {
        let mut rules = self.rules(own);
        rules.readable.push(build_folder.into());
        if uses_shared_memory && !self.hides_part_of(SHARED_MEMORY.as_ref()) {
            rules.writable.push(SHARED_MEMORY.into());
        }
        rules
    }

    /// Returns the rules for any process that may read the files in `own`.
    pub fn rules(&self, own: &ReadableFiles) -> SandboxRules {
        let visible = self.readable.get_or_init(|| {
            let mut readable = Vec::new();
            self.list_visible("/".as_ref(), &mut readable);
            readable
        });
        SandboxRules {
            readable: visible.iter().cloned().chain(own.paths.iter().map(Into::into)).collect(),
            listable: own.listed_folder.iter().map(Into::into).collect(),
            writable: SAFE_DEVICES.map(Into::into).into(),
            ..SandboxRules::default()
        }
    }

    fn hides_part_of(&self, path: &Path) -> bool {
        self.hidden_below(path).next().is_some()
    }

    fn hidden_below<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = &'a Path> {
        let from_path = self.hidden.range(path.to_path_buf()..);
        from_path.map_while(move |hidden| hidden.strip_prefix(path).ok())
    }

    /// Adds `path` to `visible` if it contains nothing hidden. If only a part of it is hidden, does
    /// the same for each of its entries.
    fn list_visible(&self, path: &Path, visible: &mut Vec<OsString>) {
        let is_ours = path
            .file_name()
            .is_some_and(|name| name.to_string_lossy().starts_with(TEMPORARY_PREFIX));
        // Allowing a symbolic link would allow its target, which may be hidden.
        if is_ours || self.hidden.contains(path) || path.is_symlink() {
            return;
        }
        if !self.hides_part_of(path) {
            return visible.push(path.into());
        }
        let entries = fs::read_dir(path).into_iter().flatten().flatten();
        let mut names: BTreeSet<OsString> = entries.map(|entry| entry.file_name()).collect();
        // We may be allowed to enter a folder, such as /home, but not to list it.
        names.extend(self.hidden_below(path).filter_map(|rest| Some(rest.iter().next()?.into())));
        for name in names {
            self.list_visible(&path.join(name), visible);
        }
    }
}
