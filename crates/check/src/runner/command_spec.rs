//! What a runner runs.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use serde::{Deserialize, Serialize};

use super::io_files::IoFiles;

/// A [`Command`] in a form that can be sent to the launcher.
#[derive(Clone, Serialize, Deserialize)]
pub struct CommandSpec {
    path: OsString,
    arguments: Vec<OsString>,
    environment: Vec<(OsString, OsString)>,
    folder: Option<OsString>,
    /// Its files in the private folder, or `None` if it does not run there.
    pub files: Option<IoFiles>,
}

impl CommandSpec {
    pub fn new(command: &Command, files: Option<IoFiles>) -> CommandSpec {
        let set = command.get_envs().filter_map(|(name, value)| Some((name.into(), value?.into())));
        CommandSpec {
            path: command.get_program().into(),
            arguments: command.get_args().map(Into::into).collect(),
            environment: set.collect(),
            folder: command.get_current_dir().map(Into::into),
            files,
        }
    }

    pub fn path(&self) -> &Path {
        self.path.as_ref()
    }

    pub(super) fn command(&self, private: &Path) -> Command {
        let mut command = Command::new(&self.path);
        command.args(&self.arguments).envs(self.environment.iter().cloned());
        if let Some(folder) =
            self.files.as_ref().map(|_| private.as_os_str()).or(self.folder.as_deref())
        {
            command.current_dir(folder);
        }
        command
    }
}
