//! A crate can embed only its own files, and a clone on Windows has no symbolic links. So a few
//! files exist both in `assets` and in `testdata`, and the copies must stay equal.

use std::fs;

#[test]
fn the_copies_in_testdata_equal_the_assets() {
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
        assert!(
            original == copied,
            "{paths:?} differ; copy the one that you changed over the other"
        );
    }
}
