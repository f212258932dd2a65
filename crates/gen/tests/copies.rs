//! A crate can embed only its own files, and a clone on Windows has no links. So a few files are in
//! two places, and must stay equal.

use std::fs;

#[test]
fn testdata_has_true_copies_of_the_assets() {
    for (asset, copy, name) in [
        ("known", "samples", "sample-1.in"),
        ("known", "samples", "sample-2.in"),
        ("known", "samples", "sample-3.in"),
        ("known", "regressions", "median-first.in"),
        ("solutions", "solutions", "greedy.cpp"),
        ("solutions", "solutions", "quadratic.c"),
        ("solutions", "solutions", "tree.cpp"),
    ] {
        let paths = [format!("assets/{asset}/{name}"), format!("../../testdata/{copy}/{name}")];
        let [original, copied] = paths.each_ref().map(|path| fs::read_to_string(path).unwrap());
        assert!(original == copied, "{paths:?} differ");
    }
}
