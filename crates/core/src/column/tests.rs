use super::*;

#[test]
fn halves_are_the_bytes_of_the_whole() {
    let mut column = Column::<u64>::zeroed(3);
    column.halves().copy_from_slice(&[1, 2, 3, 4, 5, 6]);
    let twin: Vec<u8> = (1..=6).flat_map(u32::to_ne_bytes).collect();
    assert_eq!(column.iter().flat_map(|item| item.to_ne_bytes()).collect::<Vec<_>>(), twin);
}

#[test]
fn behaves_like_a_vector_on_both_sides_of_every_threshold() {
    let page = HUGE_PAGE / 4;
    for len in [0, 1, page / 4 - 1, page / 4, page - 1, page, page + 1, 3 * page] {
        let (mut column, mut twin) = (Column::<u32>::zeroed(len), vec![0; len]);
        for index in (0..len).rev().step_by(1001) {
            prefetch(&column, index << 20);
            column[index] = index as u32;
            twin[index] = index as u32;
        }
        assert!(*column == *twin, "length {}", len);
    }
}
