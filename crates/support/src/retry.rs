//! Retries an operation on a locked file. On Windows, a virus scanner or the search indexer briefly
//! locks a new file, and the file cannot be renamed during that time.

use std::io::{self, ErrorKind};
use std::thread;
use std::time::Duration;

/// Each pause is twice as long as the previous one. Together they last about 2.5 seconds.
const FIRST_PAUSE: Duration = Duration::from_millis(10);
const MAX_RETRIES: u32 = 8;

/// Runs `operation`, and retries it for a few seconds while its error suggests a locked file.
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
