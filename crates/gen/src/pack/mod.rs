//! Packs. A pack is the samples and the tests of all subtasks, with their answers and a manifest. A
//! *package* adds the files that one judge needs, such as the checker, in that judge's [`Format`].

mod archive;
mod computed_extremes;
mod coverage;
mod coverage_goal;
mod formats;
mod generate;
mod lineup;
pub mod manifest;
mod package_writer;
mod staging;

pub use self::coverage::summarise;
pub use self::formats::Format;
pub use self::generate::{Options, write, write_cases};
pub use self::lineup::{Case, Source, lineup, parse_lineup};
pub use self::staging::StagingDir;
