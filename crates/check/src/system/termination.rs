//! How a process ended.

use serde::{Deserialize, Serialize};

/// How a process ended. Each `String` completes the sentence "The program ...", as in "was killed
/// by signal 11".
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Termination {
    /// The process exited with this code.
    Code(i32),
    /// The process was ended by a signal or an exception.
    Crash(String),
    /// The process was stopped because a file that it wrote reached the limit on size.
    #[cfg_attr(windows, allow(dead_code, reason = "Windows has no such limit"))]
    FileTooLarge,
    /// The process was killed through no fault of its own, such as when the machine ran out of
    /// memory.
    KilledByMachine(String),
}
