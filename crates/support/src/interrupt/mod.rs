//! Turns Ctrl-C into an error, so that unwinding removes what was half done.

#[cfg(unix)]
mod ignored;
mod state;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::sync::atomic::Ordering;

use anyhow::{Result, ensure};

use self::state::STOP_REQUEST;

/// From now on, a request to stop only makes [`check`] fail. A signal that is ignored stays so.
pub fn defer() -> Result<()> {
    system::defer()
}

/// Whether the program has been asked to stop.
pub fn is_requested() -> bool {
    STOP_REQUEST.load(Ordering::Relaxed) != 0
}

/// Fails if the program has been asked to stop.
pub fn check() -> Result<()> {
    ensure!(!is_requested(), "interrupted");
    Ok(())
}

/// Dies of the deferred signal, if there was one, so that a calling shell loop stops too.
pub(crate) fn exit_if_requested() {
    if let signal @ 1.. = STOP_REQUEST.load(Ordering::Relaxed) {
        system::exit_as_if_killed_by(signal);
    }
}
