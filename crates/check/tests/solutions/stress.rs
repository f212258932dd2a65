//! Finding, shrinking and reporting.

use std::fs;

use serde_json::Value;
use tempfile::tempdir;
use trajectory_core::{Verdict, judge, reference::brute_force, validate};

use crate::declared::small_slips;
use crate::{CHECK, Command, program, source, stress};

fn size(failure: &Value) -> u64 {
    failure["n"].as_u64().unwrap() + failure["m"].as_u64().unwrap()
}

#[test]
fn every_small_slip_is_found_and_shrunk_to_a_napkin() {
    let slips = program("slips");
    for name in small_slips() {
        // Times are generous: the search ends at the first failure, and nothing here is timed.
        let report = stress(&["--time", "300", "--shrink-time", "300", "--", &slips, &name]);
        let failure = &report["failure"];
        assert!(size(failure) <= 12 && failure["flaky"] == false, "{name}: {failure:#}");

        let input = failure["input"].as_str().unwrap();
        let problem = validate(input.as_bytes(), 12).unwrap();
        let verdict = |output: &[u8]| judge(&problem, brute_force(&problem).sum, output).verdict;
        let again = Command::new(&slips).arg(&name).write_stdin(input).output().unwrap();
        assert_ne!(verdict(&again.stdout), Verdict::Accepted, "{name}");
        assert_eq!(verdict(failure["answer"].as_str().unwrap().as_bytes()), Verdict::Accepted);
    }
}

#[test]
fn a_failure_that_needs_size_is_found_and_stays_large() {
    let report =
        stress(&["--time", "300", "--shrink-time", "2", "--", &program("slips"), "stack-of-300"]);
    assert_eq!(report["failure"]["verdict"], "RE");
    assert!(size(&report["failure"]) > 600);
}

#[test]
fn the_number_of_jobs_does_not_change_the_finding() {
    let slips = program("slips");
    let [one, five] = ["1", "5"].map(|jobs| {
        let report =
            stress(&["--shrink-time", "300", "--jobs", jobs, "--", &slips, "median-never-first"]);
        [&report["tests_passed"], &report["failure"]["original"], &report["failure"]["input"]]
            .map(Value::clone)
    });
    assert!(one[0].as_u64().unwrap() > 5);
    assert_eq!(one, five);
}

#[test]
fn a_right_solution_passes_from_its_source() {
    let report =
        stress(&["--time", "1", "--max-size", "9", source("shortcuts.rs").to_str().unwrap()]);
    assert!(report["passed"] == true && report["failure"].is_null());
    assert!(
        report["tests_passed"].as_u64() >= Some(4) && report["largest_size"].as_u64() <= Some(9)
    );
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    let failure = &stress(&["-j1", "--", &program("unruly"), "crash-once", "marker"])["failure"];
    assert_eq!((&failure["flaky"], size(failure)), (&true.into(), 12));
}

#[test]
fn the_report_is_tame_and_earlier_inputs_are_kept() {
    let scratch = tempdir().unwrap();
    let run = |options: &[&str]| {
        let mut command = Command::new(CHECK);
        command.current_dir(&scratch).arg("stress").args(options).args([
            "--",
            &program("unruly"),
            "escapes",
        ]);
        String::from_utf8(command.assert().code(1).stderr("").get_output().stdout.clone()).unwrap()
    };
    let read = |name: &str| fs::read_to_string(scratch.path().join(name)).unwrap();
    fs::write(scratch.path().join("counterexample.in"), "earlier").unwrap();
    let report = run(&[]);
    for part in [
        "PE on test 1",
        "\\u{1b}[2J",
        "A right answer",
        "counterexample-2.in",
        "check stress --seed ",
    ] {
        assert!(report.contains(part), "{report}");
    }
    assert_eq!(
        [read("counterexample.in"), read("counterexample-2.in")],
        ["earlier", "1 1\n1\n1\n2\n1\n"]
    );
    run(&["--overwrite"]);
    assert_eq!(read("counterexample.in"), read("counterexample-2.in"));
}
