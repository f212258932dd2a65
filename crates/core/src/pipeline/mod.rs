//! Passes parcels from one job to another, which a second thread takes on if that is likely to help.
//!
//! The result is the same without one: in the single files, which lack the `threads` feature, on
//! one core, on a busy machine, and where a thread cannot start.

#[cfg(feature = "threads")]
mod affinity;
mod sequential;
#[cfg(test)]
mod tests;
#[cfg(feature = "threads")]
mod threads;

/// Has `produce` fill one parcel after another, and `consume` take each in order. Either stops the relay
/// by returning false, but what was filled is taken first. `produce` may run some parcels ahead.
pub fn run_pipeline<T: Default + Send>(
    mut produce: impl FnMut(&mut T) -> bool,
    mut consume: impl FnMut(&T) -> bool + Send,
) {
    let mut first = T::default();
    // An input of one parcel is over before a thread is worth starting.
    if !produce(&mut first) {
        consume(&first);
        return;
    }
    #[cfg(feature = "threads")]
    threads::run_on_two_threads(first, produce, consume, threads::START_TIMEOUT);
    #[cfg(not(feature = "threads"))]
    sequential::run_on_one_thread(first, produce, consume);
}
