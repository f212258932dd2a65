use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::digits::{BATCH, Gaps, LOOK_BACK, parse_run, parse_run_portably};
use super::parcel::line_ends;

/// Numbers of every width, now and then too large, oddly spaced or next to junk.
fn text() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        300 => (any::<u32>(), 1..32_u32).prop_map(|(n, shift)| format!("{} ", n >> shift).into_bytes()),
        100 => (0..10_u8).prop_map(|digit| vec![b'0' + digit, b' ']),
        10 => prop::sample::select(vec![b' ', b'\t', b'0', b'\n', b'\r']).prop_map(|byte| vec![byte]),
        1 => (4_190_000_000..4_300_000_000_u64).prop_map(|n| format!("{n} ").into_bytes()),
        1 => any::<u64>().prop_map(|n| format!("{n} ").into_bytes()),
        1 => Just(vec![b' '; 20]),
        1 => any::<u8>().prop_map(|byte| vec![byte]),
    ];
    prop::collection::vec(piece, 0..300).prop_map(|pieces| pieces.concat())
}

fn assert_twins_agree(text: &[u8], gaps: Gaps) {
    let text = [&[b'7'; LOOK_BACK], text].concat();
    let (mut fast, mut plain) = ([0; BATCH], [0; BATCH]);
    let run = parse_run(&text, LOOK_BACK, gaps, &mut fast);
    assert_eq!(run, parse_run_portably(&text, LOOK_BACK, gaps, &mut plain[..run.count]));
    assert_eq!(fast[..run.count], plain[..run.count]);
}

/// The twins would also agree if either always gave up, so each must take a whole batch of these.
#[test]
fn both_parsers_take_every_usual_text_in_bulk() {
    let wide = format!("{:40}", 999_999_999);
    for (unit, gaps, numbers) in [
        ("1 2 ", Gaps::Tabs, [1, 2]),
        ("1000000000\t4199999999 ", Gaps::Tabs, [1_000_000_000, 4_199_999_999]),
        ("000000000000007 80 ", Gaps::Tabs, [7, 80]),
        (&format!("5{wide} "), Gaps::Tabs, [5, 999_999_999]),
        ("123456\n7\r\n", Gaps::Any, [123_456, 7]),
    ] {
        let text = ["7".repeat(LOOK_BACK), unit.repeat(BATCH)].concat().into_bytes();
        let (mut batch, expected) = ([0; BATCH], numbers.repeat(BATCH / 2));
        let run = parse_run_portably(&text, LOOK_BACK, gaps, &mut batch);
        assert_eq!((run.count, &batch[..]), (BATCH, &expected[..]), "{unit:?}");
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
            let mut batch = [0; BATCH];
            assert_eq!(super::avx2::parse_run(&text, LOOK_BACK, gaps, &mut batch), Some(run));
            assert_eq!(batch[..], expected[..], "{unit:?}");
        }
    }
}

#[test]
fn every_byte_is_a_digit_a_gap_or_the_end_of_a_run() {
    for (byte, place) in (0..=255).flat_map(|byte| [20, 63, 64, 97].map(|place| (byte, place))) {
        let mut text = "12 ".repeat(70).into_bytes();
        text[place] = byte;
        for gaps in [Gaps::Tabs, Gaps::Any] {
            assert_twins_agree(&text, gaps);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_vector_parser_matches_its_twin(text in text(), any_gaps in any::<bool>()) {
        assert_twins_agree(&text, if any_gaps { Gaps::Any } else { Gaps::Tabs });
    }

    #[test]
    fn line_ends_are_counted_as_plainly(bytes in prop::collection::vec(prop::sample::select(&b"\r\n 1"[..]), 0..500)) {
        let text = format!("1{}", String::from_utf8(bytes).unwrap());
        prop_assert_eq!(line_ends(text.as_bytes()), text.replace("\r\n", "\n").matches(['\r', '\n']).count());
    }
}
