//! The `gen` binary, which writes tests, packs and packages for judges.

mod cli;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::Parser;
use trajectory_core::limits::MAX_LENGTH;
use trajectory_core::protocol::{Protocol, open, run_checker};
use trajectory_core::{Problem, single_file};
use trajectory_gen::contest::{self, Contest, ContestFlags, Subtasks};
use trajectory_gen::known_inputs::{self, known};
use trajectory_gen::lift::{Lift, OptimumRaisedByPadding};
use trajectory_gen::statement::{ENGLISH, RUSSIAN, html_page};
use trajectory_gen::{Family, Input, Request, cpp, families, pack, random::fresh_seed};
use trajectory_support::{interrupt, program_io, progress};

use crate::cli::{
    Cli, Command, LiftArgs, Program, SourceLanguage, StatementFormat, StatementLanguage, TestArgs,
};

fn main() -> ExitCode {
    // If no C++ compiler was available, the checker of a CMS package is a copy of this program.
    if env::args_os().next().is_some_and(|name| Path::new(&name).ends_with("checker")) {
        return run_checker(env::args_os().skip(1).collect(), Protocol::Cms).into();
    }
    program_io::finish("gen", run(Cli::parse()).map(|()| 0))
}

fn run(cli: Cli) -> Result<()> {
    let text = match (cli.command, cli.completions) {
        (None, None) => return print_test(cli.test),
        (None, Some(shell)) => program_io::completions::<Cli>(shell),
        (Some(Command::Lift(args)), _) => return print_lift(args),
        (Some(Command::List), _) => list().into(),
        (Some(Command::Config), _) => contest::TEMPLATE.into(),
        (Some(Command::Pack { dir, format, flags }), _) => write_pack(&dir, format, &flags)?.into(),
        (Some(Command::Statement { config, language, format }), _) => {
            statement(config.as_deref(), language, format)?.into()
        }
        (Some(Command::Known { name, orientation }), _) => known(&name, orientation)?.input.text(),
        (Some(Command::Source { program, language, protocol }), _) => {
            source(program, language, &protocol)?.into()
        }
    };
    program_io::print(text)
}

/// Returns the text of `gen list`: a line for each family, wrapped if the output is a terminal.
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
    print_seeded(args.seed.or(args.named_seed), |seed| {
        let mut request = Request::new(seed);
        request.family = args.family;
        request.n = args.n;
        request.m = args.m;
        request.max_rating = args.max_rating;
        request.max_shared = args.max_shared;
        request.orientation = args.orientation;
        Ok(request.generate()?.input)
    })
}

fn print_lift(args: LiftArgs) -> Result<()> {
    let LiftArgs { input, n, m, seed, orientation, nudge, max_rating, max_shared } = args;
    let small = match known_inputs::names().find(|name| input.as_os_str() == name.as_str()) {
        Some(name) => known(&name, 0)?.input,
        None if input != Path::new("-") && !input.exists() => {
            bail!("{input:?} is neither a file nor a known input; see `gen known --help`")
        }
        None => {
            let read = |path: &Path| Ok(Problem::read_pasted(open(path)?)?);
            Input::from(&program_io::read_input("gen", &input, read)?)
        }
    };
    let lengths = [n, m.unwrap_or(n)];
    print_seeded(seed, |seed| {
        let lifted = Lift { seed, lengths, orientation, nudge, max_rating, max_shared }
            .with_report(small)?;
        if let Some(raised) = lifted.raised_optimum {
            warn_of_raised_optimum(raised);
        }
        Ok(lifted.input)
    })
}

fn warn_of_raised_optimum(
    OptimumRaisedByPadding { increase, has_low_anchor }: OptimumRaisedByPadding,
) {
    let cause_and_advice = if has_low_anchor {
        "A rating is too low to make up for the padding next to it, even after scaling.\n\
         Try a smaller -n and -m, another --seed, or an input whose ratings are closer together."
    } else {
        "A plan can take the padding next to a shared discipline without taking that discipline.\n\
         Try another --seed, or another small input that catches the bug."
    };
    program_io::print_to_stderr(format_args!(
        "gen: warning: the padding raised the optimum by {increase}, \
         so this test may not catch the same bugs.\n{cause_and_advice}"
    ));
}

/// Prints the input that `generate` builds from `seed`. With no seed, chooses and reports one.
fn print_seeded(seed: Option<u64>, generate: impl FnOnce(u64) -> Result<Input>) -> Result<()> {
    let used = seed.map_or_else(fresh_seed, Ok)?;
    let input = generate(used)?;
    if input.lengths().iter().any(|&length| length > MAX_LENGTH) {
        program_io::print_to_stderr(format_args!(
            "gen: warning: the statement allows n and m only up to {MAX_LENGTH}"
        ));
    }
    if seed.is_none() {
        program_io::print_to_stderr(format_args!("seed {used}"));
    }
    program_io::print_with(|stdout| input.write(stdout))
}

fn write_pack(target: &Path, format: pack::Format, flags: &ContestFlags) -> Result<String> {
    let contest = flags.contest()?;
    for warning in &contest.warnings {
        program_io::print_to_stderr(format_args!("gen: warning: {warning}"));
    }
    interrupt::defer()?;
    pack::write(target, &contest, format, &progress::bar("{bar:40} {pos}/{len} tests {msg}"))
}

fn statement(
    config: Option<&Path>,
    language: StatementLanguage,
    format: StatementFormat,
) -> Result<String> {
    let rules = config.map(Contest::read).transpose()?.unwrap_or_default().rules;
    let statement = match language {
        StatementLanguage::En => ENGLISH.statement(&rules),
        StatementLanguage::Ru => RUSSIAN.statement(&rules),
    };
    Ok(match format {
        StatementFormat::Md => statement.markdown_document(),
        StatementFormat::Html => html_page(&[statement]),
        StatementFormat::Tex => statement.latex_document(),
    })
}

fn source(program: Program, language: SourceLanguage, protocol: &str) -> Result<String> {
    let protocol =
        Protocol::named(protocol).context("unknown protocol; see `gen source --help`")?;
    Ok(match (program, language) {
        (Program::Solver, SourceLanguage::Rust) => single_file::solver(),
        (Program::Solver, SourceLanguage::Cpp) => {
            bail!(
                "the solver exists only in Rust; for a C++ solution, take tree.cpp from a package such as `gen pack DIR --format kattis`"
            )
        }
        (Program::Checker, SourceLanguage::Rust) => single_file::checker(protocol),
        (Program::Checker, SourceLanguage::Cpp) => cpp::checker(protocol),
        (Program::Validator, SourceLanguage::Rust) => {
            protocol.validator_codes().map_err(anyhow::Error::msg)?;
            single_file::validator(protocol)
        }
        (Program::Validator, SourceLanguage::Cpp) => {
            cpp::validator(protocol, &Subtasks::default())?
        }
    })
}
