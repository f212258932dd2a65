//! Packs. A pack is the samples and the tests of all subtasks, with their answers and a manifest.
//! A package is a pack in the [`Format`] of a judge.

mod archive;
mod coverage;
mod coverage_goal;
mod extreme_goals;
mod formats;
mod lineup;
pub mod manifest;
mod package_writer;
mod staging;
mod writer;

pub use self::coverage::summarise;
pub use self::formats::Format;
pub use self::lineup::{Case, Source, lineup, parse_lineup};
pub use self::staging::StagingDir;
pub use self::writer::{Options, write, write_cases};
