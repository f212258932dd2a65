//! Grading with several jobs, which must not change a score, and interrupting it.

use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

use crate::runner::eventually;
use crate::{
    CHECK, Command, GENEROUS_TIME_LIMIT, SMALL_PACK, TestFolder, grade_shell_scripts, program,
    report, stdout_of,
};

/// Returns the lines of a JSON report, except those with times and memory sizes.
fn without_measurements(report: &str) -> Vec<&str> {
    report.lines().filter(|line| !line.contains("_seconds") && !line.contains("_bytes")).collect()
}

#[test]
fn one_job_and_eight_give_the_same_results() {
    let (folder, bugs) = (TestFolder::new(), program("bugs"));
    // This program fails slowly on the first test, and quickly on later ones.
    let late = format!(
        "read n m; [ $n = 7 ] && sleep 0.2 && exit 3; [ $n -gt 2 ] && exit 4; (echo $n $m; cat) | {bugs:?}"
    );
    for (name, body) in [
        ("late", late),
        ("right", format!("exec {bugs:?}")),
        ("wrong", format!("exec {:?} one-programme", program("shortcuts"))),
        ("typo", "\nerror".into()),
    ] {
        folder.write(&format!("class/{name}.c"), body + " # main()");
    }
    for all in [&[][..], &["--all"]] {
        let [one, eight] = ["-j1", "-j8"].map(|jobs| {
            let options =
                [SMALL_PACK, "class", "--json", "--memory-limit=64", GENEROUS_TIME_LIMIT, jobs];
            stdout_of(grade_shell_scripts(&folder, &options).args(all), 1)
        });
        assert_eq!(without_measurements(&one), without_measurements(&eight));
        let report: Value = one.parse().unwrap();
        assert_eq!(report["solutions"][0]["subtasks"][0]["first_failure"]["input"], "tests/001.in");
    }
}

#[test]
#[ignore = "slow"]
fn a_timeout_among_parallel_runs_is_confirmed_alone() {
    let folder = TestFolder::new();
    folder.write("two/1.in", folder.read("sample.in")).write("two/2.in", folder.read("sample.in"));
    // The first two runs never end. Any later run is right, unless another runs at the same time.
    let body = format!(
        "cd {:?}; if mkdir first || mkdir second; then exec sleep 99; fi
         mkdir busy && sleep 0.1 && rmdir busy && echo 39 2 6 2 4",
        folder.path("")
    );
    folder.write("a.c", body);
    grade_shell_scripts(&folder, &["two", "a.c", "-j2", "--wall-limit=3", "--memory-limit=64"])
        .assert()
        .success();
    assert!(folder.path("second").exists());
}

#[test]
#[ignore = "slow"]
fn only_a_run_that_ends_within_the_extended_limit_is_repeated() {
    // The first run uses this much processor time. A later run answers at once.
    for (first_run_seconds, passes) in [("1.1", true), ("99", false)] {
        let folder = TestFolder::new();
        folder.write(
            "a.rs",
            crate::languages::program(
                "rs",
                &format!(
                    r#"let is_first = std::fs::create_dir({:?}).is_ok();
               while is_first && cpu_seconds() < {first_run_seconds} as f64 {{}}
               print!("39 2 6 2 4");
               fn cpu_seconds() -> f64 {{
                   extern "C" {{ fn clock() -> std::ffi::c_long; }}
                   (unsafe {{ clock() }}) as f64 / 1e6
               }}"#,
                    folder.path("started")
                ),
            ),
        );
        folder
            .write("two/1.in", folder.read("sample.in"))
            .write("two/2.in", folder.read("sample.in"));
        let arguments =
            ["grade", "two", "a.rs", "--json", "-j2", "--time-limit=1", "--memory-limit=64"];
        assert_eq!(report(&mut folder.check(&arguments))["passed"], passes);
    }
}

#[test]
fn a_compiler_that_is_killed_among_parallel_jobs_is_run_again() {
    let folder = TestFolder::new();
    folder.write("class/a.c", "echo 39 2 6 2 4").write("class/b.c", "echo 39 2 6 2 4");
    // The first compilation waits until a second one has started, and then is killed.
    let killed_once = r#"case "$*" in *class/*)
            if mkdir first; then until [ -e second ]; do sleep 0.01; done; kill -KILL $$; fi
            touch second;;
        esac
        exec ./cc "$@""#;
    folder.script("killed-once", killed_once);
    let mut command = grade_shell_scripts(
        &folder,
        &["sample.in", "class", "-j2", "--memory-limit=64", "--no-sandbox"],
    );
    assert!(stdout_of(command.env("CC", "./killed-once"), 0).ends_with("2 of 2 passed.\n"));
}

#[test]
fn a_large_class_needs_few_open_files() {
    let folder = TestFolder::new();
    (0..60).for_each(|number| {
        _ = folder.write(&format!("class/{number}.c"), "echo 39 2 6 2 4 # main()")
    });
    folder.add_fake_compiler();
    let script = r#"ulimit -n 48; CC=./cc exec "$0" grade sample.in class -j 30"#;
    let mut shell = Command::new("sh");
    assert!(
        stdout_of(shell.current_dir(folder.path("")).args(["-c", script, CHECK]), 0)
            .ends_with("60 of 60 passed.\n")
    );
}

#[test]
fn an_interrupt_shows_what_was_finished_and_saves_nothing() {
    let folder = TestFolder::new();
    let stuck = format!(
        "read n m; [ $n = 7 ] && echo 39 2 6 2 4 && exit; touch {:?}; sleep 99",
        folder.path("stuck")
    );
    folder.write("class/a.c", "echo 0 0 0 0 0").write("class/b.c", stuck).write("class/c.c", "");
    folder.add_fake_compiler();
    let mut command = std::process::Command::new(CHECK);
    command.args([
        "grade",
        SMALL_PACK,
        "class",
        "--csv",
        "--out=m.csv",
        "-j1",
        "--wall-limit=99",
        "--no-sandbox",
    ]);
    command
        .current_dir(folder.path(""))
        .env("CC", "./cc")
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let check = command.spawn().unwrap();
    eventually("the second student has passed a test", || folder.path("stuck").exists());
    kill_process(Pid::from_child(&check), Signal::TERM).unwrap();
    let ended = check.wait_with_output().unwrap();
    let rows = String::from_utf8(ended.stdout).unwrap();
    let starts = ["source,", "class/a.c,0,WA,", "class/b.c,,unfinished,", "class/c.c,,unfinished,"];
    assert!(
        rows.lines().count() == 4
            && rows.lines().zip(starts).all(|(row, start)| row.starts_with(start)),
        "{rows}"
    );
    assert!(ended.status.signal() == Some(Signal::TERM.as_raw()) && !folder.path("m.csv").exists());
}
