//! On Unix, a request to stop is a signal.

use std::sync::Arc;

use anyhow::Result;
use signal_hook::consts::signal::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

use super::ignored_signals::is_ignored;
use super::state::STOP_REQUEST;

pub fn defer() -> Result<()> {
    for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&s| !is_ignored(s)) {
        signal_hook::flag::register_usize(signal, Arc::clone(&STOP_REQUEST), signal as usize)?;
    }
    // With a handler for SIGXFSZ, exceeding `ulimit -f` is a write error and does not kill the
    // program.
    signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    Ok(())
}

pub fn exit_as_if_killed_by(signal: usize) {
    let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
}
