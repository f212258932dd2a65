//! A command in a form that can be sent to the launcher.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use serde::{Deserialize, Serialize};

use super::io_files::IoFiles;
use super::run_dir::TMP_VARIABLES;
use crate::system::SandboxRules;

#[derive(Clone, Serialize, Deserialize)]
pub struct CommandSpec {
    program: OsString,
    arguments: Vec<OsString>,
    /// The changes to the environment. A variable with no value is removed.
    environment: Vec<(OsString, Option<OsString>)>,
    current_dir: Option<OsString>,
    /// The names of the input and output files. If this is set, the command starts in the run
    /// folder, where those files are.
    pub files: Option<IoFiles>,
    /// If this is set, the command runs in a sandbox with these rules. The launcher also lets it
    /// write to its run folder, its temporary folder, standard output and standard error.
    pub sandbox: Option<SandboxRules>,
}

impl CommandSpec {
    pub fn new(command: &Command, files: Option<IoFiles>) -> CommandSpec {
        let variables = command.get_envs();
        CommandSpec {
            program: command.get_program().into(),
            arguments: command.get_args().map(Into::into).collect(),
            environment: variables
                .map(|(name, value)| (name.into(), value.map(Into::into)))
                .collect(),
            current_dir: command.get_current_dir().map(Into::into),
            files,
            sandbox: None,
        }
    }

    pub fn program(&self) -> &Path {
        self.program.as_ref()
    }

    pub(super) fn to_command(&self, run_folder: &Path, tmp_folder: &Path) -> Command {
        let mut command = Command::new(&self.program);
        if self.sandbox.is_some() {
            command.envs(TMP_VARIABLES.map(|name| (name, tmp_folder)));
        }
        command.args(&self.arguments);
        for (name, value) in &self.environment {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        if self.files.is_some() {
            command.current_dir(run_folder);
        } else if let Some(folder) = &self.current_dir {
            command.current_dir(folder);
        }
        command
    }
}
