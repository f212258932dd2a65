//! The layouts that a pack can be written in. Each is a small file with a [`Layout`].

mod cms;
mod dmoj;
mod domjudge;
mod ejudge;
mod hydro;
mod icpc;
mod kattis;
mod polygon;
#[cfg(test)]
mod tests;

use anyhow::Result;

use super::lineup::Case;
use super::package::PackageWriter;

/// The layout of a pack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Tests, answers and a manifest
    Plain,
    /// Polygon, and through it informatics.msk.ru
    Polygon,
    /// An ejudge problem section and its files
    Ejudge,
    /// CMS italy_yaml
    Cms,
    /// Kattis legacy, with scored subtasks
    Kattis,
    /// Kattis 2025-09, pass-fail, for BAPCtools
    Icpc,
    /// DOMjudge, pass-fail
    Domjudge,
    /// A DMOJ problem folder
    Dmoj,
    /// Hydro
    Hydro,
}

pub(super) struct Layout {
    /// Where the input and the answer of the test at an index, from 0, go.
    pub paths: fn(usize, &Case) -> [String; 2],
    /// Writes what the judge needs beside the tests, and returns the setter's next step.
    pub write: fn(&PackageWriter) -> Result<String>,
    /// Whether a zip has the files at its root, and not in a folder.
    pub zip_is_flat: bool,
}

const PLAIN: Layout = Layout {
    paths: |index, _| in_and_ans(&format!("tests/{:03}", index + 1)),
    write: |package| {
        Ok(format!("Score a solution with: check grade {} sol.cpp", package.quoted_folder()))
    },
    zip_is_flat: false,
};

impl Format {
    pub(super) fn layout(self) -> Layout {
        match self {
            Format::Plain => PLAIN,
            Format::Polygon => polygon::LAYOUT,
            Format::Ejudge => ejudge::LAYOUT,
            Format::Cms => cms::LAYOUT,
            Format::Kattis => kattis::LAYOUT,
            Format::Icpc => icpc::LAYOUT,
            Format::Domjudge => domjudge::LAYOUT,
            Format::Dmoj => dmoj::LAYOUT,
            Format::Hydro => hydro::LAYOUT,
        }
    }
}

fn in_and_ans(stem: &str) -> [String; 2] {
    [format!("{stem}.in"), format!("{stem}.ans")]
}
