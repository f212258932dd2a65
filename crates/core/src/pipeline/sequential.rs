//! Runs the pipeline on the calling thread alone.

/// Alternates between consuming and producing. `chunk` is already filled, and is not the last.
pub fn run_on_one_thread<T>(
    mut chunk: T,
    mut produce: impl FnMut(&mut T) -> bool,
    mut consume: impl FnMut(&T) -> bool,
) {
    let mut has_more = true;
    while consume(&chunk) && has_more {
        has_more = produce(&mut chunk);
    }
}
