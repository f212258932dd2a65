use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::digits::{BATCH, LOOK_BACK, parse_run, parse_run_portably};

/// Numbers of every width, now and then too large, oddly spaced or next to junk.
fn text() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        300 => (any::<u32>(), 1..32_u32).prop_map(|(n, shift)| format!("{} ", n >> shift).into_bytes()),
        100 => (0..10_u8).prop_map(|digit| vec![b'0' + digit, b' ']),
        10 => prop::sample::select(vec![b' ', b'\t', b'0']).prop_map(|byte| vec![byte]),
        1 => (4_190_000_000..4_300_000_000_u64).prop_map(|n| format!("{n} ").into_bytes()),
        1 => any::<u64>().prop_map(|n| format!("{n} ").into_bytes()),
        1 => Just(vec![b' '; 20]),
        1 => any::<u8>().prop_map(|byte| vec![byte]),
    ];
    prop::collection::vec(piece, 0..300).prop_map(|pieces| pieces.concat())
}

fn assert_twins_agree(text: &[u8], most: usize) -> usize {
    let text = [&[b'7'; LOOK_BACK], text].concat();
    let (mut fast, mut plain) = ([0; BATCH], [0; BATCH]);
    let run = parse_run(&text, LOOK_BACK, &mut fast, most);
    assert!(run.count <= most);
    assert_eq!(run, parse_run_portably(&text, LOOK_BACK, &mut plain[..run.count]));
    assert_eq!(fast[..run.count], plain[..run.count]);
    run.count
}

#[test]
fn the_densest_text_fills_a_batch() {
    for most in BATCH - 40..=BATCH {
        assert_eq!(assert_twins_agree("1 2 3 ".repeat(BATCH).as_bytes(), most), most);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_vector_parser_matches_its_twin(text in text(), most in 1..400_usize) {
        assert_twins_agree(&text, most);
    }
}
