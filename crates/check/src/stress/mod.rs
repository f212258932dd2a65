//! `check stress`: searches for an input that breaks a solution, and shrinks it.

mod edits;
mod report;
mod schedule;
mod search;
mod shrink;

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use trajectory_core::{Answer, solve};
use trajectory_gen::Input;
use trajectory_gen::random::fresh_seed;
use trajectory_support::save;

use self::report::{Failure, Report};
use self::schedule::Schedule;
use crate::cli::StressArgs;
use crate::runner::{Limits, Run, Runner, Solution, Verdict};

/// An input, a right answer to it, and what the solution made of it.
struct Trial {
    input: Input,
    answer: Answer,
    run: Run,
}

impl Trial {
    fn new(runner: &mut Runner, input: Input) -> Result<Trial> {
        let problem = input.problem()?;
        let answer = solve(&problem);
        let run = runner.run(&input.text(), &problem, answer.sum)?;
        Ok(Trial { input, answer, run })
    }

    /// Whether the failure comes back every time. A timeout is slow to repeat, so once will do.
    /// The trial keeps its latest failing run.
    fn repeats(&mut self, runner: &mut Runner) -> Result<bool> {
        for _ in 0..if self.run.verdict == Verdict::TimeLimit { 1 } else { 6 } {
            let again = Trial::new(runner, self.input.clone())?;
            if !again.run.fails_like(&self.run) {
                return Ok(false);
            }
            *self = again;
        }
        Ok(true)
    }
}

/// Returns the report, and whether the solution passed.
pub fn run(args: &StressArgs) -> Result<(String, bool)> {
    ensure!(args.out.as_os_str() != "-", "--out needs a file: standard output carries the report");
    save::check_place(&args.out).with_context(|| format!("cannot save {:?}", args.out))?;
    let limits = Limits::from(&args.common.limits);
    let solution = Solution::prepare(&args.common.solution, &limits)?;
    let seed = args.seed.map_or_else(fresh_seed, Ok)?;
    let schedule = Schedule::new(seed, args.max_size);
    let style = ProgressStyle::with_template("{spinner} {elapsed}: {human_pos} tests passed{msg}")?;
    let progress =
        ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);

    let start = Instant::now();
    let jobs = args.jobs.map_or_else(std::thread::available_parallelism, Ok)?.get();
    let runners = (0..jobs).map(|_| Runner::hasty(&solution, limits)).collect::<Result<_>>()?;
    let searched = search::search(runners, &schedule, start + args.time, &progress)?;
    let seconds = start.elapsed().as_secs_f64();

    let mut failure = None;
    if let Some(search::Found { command, mut trial, .. }) = searched.found {
        let mut runner = Runner::new(&solution, limits)?;
        let (mut flaky, mut fully_shrunk) = (!trial.repeats(&mut runner)?, false);
        if !flaky {
            // A timeout shrunk to the very limit would not repeat, so it must keep a margin.
            let margin = if trial.run.verdict == Verdict::TimeLimit { 1.5 } else { 1.0 };
            let roomy =
                Runner::hasty(&solution, Limits { cpu: limits.cpu.mul_f64(margin), ..limits })?;
            let deadline = Instant::now() + args.shrink_time;
            (trial, fully_shrunk) = shrink::shrink(roomy, trial, &schedule, deadline, &progress)?;
            flaky = !trial.repeats(&mut runner)?;
        }
        // The finding is worth reporting even if it cannot be saved.
        let text = trial.input.text();
        let saved = if args.overwrite {
            save::replacing(&args.out, &text).map(|()| args.out.clone())
        } else {
            save::beside(&args.out, &text)
        };
        let saved = saved
            .with_context(|| format!("cannot save {:?}", args.out))
            .inspect_err(|error| progress.suspend(|| eprintln!("check: {error:#}")));
        failure = Some(Failure {
            evidence: trial.into(),
            flaky,
            fully_shrunk,
            saved: saved.ok().map(|path| path.display().to_string()),
            original: command,
            reproduce: command_with_seed(args, seed)?,
        });
    }
    let (passed, tests_passed, largest_size) =
        (failure.is_none(), searched.passed, searched.largest);
    let report = Report { passed, seed, tests_passed, largest_size, seconds, failure };
    let text = if args.common.json {
        serde_json::to_string_pretty(&report)? + "\n"
    } else {
        report.text()
    };
    Ok((text, passed))
}

/// This very command, quoted for a shell, with the seed spelled out.
fn command_with_seed(args: &StressArgs, seed: u64) -> Result<String> {
    let given = std::env::args_os().skip(2).map(|word| word.to_string_lossy().into_owned());
    let words: Vec<String> = given.collect();
    let seed = if args.seed.is_none() { format!("--seed {seed} ") } else { String::new() };
    Ok(format!("check stress {seed}{}", shlex::try_join(words.iter().map(String::as_str))?))
}
