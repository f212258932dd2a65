//! How a program prints and ends.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::CommandFactory;

use crate::interrupt;

/// The exit code of a program that could not do its job.
pub const EXIT_ERROR: u8 = 2;

/// Writes to standard output with `write`. A reader that has left, such as `head`, is no error.
pub fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match write(&mut stdout).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Writes `text` to standard output.
pub fn print(text: impl AsRef<[u8]>) -> Result<()> {
    print_with(|stdout| stdout.write_all(text.as_ref()))
}

/// What a message calls the input at `path`, which may be `-`.
pub fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_string() } else { format!("{path:?}") }
}

/// Writes a line to standard error, which unlike `eprintln!` survives a closed terminal.
pub fn print_to_stderr(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// The completion script of the command line `Cli`.
pub fn completions<Cli: CommandFactory>(shell: clap_complete::Shell) -> Vec<u8> {
    let (mut command, mut script) = (Cli::command(), Vec::new());
    let name = command.get_name().to_string();
    clap_complete::generate(shell, &mut command, name, &mut script);
    script
}

/// Ends the program called `name` with an exit code or an error, unless a signal was deferred.
pub fn finish(name: &str, outcome: Result<u8>) -> ExitCode {
    let code = outcome.unwrap_or_else(|error| {
        print_to_stderr(format_args!("{name}: {error:#}"));
        EXIT_ERROR
    });
    interrupt::exit_if_requested();
    code.into()
}
