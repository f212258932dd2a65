//! The layouts that a pack can be written in. Each says where the tests go, and what else a
//! judge needs beside them.

mod cms;
mod ejudge;
mod icpc;
mod kattis;
mod programs;
mod statement;

use anyhow::Result;

use super::lineup::Case;
use super::manifest::Manifest;
use super::staging::Staging;

/// What the setter should know before using a package.
type Advice = Option<&'static str>;

/// The layout of a pack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Tests, answers and a manifest
    Plain,
    /// Kattis legacy, with scored subtasks
    Kattis,
    /// Kattis 2025-09, pass-fail, for DOMjudge and BAPCtools
    Icpc,
    /// An ejudge problem section and its files
    Ejudge,
    /// CMS italy_yaml
    Cms,
}

impl Format {
    /// Where the input and the answer of the test at `index`, from 0, go.
    pub(super) fn paths(self, index: usize, case: &Case) -> [String; 2] {
        match self {
            Format::Plain => in_and_ans(&format!("tests/{:03}", index + 1)),
            Format::Kattis => kattis::paths(index, case),
            Format::Icpc => icpc::paths(index, case),
            Format::Ejudge => ejudge::paths(index),
            Format::Cms => cms::paths(index),
        }
    }

    pub(super) fn write_extras(self, staging: &Staging, manifest: &Manifest) -> Result<Advice> {
        match self {
            Format::Plain => Ok(None),
            Format::Kattis => kattis::write(staging, manifest),
            Format::Icpc => icpc::write(staging, manifest),
            Format::Ejudge => ejudge::write(staging, manifest),
            Format::Cms => cms::write(staging, manifest),
        }
    }
}

fn in_and_ans(stem: &str) -> [String; 2] {
    [format!("{stem}.in"), format!("{stem}.ans")]
}
