//! From what the user named, a source file or a command, to something that a runner can start.

mod build;
mod command;
mod encoding;
mod jvm;
mod languages;
mod workshop;

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::ProgressBar;
use trajectory_support::program::say;

pub use self::build::{Builder, CompileError};
pub use self::languages::{candidates, is_source};
use self::workshop::Workshop;
use crate::cli::CommonArgs;
use crate::runner::{Files, Limits};

/// A leak is no fault on a judge, and an abort should show where it came from.
const SANITIZER_SETTINGS: [(&str, &str); 2] =
    [("ASAN_OPTIONS", "detect_leaks=0:handle_abort=1"), ("UBSAN_OPTIONS", "print_stacktrace=1")];

/// A solution that is ready to run.
pub struct Solution {
    pub command: Vec<OsString>,
    pub environment: Vec<(String, String)>,
    /// Its files in the private folder, or `None` if it stays in the user's.
    pub files: Option<Files>,
    /// Its stack was set when it was linked, and is not inherited.
    pub has_own_stack: bool,
    /// What the compiler said, in the user's names.
    warnings: String,
    workshop: Option<Workshop>,
}

impl Solution {
    /// Builds `source` and passes on the compiler's warnings. With no source, takes the command.
    pub fn prepare(
        source: Option<&PathBuf>,
        args: &CommonArgs,
        limits: Limits,
    ) -> Result<Solution> {
        let Some(source) = source else {
            return Solution::from_command(&args.command, args.build.files()?);
        };
        let builder = Builder::new(&args.build, limits)?;
        let spinner = ProgressBar::new_spinner().with_message("compiling");
        spinner.enable_steady_tick(Duration::from_millis(100));
        let built = builder.build(source);
        spinner.finish_and_clear();
        let solution = built.with_context(|| format!("{source:?}"))?;
        solution.warnings.lines().for_each(say);
        Ok(solution)
    }

    /// A program that runs as it is, in the current folder.
    pub fn program(command: Vec<OsString>) -> Solution {
        let unset = SANITIZER_SETTINGS.iter().filter(|(name, _)| std::env::var_os(name).is_none());
        let environment = unset.map(|&(name, value)| (name.into(), value.into())).collect();
        Solution {
            command,
            environment,
            files: None,
            has_own_stack: false,
            warnings: String::new(),
            workshop: None,
        }
    }

    /// `text` with our copy of the source called by the user's name for it, and that name without
    /// its folder, which tools write in their own ways.
    pub fn in_users_names(&self, text: &str) -> (String, Option<&str>) {
        match &self.workshop {
            Some(workshop) => (
                workshop.in_users_names(text),
                workshop.original.file_name().and_then(OsStr::to_str),
            ),
            None => (text.to_string(), None),
        }
    }
}
