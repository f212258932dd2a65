//! The marks in every form, each in a file of its own.

mod class;
mod csv;
mod json;
mod single;
mod xlsx;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use trajectory_support::program::print_to_stderr;
use trajectory_support::save;

use super::results::{GroupResult, SubmissionResult, usage};
use super::suite::{TestSuite, extension};

/// What is printed.
#[derive(Clone, Copy)]
pub enum OutputFormat {
    Table,
    Csv,
    Json,
}

pub struct Report<'a> {
    pub suite: &'a TestSuite,
    pub sheets: &'a [SubmissionResult],
    /// Otherwise there is one sheet.
    pub is_class: bool,
}

/// A file to save the marks in.
pub struct ReportFile {
    pub path: PathBuf,
    pub overwrite: bool,
}

type Writer = fn(&Report) -> Result<Vec<u8>>;

const FILES: [(&str, Writer); 3] = [("xlsx", xlsx::file), ("csv", csv::file), ("json", json::file)];

impl Report<'_> {
    pub fn render(&self, form: OutputFormat) -> Result<Vec<u8>> {
        match form {
            OutputFormat::Table if self.is_class => Ok(class::table(self).into()),
            OutputFormat::Table => Ok(single::table(self.suite, &self.sheets[0]).into()),
            OutputFormat::Csv => csv::printed(self),
            OutputFormat::Json => json::printed(self),
        }
    }

    fn result_title(&self) -> &'static str {
        if self.suite.is_scored() { "score" } else { "passed" }
    }

    fn group_titles(&self) -> impl Iterator<Item = String> {
        self.suite.groups.iter().map(|group| match group.subtask {
            Some(subtask) => format!("subtask {}", subtask.number),
            None => group.label.clone(),
        })
    }
}

impl ReportFile {
    /// Fails now if saving would fail after the grading.
    pub fn check(&self) -> Result<()> {
        let path = &self.path;
        self.writer()?;
        save::check_writable(path).with_context(|| format!("cannot save {path:?}"))?;
        let is_free = self.overwrite || path.symlink_metadata().is_err();
        ensure!(is_free, "{path:?} exists; name another file, or add --overwrite");
        Ok(())
    }

    pub fn save(&self, marks: &Report) -> Result<()> {
        let (path, contents) = (&self.path, self.writer()?(marks)?);
        // Excel locks a file that it has open, and the marks must not be lost to that.
        let is_replaced = self.overwrite && save::overwriting(path, &contents).is_ok();
        if !is_replaced {
            let saved = save::without_overwriting(path, &contents)
                .with_context(|| format!("cannot save {path:?}"))?;
            if saved != *path {
                print_to_stderr(format_args!(
                    "check: warning: {path:?} is in use, so the marks are in {saved:?}"
                ));
            }
        }
        Ok(())
    }

    fn writer(&self) -> Result<Writer> {
        match FILES.iter().find(|file| file.0 == extension(&self.path)) {
            Some(file) => Ok(file.1),
            None => {
                bail!("--out takes a name that ends in .xlsx, .csv or .json, such as marks.xlsx")
            }
        }
    }
}

/// Such as `60/100`.
fn result_cell(sheet: &SubmissionResult) -> String {
    sheet.result().map_or("-".into(), |(got, most)| format!("{got}/{most}"))
}

/// The worst time and the peak memory, or blanks.
fn usage_cells(rows: &[GroupResult]) -> [String; 2] {
    usage(rows)
        .map(|(seconds, mib)| [format!("{seconds:.3} s"), format!("{mib:.1} MiB")])
        .unwrap_or_default()
}

/// The first failing test and its cause, for a file.
fn cause_cell(sheet: &SubmissionResult) -> String {
    let parts = [sheet.failed_test(), sheet.cause()];
    parts.into_iter().flatten().collect::<Vec<_>>().join(": ")
}
