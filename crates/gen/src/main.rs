//! `gen`: tests, packs and judge packages.

mod cli;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::Parser;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use trajectory_core::limits::MAX_LENGTH;
use trajectory_core::protocol::{Protocol, run_checker};
use trajectory_core::single_file;
use trajectory_gen::pack::{self, Format};
use trajectory_gen::{Family, Request, families, known::known, random::fresh_seed};
use trajectory_support::{interrupt, program};

use crate::cli::{Cli, Command, Program, TestArgs};

fn main() -> ExitCode {
    if let Some(protocol) = standing_in_for_a_checker() {
        return run_checker(env::args_os().skip(1).collect(), protocol).into();
    }
    program::finish("gen", run(Cli::parse()).map(|()| 0))
}

/// A package written without `rustc` at hand has a copy of this program as its checker.
fn standing_in_for_a_checker() -> Option<Protocol> {
    match Path::new(&env::args_os().next()?).file_name()?.to_str()? {
        "check" => Some(Protocol::Ejudge),
        "checker" => Some(Protocol::Cms),
        _ => None,
    }
}

fn run(cli: Cli) -> Result<()> {
    let text = match (cli.command, cli.completions) {
        (None, None) => return print_test(cli.test),
        (None, Some(shell)) => program::completions::<Cli>(shell),
        (Some(Command::List), _) => list().into(),
        (Some(Command::Pack { dir, seed, format }), _) => write_pack(&dir, seed, format)?.into(),
        (Some(Command::Known { name }), _) => known(&name).context("no such input")?.input.text(),
        (Some(Command::Source { program, protocol }), _) => source(program, &protocol)?.into(),
    };
    program::print(text)
}

/// A line for each family, wrapped between words if it goes to a terminal.
fn list() -> String {
    let width = console::Term::stdout().size_checked().map_or(usize::MAX, |size| size.1.into());
    let indent = " ".repeat(21);
    let entry = |family: &Family| {
        let name = format!("{:1$}", family.name(), indent.len());
        let layout = textwrap::Options::new(width).initial_indent(&name).subsequent_indent(&indent);
        textwrap::fill(family.catches(), layout.break_words(false)) + "\n"
    };
    families().map(entry).collect()
}

fn print_test(args: TestArgs) -> Result<()> {
    let seed = args.seed.or(args.named_seed);
    let mut request = Request::new(seed.map_or_else(fresh_seed, Ok)?);
    (request.family, request.n, request.m) = (args.family, args.n, args.m);
    (request.max_rating, request.orientation) = (args.max_rating, args.orientation);
    let test = request.generate()?;
    if args.n.max(args.m) > Some(MAX_LENGTH) {
        program::say(format_args!(
            "gen: warning: the statement allows n and m only up to {MAX_LENGTH}"
        ));
    }
    if seed.is_none() {
        program::say(format_args!("seed {}", request.seed));
    }
    program::print_with(|stdout| test.input.write(stdout))
}

fn write_pack(folder: &Path, seed: u64, format: Format) -> Result<String> {
    interrupt::defer()?;
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} tests {msg}")?;
    let progress = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    let mut summary = pack::write(folder, seed, format, &progress)?;
    let name = folder.canonicalize()?.file_name().unwrap_or_default().to_owned();
    let is_plain = |byte: &u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    if matches!(format, Format::Kattis | Format::Icpc)
        && !name.as_encoded_bytes().iter().all(is_plain)
    {
        summary +=
            &format!("\nRename {name:?}: this format wants lowercase letters and digits only.\n");
    }
    Ok(summary)
}

fn source(program: Program, protocol: &str) -> Result<String> {
    Ok(match (program, Protocol::named(protocol).context("no such protocol")?) {
        (Program::Solver, _) => single_file::solver(),
        (Program::Checker, protocol) => single_file::checker(protocol),
        (Program::Validator, protocol @ (Protocol::Testlib | Protocol::Kattis)) => {
            single_file::validator(protocol)
        }
        (Program::Validator, _) => bail!("a validator speaks testlib or kattis, not {protocol}"),
    })
}
