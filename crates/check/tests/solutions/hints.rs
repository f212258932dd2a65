//! A report names the cause of a failure if it can, and never names a false one.

use std::fs;

use serde_json::Value;

use crate::{TestFolder, program, report, source, stdout_of, stress};

/// Returns the names of the hints that a failure has.
pub fn hints_in(failure: &Value) -> Vec<&'static str> {
    let is_given = |key: &&str| failure[key] == true || failure[key].is_object();
    ["needs_large_sum", "needs_large_size", "failed_check"].into_iter().filter(is_given).collect()
}

/// Returns `tree.cpp` with each of the `edits` made, as a text to find and its replacement.
pub fn edited_tree(edits: &[(&str, &str)]) -> String {
    let right = fs::read_to_string(source("tree.cpp")).unwrap();
    edits.iter().fold(right, |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    })
}

pub const SUM_IN_INT: (&str, &str) = ("using Sum = long long", "using Sum = int");
const ONE_SWEEP: (&str, &str) = ("if (turned.sum > best.sum)", "if (turned.sum < 0)");

/// Returns a folder with `text` in `a.cpp`, and the failure that `check stress` finds in it.
fn failure_of(text: &str) -> (TestFolder, Value) {
    let folder = TestFolder::new();
    let options = ["--seed=1", "--time=300", "--shrink-time=300", "--max-size=300", "--json"];
    let mut command = folder.write("a.cpp", text).check(&["stress", "a.cpp"]);
    let failure = report(command.args(options))["failure"].clone();
    (folder, failure)
}

#[test]
fn a_command_gets_the_hints_that_need_no_source() {
    let bugs = program("bugs");
    for (bug, expected) in [
        (&["sum-in-32-bits"][..], &["needs_large_sum"][..]),
        // This bug needs large ratings too, but it shows far below 2^31.
        (&["compare-as-float"], &[]),
        (&["only-first-sweep"], &[]),
    ] {
        let report = stress(&[&["--time=300", "--shrink-time=300", "--", &bugs], bug].concat());
        assert_eq!(hints_in(&report["failure"]), expected, "{bug:?}");
    }
}

#[test]
#[ignore = "slow"]
fn a_large_size_is_named_even_if_it_is_not_round() {
    let limits = ["--time=300", "--shrink-time=20", "--max-size=500", "--"];
    let report = stress(&[&limits[..], &[&program("bugs"), "only-first-sweep", "137"]].concat());
    assert_eq!(hints_in(&report["failure"]), ["needs_large_size"]);
    assert!(report["failure"]["changes_method_above"].is_null());
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_failed_check_is_shown_with_its_line() {
    let text = edited_tree(&[("second(m, n + m)", "second(m, m)")]);
    let (_, failure) = failure_of(&text);
    let check = &failure["failed_check"];
    let code = check["code"].as_str().unwrap();
    assert!(code.contains("position_of[") && check["file"] == "a.cpp", "{check:#}");
    let line = text.lines().nth(check["line"].as_u64().unwrap() as usize - 1);
    assert_eq!(line.map(str::trim), Some(code));
    assert!(check["error"].as_str().unwrap().ends_with(" elements."), "{check:#}");
    assert!(!hints_in(&failure).contains(&"needs_large_sum"));
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_line_is_found_whatever_ends_the_lines() {
    for line_end in ["\r\n", "\r", "\r\r\n"] {
        let lines = ["int a[2];", "int main(int n, char**) {", "a[n + 1] = 1;", "}", ""];
        let (_, failure) = failure_of(&lines.join(line_end));
        assert_eq!(failure["failed_check"]["code"], lines[2], "{line_end:?}: {failure:#}");
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn an_overflow_gets_both_hints_and_keeps_its_verdict() {
    let (folder, failure) = failure_of(&edited_tree(&[SUM_IN_INT]));
    assert_eq!(hints_in(&failure), ["needs_large_sum", "failed_check"]);
    let plain = report(&mut folder.check(&["grade", "counterexample.in", "a.cpp", "--json"]));
    assert_eq!(failure["verdict"], plain["inputs"][0]["verdict"]);
    let text = stdout_of(&mut folder.check(&["stress", "a.cpp", "--seed=1", "--max-size=300"]), 1);
    for part in ["stops at a.cpp:", "integer overflow", "32-bit integer"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn an_overflow_that_does_no_harm_is_not_blamed_for_a_bug_of_logic() {
    let hash = "std::cin >> n >> m; volatile int hash = n + 40000; hash = hash * hash * hash;";
    let (_, failure) = failure_of(&edited_tree(&[ONE_SWEEP, ("std::cin >> n >> m;", hash)]));
    assert_eq!(failure["verdict"], "WA");
    assert_eq!(hints_in(&failure), [""; 0]);
}
