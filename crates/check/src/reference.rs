//! The tree method as a measure of this machine's speed.
//!
//! It runs as a solution does, in a process of its own, so that it is timed in the same way.

use std::process::Command;
use std::time::Duration;
use std::{env, io};

use anyhow::{Result, ensure};
use trajectory_core::limits::MAX_LENGTH;
use trajectory_core::reference::tree_method;
use trajectory_core::{Problem, solve};
use trajectory_gen::{Input, Request};
use trajectory_support::program;

use crate::runner::{CommandSpec, InMemoryTest, Limits, MemoryAccuracy, Runner};

/// The argument that makes `check` the tree method.
pub const ARGUMENT: &str = "--internal-reference";

/// `--time-limit auto` is this many times the tree method's time on a full-size permutation.
/// `docs/running.md` has the measurements that it lies between.
const ALLOWANCE: f64 = 12.0;

pub fn serve() -> Result<()> {
    program::print(format!("{}\n", tree_method(&Problem::read(io::stdin())?)))
}

/// Measures and announces a time limit for this machine, `slower` times the usual.
pub fn fair_limit(slower: u32) -> Result<Duration> {
    let mut request = Request::new(1);
    (request.family, request.n) = (Some("permutation".into()), Some(MAX_LENGTH));
    let seconds = seconds(&request.generate()?.input, 3)?;
    let limit = Duration::from_millis(100 * (10.0 * ALLOWANCE * seconds).ceil() as u64) * slower;
    program::print_to_stderr(format_args!(
        "check: the time limit is {:.1} s: the reference tree method takes {seconds:.2} s at full \
         size on this machine",
        limit.as_secs_f64()
    ));
    Ok(limit)
}

/// The tree method's time on `input`: the median of so many `runs`.
pub fn seconds(input: &Input, runs: usize) -> Result<f64> {
    let method = CommandSpec::new(Command::new(env::current_exe()?).arg(ARGUMENT), None);
    let limits = Limits { memory: u64::MAX, ..Limits::with_time(Duration::from_secs(600)) };
    let mut runner = Runner::new(&method, limits, MemoryAccuracy::Approximate)?;
    let (text, problem) = (input.text(), input.problem()?);
    let (optimum, mut timings) = (solve(&problem).sum, Vec::new());
    for _ in 0..runs {
        let run = runner.run(&InMemoryTest { text: &text, problem: &problem, optimum })?;
        ensure!(run.passed(), "cannot time the reference tree method: {}", run.reason);
        // Where processor time reads 0, the clock has to do.
        timings.push(if run.cpu_seconds > 0.0 { run.cpu_seconds } else { run.wall.as_secs_f64() });
    }
    timings.sort_by(f64::total_cmp);
    Ok(timings[runs / 2])
}
