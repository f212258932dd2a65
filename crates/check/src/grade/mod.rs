//! `check grade`: runs solutions on a pack or on plain inputs.

mod mistakes;
mod report;
mod roster;
mod sheet;
mod sitting;
mod suite;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use trajectory_support::interrupt;
use trajectory_support::program::{self, EXIT_ERROR};

use self::report::Marks;
pub use self::report::{Form, Out};
pub use self::roster::Entrants;
use self::roster::Roster;
use self::sheet::{Sheet, Standing};
use self::sitting::Sitting;
use self::suite::Suite;
use crate::conditions::{self, Conditions};

pub struct Options {
    pub tests: PathBuf,
    pub subtask: Option<usize>,
    pub as_is: bool,
    pub entrants: Entrants,
    pub conditions: Conditions,
    /// Whether to go on after the score is settled.
    pub all: bool,
    pub jobs: Option<NonZeroUsize>,
    pub form: Form,
    pub out: Option<Out>,
}

/// Prints the report, and returns the exit code.
pub fn run(options: &Options) -> Result<u8> {
    options.out.as_ref().map_or(Ok(()), Out::check)?;
    mistakes::check(&options.tests, options.entrants.paths())?;
    let suite = Suite::open(&options.tests, options.subtask, options.as_is)?;
    let builder = options.conditions.settle(suite.time_limit)?;
    let jobs = conditions::jobs(options.jobs, &builder.limits);
    let roster = Roster::call(&options.entrants, builder)?;
    let (sheets, ending) = Sitting::new(&suite, roster, options.all).hold(jobs);

    let marks = Marks {
        suite: &suite,
        sheets: &sheets,
        is_class: matches!(options.entrants, Entrants::Class(_)),
    };
    if !marks.is_class
        && let Standing::NotTested(error) = &sheets[0].standing
    {
        bail!("{error}");
    }
    // What was finished is shown, whatever cut the rest short.
    let is_worth_showing = ending.is_ok()
        || marks.is_class && (interrupt::is_requested() || sheets.iter().any(Sheet::is_finished));
    let printed =
        if is_worth_showing { program::print(marks.render(options.form)?) } else { Ok(()) };
    ending.with_context(|| match &options.out {
        Some(out) => format!("the marks are not complete, so {:?} was not written", out.path),
        None => "the marks are not complete".into(),
    })?;
    options.out.as_ref().map_or(Ok(()), |out| out.save(&marks))?;
    printed.map(|()| sheets.iter().filter_map(Sheet::exit_code).max().unwrap_or(EXIT_ERROR))
}
