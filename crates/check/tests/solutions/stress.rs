//! How `check stress` finds, shrinks and reports a failure.

use serde_json::Value;
use trajectory_core::{Verdict, judge, reference::brute_force, validate};

use crate::declared::small_bugs;
use crate::hints::hints_in;
use crate::{
    CHECK, Command, GENEROUS_TIME_LIMIT, TestFolder, error_message, program, source, stdout_of,
    stress,
};

/// Returns n + m of the failing input.
fn total_length(failure: &Value) -> u64 {
    failure["n"].as_u64().unwrap() + failure["m"].as_u64().unwrap()
}

#[test]
#[ignore = "slow"]
fn some_small_bugs_are_found_and_shrunk() {
    assert_found_and_shrunk(small_bugs().into_iter().step_by(12), "--subtask=11");
}

/// The variable `SHRINK_SUBTASK` limits the size of the tests. A higher subtask takes longer.
#[test]
#[ignore = "slow"]
fn every_small_bug_is_found_and_shrunk() {
    let subtask = std::env::var("SHRINK_SUBTASK").unwrap_or_else(|_| "3".into());
    assert_found_and_shrunk(small_bugs(), &format!("--subtask={subtask}"));
}

/// Asserts that each named bug is found, and that its input is shrunk until it is small enough to
/// check by hand. The brute force then confirms the counterexample.
fn assert_found_and_shrunk(names: impl IntoIterator<Item = String>, size_flag: &str) {
    let bugs = program("bugs");
    for name in names {
        // The long times cost nothing, because the search ends at the first failure.
        let report = stress(&["--time=300", "--shrink-time=300", size_flag, "--", &bugs, &name]);
        let failure = &report["failure"];
        assert!(total_length(failure) <= 12 && failure["flaky"] == false, "{name}: {failure:#}");
        assert!(failure["changes_method_above"].is_null());
        // An "infinity" of 2 * 10^9 is the limit of a 32-bit integer too.
        let overflows = name.ends_with("in-32-bits") || name == "small-infinity";
        assert_eq!(hints_in(failure), &["needs_large_sum"][..usize::from(overflows)], "{name}");

        let input = failure["input"].as_str().unwrap();
        let problem = validate(input.as_bytes(), 12).unwrap();
        let verdict = |output: &[u8]| judge(&problem, brute_force(&problem).sum, output).verdict;
        let rerun = Command::new(&bugs).arg(&name).write_stdin(input).output().unwrap();
        assert_ne!(verdict(&rerun.stdout), Verdict::Accepted, "{name}");
        assert_eq!(verdict(failure["answer"].as_str().unwrap().as_bytes()), Verdict::Accepted);
    }
}

#[test]
fn a_failure_that_needs_a_large_input_is_found_and_stays_large() {
    let report =
        stress(&["--time", "300", "--shrink-time", "0.5", "--", &program("bugs"), "stack-of-300"]);
    assert_eq!(report["failure"]["verdict"], "RE");
    assert!(total_length(&report["failure"]) > 600);
    let original = report["failure"]["original"].as_str().unwrap();
    assert!(original.contains(&format!(" -n {} ", report["largest_size"])), "{report:#}");
}

#[test]
#[ignore = "slow"]
fn a_bug_hidden_by_a_fallback_is_found_and_the_threshold_is_reported() {
    let folder = TestFolder::new();
    let mut command = folder.check(&["stress", "--seed=1", "--time=300", "--shrink-time=300"]);
    command.args([
        "--max-size=70",
        GENEROUS_TIME_LIMIT,
        "--",
        &program("bugs"),
        "median-too-late",
        "40",
    ]);
    let report = stdout_of(&mut command, 1);
    assert!(report.contains("above 40, so the solution seems to change method"), "{report}");
}

#[test]
#[ignore = "slow"]
fn bugs_hidden_by_a_fallback_up_to_5000_are_found_within_a_thousand_tests() {
    let bugs = program("bugs");
    for name in ["median-cut-ignored", "bound-zero-is-none", "start-from-a-later-tie"] {
        let limits = ["--time=300", "--shrink-time=0.01", "--max-size=7000"];
        let report = stress(&[&limits[..], &["--", &bugs, name, "5000"]].concat());
        assert!(report["failure"]["test"].as_u64().unwrap() < 1000, "{name}");
    }
}

#[test]
#[ignore = "slow"]
fn the_number_of_jobs_does_not_change_the_failure_found() {
    let bugs = program("bugs");
    let [one_job, five_jobs] = ["1", "5"].map(|jobs| {
        let report = stress(&[
            "--time=300",
            "--shrink-time=300",
            "--jobs",
            jobs,
            "--",
            &bugs,
            "median-never-first",
        ]);
        [&report["tests_passed"], &report["failure"]["original"], &report["failure"]["input"]]
            .map(Value::clone)
    });
    assert!(one_job[0].as_u64().unwrap() > 5);
    assert_eq!(one_job, five_jobs);
}

#[test]
fn a_correct_source_file_passes() {
    let report =
        stress(&["--time", "0.5", "--max-size", "2", source("shortcuts.rs").to_str().unwrap()]);
    assert!(report["passed"] == true && report["failure"].is_null());
    assert!(report["tests_passed"].as_u64() >= Some(3) && report["largest_size"] == 2);
}

#[test]
fn a_pass_after_too_few_tests_has_warnings() {
    let report = stress(&["--time", "0.000001", "--subtask", "3", "--", &program("bugs")]);
    let warnings = report["warnings"].to_string();
    assert!(
        warnings.contains("too few") && warnings.contains("not reach --max-size 300"),
        "{warnings}"
    );
}

