//! The user's options for building a solution.

use std::env;
use std::ffi::OsString;
use std::time::Duration;

use crate::runner::IoFiles;

#[derive(Clone)]
pub struct BuildOptions {
    /// Extra flags for the compiler.
    pub flags: Vec<String>,
    pub sanitize: bool,
    /// Whether to compile each source as it is, with no dialect, conversion or correction.
    pub strict: bool,
    /// Compilers that were chosen on the command line. Each is paired with the environment variable
    /// that it overrides.
    pub compiler_overrides: Vec<(&'static str, OsString)>,
    pub compile_limit: Duration,
    /// The names given with `--files`.
    pub files: Option<IoFiles>,
}

impl BuildOptions {
    /// Returns the compiler that the user chose through `variable`, such as `CXX`, or through the
    /// option that overrides it.
    pub fn chosen_compiler(&self, variable: &str) -> Option<OsString> {
        let chosen = match self.compiler_overrides.iter().find(|(name, _)| *name == variable) {
            Some((_, compiler)) => compiler.clone(),
            None => env::var_os(variable)?,
        };
        (!chosen.is_empty()).then_some(chosen)
    }
}
