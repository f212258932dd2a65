//! The description of a programming language. The `languages` folder has one for each language.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::build_context::{BuildContext, BuiltProgram};
use super::compile_error::CompilerPatterns;
use super::crash::CrashPatterns;
use super::dialect::Dialect;
use super::scan_rules::SourceScanRules;

pub struct Language {
    pub name: &'static str,
    /// The first extension is the usual one. An extension in lower case, such as `cpp`, also
    /// matches the file `A.CPP`.
    pub extensions: &'static [&'static str],
    /// The extensions of files that are only ever included in another source.
    pub header_extensions: &'static [&'static str],
    /// The name of the compiler or interpreter on the PATH.
    pub compiler: &'static str,
    /// The environment variable with which the user can choose another compiler.
    pub compiler_variable: Option<&'static str>,
    pub compiler_cache: Option<CompilerCacheDir>,
    /// If this is set, the compiler runs in the user's current folder, so that `--flags` can name
    /// files there. A source that needs no conversion is then compiled without being copied.
    pub compiles_in_place: bool,
    /// The dialects to try if the compiler rejects a source, the likeliest first.
    pub dialects: &'static [Dialect],
    /// The compiler flags that `--sanitize` adds, or nothing if the language has no such checks.
    pub sanitize_flags: &'static str,
    /// Environment variables for running a program. A variable that the user has set is kept.
    pub default_environment: &'static [(&'static str, &'static str)],
    /// A valid program. If even this does not compile, the solution is not to blame.
    pub empty_program: &'static str,
    pub build: fn(&BuildContext) -> Result<BuiltProgram>,
    pub scan_rules: SourceScanRules,
    pub compiler_patterns: CompilerPatterns,
    pub crash_patterns: CrashPatterns,
}

impl Language {
    /// Whether `path` is the name of a header in this language.
    pub fn has_header(&self, path: &Path) -> bool {
        let extension = path.extension().unwrap_or_default();
        self.header_extensions.iter().any(|known| extension.eq_ignore_ascii_case(known))
    }
}

/// A folder in which a compiler keeps its work between runs. In the sandbox, only that compiler
/// may use the folder.
#[derive(Clone, Copy)]
pub struct CompilerCacheDir {
    /// The environment variable that names the folder.
    pub variable: &'static str,
    /// The folder's default name in the user's cache folder.
    pub default_name: &'static str,
}

impl CompilerCacheDir {
    pub fn path(self) -> Option<PathBuf> {
        let from_variable =
            |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
        let user_cache = || {
            from_variable("XDG_CACHE_HOME").or_else(|| Some(from_variable("HOME")?.join(".cache")))
        };
        from_variable(self.variable).or_else(|| Some(user_cache()?.join(self.default_name)))
    }
}
