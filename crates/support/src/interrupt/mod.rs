//! Turns Ctrl-C into an error, so that unwinding removes what was half done.

#[cfg(unix)]
mod ignored;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use anyhow::{Result, ensure};
use signal_hook::consts::signal;

static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// The signals that ask a program to stop.
const SIGNALS: &[i32] = &[
    signal::SIGINT,
    signal::SIGTERM,
    #[cfg(unix)]
    signal::SIGHUP,
    #[cfg(unix)]
    signal::SIGQUIT,
    #[cfg(windows)]
    signal::SIGBREAK,
];

/// From now on, a request to stop only makes [`check`] fail. A signal that is ignored stays so.
pub fn defer() -> Result<()> {
    for &signal in SIGNALS {
        #[cfg(unix)]
        if ignored::is_ignored(signal) {
            continue;
        }
        signal_hook::flag::register_usize(signal, Arc::clone(&RECEIVED), signal as usize)?;
    }
    // With a handler in place, going over `ulimit -f` is an ordinary write error.
    #[cfg(unix)]
    signal_hook::flag::register(signal::SIGXFSZ, Arc::default())?;
    Ok(())
}

/// Whether the program has been asked to stop.
pub fn is_requested() -> bool {
    RECEIVED.load(Ordering::Relaxed) != 0
}

/// Fails if the program has been asked to stop.
pub fn check() -> Result<()> {
    ensure!(!is_requested(), "interrupted");
    Ok(())
}

/// Dies of the deferred signal, if there was one, so that a calling shell loop stops too.
pub(crate) fn resume() {
    if let signal @ 1.. = RECEIVED.load(Ordering::Relaxed) {
        let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
    }
}
