//! Tests the lenient reader and the strict reader through the public interface.

use std::io::{self, Read};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use trajectory_core::{Problem, validate};

const SAMPLE: &str = "7 5\n3 1 4 8 6 9 2\n2 7 4 10 1 5 3\n9 2 11 3 8\n3 5 3 4 12\n";

fn read(source: impl Read) -> Result<String, String> {
    Problem::read(source).map(|problem| format!("{problem:?}")).map_err(|error| error.to_string())
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Returns a 40 × 40 input with ratings of every width. It is long enough for the vector parsers.
fn long_input() -> String {
    let line =
        |f: &dyn Fn(u64) -> u64| (0..40).map(|i| f(i).to_string()).collect::<Vec<_>>().join(" ");
    let ratings = line(&|i| 1_000_000_000 >> (i * 7 % 30));
    format!("40 40\n{}\n{ratings}\n{}\n{ratings}\n", line(&|i| 80 - i), line(&|i| 2 * i + 1))
}

/// A naive reader to compare with. It returns the problem's `Debug` text, or `None` if the input is
/// invalid.
fn read_naively(bytes: &[u8]) -> Option<String> {
    let words = std::str::from_utf8(bytes).ok()?.split_whitespace();
    let number = |word: &str| word.parse::<u32>().ok().filter(|_| !word.starts_with('+'));
    let numbers: Vec<u32> = words.map(number).collect::<Option<_>>()?;
    let (n, m) = (*numbers.first()? as usize, *numbers.get(1)? as usize);
    if n == 0 || m == 0 || numbers.len() != 2 + 2 * (n + m) {
        return None;
    }
    let programme = |lists: &[u32]| {
        let (ids, ratings) = lists.split_at(lists.len() / 2);
        let is_valid_new_id =
            |at: usize| (1..=n + m).contains(&(ids[at] as usize)) && !ids[..at].contains(&ids[at]);
        let valid = (0..ids.len()).all(is_valid_new_id)
            && ratings.iter().all(|r| (1..=1_000_000_000).contains(r));
        valid.then(|| ids.iter().copied().zip(ratings.iter().copied()).collect::<Vec<_>>())
    };
    Some(format!("{:?}", [programme(&numbers[2..2 + 2 * n])?, programme(&numbers[2 + 2 * n..])?]))
}

#[test]
fn every_encoding_and_layout_gives_the_same_problem_wherever_a_read_ends() {
    for plain in [SAMPLE.to_string(), long_input()] {
        let expected = read_naively(plain.as_bytes()).unwrap();
        let windows = format!("\u{FEFF}{}", plain.replace('\n', "\r\n"));
        let texts = [
            plain.clone(),
            windows.clone(),
            plain.trim_end().to_string(),
            plain.replace('\n', "\r"),
            plain.replace('\n', " "),
            plain.replace(' ', "\n"),
            plain.replace(' ', "\u{A0}"),
            plain.replace(' ', " \t                    "),
            format!("Входные данные\n\n  (stdin) 😀\r\n{plain}\n\n"),
        ];
        let mut forms: Vec<Vec<u8>> = texts.iter().map(|text| text.clone().into_bytes()).collect();
        forms.push(plain.bytes().map(|byte| if byte == b' ' { 0xA0 } else { byte }).collect());
        for text in [
            &windows,
            &plain,
            &texts[8],
            &format!("\u{FEFF}{}", texts[8]),
            &format!("输入\n{plain}"),
        ] {
            forms.extend([utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
        }
        for form in forms {
            for split in 0..form.len() {
                let source = form[..split].chain(&form[split..]);
                assert_eq!(read(source).as_ref(), Ok(&expected), "{form:?} split at {split}");
            }
        }
    }
}

/// In UTF-8, "†" and "à" end in byte 0xA0, which on its own is a no-break space.
#[test]
fn unusual_spaces_separate_numbers_and_corrupt_no_other_character() {
    let indent = " ".repeat(4096);
    for space in ["\u{B}", "\u{C}", "\u{A0}", "\u{2009}", "\u{A0}\u{3000} "] {
        for plain in [SAMPLE.to_string(), SAMPLE.replace("11", "1†à😀1")] {
            let text = format!("{indent}{}", plain.replace(' ', space));
            for split in indent.len()..text.len() {
                let (head, tail) = text.as_bytes().split_at(split);
                assert_eq!(read(head.chain(tail)), read(plain.as_bytes()), "{space:?} {split}");
            }
        }
    }
}

#[test]
fn non_ascii_utf16_is_not_mistaken_for_ascii() {
    let mut half = utf16(SAMPLE, u16::to_le_bytes);
    half.push(b' ');
    assert!(read(&half[..]).unwrap_err().contains('\u{FFFD}'));
    // The low byte of "б" is the ASCII digit 1.
    for letters in ["б", "бб", "é"] {
        let text = SAMPLE.replace("11", letters);
        assert_eq!(read(&utf16(&text, u16::to_be_bytes)[..]), read(text.as_bytes()));
    }
}

/// A source whose first read fails, and which is then empty.
struct FailsOnce(Option<io::Error>);

impl Read for FailsOnce {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

#[test]
fn an_interrupted_read_is_retried_and_a_failed_one_reported() {
    let text = SAMPLE.replace('\n', &format!("{:2000}\n", ""));
    for bytes in [text.clone().into_bytes(), utf16(&text, u16::to_le_bytes)] {
        for split in (0..bytes.len()).step_by(501).chain([bytes.len()]) {
            let read_with_error = |kind| {
                let failure = FailsOnce(Some(io::Error::new(kind, "the disk is gone")));
                read(bytes[..split].chain(failure).chain(&bytes[split..]))
            };
            assert_eq!(read_with_error(io::ErrorKind::Interrupted), read(SAMPLE.as_bytes()));
            assert_eq!(read_with_error(io::ErrorKind::Other).unwrap_err(), "the disk is gone");
        }
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let cases = [
        ("3 1 4 8", "8 1 4 8", "line 2, item 4: discipline 8 already appears as item 1"),
        ("11 3 8", "11 3 2", "line 4, item 5: discipline 2 already appears as item 2"),
        ("11", "13", "line 4, item 3: found 13, expected a discipline from 1 to 12 (n + m)"),
        ("10", "0", "line 3, item 4: found 0, expected a rating from 1 to 1000000000"),
        ("10", "1000000001", "line 3, item 4: found 1000000001, expected a rating"),
        ("10", "18446744073709551617", "line 3, item 4: found \"18446744073709551617\", expected"),
        ("10", "abcdefghijklmnopqrstuvwx", "line 3, item 4: found \"abcdefghijklmnopqrstuvwx\","),
        (
            "10",
            "abcdefghijklmnopqrstuvwxy",
            "line 3, item 4: found \"abcdefghijklmnopqrstuvwx\"...,",
        ),
        ("10", "-10", "line 3, item 4: found \"-10\", expected a rating"),
        ("10", "1\u{1B}0", "line 3, item 4: found \"1\\u{1b}0\", expected a rating"),
        ("7 5", "0 5", "line 1, item 1: found 0, expected n from 1 to 10000000"),
        ("7 5", "7 10000001", "line 1, item 2: found 10000001, expected m from 1 to 10000000"),
        ("7 5", "Test 1\n7 5", "line 1, item 1: found \"Test 1\", expected n"),
        ("7 5", "7", "line 1: found 1 number, expected 2 (n and m)"),
        (
            "6 9 2",
            "6 9",
            "line 2: found 6 numbers, expected 7 (the first university's disciplines)",
        ),
        ("6 9 2", "6 9 2 5", "line 2: found 8 numbers, expected 7"),
        ("1 5 3", "1 5", "line 3: found 6 numbers, expected 7 (the first university's ratings)"),
        ("4 12", "4", "line 5: found 4 numbers, expected 5 (the second university's ratings)"),
        ("3 5 3 4 12\n", "", "line 4: found the end of the input, expected item 1 of 5"),
        ("12\n", "12\n1\n", "line 6, item 6: found 1, expected nothing after the last rating"),
        (" 1 4 8", "\n1\n4\n1", "line 5, item 4: discipline 1 already appears as item 2"),
        ("7 5", "10000000 10000000", "line 2: found 7 numbers, expected 10000000"),
        (SAMPLE, "", "line 1: found the end of the input, expected item 1 of 2 (n and m)"),
    ];
    for (old, new, expected) in cases {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = SAMPLE.replacen(old, new, 1).replace('\n', line_end);
            let message = read(text.as_bytes()).unwrap_err();
            assert!(message.starts_with(expected), "{:?} gave {:?}", text, message);
        }
    }
}

#[test]
fn an_error_deep_in_a_large_input_names_its_line_in_any_layout() {
    let n = 30_000;
    let words: Vec<String> = [n, n]
        .iter()
        .copied()
        .chain((0..4 * n).map(|i| i % n + 1))
        .map(|i| i.to_string())
        .collect();
    for (width, space, line_end) in
        [(1, "", "\n"), (1, "", "\r\n"), (7, "\t", "\r"), (10, "\u{A0}", " \n"), (9000, "  ", "\n")]
    {
        let laid_out = |words: &[String]| {
            words.chunks(width).map(|line| line.join(space)).collect::<Vec<_>>().join(line_end)
        };
        assert_eq!(read(laid_out(&words).as_bytes()), read(words.join(" ").as_bytes()));
        for (index, bad) in [(40, "0"), (n + 1, "1"), (32_768, "0"), (3 * n, "x"), (4 * n + 1, "0")]
        {
            let mut words = words.clone();
            words[index] = bad.into();
            let message = read(laid_out(&words).as_bytes()).unwrap_err();
            let place = format!("line {}, item {}: ", index / width + 1, (index - 2) % n + 1);
            assert!(message.starts_with(&place), "{}: {}", place, message);
        }
    }
}

#[test]
fn a_pasted_answer_is_ignored_only_under_a_heading() {
    for (below, is_read) in [
        ("Выходные данные\n39\n2 6\n2 4\n", true),
        ("\n  Output:\r\nCopy\n39", true),
        ("39\n2 6\n2 4\n", false),
        ("39\nOutput\n2 6\n", false),
        ("Output 39\n2 6\n", false),
        ("-39\n2 6\n", false),
        ("junk\n", false),
    ] {
        let text = format!("Входные данные\n{SAMPLE}{below}");
        assert!(read(text.as_bytes()).unwrap_err().contains("nothing after the last rating"));
        let pasted = Problem::read_pasted(text.as_bytes()).ok();
        let pasted = pasted.map(|(problem, note)| (format!("{problem:?}"), note.is_some()));
        assert_eq!(pasted, is_read.then(|| (read(SAMPLE.as_bytes()).unwrap(), true)), "{below}");
    }
    let truncated = SAMPLE.replace(" 12\n", "\nOutput\n39\n");
    assert!(Problem::read_pasted(truncated.as_bytes()).is_err());
}

#[test]
fn endless_junk_is_rejected() {
    for byte in [0, b'x', b'9'] {
        assert!(read(io::repeat(byte)).unwrap_err().starts_with("line 1, item 1: found"));
    }
}

#[test]
fn the_validator_requires_the_exact_layout() {
    assert!(validate(SAMPLE.as_bytes(), 7).is_ok());
    let rejection = |text: &str, limit| validate(text.as_bytes(), limit).unwrap_err().to_string();
    assert_eq!(rejection(SAMPLE, 6), "line 1, item 1: found 7, expected n from 1 to 6");
    for (old, new, expected) in [
        ("\n", "\r\n", "line 1, item 2: found a carriage return"),
        ("7", "\u{FEFF}7", "line 1, item 1: found byte 0xEF"),
        ("7", "07", "line 1, item 1: found 07 with a leading zero"),
        ("7", "+7", "line 1, item 1: found '+'"),
        ("3 1", "3  1", "line 2, item 2: found a space"),
        ("3 1", "3\t1", "line 2, item 1: found a tab"),
        ("9 2\n", "9\n", "line 2: found 6 numbers, expected 7"),
        ("9 2\n", "9 2 \n", "line 2, item 7: found a space after the number, expected a line feed"),
        ("12\n", "12", "line 5, item 5: found the end of the input"),
        ("12\n", "12\n\n", "line 6: found a line feed, expected the end of the input"),
    ] {
        let message = rejection(&SAMPLE.replacen(old, new, 1), 7);
        assert!(message.starts_with(expected), "{:?} gave {:?}", new, message);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn mutated_inputs_are_read_as_by_a_naive_reader(
        edits in prop::collection::vec(
            (1..700_usize, 0..2_usize, prop::option::of(prop::sample::select(&b"0019  \t\r\n/:-+.\0\xFF"[..]))),
            1..4,
        ),
        split in 0..700_usize,
    ) {
        let mut bytes = long_input().into_bytes();
        for (at, removed, inserted) in edits {
            // The first line is never edited, because an edit could turn it into a heading.
            let at = 6 + at % (bytes.len() - 6);
            bytes.splice(at..at + removed, inserted);
        }
        let (head, tail) = bytes.split_at(split.min(bytes.len()));
        prop_assert_eq!(read(head.chain(tail)).ok(), read_naively(&bytes));
    }
}
