//! Methods that find the best plan through a given position, the centre. Usage: `centres [NAME]`.
//!
//! Divide and conquer with a bug at the split. The number is the size of the ranges that are solved
//! by brute force. The default, `halves=16`, is the same method without a bug.
//! expect no-start-at-split=16: OK 0-0, WA 1-1
//! expect no-start-at-split=1000: OK 0-4, WA 5-9
//! expect no-end-at-split=16: OK 0-0, WA 1-3
//!
//! The given number of evenly spaced centres, together with a beam search that keeps 64 starts:
//! expect fixed=8: OK 0-3, WA 4-10

mod anchored;

use anchored::Sweep;

fn divide(sweep: &mut Sweep, first: usize, last: usize, method: &str, leaf_size: usize) {
    if last - first < leaf_size {
        for l in first..=last {
            for r in l..=last {
                sweep.try_plan(l, r);
            }
        }
        return;
    }
    let split = (first + last) / 2;
    divide(sweep, first, split, method, leaf_size);
    divide(sweep, split + 1, last, method, leaf_size);
    let last_start = if method == "no-start-at-split" { split - 1 } else { split };
    let first_end = if method == "no-end-at-split" { split + 2 } else { split + 1 };
    sweep.try_across(first..=last_start, first_end..=last);
}

fn main() {
    let argument = std::env::args().nth(1).unwrap_or("halves=16".to_string());
    let (method, number) = argument.split_once('=').unwrap();
    let number = number.parse().unwrap();
    anchored::solve(|sweep| match method {
        "fixed" => {
            sweep.try_centres(number);
            sweep.beam_search(64, true);
        }
        "halves" | "no-start-at-split" | "no-end-at-split" => {
            divide(sweep, 1, sweep.n(), method, number);
        }
        _ => panic!("unknown name {method}: see the header of centres.rs"),
    });
}
