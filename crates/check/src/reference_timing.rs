//! Measures the speed of this machine by timing the reference solution, which is the segment tree
//! method in `trajectory_core`.
//!
//! The reference runs in a process of its own, so that it is timed exactly as a solution is.

use std::process::Command;
use std::time::Duration;
use std::{env, io};

use anyhow::{Result, ensure};
use trajectory_core::limits::MAX_LENGTH;
use trajectory_core::reference::tree_method;
use trajectory_core::{Problem, solve};
use trajectory_gen::{Input, Request};
use trajectory_support::program_io;

use crate::runner::{CommandSpec, InMemoryTest, Limits, MemoryAccuracy, Runner};

/// With this argument, `check` acts as the reference solution.
pub const ARGUMENT: &str = "--internal-reference";

/// `--time-limit auto` multiplies the reference's time on a full-size test by this factor.
/// `docs/running.md` has the measurements behind the choice.
const AUTO_LIMIT_FACTOR: f64 = 12.0;

pub fn solve_standard_input() -> Result<()> {
    program_io::print(format!("{}\n", tree_method(&Problem::read(io::stdin())?)))
}

/// Measures a time limit that suits this machine, multiplies it by `multiplier`, and prints it.
pub fn auto_time_limit(multiplier: u32) -> Result<Duration> {
    let mut request = Request::new(1);
    request.family = Some("permutation".into());
    request.n = Some(MAX_LENGTH);
    let seconds = median_seconds(&request.generate()?.input, 3)?;
    let tenths = (10.0 * AUTO_LIMIT_FACTOR * seconds).ceil() as u64;
    let limit = Duration::from_millis(100 * tenths) * multiplier;
    program_io::print_to_stderr(format_args!(
        "check: the time limit is {:.1} s, because the reference solution takes {seconds:.2} s on \
         a full-size test on this machine",
        limit.as_secs_f64()
    ));
    Ok(limit)
}

/// Runs the reference solution on `input` `runs` times, and returns the median time in seconds.
pub fn median_seconds(input: &Input, runs: usize) -> Result<f64> {
    let command = CommandSpec::new(Command::new(env::current_exe()?).arg(ARGUMENT), None);
    let limits = Limits { memory: u64::MAX, ..Limits::with_time(Duration::from_secs(600)) };
    let mut runner = Runner::new(&command, limits, MemoryAccuracy::Approximate)?;
    let problem = input.problem()?;
    let test =
        InMemoryTest { text: &input.text(), problem: &problem, optimum: solve(&problem).sum };
    let mut timings = Vec::new();
    for _ in 0..runs {
        let run = runner.run_while(&test, &|| true)?;
        ensure!(run.passed(), "cannot time the reference solution: {}", run.reason);
        // Some systems, such as Wine, always report a processor time of 0.
        timings.push(if run.cpu_seconds > 0.0 { run.cpu_seconds } else { run.wall.as_secs_f64() });
    }
    timings.sort_by(f64::total_cmp);
    Ok(timings[runs / 2])
}
