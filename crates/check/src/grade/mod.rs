//! `check grade`: runs solutions on a pack or on plain inputs.

mod class;
mod report;
mod sheet;
mod suite;

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;
use trajectory_support::{program, progress};

pub use self::class::Entrants;
use self::sheet::Sheet;
use self::suite::Suite;
use crate::conditions::Conditions;
use crate::runner::Peak;
use crate::solution::Tester;
use crate::text;

pub struct Options {
    pub tests: PathBuf,
    pub subtask: Option<usize>,
    pub as_is: bool,
    pub entrants: Entrants,
    pub conditions: Conditions,
    /// Whether to go on after the score is settled.
    pub all: bool,
    pub form: Form,
}

pub enum Form {
    Table,
    Csv,
    Json,
}

/// Prints the report, and returns the exit code.
pub fn run(options: &Options) -> Result<u8> {
    let suite = Suite::open(&options.tests, options.subtask, options.as_is)?;
    let builder = options.conditions.settle(suite.time_limit)?;
    let (limits, class) = (builder.limits, options.entrants.build(builder)?);

    let (mut sheets, mut testers) = (Vec::new(), Vec::new());
    for (name, solution) in &class {
        sheets.push(Sheet::new(name, &suite, solution.as_ref().err()));
        let tester = solution.as_ref().ok().map(|ready| Tester::new(ready, limits, Peak::Exact));
        testers.push(tester.transpose()?);
    }
    sit(&suite, &mut sheets, &mut testers, options.all)?;

    let named: Vec<_> = sheets.iter().map(|sheet| sheet.json(true)).collect();
    let text = match (&options.form, &options.entrants) {
        (Form::Table, Entrants::One(_)) => report::single(&suite, &sheets[0]),
        (Form::Table, Entrants::Class(_)) => report::class(&suite, &sheets),
        (Form::Csv, _) => report::csv(&suite, &sheets)?,
        (Form::Json, Entrants::One(_)) => text::json(&sheets[0].json(false))?,
        (Form::Json, Entrants::Class(_)) => text::json(&json!({ "solutions": named }))?,
    };
    program::print(text)?;
    Ok(sheets.iter().map(|sheet| sheet.outcome() as u8).fold(0, u8::max))
}

/// Each test is read once, and given to every solution that is still in. One runs at a time, so
/// that none slows another down.
fn sit(
    suite: &Suite,
    sheets: &mut [Sheet],
    testers: &mut [Option<Tester>],
    all: bool,
) -> Result<()> {
    let progress = progress::bar("{bar:40} {pos}/{len} tests");
    progress.set_length(suite.groups.iter().map(|group| group.tests.len() as u64).sum());
    for (index, group) in suite.groups.iter().enumerate() {
        for test in &group.tests {
            if testers.iter().all(Option::is_none) {
                return Ok(());
            }
            let mut loaded = test.load()?;
            for (sheet, seat) in sheets.iter_mut().zip(&mut *testers) {
                let Some(tester) = seat else { continue };
                let run = tester.run(&loaded.text, &loaded.problem, loaded.answer.sum)?;
                // One failure settles the score: no later subtask can earn anything.
                if !run.passed() && suite.is_scored() && !all {
                    *seat = None;
                }
                sheet.rows[index].record(test, &mut loaded, run)?;
            }
            progress.inc(1);
        }
    }
    Ok(())
}
