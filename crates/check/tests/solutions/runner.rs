//! What the runner measures, and what it leaves behind.

use std::path::Path;
use std::process::Stdio;
use std::time::Duration;
use std::{fs, thread};

use rustix::process::{Pid, Signal, kill_process, test_kill_process};
use tempfile::tempdir;

use crate::{CHECK, Command, grade, program, refusal};

/// Waits for something that should happen at once.
fn eventually(what: &str, mut happened: impl FnMut() -> bool) {
    let mut pauses = (0..3000).map(|_| thread::sleep(Duration::from_millis(10)));
    assert!(happened() || pauses.any(|()| happened()), "{what}");
}

/// Whether any of the processes that `unruly` wrote down is still there.
fn any_alive(file: &Path) -> bool {
    let ids = fs::read_to_string(file).unwrap();
    // Only Linux can find the last, which has left the process group.
    let mut ids = ids.split_whitespace().take(if cfg!(target_os = "linux") { 3 } else { 2 });
    ids.any(|id| test_kill_process(Pid::from_raw(id.parse().unwrap()).unwrap()).is_ok())
}

#[test]
fn no_child_survives_an_exit_or_a_timeout() {
    for (mode, verdict) in [("children", "PE"), ("children-then-sleep", "TLE")] {
        let scratch = tempdir().unwrap();
        let ids = scratch.path().join("ids");
        let report =
            grade(&["--wall-limit", "2", "--", &program("unruly"), mode, ids.to_str().unwrap()]);
        assert_eq!(report["subtasks"][0]["verdict"], verdict);
        assert!(!any_alive(&ids));
    }
}

#[test]
fn nothing_survives_our_own_end() {
    for signal in [Signal::INT, Signal::TERM, Signal::KILL] {
        let (scratch, temporary) = (tempdir().unwrap(), tempdir().unwrap());
        let ids = scratch.path().join("ids");
        let mut command = std::process::Command::new(CHECK);
        command.args([
            "stress",
            "-j1",
            "--wall-limit",
            "90",
            "--",
            &program("unruly"),
            "children-then-sleep",
        ]);
        command.arg(&ids).env("TMPDIR", temporary.path()).stdout(Stdio::null());
        let mut check = command.spawn().unwrap();
        eventually("the solution starts", || fs::read(&ids).is_ok_and(|ids| ids.ends_with(b"\n")));
        assert!(any_alive(&ids));
        kill_process(Pid::from_child(&check), signal).unwrap();
        assert!(!check.wait().unwrap().success());
        eventually("the solution is killed", || !any_alive(&ids));
        assert!(signal == Signal::KILL || fs::read_dir(&temporary).unwrap().count() == 0);
    }
}

#[test]
fn peak_memory_is_the_solutions_own() {
    // The grader holds tens of megabytes by now, and the solution would fail if it were charged.
    let report =
        grade(&["--subtask", "11", "--memory-limit", "8", "--", &program("unruly"), "guess"]);
    assert_eq!(report["subtasks"][0]["verdict"], "WA");
}

#[test]
fn the_stack_limit_applies_and_a_signal_is_named() {
    let report = grade(&["--stack-limit", "1", "--", &program("unruly"), "deep-stack"]);
    let failure = &report["subtasks"][0]["first_failure"];
    assert_eq!(failure["reason"], "it was killed by signal 6 (SIGABRT)");
    assert!(failure["stderr"].as_str().unwrap().contains("overflowed its stack"));
}

#[test]
fn what_cannot_run_is_no_counterexample() {
    let scratch = tempdir().unwrap();
    fs::write(scratch.path().join("bad name.rs"), "fn main() { oops }").unwrap();
    fs::write(scratch.path().join("notes.txt"), "").unwrap();
    for (arguments, cause) in [
        (&["--", "./missing"][..], "cannot start \"./missing\""),
        (&["--", "./notes.txt"], "cannot start \"./notes.txt\""),
        (&["missing.cpp"], "\"missing.cpp\": No such file"),
        (&["bad name.rs"], "cannot find value `oops`"),
        (&["notes.txt"], "put -- before it"),
        (&["--time", "0", "--", "true"], "a positive number of seconds"),
        (&["--out", "missing/x", "--", "true"], "its folder does not exist"),
    ] {
        let message =
            refusal(Command::new(CHECK).current_dir(&scratch).arg("stress").args(arguments));
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(fs::read_dir(&scratch).unwrap().count(), 2);
}
