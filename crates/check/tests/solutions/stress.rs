//! Finding, shrinking and reporting.

use serde_json::Value;
use trajectory_core::{Verdict, judge, reference::brute_force, validate};

use crate::declared::small_bugs;
use crate::{AMPLE_TIME, CHECK, Command, Desk, printed, program, source, stress};

fn size(failure: &Value) -> u64 {
    failure["n"].as_u64().unwrap() + failure["m"].as_u64().unwrap()
}

#[test]
fn some_slips_are_found_and_shrunk_to_a_napkin() {
    assert_shrunk_to_a_napkin(small_bugs().into_iter().step_by(12), "--subtask=11");
}

#[test]
#[ignore = "slow"]
fn every_small_slip_is_found_and_shrunk_to_a_napkin() {
    assert_shrunk_to_a_napkin(small_bugs(), "--subtask=3");
}

fn assert_shrunk_to_a_napkin(names: impl IntoIterator<Item = String>, limit: &str) {
    let bugs = program("bugs");
    for name in names {
        // Times are generous: the search ends at the first failure, and nothing here is timed.
        let report = stress(&["--time=300", "--shrink-time=300", limit, "--", &bugs, &name]);
        let failure = &report["failure"];
        assert!(size(failure) <= 12 && failure["flaky"] == false, "{name}: {failure:#}");
        assert!(failure["changes_method_above"].is_null());

        let input = failure["input"].as_str().unwrap();
        let problem = validate(input.as_bytes(), 12).unwrap();
        let verdict = |output: &[u8]| judge(&problem, brute_force(&problem).sum, output).verdict;
        let again = Command::new(&bugs).arg(&name).write_stdin(input).output().unwrap();
        assert_ne!(verdict(&again.stdout), Verdict::Accepted, "{name}");
        assert_eq!(verdict(failure["answer"].as_str().unwrap().as_bytes()), Verdict::Accepted);
    }
}

#[test]
fn a_failure_that_needs_size_is_found_and_stays_large() {
    let report =
        stress(&["--time", "300", "--shrink-time", "0.5", "--", &program("bugs"), "stack-of-300"]);
    assert_eq!(report["failure"]["verdict"], "RE");
    assert!(size(&report["failure"]) > 600);
}

#[test]
fn a_slip_behind_a_guard_is_found_and_the_guard_is_named() {
    let desk = Desk::new();
    let mut command = desk.check(&["stress", "--seed=1", "--time=300", "--shrink-time=300"]);
    command.args(["--max-size=70", AMPLE_TIME, "--", &program("bugs"), "median-too-late", "40"]);
    let report = printed(&mut command, 1);
    assert!(report.contains("above 40, so the solution seems to change method"), "{report}");
}

#[test]
#[ignore = "slow"]
fn slips_behind_a_guard_at_5000_are_found_within_a_thousand_tests() {
    let bugs = program("bugs");
    for name in ["median-cut-ignored", "bound-zero-is-none", "start-from-a-later-tie"] {
        let limits = ["--time=300", "--shrink-time=0.01", "--max-size=7000"];
        let report = stress(&[&limits[..], &["--", &bugs, name, "5000"]].concat());
        assert!(report["failure"]["test"].as_u64().unwrap() < 1000, "{name}");
    }
}

#[test]
fn the_number_of_jobs_does_not_change_the_finding() {
    let bugs = program("bugs");
    let [one, five] = ["1", "5"].map(|jobs| {
        let report =
            stress(&["--shrink-time", "300", "--jobs", jobs, "--", &bugs, "median-never-first"]);
        [&report["tests_passed"], &report["failure"]["original"], &report["failure"]["input"]]
            .map(Value::clone)
    });
    assert!(one[0].as_u64().unwrap() > 5);
    assert_eq!(one, five);
}

#[test]
fn a_right_solution_passes_from_its_source() {
    let report =
        stress(&["--time", "0.5", "--max-size", "2", source("shortcuts.rs").to_str().unwrap()]);
    assert!(report["passed"] == true && report["failure"].is_null());
    assert!(report["tests_passed"].as_u64() >= Some(3) && report["largest_size"] == 2);
}

#[test]
fn a_thin_pass_says_so() {
    let report = stress(&["--time", "0.000001", "--subtask", "3", "--", &program("bugs")]);
    let warnings = report["warnings"].to_string();
    assert!(
        warnings.contains("too few") && warnings.contains("not reach --max-size 300"),
        "{warnings}"
    );
}

#[test]
fn the_search_goes_on_below_a_timeout_and_prefers_a_wrong_answer() {
    // Sleeps above size 300. After that has happened, it is wrong at size 300.
    let script = r#"read n m; [ $n -le 300 ] || { touch slept; exec sleep 99; }
        [ $n = 300 ] && [ -e slept ] && echo 1 0 0 0 0 && exit
        { echo $n $m; cat; } | "$1""#;
    let options = ["--time=300", "--shrink-time=0.1", "--wall-limit=1", "-j1"];
    let report =
        stress(&[&options[..], &["--", "sh", "-c", script, "sh", &program("bugs")]].concat());
    assert_eq!(report["failure"]["verdict"], "WA");
    assert_eq!(
        (&report["timeout"]["size"], &report["timeout"]["fast_enough_subtask"]),
        (&500.into(), &3.into())
    );
}

#[test]
fn a_command_that_never_answers_is_told_from_a_counterexample() {
    let on_every_input = |solution: &[&str]| {
        stress(&[&["--shrink-time=0.1", "--"], solution].concat())["failure"]["on_every_input"]
            .clone()
    };
    assert_eq!(on_every_input(&["sh", "no-such-script"]), true);
    assert_eq!(on_every_input(&[&program("unruly"), "guess"]), false);
    assert_eq!(on_every_input(&["sh", "-c", "read n m; [ $n != 7 ]"]), false);
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    let failure = &stress(&["-j1", "--", &program("unruly"), "crash-once", "marker"])["failure"];
    assert_eq!((&failure["flaky"], size(failure)), (&true.into(), 12));
}

#[test]
fn the_report_is_tame_and_earlier_inputs_are_kept() {
    let desk = Desk::new();
    let run = |options: &[&str]| {
        let mut command = desk.check(&["stress", "--memory-limit", "99"]);
        printed(command.args(options).args(["--", &program("unruly"), "escapes", "it's"]), 1)
    };
    let read = |name: &str| desk.read(name);
    desk.write("counterexample.in", "earlier");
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
    let retry = report.lines().last().unwrap().strip_prefix("Retry:      check").unwrap();
    assert!(retry.starts_with(" grade counterexample-2.in --memory-limit=99 -- "), "{retry}");
    let mut shell = Command::new("sh");
    shell.current_dir(desk.path("")).args(["-c", &format!("\"$0\"{retry}"), CHECK]);
    assert!(printed(&mut shell, 1).contains("PE on counterexample-2.in"));
    run(&["--overwrite"]);
    assert_eq!(read("counterexample.in"), read("counterexample-2.in"));
}
