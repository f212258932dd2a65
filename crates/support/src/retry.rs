//! On Windows a virus scanner or the indexer holds a fresh file for a moment, and until it lets go
//! the file cannot be renamed.

use std::io::{self, ErrorKind};
use std::thread;
use std::time::Duration;

/// The pauses double from the first, and add up to about two and a half seconds.
const FIRST_PAUSE: Duration = Duration::from_millis(10);
const MAX_RETRIES: u32 = 8;

/// Repeats `operation` for a short while if it is refused.
pub fn retry_if_locked<T>(mut operation: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for retry in 0..MAX_RETRIES {
        match operation() {
            Err(error) if may_be_locked(&error) => thread::sleep(FIRST_PAUSE * (1 << retry)),
            result => return result,
        }
    }
    operation()
}

fn may_be_locked(error: &io::Error) -> bool {
    let is_sharing_violation = cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33));
    is_sharing_violation
        || matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ResourceBusy)
}

#[test]
fn only_a_locked_file_is_retried() {
    for (kind, expected) in [(ErrorKind::PermissionDenied, Some(3)), (ErrorKind::NotFound, None)] {
        let mut tries = 0;
        let outcome = retry_if_locked(|| {
            tries += 1;
            if tries < 3 { Err(kind.into()) } else { Ok(tries) }
        });
        assert_eq!(outcome.ok(), expected);
    }
}
