//! Passes chunks of data from a producer to a consumer. The consumer runs on a second thread if
//! that is likely to be faster.
//!
//! The result is the same on one thread. One thread is used if the machine has one core or is busy,
//! if a thread cannot start, and in the single-file sources, which lack the `threads` feature.

#[cfg(feature = "threads")]
mod affinity;
mod sequential;
#[cfg(test)]
mod tests;
#[cfg(feature = "threads")]
mod threads;

/// Calls `produce` to fill one chunk after another, and `consume` on each chunk in order.
///
/// `produce` returns false with the last chunk, which is still consumed. `consume` returns false to
/// stop early, and `produce` may by then have run several chunks ahead.
pub fn run_pipeline<T: Default + Send>(
    mut produce: impl FnMut(&mut T) -> bool,
    mut consume: impl FnMut(&T) -> bool + Send,
) {
    let mut first = T::default();
    // A single chunk is not worth starting a thread for.
    if !produce(&mut first) {
        consume(&first);
        return;
    }
    #[cfg(feature = "threads")]
    threads::run_on_two_threads(first, produce, consume, threads::START_TIMEOUT);
    #[cfg(not(feature = "threads"))]
    sequential::run_on_one_thread(first, produce, consume);
}
