//! Finds compilers and runtimes.

use std::env;
use std::ffi::OsString;
use std::path::{self, Path};

use anyhow::{Context, Result};
use trajectory_support::shell;

use super::BuildOptions;
use super::languages::Language;
use crate::system;

/// The compiler that the user asked for, if any.
pub fn chosen(language: &Language, build_options: &BuildOptions) -> Option<OsString> {
    let python = build_options.python.clone().filter(|_| language.variable == Some("PYTHON"));
    python.or_else(|| env::var_os(language.variable?)).filter(|name| !name.is_empty())
}

/// The compiler's full path, and any arguments that came with its name.
pub fn compiler(language: &Language, build_options: &BuildOptions) -> Result<Vec<OsString>> {
    let Some(chosen) = chosen(language, build_options) else {
        return Ok(vec![find(language.compiler, language)?]);
    };
    // As in a makefile, the name may come with arguments: `CXX="ccache g++"`.
    let words = chosen.to_str().and_then(shell::split).filter(|_| which::which(&chosen).is_err());
    let mut words: Vec<OsString> = words.into_iter().flatten().map(OsString::from).collect();
    if words.is_empty() {
        words.push(chosen);
    }
    words[0] = find(&words[0].to_string_lossy(), language)?;
    Ok(words)
}

/// The full path of `tool`.
pub fn find(tool: &str, language: &Language) -> Result<OsString> {
    let names = system::executable_names(tool);
    let found = names.iter().find_map(|name| path::absolute(which::which(name).ok()?).ok());
    let (names, why) = (names.join(" or "), "which is not installed or not on the PATH");
    Ok(found.with_context(|| format!("{} needs {names}, {why}", language.name))?.into())
}

/// The `tool` that was installed with `compiler`, or failing that any.
pub fn beside(compiler: &Path, tool: &str, language: &Language) -> Result<OsString> {
    let homes = compiler.canonicalize().into_iter().chain([compiler.into()]);
    let mut siblings = homes.filter_map(|path| which::which(path.with_file_name(tool)).ok());
    siblings.next().map_or_else(|| find(tool, language), |path| Ok(path.into()))
}
