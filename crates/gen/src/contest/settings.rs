//! Combines the contest file and the flags into one checked description.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use toml::Spanned;

use super::budget::{Budget, BudgetLimit};
use super::file::ContestFile;
use super::own_tests::{OwnTest, OwnTestReader};
use super::rules::{Rules, check_memory_limit, check_time_limit};
use super::source_text::SourceText;

/// Everything that decides a pack's tests and its statement.
#[derive(Default)]
pub struct Contest {
    /// The seed from which the tests' seeds are derived.
    pub seed: u64,
    /// The subtasks and the limits.
    pub rules: Rules,
    /// The limits on the pack's size.
    pub budget: Budget,
    /// The tests that the setter wrote.
    pub own_tests: Vec<OwnTest>,
    /// What the setter should know about the files that were read.
    pub warnings: Vec<String>,
}

/// The flags of `gen pack` that describe the contest.
#[derive(Default, clap::Args)]
pub struct ContestFlags {
    /// Your contest's subtasks, limits and tests; `gen config` prints a file to start from. The
    /// flags below override the file
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Random seed for the tests that come from a family. Stored and lifted inputs are the same
    /// under every seed; they are 124 of the standard pack's 300 tests [default: 0]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// The time limit for one test [default: 2]
    #[arg(long, value_name = "SECONDS")]
    pub time_limit: Option<f64>,
    /// The memory limit [default: 512]
    #[arg(long, value_name = "MIB")]
    pub memory_limit: Option<u64>,
    /// Write the strongest pack with at most N tests, including the samples and your own tests
    #[arg(long, value_name = "N")]
    pub max_tests: Option<u64>,
    /// Write the strongest pack whose inputs and answers take at most MB million bytes
    #[arg(long, value_name = "MB")]
    pub max_megabytes: Option<f64>,
}

impl ContestFlags {
    /// Reads the contest file, if there is one, and applies the other flags.
    pub fn contest(&self) -> Result<Contest> {
        let mut contest =
            self.config.as_deref().map(Contest::read).transpose()?.unwrap_or_default();
        let Contest { seed, rules, budget, .. } = &mut contest;
        self.time_limit.map_or(Ok(()), check_time_limit)?;
        self.memory_limit.map_or(Ok(()), check_memory_limit)?;
        *seed = self.seed.unwrap_or(*seed);
        rules.time_limit = self.time_limit.or(rules.time_limit);
        rules.memory_limit = self.memory_limit.unwrap_or(rules.memory_limit);
        if let Some(value) = self.max_tests {
            budget.tests = Some(BudgetLimit { value, origin: format!("--max-tests {value}") });
        }
        if let Some(value) = self.max_megabytes {
            budget.bytes = Some(BudgetLimit::megabytes(value, format!("--max-megabytes {value}"))?);
        }
        Ok(contest)
    }
}

impl Contest {
    /// Reads the contest file at `path`, and the tests that it lists. An error names the line.
    pub fn read(path: &Path) -> Result<Contest> {
        let source = SourceText::read(path)?;
        let file = ContestFile::parse(&source)?;
        let defaults = Rules::default();
        let rules = Rules {
            time_limit: checked(&source, &file.time_limit, check_time_limit)?,
            memory_limit: checked(&source, &file.memory_limit, check_memory_limit)?
                .unwrap_or(defaults.memory_limit),
            show_source: file.show_source.unwrap_or(defaults.show_source),
            subtasks: file.subtasks(&source)?,
        };
        let budget = Budget {
            tests: with_place(&source, &file.max_tests)
                .map(|(value, origin)| BudgetLimit { value, origin }),
            bytes: with_place(&source, &file.max_megabytes)
                .map(|(value, origin)| BudgetLimit::megabytes(value, origin))
                .transpose()?,
        };
        let mut reader =
            OwnTestReader { subtasks: &rules.subtasks, tests: Vec::new(), warnings: Vec::new() };
        for item in &file.tests {
            let added = reader.add(path.parent().unwrap_or(path), item.get_ref());
            added.with_context(|| format!("{}: in tests", source.place(item.span().start)))?;
        }
        let OwnTestReader { tests: own_tests, mut warnings, .. } = reader;
        let problem = rules.subtasks.problem_limits();
        if rules.subtasks.first_fitting(problem.reachable()).is_none() {
            warnings.push(format!(
                "the statement allows the loosest limits of all subtasks together (n and m up to {}, \
                 ratings up to {}), but no subtask does. Check that no subtask lacks a limit",
                problem.max_size, problem.max_rating
            ));
        }
        Ok(Contest { seed: file.seed.unwrap_or(0), rules, budget, own_tests, warnings })
    }
}

/// Returns a key's value, if it has one, and the place in the file that gives the value.
fn with_place<T: Copy>(source: &SourceText, key: &Option<Spanned<T>>) -> Option<(T, String)> {
    key.as_ref().map(|value| (*value.get_ref(), source.place(value.span().start)))
}

fn checked<T: Copy>(
    source: &SourceText,
    key: &Option<Spanned<T>>,
    check: fn(T) -> Result<()>,
) -> Result<Option<T>> {
    let check = |(value, place)| check(value).context(place).map(|()| value);
    with_place(source, key).map(check).transpose()
}
