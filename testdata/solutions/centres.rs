//! Methods built on finding the best plan through a centre: `centres NAME`.
//!
//! Divide and conquer, with leaves of so many positions done by brute force. Without a slip, as
//! `halves=16`, it is right.
//! expect no-start-at-split=16: OK 0-0, WA 1-1
//! expect no-start-at-split=1000: OK 0-4, WA 5-9
//! expect no-end-at-split=16: OK 0-0, WA 1-3
//!
//! So many evenly spaced centres, and a beam of 64 starts:
//! expect fixed=8: OK 0-3, WA 4-10

mod anchored;

use anchored::Sweep;

fn divide(sweep: &mut Sweep, first: usize, last: usize, method: &str, leaf: usize) {
    if last - first < leaf {
        for l in first..=last {
            (l..=last).for_each(|r| _ = sweep.try_plan(l, r));
        }
        return;
    }
    let split = (first + last) / 2;
    divide(sweep, first, split, method, leaf);
    divide(sweep, split + 1, last, method, leaf);
    let [early, late] = ["no-start-at-split", "no-end-at-split"].map(|slip| method == slip);
    let (last_start, first_end) = (split - usize::from(early), split + 1 + usize::from(late));
    sweep.try_across(first..=last_start, first_end..=last);
}

fn main() {
    let argument = std::env::args().nth(1).unwrap_or("halves=16".to_string());
    let (method, number) = argument.split_once('=').unwrap();
    let number = number.parse().unwrap();
    anchored::solve(|sweep| {
        if method == "fixed" {
            sweep.try_centres(number);
            sweep.beam_search(64, true);
        } else {
            divide(sweep, 1, sweep.n(), method, number);
        }
    });
}
