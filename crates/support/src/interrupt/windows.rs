//! On Windows, a request to stop is a console event, such as Ctrl-C or Ctrl-Break.

use std::sync::atomic::Ordering;

use anyhow::Result;

use super::state::STOP_REQUEST;

/// The exit code of a program that Ctrl-C has ended.
const CONTROL_C_EXIT: usize = 0xC000_013A;

pub fn defer() -> Result<()> {
    Ok(ctrlc::set_handler(|| STOP_REQUEST.store(CONTROL_C_EXIT, Ordering::Relaxed))?)
}

pub fn exit_as_if_killed_by(code: usize) {
    std::process::exit(code as i32);
}
