//! Forces a child process to be started with `fork`, so that its peak memory is measured exactly.
//!
//! By default, the child may share the launcher's memory until its program is loaded. That is
//! faster, but all of the launcher's memory then counts towards the child's peak. This project's
//! tests run solutions both with and without the forced `fork`.
#![allow(unsafe_code)]

use std::os::unix::process::CommandExt;
use std::process::Command;

/// Adds an empty `pre_exec` hook. Hooks are documented to run after a `fork`, so this forces one.
pub fn force(command: &mut Command) {
    // SAFETY: the hook is empty, so it is safe to run in a forked child.
    unsafe { command.pre_exec(|| Ok(())) };
}
