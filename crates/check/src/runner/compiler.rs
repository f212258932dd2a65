//! Runs a compiler as a solution is run: under limits, and with nothing of it left afterwards.

use std::fs::File;
use std::io::Read;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, bail};

use super::run_dir::{STDERR, STDOUT};
use super::{CommandSpec, Limits, MemoryAccuracy, Runner};
use crate::system::Termination;

/// Enough for any honest source. One that includes `/dev/zero` would take all that there is.
const MEMORY: u64 = 4 << 30;
const STACK: u64 = 64 << 20;
/// How much is kept of what it says on each stream.
const SAID: u64 = 1 << 18;

pub enum ToolEnding {
    Ended {
        succeeded: bool,
        said: String,
    },
    /// At this limit.
    Stopped(String),
}

/// `time` is by the clock, less any wait for a processor.
pub fn run_tool(command: &Command, time: Duration) -> Result<ToolEnding> {
    // A compiler may have many threads, so its processor time is only a backstop.
    let limits =
        Limits { wall: time, memory: MEMORY, stack: STACK, ..Limits::with_time(64 * time) };
    let mut runner =
        Runner::new(&CommandSpec::new(command, None), limits, MemoryAccuracy::Approximate)?;
    let ending = runner.launch(&|_| Ok(0))?;
    let mut said = Vec::new();
    for stream in [STDOUT, STDERR] {
        File::open(runner.run_dir.folder.path().join(stream))?.take(SAID).read_to_end(&mut said)?;
    }
    let said = String::from_utf8_lossy(&said).into_owned();
    Ok(match ending.exit {
        Termination::Code(0) => ToolEnding::Ended { succeeded: true, said },
        _ if ending.wall > time || ending.usage.cpu > limits.cpu => {
            ToolEnding::Stopped(format!("{time:?}"))
        }
        _ if ending.usage.memory > MEMORY => {
            ToolEnding::Stopped(format!("{} GiB of memory, as huge arrays can cause", MEMORY >> 30))
        }
        _ if ending.printed > limits.output => {
            ToolEnding::Stopped(format!("{} MiB of messages", limits.output >> 20))
        }
        Termination::Code(_) => ToolEnding::Ended { succeeded: false, said },
        Termination::Crash(how) | Termination::KilledByMachine(how) => {
            bail!("{:?} {how}", command.get_program())
        }
    })
}
