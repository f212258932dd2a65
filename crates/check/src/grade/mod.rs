//! `check grade`: runs solutions on a pack or on plain inputs.

mod class;
mod report;
mod sheet;
mod suite;

use std::fs;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde_json::json;
use trajectory_gen::pack::manifest::Manifest;
use trajectory_support::program::{self, TROUBLE};

use self::class::Class;
use self::sheet::{Outcome, Sheet};
use self::suite::Suite;
use crate::cli::GradeArgs;
use crate::runner::{Limits, Runner};

/// Prints the report, and returns the exit code.
pub fn run(args: &GradeArgs) -> Result<u8> {
    if args.tests.as_os_str() != "-" {
        fs::metadata(&args.tests).with_context(|| format!("{:?}", args.tests))?;
    }
    let seconds = Manifest::open_edited(&args.tests).ok().and_then(|manifest| manifest.time_limit);
    let limits = Limits::new(&args.common, seconds)?;
    let class = Class::prepare(args, limits)?;
    let suite = Suite::open(args)?;

    let mut sheets = Vec::new();
    let mut runners = Vec::new();
    for (name, solution) in &class.members {
        sheets.push(Sheet::new(name, &suite, solution.as_ref().err()));
        runners.push(solution.as_ref().ok().map(|ready| Runner::new(ready, limits)).transpose()?);
    }
    sit(&suite, &mut sheets, &mut runners, args.all)?;

    let text = match (args.common.json, args.csv, class.is_single) {
        (true, _, true) => serde_json::to_string_pretty(&sheets[0].json(false))? + "\n",
        (true, _, false) => {
            let solutions: Vec<_> = sheets.iter().map(|sheet| sheet.json(true)).collect();
            serde_json::to_string_pretty(&json!({ "solutions": solutions }))? + "\n"
        }
        (_, true, _) => report::csv(&suite, &sheets)?,
        (_, _, true) => report::single(&suite, &sheets[0]),
        (_, _, false) => report::class(&suite, &sheets),
    };
    program::print(text)?;
    let code = |sheet: &Sheet| match sheet.outcome() {
        Outcome::Passed => 0,
        Outcome::Failed => 1,
        Outcome::NotTested => TROUBLE,
    };
    Ok(sheets.iter().map(code).fold(0, u8::max))
}

/// Each test is read once, and given to every solution that is still in. One runs at a time, so
/// that none slows another down.
fn sit(
    suite: &Suite,
    sheets: &mut [Sheet],
    runners: &mut [Option<Runner>],
    all: bool,
) -> Result<()> {
    let count = suite.groups.iter().map(|group| group.tests.len() as u64).sum();
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} tests")?;
    let progress = ProgressBar::new(count).with_style(style).with_finish(ProgressFinish::AndClear);
    for (index, group) in suite.groups.iter().enumerate() {
        for test in &group.tests {
            if runners.iter().all(Option::is_none) {
                return Ok(());
            }
            let mut loaded = test.load()?;
            for (sheet, seat) in sheets.iter_mut().zip(&mut *runners) {
                let Some(runner) = seat else { continue };
                let run = runner.run(&loaded.text, &loaded.problem, loaded.answer.sum)?;
                // One failure settles the score: no later subtask can earn anything.
                if !run.passed() && suite.is_scored && !all {
                    *seat = None;
                }
                sheet.rows[index].record(test, &mut loaded, run)?;
            }
            progress.inc(1);
        }
    }
    Ok(())
}
