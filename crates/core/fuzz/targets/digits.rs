//! Each vector parser against the portable one. The text has no spare room on either side, so the
//! sanitizer sees any load that strays.
#![no_main]
#![allow(dead_code, unsafe_op_in_unsafe_fn)] // Core is of an older edition.

#[clippy::msrv = "1.63"]
#[path = "../../src/read/avx2.rs"]
mod avx2;
#[path = "../../src/read/avx512.rs"]
mod avx512;
#[clippy::msrv = "1.63"]
#[path = "../../src/read/digits.rs"]
mod digits;

use digits::{BATCH, Gaps, LOOK_BACK, VECTOR_PARSERS, parse_run_portably};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    if text.len() < LOOK_BACK {
        return;
    }
    let gaps = if text[0].is_multiple_of(2) { Gaps::Tabs } else { Gaps::Any };
    for parse in VECTOR_PARSERS {
        let (mut fast, mut plain) = (vec![0; BATCH], vec![0; BATCH]);
        if let Some(run) = parse(text, LOOK_BACK, gaps, &mut fast) {
            assert_eq!(run, parse_run_portably(text, LOOK_BACK, gaps, &mut plain[..run.count]));
            assert_eq!(fast[..run.count], plain[..run.count]);
        }
    }
});
