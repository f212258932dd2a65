//! From what the user named, a source file or a command, to something that a runner can start.

mod build;
mod command;
mod complaint;
mod encoding;
mod image;
mod languages;
mod mentions;
mod pattern;
mod runtime;
mod source;
mod tester;
mod tools;
mod workshop;

use std::process::Command;
use std::{env, fs, slice};

use anyhow::Result;

pub use self::build::{BuildOptions, Builder};
pub use self::complaint::CompileError;
use self::languages::{LANGUAGES, Language};
pub use self::languages::{candidates, is_source};
use self::mentions::Mentions;
pub use self::source::{Owners, Source};
pub use self::tester::SolutionRunner;
use self::workshop::Workshop;
use crate::runner::{CommandSpec, IoFiles};

/// A leak is no fault on a judge, and an abort should show where it came from.
const SANITIZER_SETTINGS: [(&str, &str); 2] =
    [("ASAN_OPTIONS", "detect_leaks=0:handle_abort=1"), ("UBSAN_OPTIONS", "print_stacktrace=1")];

/// A solution that is ready to run.
pub struct Solution {
    program: CommandSpec,
    mentions: Mentions,
    /// Where it was built, unless it is a command.
    workshop: Option<Workshop>,
}

impl Solution {
    fn new(mut command: Command, files: Option<IoFiles>, mentions: Mentions) -> Solution {
        command
            .envs(SANITIZER_SETTINGS.into_iter().filter(|(name, _)| env::var_os(name).is_none()));
        let files = files.map(|files| mentions.respell(&files));
        Solution { program: CommandSpec::new(&command, files), mentions, workshop: None }
    }

    fn build(mut workshop: Workshop) -> Result<Solution> {
        let command = (workshop.language.build)(&mut workshop)?;
        let files = workshop.builder.build_options.files.clone().unwrap_or_default();
        let mentions = Mentions::in_source(&encoding::text(&fs::read(&workshop.original)?));
        Ok(Solution { workshop: Some(workshop), ..Solution::new(command, Some(files), mentions) })
    }

    /// What the compiler said, in the user's names.
    pub fn warnings(&self) -> &str {
        self.workshop.as_ref().map_or("", |workshop| &workshop.said)
    }

    /// A command may be in any.
    fn languages(&self) -> &'static [Language] {
        self.workshop.as_ref().map_or(LANGUAGES, |workshop| slice::from_ref(workshop.language))
    }
}
