//! What the runner measures, and what it leaves behind.

use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Stdio;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{fs, thread};

use rustix::process::{Pid, Signal, kill_process, test_kill_process};
use signal_hook::flag::register_conditional_default;
use tempfile::tempdir;
use trajectory_gen::Request;

use crate::{CHECK, Command, TestFolder, error_message, grade, program, report};

/// Waits for something that should happen at once.
pub fn eventually(what: &str, mut happened: impl FnMut() -> bool) {
    let mut pauses = (0..9000).map(|_| thread::sleep(Duration::from_millis(10)));
    assert!(happened() || pauses.any(|()| happened()), "{what}");
}

/// Whether any process whose id `unruly` wrote to `file` is still alive.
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
            grade(&["--wall-limit", "1", "--", &program("unruly"), mode, ids.to_str().unwrap()]);
        assert_eq!(report["subtasks"][0]["verdict"], verdict);
        assert!(!any_alive(&ids));
    }
}

#[test]
fn no_process_survives_when_check_is_killed() {
    // If a shell started the tests with `&`, Ctrl-C is ignored, and `check` would inherit that.
    // Installing a handler prevents it, because handlers are not inherited.
    register_conditional_default(Signal::INT.as_raw(), Arc::new(AtomicBool::new(true))).unwrap();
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
        command.arg(&ids).env("TMPDIR", temporary.path()).stderr(Stdio::piped());
        let check = command.spawn().unwrap();
        eventually("the solution starts", || fs::read(&ids).is_ok_and(|ids| ids.ends_with(b"\n")));
        assert!(any_alive(&ids));
        kill_process(Pid::from_child(&check), signal).unwrap();
        let ended = check.wait_with_output().unwrap();
        assert_eq!(ended.status.signal(), Some(signal.as_raw()));
        let stderr = String::from_utf8_lossy(&ended.stderr);
        assert!(
            signal == Signal::KILL
                || stderr.contains("0 tests passed") && stderr.contains("(seed ")
        );
        eventually("the solution is killed", || !any_alive(&ids));
        assert!(signal == Signal::KILL || fs::read_dir(&temporary).unwrap().count() == 0);
    }
}

#[test]
fn peak_memory_is_the_solutions_own() {
    // The grader uses tens of megabytes. If they were counted, the solution would get MLE.
    let (folder, mut request) = (TestFolder::new(), Request::new(1));
    request.n = Some(300_000);
    folder.write("large.in", request.generate().unwrap().input.text());
    let mut command = folder.check(&["grade", "large.in", "--json", "--memory-limit=4", "--"]);
    assert_eq!(report(command.args([&program("unruly"), "guess"]))["inputs"][0]["verdict"], "WA");
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = TestFolder::new();
    // The solution sends SIGHUP to the launcher and to `check`, which has the outer shell's id.
    let script =
        r#"trap '' HUP; exec "$0" grade sample.in -- sh -c "kill -HUP $$ \$PPID; echo 39 2 6 2 4""#;
    Command::new("sh").current_dir(folder.path("")).args(["-c", script, CHECK]).assert().success();
}

#[test]
#[ignore = "takes every core"]
fn a_starved_solution_does_not_time_out_but_a_sleeping_one_does() {
    let (unruly, done) = (program("unruly"), AtomicBool::new(false));
    let verdicts = thread::scope(|scope| {
        for _ in 0..24 * thread::available_parallelism().unwrap().get() {
            scope.spawn(|| {
                while !done.load(Ordering::Relaxed) {
                    std::hint::spin_loop()
                }
            });
        }
        let verdicts = std::panic::catch_unwind(|| {
            ["work-in-thread", "sleep"].map(|mode| {
                grade(&["--wall-limit=0.7", "--", &unruly, mode])["subtasks"][0]["verdict"].clone()
            })
        });
        done.store(true, Ordering::Relaxed);
        verdicts
    });
    assert_eq!(verdicts.unwrap(), ["PE", "TLE"]);
}

