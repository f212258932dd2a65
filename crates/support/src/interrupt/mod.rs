//! Turns Ctrl-C into an error, so that destructors run and remove unfinished files.

#[cfg(unix)]
mod ignored_signals;
mod state;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::sync::atomic::Ordering;

use anyhow::{Result, ensure};

use self::state::STOP_REQUEST;

/// Installs handlers, so that a request to stop no longer kills the program but makes [`check`]
/// fail. A signal that is already ignored stays ignored.
pub fn defer() -> Result<()> {
    system::defer()
}

/// Returns whether the program has been asked to stop.
pub fn is_requested() -> bool {
    STOP_REQUEST.load(Ordering::Relaxed) != 0
}

/// Fails if the program has been asked to stop.
pub fn check() -> Result<()> {
    ensure!(!is_requested(), "interrupted");
    Ok(())
}

/// If the program was asked to stop, ends it in the way that the signal or Ctrl-C would have
/// without our handlers. A shell loop that runs the program then stops too.
pub(crate) fn exit_if_requested() {
    if let signal @ 1.. = STOP_REQUEST.load(Ordering::Relaxed) {
        system::exit_as_if_killed_by(signal);
    }
}
