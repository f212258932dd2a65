//! The formats that a pack can be written in. Each format is a small file that defines a [`Layout`].

mod cms;
mod dmoj;
mod domjudge;
mod ejudge;
mod hydro;
mod icpc;
mod kattis;
mod layout;
mod plain;
mod polygon;

use self::layout::Layout;

/// The format of a pack: plain, or that of a judge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Only tests, answers and a manifest; enough for `check grade`
    Plain,
    /// A Polygon package; informatics.msk.ru imports from Polygon
    Polygon,
    /// An ejudge problem, with its section for serve.cfg
    Ejudge,
    /// A CMS task in the italy_yaml format
    Cms,
    /// The legacy Kattis format, with scored subtasks
    Kattis,
    /// The 2025-09 Kattis format, pass-fail, for BAPCtools
    Icpc,
    /// A DOMjudge package, pass-fail
    Domjudge,
    /// A DMOJ problem folder
    Dmoj,
    /// A Hydro problem
    Hydro,
}

impl Format {
    pub(super) fn layout(self) -> Layout {
        match self {
            Format::Plain => plain::LAYOUT,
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