#[test]
fn a_source_has_a_run_folder_that_is_emptied_between_runs() {
    let folder = TestFolder::new();
    let source = r#"use std::fs;
        fn main() {
            assert_eq!(fs::read_dir(".").unwrap().count(), 1);
            assert!(fs::read_to_string("input.txt").unwrap().starts_with("7 5\n"));
            fs::create_dir_all("litter/more").unwrap();
            fs::write("input.txt", "spoilt").unwrap();
            fs::write("output.txt", "39 2 6 2 4").unwrap();
        }"#;
    folder.write("files.rs", source).write("input.txt", "old").write("output.txt", "mine");
    folder.write("two/1.in", folder.read("sample.in")).write("two/2.in", folder.read("sample.in"));
    folder.check(&["grade", "two", "files.rs"]).assert().success().stderr("");
    assert_eq!(
        (folder.read("input.txt") + &folder.read("output.txt"), folder.entry_count()),
        ("oldmine".into(), 5)
    );
}

#[test]
fn a_command_runs_in_the_current_folder_unless_files_are_named() {
    let folder = TestFolder::new();
    folder
        .write("script", "read n m < a.in; echo $((n * m + 4)) 2 6 2 4 > a.out")
        .write("a.in", "0 0");
    let run = |files: &[&str]| {
        let mut command = folder.check(&["grade", "sample.in", "--json"]);
        report(command.args(files).args(["--", "sh", "script"]))["inputs"][0].clone()
    };
    assert_eq!(run(&["--files", "a.in", "a.out"])["verdict"], "OK");
    let misnamed = run(&["--files", "a.in", "b.out"]);
    let reason = misnamed["first_failure"]["reason"].as_str().unwrap();
    assert!(reason.contains("\"a.out\"") && reason.contains("--files"), "{reason}");
    assert_eq!(folder.entry_count(), 3);

    folder.write("input.txt", "");
    let stayed = folder.check(&["grade", "sample.in", "--", "sh", "script"]).output().unwrap();
    assert!(String::from_utf8_lossy(&stayed.stderr).contains("contains \"input.txt\""));
    assert_eq!(folder.read("a.out"), "4 2 6 2 4\n");
}

#[test]
fn writing_too_much_to_any_file_is_ole() {
    for (script, verdict, reason) in [
        ("yes > trajectory.out", "OLE", "more than 1 MiB to \"trajectory.out\""),
        ("echo debug; yes > output.txt", "OLE", "\"output.txt\""),
        ("mkdir logs; head -c 1048577 /dev/zero > logs/a; echo 39 2 6 2 4", "OLE", "\"a\""),
        (
            "exec 3> a; rm a; exec dd of=/dev/fd/3 if=input.txt bs=1024k seek=300",
            "OLE",
            "to a file",
        ),
        ("head -c 1048576 /dev/zero > log; echo 39 2 6 2 4", "OK", ""),
    ] {
        let folder = TestFolder::new();
        let mut command = folder.check(&["grade", "sample.in", "--json", "--output-limit=1"]);
        command.args(["--files", "input.txt", "output.txt", "--", "sh", "-c", script]);
        let row = &report(&mut command)["inputs"][0];
        let shown = row["first_failure"]["reason"].as_str().unwrap_or_default();
        assert!(row["verdict"] == verdict && shown.contains(reason), "{script}: {row:#}");
    }
}

#[test]
fn the_stack_limit_applies_and_a_signal_is_named() {
    let report = grade(&["--stack-limit", "1", "--", &program("unruly"), "deep-stack"]);
    let failure = &report["subtasks"][0]["first_failure"];
    assert_eq!(failure["reason"], "the program was killed by signal 6 (SIGABRT)");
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
        (&["--", "sh a.sh"], "give each word separately"),
        (&["--files", "../a", "b", "--", "true"], "names with no folder"),
        (&["missing.cpp"], "\"missing.cpp\": No such file"),
        (&["bad name.rs"], "cannot find value `oops`"),
        (&["notes.txt"], "put -- before it"),
        (&["sol.cpp", "brute.cpp", "gen.py"], "neither a brute force nor a generator"),
        (&["--subtask=12", "sol.cpp"], "the subtasks are 0 to 11"),
        (&["--time", "0", "--", "true"], "a positive number of seconds"),
        (&["--out", "missing/x", "--", "true"], "its folder does not exist"),
    ] {
        let message =
            error_message(Command::new(CHECK).current_dir(&scratch).arg("stress").args(arguments));
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(fs::read_dir(&scratch).unwrap().count(), 2);
}
