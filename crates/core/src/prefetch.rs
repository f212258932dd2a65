//! Asks the processor to load memory into its cache before it is needed.

/// Hints that `items[index]` will soon be needed. The index may be out of range, because the hint
/// affects only speed.
#[inline]
#[allow(unsafe_code, unused_variables)]
pub fn prefetch<T>(items: &[T], index: usize) {
    // SAFETY: Every x86-64 processor has this instruction, and it never faults on any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(items.as_ptr().wrapping_add(index).cast());
    }
}
