//! Requests to stop are console events, such as Ctrl-C and Ctrl-Break.

use std::sync::atomic::Ordering;

use anyhow::Result;

use super::RECEIVED;

/// The exit code of a program that Ctrl-C has ended.
const CONTROL_C_EXIT: usize = 0xC000_013A;

pub fn defer() -> Result<()> {
    Ok(ctrlc::set_handler(|| RECEIVED.store(CONTROL_C_EXIT, Ordering::Relaxed))?)
}

pub fn die_of(code: usize) {
    std::process::exit(code as i32);
}
