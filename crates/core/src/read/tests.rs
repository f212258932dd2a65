use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::decode::Decoder;
use super::digits::{VECTOR_PARSERS, VectorParser, parse_run_portably};
use super::line_counts::LineCounts;
use super::number_chunk::{NumberChunk, count_line_ends};
use super::parser_interface::{BATCH_SIZE, LOOK_BACK, Separators};
use super::scanner::Scanner;
use crate::limits::MAX_READ_LENGTH;

/// Generates numbers of every width. A few are too large, unusually spaced or next to junk.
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

fn assert_matches_portable_parser(text: &[u8], separators: Separators) {
    let text = [&[b'7'; LOOK_BACK], text].concat();
    for parse in VECTOR_PARSERS {
        let mut fast = [0; BATCH_SIZE];
        let mut portable = [0; BATCH_SIZE];
        if let Some(run) = parse(&text, LOOK_BACK, separators, &mut fast) {
            assert_ne!(run.count, 0, "it should have left the text to the next parser");
            assert_eq!(
                run,
                parse_run_portably(&text, LOOK_BACK, separators, &mut portable[..run.count])
            );
            assert_eq!(fast[..run.count], portable[..run.count]);
        }
    }
}

/// Asserts that `parse` takes at least `least` numbers of each ordinary text in one run. Without
/// this, a vector parser that always returned `None` would pass the comparisons.
fn assert_parses_in_bulk(parse: VectorParser, least: usize) {
    let wide = format!("5{:40} ", 999_999_999);
    for (unit, separators, numbers) in [
        ("1 2 ", Separators::SpacesAndTabs, [1, 2]),
        ("1000000000\t4199999999 ", Separators::SpacesAndTabs, [1_000_000_000, 4_199_999_999]),
        ("0000000007 80 ", Separators::SpacesAndTabs, [7, 80]),
        (&wide, Separators::SpacesAndTabs, [5, 999_999_999]),
        ("123456\n7\r\n", Separators::AllWhitespace, [123_456, 7]),
    ] {
        // In the shorter text the parser reaches the junk, and must still return the numbers before
        // it.
        for (units, least) in [(BATCH_SIZE, least), (40, 80)] {
            let text = ["7".repeat(LOOK_BACK), unit.repeat(units), "x ".repeat(64)].concat();
            let mut batch = [0; BATCH_SIZE];
            let run = parse(text.as_bytes(), LOOK_BACK, separators, &mut batch).expect(unit);
            assert!(run.count >= least, "{:?} of {:?}", run, unit);
            assert_eq!(batch[..run.count], numbers.repeat(units)[..run.count], "{unit:?}");
            assert_matches_portable_parser(&text.as_bytes()[LOOK_BACK..], separators);
        }
    }
}

#[test]
fn the_portable_parser_runs() {
    assert_parses_in_bulk(
        |text, at, separators, batch| Some(parse_run_portably(text, at, separators, batch)),
        BATCH_SIZE,
    );
}

#[test]
#[cfg(target_arch = "x86_64")]
fn each_vector_parser_runs_where_the_processor_has_it() {
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
        assert_parses_in_bulk(super::avx2::parse_run, BATCH_SIZE);
    }
    #[cfg(feature = "avx512")]
    if is_x86_feature_detected!("avx512vbmi2") {
        assert_parses_in_bulk(super::avx512::parse_run, BATCH_SIZE / 3);
    }
}

/// Tries every width of number, after every width of white space, at every offset in a block.
#[test]
fn no_number_is_truncated_or_overflows() {
    let edges = ["4199999999", "4200000000", "4294967295", "4294967296"].map(String::from);
    let wide =
        (0..20).flat_map(|zeros| ["0", "1"].map(|first| format!("{first}{}5", "0".repeat(zeros))));
    for number in wide.chain(edges) {
        for gap in (1..70).chain(235..260) {
            let text = format!("8{}{number} {}", " ".repeat(gap), "3 ".repeat(40));
            assert_matches_portable_parser(text.as_bytes(), Separators::SpacesAndTabs);
        }
    }
}

#[test]
fn the_parsers_classify_every_byte_alike() {
    for (byte, place) in (0..=255).flat_map(|byte| [20, 63, 64, 97].map(|place| (byte, place))) {
        let mut text = "12 ".repeat(70).into_bytes();
        text[place] = byte;
        for separators in [Separators::SpacesAndTabs, Separators::AllWhitespace] {
            assert_matches_portable_parser(&text, separators);
        }
    }
}

/// Only lines that are parsed in bulk leave their text in the chunk, so this also shows that these
/// lines are parsed in bulk.
#[test]
fn a_chunk_of_widely_spaced_lines_is_sent_early() {
    for space in ["", "\u{A0}", "\u{2009}"] {
        let text = format!("1{space:98}\n").repeat(5000);
        let mut source = text.as_bytes();
        let mut chunk = NumberChunk::default();
        let stop = Scanner::new(Decoder::new(&mut source).unwrap()).fill(&mut chunk).unwrap();
        assert!(stop.is_none() && (500..2000).contains(&chunk.numbers().len()), "{:?}", space);
    }
}

/// Records lines that have `counts` numbers. Each line is recorded in two calls, to test that they
/// add up.
fn line_counts(counts: &[usize]) -> LineCounts {
    let mut line_counts = LineCounts::default();
    for (line, &count) in (1..).zip(counts) {
        line_counts.record(line, 1);
        line_counts.record(line, count - 1);
    }
    line_counts
}

#[test]
fn a_miscounted_line_is_reported_only_if_it_was_meant_to_be_a_list() {
    for (counts, noticed_on, reported) in [
        (&[2, 7, 7, 5, 5][..], 5, None),
        (&[2, 6, 8, 5, 5], 5, Some("line 2: found 6")),
        (&[3, 7, 7, 5, 5], 5, Some("line 1: found 3")),
        (&[3, 6, 7, 5, 5], 5, None),
        (&[2, 7, 7, 5, 4], 5, Some("line 5: found 4")),
        (&[2, 7, 7, 5, 4], 4, None),
        (&[2, 6, 7, 5], 4, Some("line 2: found 6")),
        (&[2, 8, 7, 5], 4, None),
        (&[2, 6, 7, 11], 4, None),
        (&[2, 6, 7, 12], 4, None),
    ] {
        let error = line_counts(counts)
            .find_miscounted_line([2, 7, 7, 5, 5], noticed_on)
            .map(|error| error.to_string());
        assert_eq!(error.as_ref().map(|error| &error[..15]), reported, "{counts:?}");
    }
}

#[test]
fn lines_are_counted_for_as_long_as_they_may_be_lists() {
    let most = MAX_READ_LENGTH;
    assert!(line_counts(&[2, most, most, most, most + 1]).may_be_standard_layout());
    assert!(!line_counts(&[1; 6]).may_be_standard_layout());
    assert!(!line_counts(&[6 * most]).may_be_standard_layout());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_vector_parsers_match_the_portable_parser(text in text(), all in any::<bool>()) {
        let separators = if all { Separators::AllWhitespace } else { Separators::SpacesAndTabs };
        assert_matches_portable_parser(&text, separators);
    }

    #[test]
    fn line_ends_are_counted_as_by_a_naive_method(
        bytes in prop::collection::vec(prop::sample::select(&b"\r\n 1"[..]), 0..500),
    ) {
        let text = format!("1{}", String::from_utf8(bytes).unwrap());
        let expected = text.replace("\r\n", "\n").matches(['\r', '\n']).count();
        prop_assert_eq!(count_line_ends(text.as_bytes()), expected);
    }
}
