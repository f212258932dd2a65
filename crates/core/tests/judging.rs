//! Tests the verdicts through the public interface.

use trajectory_core::limits::OUTPUT_LIMIT_MIB;
use trajectory_core::{
    Plan, Problem, Verdict, claimed_plans, judge, non_numeric_token, offending_line,
};

const IDS: [&[u32]; 2] = [&[1, 2, 6, 4], &[2, 3, 1]];
const RATINGS: [&[u32]; 2] = [&[3, 4, 2, 9], &[7, 2, 8]];
const OPTIMUM: u64 = 28;
const RIGHT_ANSWER: &str = "28 3 4 1 3";

fn problem() -> Problem {
    Problem::new(IDS[0], RATINGS[0], IDS[1], RATINGS[1]).unwrap()
}

/// Returns the id and rating of each discipline that a plan takes, or `None` if the plan is
/// invalid.
fn taken(university: usize, [first, last]: [i64; 2]) -> Option<Vec<(u32, u32)>> {
    let items = IDS[university].iter().copied().zip(RATINGS[university].iter().copied());
    let taken: Vec<_> = (1..)
        .zip(items)
        .filter(|(at, _)| (first..=last).contains(at))
        .map(|(_, item)| item)
        .collect();
    let is_whole = !taken.is_empty() && taken.len() as i64 == last - first + 1;
    (is_whole || [first, last] == [0, 0]).then_some(taken)
}

#[test]
fn every_pair_of_plans_gets_the_verdict_of_the_statement() {
    let ends = || (-1..=5).flat_map(|first| (-1..=5).map(move |last| [first, last]));
    let problem = problem();
    let mut accepted = Vec::new();
    for (a, b) in ends().flat_map(|a| ends().map(move |b| (a, b))) {
        let items = taken(0, a).zip(taken(1, b)).map(|(a, b)| [a, b].concat());
        let has_distinct_ids = |items: &Vec<(u32, u32)>| {
            (0..items.len()).all(|at| items[..at].iter().all(|other| other.0 != items[at].0))
        };
        let sum = |items: Vec<(u32, u32)>| items.iter().map(|item| u64::from(item.1)).sum();
        let sum: Option<u64> = items.clone().filter(has_distinct_ids).map(sum);
        for (printed, optimum) in (0..=35).flat_map(|printed| [(printed, OPTIMUM), (printed, 20)]) {
            let output = format!("{printed} {} {} {} {}", a[0], a[1], b[0], b[1]);
            let expected = match sum {
                Some(sum) if sum > optimum => Verdict::Fail,
                Some(sum) if sum == optimum && sum == printed => Verdict::Accepted,
                _ => Verdict::WrongAnswer,
            };
            assert_eq!(judge(&problem, optimum, output.as_bytes()).verdict, expected, "{output}");
            let [a, b] =
                [a, b].map(|[first, last]| Plan { first: first as usize, last: last as usize });
            assert_eq!(
                claimed_plans(&problem, output.as_bytes()).ok(),
                items.as_ref().map(|_| [a, b])
            );
            if (expected, optimum) == (Verdict::Accepted, OPTIMUM) {
                accepted.push(output);
            }
        }
    }
    assert_eq!(accepted, [RIGHT_ANSWER]);
}

#[test]
fn each_mistake_has_its_own_reason() {
    for (output, reason) in [
        (&b"\xEF\xBB\xBF28\t3\r\n4 1\n3"[..], "the plans reach the optimum 28"),
        (b"18 1 4 0 0", "the plans add up to 18, which is 10 short of the optimum 28"),
        (b"-5 3 4 1 3", "the plans add up to 28 (11 + 17), not the printed -5"),
        (b"1 0 2 0 0", "the first plan, 0 2, has only one 0: use 0 0, or two positions from 1"),
        (b"1 0 0 2 0", "the second plan, 2 0, has only one 0"),
        (
            b"1 -1 2 0 0",
            "the first plan, -1 2, is out of range: its programme has positions 1 to 4",
        ),
        (b"1 4 3 0 0", "the first plan, 4 3, ends before it starts"),
        (b"28 3 4 1 3 0", "there is more output"),
        (b" \n", "the output is empty"),
        (b"28", "the output has only the sum; the plans are missing"),
        (b"28 3", "the output stops in the middle of the first plan"),
        (b"28 3 4", "the second plan is missing"),
        (b"28 3 4 1", "the output stops in the middle of the second plan"),
        (b"+28", "the sum has a plus sign"),
        (b"28 3.0", "the start of the first plan has a decimal point"),
        (
            b"28 3 4,",
            "expected the end of the first plan, found text that is not an integer (it contains byte 0x2C)",
        ),
        (b"28 3 4 x", "expected the start of the second plan, found text"),
        (b"28 3 4 -", "the start of the second plan has no digits"),
        (b"28 3 4 1 03", "the end of the second plan has a leading zero"),
        (b"-0", "the sum is a negative zero"),
        (b"9223372036854775808", "the sum does not fit 64 bits"),
        (b"28 3 4 9223372036854775808", "the start of the second plan does not fit 64 bits"),
        (b"\xFE\xFF\x002", "the output is UTF-16"),
    ] {
        let judgement = judge(&problem(), OPTIMUM, output);
        assert!(judgement.reason.starts_with(reason), "{:?}", judgement);
        let public = &judgement.public_reason;
        assert!((10..=50).contains(&public.len()) && !public.contains("28"), "{:?}", judgement);
    }
}

#[test]
fn a_non_numeric_token_is_returned_with_what_was_expected() {
    for (output, expected) in [
        ("\u{FEFF}Ответ: 28\n3 4\n1 3", Some(("the sum", "Ответ:"))),
        ("28\n[3, 4]\n1 3", Some(("the start of the first plan", "[3,"))),
        ("28 3 4 1 3;", Some(("the end of the second plan", "3;"))),
        // These are accepted, or rejected for another reason.
        (RIGHT_ANSWER, None),
        ("28 3 4 1 3 done", None),
        ("28.0 x", None),
        ("28 3", None),
    ] {
        let expected = expected.map(|(field, token)| (field, token.as_bytes()));
        assert_eq!(non_numeric_token(output.as_bytes()), expected, "{output}");
    }
    assert_eq!(non_numeric_token(b"\xFE\xFF\x002"), None, "UTF-16 has its own message");
}

#[test]
fn an_output_may_be_as_long_as_the_limit() {
    let mut output = RIGHT_ANSWER.as_bytes().to_vec();
    output.resize((OUTPUT_LIMIT_MIB << 20) as usize, b' ');
    assert_eq!(judge(&problem(), OPTIMUM, &output).verdict, Verdict::Accepted);
    output.push(b' ');
    assert_eq!(judge(&problem(), OPTIMUM, &output).verdict, Verdict::PresentationError);
}

#[test]
fn the_offending_line_is_the_first_with_an_extra_or_non_integer_token() {
    for (output, line) in [
        ("\u{FEFF}28\n3 4\n1 3\n\n", None),
        ("28 3", None),
        ("28\r\n\r\ndebug: 3\r\n1 x", Some((3, "debug: 3"))),
        ("28\n3 4\n1 3\n7\n8", Some((4, "7"))),
    ] {
        assert_eq!(offending_line(output.as_bytes()), line.map(|(at, text)| (at, text.as_bytes())));
    }
}
