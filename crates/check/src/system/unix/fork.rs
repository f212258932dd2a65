//! Makes a child start from a copy of this process.
//!
//! Otherwise it may borrow our memory until its program is loaded. That is faster, but it is then
//! charged for all of that memory. The tests run solutions both ways.
#![allow(unsafe_code)]

use std::os::unix::process::CommandExt;
use std::process::Command;

/// A `pre_exec` hook is documented to run after a `fork`, so having one is enough.
pub fn force(command: &mut Command) {
    // SAFETY: the hook does nothing, and so nothing that is unsafe in a forked child.
    unsafe { command.pre_exec(|| Ok(())) };
}
