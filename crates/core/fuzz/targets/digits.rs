//! Compares each vector parser with the portable parser. The text has no spare memory on either
//! side, so the address sanitizer detects any load that is out of bounds.
#![no_main]
#![allow(dead_code, unsafe_op_in_unsafe_fn)] // Core uses an older edition of Rust.

#[clippy::msrv = "1.63"]
#[path = "../../src/read/avx2.rs"]
mod avx2;
#[path = "../../src/read/avx512.rs"]
mod avx512;
#[clippy::msrv = "1.63"]
#[path = "../../src/read/digits.rs"]
mod digits;
#[path = "../../src/read/parser_interface.rs"]
mod parser_interface;

use digits::{VECTOR_PARSERS, parse_run_portably};
use parser_interface::{BATCH_SIZE, LOOK_BACK, Separators};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    if text.len() < LOOK_BACK {
        return;
    }
    let separators = if text[0].is_multiple_of(2) {
        Separators::SpacesAndTabs
    } else {
        Separators::AllWhitespace
    };
    for parse in VECTOR_PARSERS {
        let mut fast = vec![0; BATCH_SIZE];
        let mut portable = vec![0; BATCH_SIZE];
        if let Some(run) = parse(text, LOOK_BACK, separators, &mut fast) {
            assert_eq!(
                run,
                parse_run_portably(text, LOOK_BACK, separators, &mut portable[..run.count])
            );
            assert_eq!(fast[..run.count], portable[..run.count]);
        }
    }
});
