//! Functions that the programs share for reading the input file, printing and exiting.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::CommandFactory;

use crate::interrupt;

/// The exit code of a program that could not do its job.
pub const EXIT_ERROR: u8 = 2;

/// Calls `write` on standard output. It is not an error if the reader has closed the pipe, as
/// `head` does.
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

/// Returns the name that messages use for the input at `path`. The path `-` is standard input.
pub fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_string() } else { format!("{path:?}") }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if the terminal is
/// closed.
pub fn print_to_stderr(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Returns the shell completion script for the command line `Cli`.
pub fn completions<Cli: CommandFactory>(shell: clap_complete::Shell) -> Vec<u8> {
    let mut command = Cli::command();
    let mut script = Vec::new();
    let name = command.get_name().to_string();
    clap_complete::generate(shell, &mut command, name, &mut script);
    script
}

/// Returns the exit code for `outcome`, after printing any error with the program's `name`. If the
/// program was asked to stop, it exits here instead.
pub fn finish(name: &str, outcome: Result<u8>) -> ExitCode {
    let code = outcome.unwrap_or_else(|error| {
        print_to_stderr(format_args!("{name}: {error:#}"));
        EXIT_ERROR
    });
    interrupt::exit_if_requested();
    code.into()
}

/// Reads the input at `path` with `read`, which returns the input and perhaps a note for the user.
/// Prints the note after the program's `name`. The note and any error say which input they are about.
pub fn read_input<T>(
    name: &str,
    path: &Path,
    read: impl FnOnce(&Path) -> Result<(T, Option<String>)>,
) -> Result<T> {
    let (input, note) = read(path).with_context(|| input_name(path))?;
    if let Some(note) = note {
        print_to_stderr(format_args!("{name}: {}: {note}", input_name(path)));
    }
    Ok(input)
}
