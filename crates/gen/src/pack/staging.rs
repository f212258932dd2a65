//! A folder that appears whole or not at all.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use super::manifest;

/// Files gather in a hidden folder, which is removed unless it is published.
pub struct Staging {
    hidden: TempDir,
    target: PathBuf,
    /// An existing target is kept, not replaced: it may be a mount point or the current folder.
    target_exists: bool,
}

impl Staging {
    pub fn new(target: &Path) -> Result<Staging> {
        let target_exists = match fs::read_dir(target).map(|mut entries| entries.next()) {
            Ok(Some(entry)) => {
                bail!(
                    "{target:?} is not empty (it holds {:?}); name a new folder",
                    entry?.file_name()
                )
            }
            Ok(None) => true,
            Err(error) if error.kind() == ErrorKind::NotFound => false,
            Err(error) => return Err(error).context(format!("cannot use {target:?} as a folder")),
        };
        let target = std::path::absolute(target)?;
        // The nearest folder that exists is on the target's file system, so renaming will work.
        let host = target.ancestors().find(|folder| folder.is_dir()).context("no such drive")?;
        let hidden = tempfile::Builder::new().prefix(".unfinished-pack-").tempdir_in(host);
        let hidden = hidden.with_context(|| format!("cannot write in {host:?}"))?;
        Ok(Staging { hidden, target, target_exists })
    }

    /// Where the pack's file `name` is for now.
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

    pub fn write_executable(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        self.write(name, contents)?;
        #[cfg(unix)]
        fs::set_permissions(self.path(name), std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        Ok(())
    }

    pub fn publish(self) -> Result<()> {
        self.move_into_place().with_context(|| format!("cannot create {:?}", self.target))
    }

    fn move_into_place(&self) -> Result<()> {
        if !self.target_exists {
            self.target.parent().map_or(Ok(()), fs::create_dir_all)?;
            return Ok(fs::rename(self.hidden.path(), &self.target)?);
        }
        if fs::read_dir(&self.target)?.count() > 1 {
            bail!("something else was put there in the meantime");
        }
        let entries = fs::read_dir(self.hidden.path())?.map(|entry| Ok(entry?.file_name()));
        let mut names = entries.collect::<Result<Vec<_>>>()?;
        // The manifest is what makes a pack, so it arrives last.
        names.sort_by_key(|name| name == manifest::FILE);
        for name in names {
            fs::rename(self.hidden.path().join(&name), self.target.join(&name))?;
        }
        Ok(())
    }
}
