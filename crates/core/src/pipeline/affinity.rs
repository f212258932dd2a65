//! Sends the second thread to another core.
//!
//! Linux may leave a new thread on its parent's core for longer than our whole job takes. This is
//! only a hint, as the results do not depend on where a thread runs.
#![allow(unsafe_code)]

#[cfg(target_os = "linux")]
extern "C" {
    fn sched_getcpu() -> i32;
    fn sched_getaffinity(thread: i32, bytes: usize, cores: *mut usize) -> i32;
    fn sched_setaffinity(thread: i32, bytes: usize, cores: *const usize) -> i32;
}

/// Returns a function that moves the thread that calls it off this thread's present core. It is
/// then free to come back, in case the other core is busy.
#[cfg(target_os = "linux")]
pub fn prepare_core_switch() -> impl FnOnce() + Send {
    const BITS: usize = usize::BITS as usize;
    let mut cores = [0_usize; 1024 / BITS];
    let bytes = std::mem::size_of_val(&cores);
    // SAFETY: `cores` has room for `bytes`. If the call fails they stay empty, which is refused below.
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
            // SAFETY: `allowed` holds `bytes`, and the call changes only where this thread may run.
            unsafe { sched_setaffinity(0, bytes, allowed.as_ptr()) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
pub fn prepare_core_switch() -> impl FnOnce() + Send {
    || {}
}
