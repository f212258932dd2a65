//! The limits on one run.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::cli::LimitArgs;

/// Sizes are in bytes.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Limits {
    pub cpu: Duration,
    pub wall: Duration,
    pub memory: u64,
    pub stack: u64,
    pub output: u64,
}

impl From<&LimitArgs> for Limits {
    fn from(args: &LimitArgs) -> Limits {
        Limits {
            cpu: args.time_limit,
            wall: args.wall_limit.unwrap_or(2 * args.time_limit + Duration::from_secs(1)),
            memory: args.memory_limit << 20,
            stack: args.stack_limit.unwrap_or(args.memory_limit) << 20,
            output: args.output_limit << 20,
        }
    }
}
