//! Moves the worker thread to another core.
//!
//! Linux may leave a new thread on its parent's core for longer than reading the input takes. The
//! move affects only speed, so its errors are ignored.
#![allow(unsafe_code)]

#[cfg(target_os = "linux")]
extern "C" {
    fn sched_getcpu() -> i32;
    fn sched_getaffinity(thread: i32, bytes: usize, cores: *mut usize) -> i32;
    fn sched_setaffinity(thread: i32, bytes: usize, cores: *const usize) -> i32;
}

/// Returns a function for the worker thread to call. That function moves the worker off the core
/// that the current thread is on. It then allows every core again, in case the new one is busy.
#[cfg(target_os = "linux")]
pub fn prepare_core_switch() -> impl FnOnce() + Send {
    const BITS: usize = usize::BITS as usize;
    let mut cores = [0_usize; 1024 / BITS];
    let bytes = std::mem::size_of_val(&cores);
    // SAFETY: `cores` is `bytes` long. If the call fails, the set stays empty, and
    // `sched_setaffinity` rejects an empty set.
    let current_core = unsafe {
        sched_getaffinity(0, bytes, cores.as_mut_ptr());
        sched_getcpu() as usize
    };
    let mut others = cores;
    if let Some(word) = others.get_mut(current_core / BITS) {
        *word &= !(1 << (current_core % BITS));
    }
    move || {
        for allowed in [others, cores] {
            // SAFETY: `allowed` is `bytes` long, and the call changes only where this thread may
            // run.
            unsafe { sched_setaffinity(0, bytes, allowed.as_ptr()) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
pub fn prepare_core_switch() -> impl FnOnce() + Send {
    || {}
}
