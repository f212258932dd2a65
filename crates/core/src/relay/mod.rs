//! Passes parcels from one job to another, which a second thread takes on if that is likely to help.
//!
//! The result is the same without one: in the single files, which lack the `threads` feature, on
//! one core, on a busy machine, and where a thread cannot start.

#[cfg(feature = "threads")]
mod cores;
#[cfg(test)]
mod tests;
#[cfg(feature = "threads")]
mod threads;

/// Has `fill` fill one parcel after another, and `take` take each in order. Either stops the relay
/// by returning false, but what was filled is taken first. `fill` may run some parcels ahead.
pub fn relay<T: Default + Send>(
    mut fill: impl FnMut(&mut T) -> bool,
    mut take: impl FnMut(&T) -> bool + Send,
) {
    let mut first = T::default();
    // An input of one parcel is over before a thread is worth starting.
    if !fill(&mut first) {
        take(&first);
        return;
    }
    #[cfg(feature = "threads")]
    threads::shared(first, fill, take, threads::PATIENCE);
    #[cfg(not(feature = "threads"))]
    alone(first, fill, take);
}

/// `parcel` is filled already, and more are to come.
fn alone<T>(mut parcel: T, mut fill: impl FnMut(&mut T) -> bool, mut take: impl FnMut(&T) -> bool) {
    let mut has_more = true;
    while take(&parcel) && has_more {
        has_more = fill(&mut parcel);
    }
}
