//! Code that the `solve`, `gen` and `check` programs share. It is only for those programs, and may
//! change in any release.
#![doc(hidden)]

pub mod expectation;
pub mod interrupt;
pub mod program_io;
pub mod progress;
pub mod retry;
pub mod save;
pub mod shell;
