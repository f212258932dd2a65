//! The limits on one run.

use std::time::Duration;

use anyhow::Result;
use serde::{Deserialize, Serialize};
use trajectory_core::limits::{MEMORY_LIMIT_MIB, OUTPUT_LIMIT_MIB, TIME_LIMIT_SECONDS};

use crate::cli::{CommonArgs, TimeLimit};
use crate::reference;

/// How many times the time and the memory a solution gets under `--sanitize`.
const SANITIZED_TIME: u32 = 10;
const SANITIZED_MEMORY: u64 = 4;

/// Sizes are in bytes.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Limits {
    pub cpu: Duration,
    /// On the [`Clock`](super::clock::Clock).
    pub wall: Duration,
    pub memory: u64,
    pub stack: u64,
    pub output: u64,
}

impl Limits {
    /// The statement's limits on space, and `cpu`.
    pub fn with_time(cpu: Duration) -> Limits {
        let (memory, output) = (MEMORY_LIMIT_MIB << 20, OUTPUT_LIMIT_MIB << 20);
        Limits { cpu, wall: 2 * cpu + Duration::from_secs(1), memory, stack: memory, output }
    }

    /// A limit that the user gave holds as it is. `--sanitize` loosens the others. A pack may
    /// have a time limit of its own, in `seconds`.
    pub fn new(common: &CommonArgs, seconds: Option<f64>) -> Result<Limits> {
        let args = &common.limits;
        let (slower, larger) =
            if common.build.sanitize { (SANITIZED_TIME, SANITIZED_MEMORY) } else { (1, 1) };
        let usual = Limits::with_time(match args.time_limit {
            Some(TimeLimit::Fixed(limit)) => limit,
            Some(TimeLimit::Auto) => reference::fair_limit(slower)?,
            None => Duration::from_secs_f64(seconds.unwrap_or(TIME_LIMIT_SECONDS as f64)) * slower,
        });
        let memory = args.memory_limit.map_or(usual.memory * larger, |mib| mib << 20);
        Ok(Limits {
            cpu: usual.cpu,
            wall: args.wall_limit.unwrap_or(usual.wall),
            memory,
            stack: args.stack_limit.map_or(memory, |mib| mib << 20),
            output: args.output_limit.map_or(usual.output, |mib| mib << 20),
        })
    }
}
