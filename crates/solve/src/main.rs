//! The `solve` program, which gives an optimal answer as numbers, in words or as a picture.

mod explain;
mod picture;
mod save;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Parser;
use trajectory_core::protocol::{open, read_output};
use trajectory_core::{Problem, claimed_plans, judge, solve};
use trajectory_support::program_io::{self, input_name};

use crate::picture::ContestantOutput;

const EXAMPLES: &str = "\
Examples:
  solve t.in                                  print the best sum, then both plans
  gen 42 | solve --explain                    describe the plans in words
  solve t.in --explain --compare t.out        also say how a contestant's plans differ
  solve t.in --svg t.svg --compare t.out      draw the optimal plans and a contestant's plans";

/// Solves "Learning Trajectory": prints the best sum of ratings, then the first and last position
/// of the plan at each university (0 0 for none).
#[derive(Parser)]
#[command(name = "solve", version, after_help = EXAMPLES)]
struct Cli {
    /// The input file, or - for standard input
    #[arg(default_value = "-")]
    input: PathBuf,
    /// Describe the plans in words: their sums, and why neither can be extended
    #[arg(long)]
    explain: bool,
    /// Also save a picture of the shared disciplines and the plans; with -, print only the picture
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Compare with the plans in a contestant's output file: in the picture with --svg, and in words
    /// otherwise or with --explain
    #[arg(long, value_name = "OUTPUT")]
    compare: Option<PathBuf>,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,
}

fn main() -> ExitCode {
    program_io::finish("solve", run(&Cli::parse()).and_then(program_io::print).map(|()| 0))
}

/// Returns the text for standard output. The caller prints it, so an error leaves no partial
/// output.
fn run(cli: &Cli) -> Result<Vec<u8>> {
    if let Some(shell) = cli.completions {
        return Ok(program_io::completions::<Cli>(shell));
    }
    let both_piped = is_dash(&cli.input) && cli.compare.as_deref().is_some_and(is_dash);
    ensure!(!both_piped, "the input and --compare cannot both come from standard input");
    if let Some(file) = &cli.svg {
        save::check_extension(file)?;
    }
    if is_dash(&cli.input) && io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        program_io::print_to_stderr(format_args!(
            "solve: type or paste the input, then press {end} (for other uses, see solve --help)"
        ));
    }
    let read = |path: &Path| Ok(Problem::read_pasted(open(path)?)?);
    let problem = program_io::read_input("solve", &cli.input, read)?;
    let answer = solve(&problem);
    let read = |path| read_contestant(&problem, answer.sum, path).with_context(|| input_name(path));
    let contestant = cli.compare.as_deref().map(read).transpose()?;

    if let Some(file) = &cli.svg {
        let picture = picture::draw(&problem, &answer, contestant.as_ref());
        if is_dash(file) {
            return Ok(picture.into());
        }
        save::picture(file, &picture).with_context(|| format!("cannot save {file:?}"))?;
    }
    let is_in_words = cli.explain || contestant.is_some() && cli.svg.is_none();
    if !is_in_words {
        return Ok(format!("{answer}\n").into());
    }
    let mut text = explain::explain(&problem, &answer);
    text.extend(contestant.map(|it| explain::compare(&problem, &answer, it.plans, &it.reason)));
    Ok(text.into())
}

fn read_contestant(problem: &Problem, optimum: u64, path: &Path) -> Result<ContestantOutput> {
    let output = read_output(open(path)?)?;
    let plans = claimed_plans(problem, &output);
    let plans =
        plans.map_err(|judgement| anyhow!("cannot compare these plans: {}", judgement.reason))?;
    Ok(ContestantOutput { plans, reason: judge(problem, optimum, &output).reason })
}

fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}
