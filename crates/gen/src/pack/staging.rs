//! Collects a pack's files in a temporary folder, so that the pack appears complete or not at all.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;
use trajectory_support::retry::retry_if_locked;
use trajectory_support::{interrupt, save};

use super::{archive, manifest};

const TEMPORARY_PREFIX: &str = ".unfinished-pack-";

/// A hidden temporary folder for a pack's files. It is removed when dropped.
pub struct StagingDir {
    hidden: TempDir,
    target: PathBuf,
    /// Whether the target is an existing empty folder. Such a folder is filled and not replaced,
    /// because it may be a mount point or the current folder.
    target_exists: bool,
    /// The files that a zip must mark as executable. Some file systems cannot record that.
    executables: Mutex<Vec<String>>,
}

pub fn is_zip(target: &Path) -> bool {
    target.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

impl StagingDir {
    /// Creates the temporary folder for `target`, which must be a new zip, or a new or empty
    /// folder.
    pub fn new(target: &Path) -> Result<StagingDir> {
        let is_taken = is_zip(target) && target.symlink_metadata().is_ok();
        ensure!(!is_taken, "{target:?} already exists; choose a new name for the zip");
        let target_exists = match fs::read_dir(target).map(|mut entries| entries.next()) {
            Ok(Some(entry)) => {
                bail!(
                    "{target:?} is not empty (it contains {:?}); choose a new or empty folder",
                    entry?.file_name()
                )
            }
            Ok(None) => true,
            Err(error) if error.kind() == ErrorKind::NotFound => false,
            Err(error) => return Err(error).context(format!("cannot use {target:?} as a folder")),
        };
        let target = std::path::absolute(target)?;
        // The nearest folder that exists is on the target's file system, so renaming will work.
        let parent = target.ancestors().find(|folder| folder.is_dir());
        let parent = parent.with_context(|| format!("the drive of {target:?} does not exist"))?;
        let hidden = tempfile::Builder::new().prefix(TEMPORARY_PREFIX).tempdir_in(parent);
        let hidden = hidden.with_context(|| format!("cannot write in {parent:?}"))?;
        Ok(StagingDir { hidden, target, target_exists, executables: Mutex::default() })
    }

    /// Returns the temporary path of the pack's file `name`.
    pub fn path(&self, name: &str) -> PathBuf {
        self.hidden.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path(name);
        let written = path.parent().map_or(Ok(()), fs::create_dir_all);
        written
            .and_then(|()| fs::write(&path, contents))
            .with_context(|| format!("cannot write {name}"))
    }

    /// Makes `name` a relative symbolic link to the pack's file `original`, and returns true. Makes
    /// a copy and returns false if links are impossible. That includes any zip, because many programs
    /// unpack a link as a text file.
    pub fn link(&self, name: &str, original: &str) -> Result<bool> {
        let path = self.path(name);
        #[cfg(unix)]
        if !is_zip(&self.target) {
            let to_root = "../".repeat(name.matches('/').count());
            if std::os::unix::fs::symlink(to_root + original, &path).is_ok() {
                return Ok(true);
            }
        }
        fs::copy(self.path(original), path).with_context(|| format!("cannot write {name}"))?;
        Ok(false)
    }

    pub fn write_executable(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        self.write(name, contents)?;
        self.executables.lock().expect("the lock is not poisoned").push(name.into());
        #[cfg(unix)]
        fs::set_permissions(self.path(name), std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        Ok(())
    }

    /// Moves or zips the files to the target. If that fails, the temporary folder is kept, so that
    /// the finished files are not lost.
    ///
    /// Unless `zip_is_flat` is true, a zip has its files inside a folder that is named after the
    /// zip.
    pub fn publish(mut self, zip_is_flat: bool) -> Result<()> {
        let published =
            if is_zip(&self.target) { self.zip(zip_is_flat) } else { self.move_into_place() };
        let is_kept = published.is_err() && !interrupt::is_requested();
        self.hidden.disable_cleanup(is_kept);
        let kept = if is_kept {
            format!(" (the finished files are in {:?})", self.hidden.path())
        } else {
            String::new()
        };
        published.with_context(|| format!("cannot create {:?}{kept}", self.target))
    }

    fn zip(&self, zip_is_flat: bool) -> Result<()> {
        let parent = self.hidden.path().parent().context("the temporary folder has no parent")?;
        let file = tempfile::Builder::new()
            .prefix(TEMPORARY_PREFIX)
            .make_in(parent, |name| File::create_new(name))?;
        let stem = self.target.file_stem().unwrap_or_default().to_string_lossy();
        let prefix = if zip_is_flat { String::new() } else { format!("{stem}/") };
        let executables = self.executables.lock().expect("the lock is not poisoned");
        archive::write(self.hidden.path(), &prefix, &executables, file.as_file())?;
        self.target.parent().map_or(Ok(()), fs::create_dir_all)?;
        Ok(save::rename_if_free(&mut Some(file.into_temp_path()), &self.target)?)
    }

    fn move_into_place(&self) -> Result<()> {
        if !self.target_exists {
            // On Windows, renaming would replace a file.
            ensure!(
                self.target.symlink_metadata().is_err(),
                "another program created it in the meantime"
            );
            self.target.parent().map_or(Ok(()), fs::create_dir_all)?;
            return Ok(retry_if_locked(|| fs::rename(self.hidden.path(), &self.target))?);
        }
        if fs::read_dir(&self.target)?.count() > 1 {
            bail!("another program wrote to that folder in the meantime");
        }
        let entries = fs::read_dir(self.hidden.path())?.map(|entry| Ok(entry?.file_name()));
        let mut names = entries.collect::<Result<Vec<_>>>()?;
        // A folder counts as a pack once it has a manifest, so move the manifest last.
        names.sort_by_key(|name| name == manifest::FILE);
        for name in names {
            retry_if_locked(|| {
                fs::rename(self.hidden.path().join(&name), self.target.join(&name))
            })?;
        }
        Ok(())
    }
}