#[test]
#[ignore = "slow"]
fn the_search_continues_after_a_timeout_and_prefers_a_wrong_answer() {
    // This solution sleeps if n is above 300. Once it has slept, it answers wrongly at n = 300.
    let script = r#"read n m; [ $n -le 300 ] || { touch slept; exec sleep 99; }
        [ $n = 300 ] && [ -e slept ] && echo 1 0 0 0 0 && exit
        { echo $n $m; cat; } | "$1""#;
    let options = ["--time=300", "--shrink-time=0.1", "--wall-limit=1", "-j1"];
    let report =
        stress(&[&options[..], &["--", "sh", "-c", script, "sh", &program("bugs")]].concat());
    assert_eq!(report["failure"]["verdict"], "WA");
    assert_eq!(report["timeout"]["size"], 500);
    assert_eq!(report["timeout"]["fast_enough_subtask"], 3);
}

#[test]
fn only_a_command_that_never_answers_fails_on_every_input() {
    let on_every_input = |solution: &[&str]| {
        stress(&[&["--shrink-time=0.1", "--"], solution].concat())["failure"]["on_every_input"]
            .clone()
    };
    assert_eq!(on_every_input(&["sh", "no-such-script"]), true);
    assert_eq!(on_every_input(&[&program("unruly"), "guess"]), false);
    assert_eq!(on_every_input(&["sh", "-c", "read n m; [ $n != 7 ]"]), false);
}

#[test]
fn a_failure_on_every_input_is_not_shown_as_a_counterexample() {
    let folder = TestFolder::new();
    let arguments = ["stress", "--shrink-time=0.1", "--", "sh", "no-such-script"];
    let report = stdout_of(&mut folder.check(&arguments), 1);
    assert!(report.contains("fails this way on every input"), "{report}");
    for label in ["Input (", "Saved as:", "Original:"] {
        assert!(!report.contains(label), "{report}");
    }
    // The input is still saved, because the suggested command needs one.
    assert!(report.contains("Retry:      check grade counterexample.in"), "{report}");
    assert!(folder.path("counterexample.in").exists());
}

#[test]
fn a_failure_that_does_not_repeat_is_flaky() {
    let failure = &stress(&["-j1", "--", &program("unruly"), "crash-once", "marker"])["failure"];
    assert_eq!(failure["flaky"], true);
    assert_eq!(total_length(failure), 12);
}

#[test]
fn the_report_escapes_control_characters_and_earlier_files_are_kept() {
    let folder = TestFolder::new();
    let run = |options: &[&str]| {
        let mut command = folder.check(&["stress", "--memory-limit", "99"]);
        stdout_of(command.args(options).args(["--", &program("unruly"), "escapes", "it's"]), 1)
    };
    let read = |name: &str| folder.read(name);
    folder.write("counterexample.in", "earlier");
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
    shell.current_dir(folder.path("")).args(["-c", &format!("\"$0\"{retry}"), CHECK]);
    assert!(stdout_of(&mut shell, 1).contains("PE on counterexample-2.in"));
    run(&["--overwrite"]);
    assert_eq!(read("counterexample.in"), read("counterexample-2.in"));
}

#[test]
fn copies_of_a_command_do_not_share_the_current_folder() {
    let script = r#"mkdir busy && sleep 0.01 && rmdir busy && exec "$0""#;
    let report =
        stress(&["--time=0.3", "--max-size=5", "--", "sh", "-c", script, &program("bugs")]);
    assert_eq!(report["passed"], true, "{report:#}");
}

#[test]
fn the_failing_input_never_replaces_a_program() {
    let folder = TestFolder::new();
    folder.write("a.rs", "fn main() {}").write("tree.h", "mine").write("script", "true");
    std::os::unix::fs::symlink("a.rs", folder.path("link")).unwrap();
    for (out, solution) in [
        ("a.rs", &["a.rs"][..]),
        ("link", &["a.rs"]),
        ("tree.h", &["a.rs"]),
        ("./script", &["--", "sh", "script"]),
    ] {
        let before = folder.read(out);
        let mut command = folder.check(&["stress", "--overwrite", "--out", out]);
        assert!(error_message(command.args(solution)).contains("Give --out another name"));
        assert_eq!(folder.read(out), before);
    }
}

#[test]
fn a_folder_in_place_of_a_file_gets_advice() {
    let folder = TestFolder::new();
    let message = error_message(&mut folder.write("9A/a.c", "").check(&["stress", "9A"]));
    assert!(message.contains("name one source") && message.contains("grade PACK 9A"), "{message}");
    let ended = folder.check(&["validate", "9A"]).assert().code(3).get_output().clone();
    assert!(String::from_utf8_lossy(&ended.stderr).contains("give one file at a time"));
}

#[test]
#[ignore = "slow"]
fn the_smallest_timeout_decides_how_fast_a_solution_is() {
    // This solution passes large tests at first. Once it has met n = 100, it hangs above n = 8.
    let script = r#"read n m; [ $n = 100 ] && touch met; [ -e met ] && [ $n -gt 8 ] && exec sleep 99
        { echo $n $m; cat; } | "$1""#;
    let options = ["--time=300", "--shrink-time=0.01", "--wall-limit=1", "--"];
    let report = stress(&[&options[..], &["sh", "-c", script, "sh", &program("bugs")]].concat());
    assert!(report["timeout"]["size"].as_u64().unwrap() <= 12, "{report:#}");
    assert!(report["timeout"]["fast_enough_subtask"].is_null(), "{report:#}");
}
