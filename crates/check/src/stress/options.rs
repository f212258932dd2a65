//! The options of `check stress`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use trajectory_core::InputLimits;

use crate::run_config::{RunConfig, SolutionSpec};

/// The command line of `check stress`, after parsing.
pub struct Options {
    pub solution_spec: SolutionSpec,
    pub config: RunConfig,
    /// The flags that produce `config`. The suggested `check grade` command repeats them.
    pub config_arguments: Vec<OsString>,
    /// The seed of the tests, or `None` to choose one at random.
    pub seed: Option<u64>,
    /// How long to search for a failure.
    pub time: Duration,
    /// How long to shrink a failing input.
    pub shrink_time: Duration,
    /// The limits that every input must meet.
    pub input_limits: InputLimits,
    /// The file in which a failing input is saved.
    pub out: PathBuf,
    /// Whether to replace an existing `out`. Otherwise a number is added to the name.
    pub overwrite: bool,
    pub json: bool,
}
