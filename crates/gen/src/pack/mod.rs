//! Packs. A pack is the samples and the tests of all subtasks, with their answers and a manifest. A
//! *package* adds the files that one judge needs, such as the checker, in that judge's [`Format`].

mod archive;
mod choose;
mod computed_extremes;
mod coverage;
mod coverage_goal;
mod formats;
mod generate;
mod lineup;
pub mod manifest;
mod package_writer;
mod staging;

pub use self::choose::{ChosenTest, choose};
pub use self::formats::Format;
pub use self::generate::{write, write_tests};
pub use self::lineup::{Case, Recipe, lineup, parse_lineup, parse_ranking, ranking};
pub use self::staging::StagingDir;
