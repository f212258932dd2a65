//! What `solve`, `gen` and `check` share as programs. It is not for use outside them, and may
//! change in any release.
#![doc(hidden)]

pub mod interrupt;
pub mod program;
pub mod progress;
pub mod retry;
pub mod save;
pub mod shell;
