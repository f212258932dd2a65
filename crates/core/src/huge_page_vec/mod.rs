//! Large zeroed arrays that use huge pages if Linux provides them.
//!
//! A full-size input fills 20 MB of new memory. That costs 5,000 page faults with 4 KiB pages, but
//! only ten with 2 MiB pages. With small pages, the random accesses that find the shared
//! disciplines also miss the TLB.

use std::mem::size_of;
use std::ops::{Deref, DerefMut};

const HUGE_PAGE_BYTES: usize = 2 << 20;

/// A fixed-length array that starts as zeros, like `vec![0; len]`.
///
/// Memory is touched only when it is written, so an input that declares a huge `n` and then ends
/// costs little.
pub struct HugePageVec<T> {
    storage: Vec<T>,
    /// The index in `storage` of the first item. The items before it are padding for alignment.
    start: usize,
}

impl<T: Copy + Default> HugePageVec<T> {
    pub fn zeroed(len: usize) -> HugePageVec<T> {
        let items_per_page = HUGE_PAGE_BYTES / size_of::<T>();
        if len < items_per_page / 4 {
            return HugePageVec { storage: vec![T::default(); len], start: 0 };
        }
        // A huge page must be aligned, so allocate one extra page and start at the first boundary.
        let rounded = (len + items_per_page - 1) / items_per_page * items_per_page;
        let mut storage = vec![T::default(); rounded + items_per_page];
        // This avoids `align_offset`, which hangs for so large an alignment on 32-bit Rust 1.63.
        let start = (storage.as_ptr() as usize).wrapping_neg() % HUGE_PAGE_BYTES / size_of::<T>();
        ask_for_huge_pages(&mut storage[start..start + rounded]);
        storage.truncate(start + len);
        HugePageVec { storage, start }
    }

    pub fn truncate(&mut self, len: usize) {
        self.storage.truncate(self.start + len);
    }
}

impl HugePageVec<u64> {
    /// Returns the array's memory as a slice of twice as many `u32` items.
    #[allow(unsafe_code)]
    pub fn as_mut_u32s(&mut self) -> &mut [u32] {
        // SAFETY: The slice covers the same bytes and borrows `self`. Memory that is aligned for
        // `u64` is aligned for `u32`, and every bit pattern is valid for both types.
        unsafe { std::slice::from_raw_parts_mut(self.as_mut_ptr().cast(), 2 * self.len()) }
    }
}

#[cfg(all(feature = "huge-pages", target_os = "linux"))]
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(memory: &mut [T]) {
    use std::os::raw::{c_int, c_void};
    const MADV_HUGEPAGE: c_int = 14;
    extern "C" {
        fn madvise(address: *mut c_void, length: usize, advice: c_int) -> c_int;
    }
    // SAFETY: We have exclusive access to the range. The advice changes only which pages the kernel
    // uses, never their contents. If the call fails, ordinary pages are used.
    unsafe { madvise(memory.as_mut_ptr().cast(), std::mem::size_of_val(memory), MADV_HUGEPAGE) };
}

#[cfg(not(all(feature = "huge-pages", target_os = "linux")))]
fn ask_for_huge_pages<T>(_: &mut [T]) {}

impl<T> Deref for HugePageVec<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.storage[self.start..]
    }
}

impl<T> DerefMut for HugePageVec<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..]
    }
}

#[cfg(test)]
mod tests;
