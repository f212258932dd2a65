//! Records a request to stop, from the handler that receives it until the program exits.

use std::sync::atomic::AtomicUsize;
use std::sync::{Arc, LazyLock};

/// 0, or the system's number for the request.
pub static STOP_REQUEST: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
