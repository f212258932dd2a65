//! Finds compilers and runtimes on this machine.

use std::ffi::{OsStr, OsString};
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use trajectory_support::shell;

use crate::system;

/// A compiler's full path, and any arguments that came with its name, as in `CXX="ccache g++"`.
#[derive(Clone)]
pub struct Compiler {
    pub path: PathBuf,
    arguments: Vec<OsString>,
}

impl Compiler {
    /// Finds the compiler called `name`. The name of the `language` is only for the error message.
    pub fn find(name: &OsStr, language: &str) -> Result<Compiler> {
        // A path may contain spaces, so split `name` into words only if the whole of it does not
        // name a program.
        let words = name.to_str().and_then(shell::split).filter(|_| which::which(name).is_err());
        Ok(match words.as_deref() {
            Some([program, arguments @ ..]) => Compiler {
                path: find_tool(program, language)?,
                arguments: arguments.iter().map(Into::into).collect(),
            },
            _ => {
                Compiler { path: find_tool(&name.to_string_lossy(), language)?, arguments: vec![] }
            }
        })
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.path);
        command.args(&self.arguments);
        command
    }

    /// Finds the `tool` that was installed with this compiler, or else the one on the PATH.
    pub fn find_sibling(&self, tool: &str, language: &str) -> Result<PathBuf> {
        let sibling = |path: &Path| which::which(path.with_file_name(tool)).ok();
        let behind_link = self.path.canonicalize().ok().and_then(|path| sibling(&path));
        behind_link.or_else(|| sibling(&self.path)).map_or_else(|| find_tool(tool, language), Ok)
    }
}

/// Returns the full path of `tool`. The name of the `language` is only for the error message.
pub fn find_tool(tool: &str, language: &str) -> Result<PathBuf> {
    let names = system::executable_names(tool);
    let found = names.iter().find_map(|name| path::absolute(which::which(name).ok()?).ok());
    found.with_context(|| {
        let names = names.join(" or ");
        format!("{language} needs {names}, which is not installed or not on the PATH")
    })
}
