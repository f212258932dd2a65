use super::{HUGE_PAGE_BYTES, HugePageVec};
use crate::prefetch::prefetch;

#[test]
fn the_u32_view_shares_the_memory_of_the_u64_items() {
    let mut array = HugePageVec::<u64>::zeroed(3);
    array.as_mut_u32s().copy_from_slice(&[1, 2, 3, 4, 5, 6]);
    let expected: Vec<u8> = (1..=6).flat_map(u32::to_ne_bytes).collect();
    assert_eq!(array.iter().flat_map(|item| item.to_ne_bytes()).collect::<Vec<_>>(), expected);
}

#[test]
fn behaves_like_a_vector_on_both_sides_of_every_threshold() {
    let items_per_page = HUGE_PAGE_BYTES / 4;
    for len in [
        0,
        1,
        items_per_page / 4 - 1,
        items_per_page / 4,
        items_per_page - 1,
        items_per_page,
        items_per_page + 1,
        3 * items_per_page,
    ] {
        let mut array = HugePageVec::<u32>::zeroed(len);
        let mut expected = vec![0; len];
        for index in (0..len).rev().step_by(1001) {
            prefetch(&array, index << 20);
            array[index] = index as u32;
            expected[index] = index as u32;
        }
        assert!(*array == *expected, "length {}", len);
    }
}
