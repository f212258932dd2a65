//! Checks that the validator accepts a text if and only if reading the text and writing it out
//! again gives the same bytes.
#![no_main]

use trajectory_core::{Problem, Programme, validate};

const MAX_LENGTH: usize = 300;

fn to_text(problem: &Problem) -> String {
    let line = |programme: &Programme, item: fn(&Programme, usize) -> u32| {
        let items = programme.whole().positions().map(|at| item(programme, at).to_string());
        items.collect::<Vec<_>>().join(" ") + "\n"
    };
    let [first, second] = problem.programmes();
    let lists =
        [first, second].map(|p| line(p, Programme::discipline) + &line(p, Programme::rating));
    format!("{} {}\n{}", first.length(), second.length(), lists.concat())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let sizes = bytes.split(|byte| b" \n".contains(byte)).take(2);
    let size = |token| String::from_utf8_lossy(token).parse::<usize>();
    let fits = sizes.map(size).all(|size| size.is_ok_and(|size| size <= MAX_LENGTH));
    let rewritten =
        fits.then(|| Problem::read(bytes).ok()).flatten().map(|problem| to_text(&problem));
    let expected = rewritten.filter(|text| text.as_bytes() == bytes);
    assert_eq!(validate(bytes, MAX_LENGTH).ok().map(|problem| to_text(&problem)), expected);
});
