//! Prints and saves the results. Each format has its own module, and [`columns`] defines which
//! columns each format shows.

mod cell;
mod class_table;
mod columns;
mod contents;
mod csv;
mod json;
mod solution_table;
mod xlsx;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trajectory_support::save;

pub use self::contents::Report;
use super::path_helpers::extension;
use crate::text;

/// The format of the report on standard output.
#[derive(Clone, Copy)]
pub enum StdoutFormat {
    Table,
    Csv,
    Json,
}

/// The file that `--out` names.
pub struct ReportFile {
    pub path: PathBuf,
    pub overwrite: bool,
}

type Renderer = fn(&Report) -> Result<Vec<u8>>;

/// The extensions that `--out` accepts, each with the function that renders such a file.
const FILE_FORMATS: [(&str, Renderer); 3] =
    [("xlsx", xlsx::for_file), ("csv", csv::for_file), ("json", json::for_file)];

pub fn render(report: &Report, format: StdoutFormat) -> Result<Vec<u8>> {
    match format {
        StdoutFormat::Table if report.is_class => Ok(class_table::render(report).into()),
        StdoutFormat::Table => Ok(solution_table::render(report).into()),
        StdoutFormat::Csv => csv::for_stdout(report),
        StdoutFormat::Json => json::for_stdout(report),
    }
}

impl ReportFile {
    pub fn has_known_extension(path: &Path) -> bool {
        renderer_for(path).is_ok()
    }

    /// Checks that the file can be saved, so that the user learns of a problem before grading
    /// starts.
    pub fn check_writable(&self) -> Result<()> {
        let path = &self.path;
        let name = text::quote_path(path);
        renderer_for(path)?;
        save::check_writable(path).with_context(|| format!("cannot save {name}"))?;
        let may_write = self.overwrite || path.symlink_metadata().is_err();
        ensure!(may_write, "{name} already exists; name another file, or add --overwrite");
        Ok(())
    }

    pub fn save(&self, report: &Report) -> Result<()> {
        let path = &self.path;
        let name = text::quote_path(path);
        let contents = renderer_for(path)?(report)?;
        if self.overwrite && save::overwriting(path, &contents).is_ok() {
            return Ok(());
        }
        // Overwriting fails if the file is open in Excel, which locks it. The results are then
        // saved under a name with a number added.
        let saved = save::without_overwriting(path, &contents)
            .with_context(|| format!("cannot save {name}"))?;
        if saved != *path {
            let saved = text::quote_path(saved);
            text::warn(format_args!(
                "{name} exists and could not be replaced, so the results were saved as {saved}"
            ));
        }
        Ok(())
    }
}

fn renderer_for(path: &Path) -> Result<Renderer> {
    let format = FILE_FORMATS.iter().find(|(known, _)| *known == extension(path));
    format
        .map(|(_, renderer)| *renderer)
        .context("--out takes a name that ends in .xlsx, .csv or .json, such as marks.xlsx")
}
