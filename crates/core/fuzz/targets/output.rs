//! Compares the checker's verdict on any output with a naive implementation of the rules.
#![no_main]

use trajectory_core::{Problem, Verdict, judge, offending_line};

/// The only right answer to the second sample.
const RIGHT_ANSWER: [i64; 5] = [34, 0, 0, 1, 3];

fn naive_verdict(output: &[u8]) -> Verdict {
    let text = String::from_utf8_lossy(output);
    let tokens = text.strip_prefix('\u{FEFF}').unwrap_or(&text).split([' ', '\t', '\r', '\n']);
    let tokens: Vec<&str> = tokens.filter(|token| !token.is_empty()).collect();
    let integer =
        |token: &&str| token.parse().ok().filter(|number: &i64| number.to_string() == *token);
    match tokens.iter().take(5).map(integer).collect::<Option<Vec<_>>>() {
        Some(numbers) if numbers.len() == 5 && numbers != RIGHT_ANSWER => Verdict::WrongAnswer,
        Some(numbers) if numbers == RIGHT_ANSWER && tokens.len() == 5 => Verdict::Accepted,
        _ => Verdict::PresentationError,
    }
}

libfuzzer_sys::fuzz_target!(|output: &[u8]| {
    let problem = Problem::new(&[1, 2], &[1, 4], &[2, 3, 1], &[17, 2, 15]).unwrap();
    let judgement = judge(&problem, 34, output);
    assert_eq!(judgement.verdict, naive_verdict(output));
    assert!(judgement.public_reason.len() <= 50 && !judgement.public_reason.contains("34"));
    assert!(judgement.reason.bytes().all(|byte| (b' '..=b'~').contains(&byte)));
    assert!(judgement.verdict != Verdict::Accepted || offending_line(output).is_none());
});
