//! Records a request to stop, from the handler that receives it until the program exits.

use std::sync::atomic::AtomicUsize;
use std::sync::{Arc, LazyLock};

/// This is 0 until the program is asked to stop. It is then the signal's number on Unix, or the
/// exit code to use on Windows.
pub static STOP_REQUEST: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
