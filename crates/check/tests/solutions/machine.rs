//! A fault of the machine is not blamed on the solution, and does not lose finished work.

use std::fs;

use rustix::process::{Pid, Signal, kill_process};

use crate::languages::ANSWER;
use crate::runner::eventually;
use crate::{CHECK, Command, TestFolder, error_message, program};

/// Returns the process's state letter from `ps`, or `None` if the process has ended.
fn state(id: i32) -> Option<u8> {
    let listed = Command::new("ps").args(["-o", "stat=", "-p", &id.to_string()]).output().unwrap();
    listed.stdout.trim_ascii().first().copied().filter(|&letter| letter != b'Z')
}

#[test]
#[ignore = "slow"]
fn no_process_keeps_running_when_the_launcher_is_killed_too() {
    // Linux kills the process group at once. Any other process dies at its limit on processor time.
    let at_once = cfg!(target_os = "linux").then_some(("--time-limit=900", "sh"));
    let starter = if which::which("setsid").is_ok() { "setsid sh" } else { "sh" };
    for (limit, shell) in at_once.into_iter().chain([("--time-limit=1.9", starter)]) {
        let folder = TestFolder::new();
        let script = format!("{shell} -c 'while :; do :; done' & echo $PPID $! > ids; wait");
        let mut command = std::process::Command::new(CHECK);
        command.args(["grade", "sample.in", limit, "--wall-limit=900", "--", "sh", "-c", &script]);
        let mut check =
            command.current_dir(folder.path("")).env("TMPDIR", folder.path("")).spawn().unwrap();
        eventually("it spins", || {
            fs::read(folder.path("ids")).is_ok_and(|ids| ids.ends_with(b"\n"))
        });
        let ids: Vec<i32> =
            folder.read("ids").split_whitespace().map(|id| id.parse().unwrap()).collect();
        // A sleeping launcher has finished its set-up. It is killed before `check`, because
        // otherwise it would kill the solution itself.
        eventually("it is watched", || state(ids[0]) == Some(b'S'));
        kill_process(Pid::from_raw(ids[0]).unwrap(), Signal::KILL).unwrap();
        check.kill().and_then(|()| check.wait()).unwrap();
        eventually("it is ended", || state(ids[1]).is_none());
    }
}

#[test]
fn a_compiler_that_fails_because_of_the_machine_gives_no_verdict() {
    for fault in ["echo 'cc1: error: No space left on device'; exit 1", "kill -KILL $$"] {
        let folder = TestFolder::new();
        folder.write("class/a.c", "").script("cc", fault);
        let mut command = folder.check(&["grade", "sample.in", "class", "--csv"]);
        command
            .env("CC", folder.path("cc"))
            .assert()
            .code(2)
            .stdout("source,score,sample.in\nclass/a.c,,\n");
    }
}

#[test]
fn the_systems_own_limit_on_time_is_no_verdict() {
    let folder = TestFolder::new();
    let script = r#"ulimit -t 1; exec "$0" grade sample.in --time-limit 5 -- "$1" spin"#;
    let mut shell = Command::new("sh");
    shell.current_dir(folder.path("")).args(["-c", script, CHECK, &program("unruly")]);
    assert!(error_message(&mut shell).contains("ulimit -t 1"));
}

#[test]
fn a_run_folder_that_cannot_be_emptied_is_left_behind() {
    let folder = TestFolder::new();
    folder.write("two/1.in", folder.read("sample.in")).write("two/2.in", folder.read("sample.in"));
    // The script replaces its folder with a file, which even root cannot empty as a folder.
    let script = format!("f=$PWD; cd ..; rm -r \"$f\"; touch \"$f\"; echo {ANSWER}");
    folder
        .check(&["grade", "two", "--files", "a", "b", "--", "sh", "-c", &script])
        .assert()
        .success();
}

#[test]
fn a_counterexample_is_reported_even_if_the_machine_then_fails() {
    let folder = TestFolder::new();
    let script = "[ -e ran ] && kill -KILL $PPID; touch ran; echo 0 0 0 0 0";
    let ended = folder.check(&["stress", "-j1", "--", "sh", "-c", script]).output().unwrap();
    assert!(
        ended.status.code() == Some(1) && ended.stdout.starts_with(b"WA on test 1"),
        "{ended:?}"
    );
    assert_eq!(folder.read("counterexample.in"), folder.read("sample.in"));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs a C compiler"]
fn ignoring_sigchld_does_not_hide_the_time_of_children() {
    let source = format!(
        "#include <signal.h>\n#include <stdio.h>\n#include <sys/wait.h>\n#include <time.h>\n#include <unistd.h>
         int main(void) {{ signal(SIGCHLD, SIG_IGN);
           for (int i = 0; i < 20; i++, wait(0)) if (!fork()) {{ while (clock() < 200000); _exit(0); }}
           puts(\"{ANSWER}\"); }}"
    );
    let row =
        crate::languages::grade_on_sample("a.c", source, &["--time-limit=0.5", "--wall-limit=99"]);
    assert_eq!(row["verdict"], "TLE", "{row:#}");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs unshare, and the right to mount a tmpfs with it"]
fn a_classmate_who_fills_the_disk_costs_nobody_a_mark() {
    let folder = TestFolder::new();
    // The first student fills the disk. The second needs space, and first tries when there is none.
    let meeting = folder.path("filled").display().to_string();
    let filler = format!("cat /dev/zero > big; touch {meeting}; sleep 1; exit 1 # main()");
    let right = format!(
        "until [ -e {meeting} ]; do sleep 0.01; done; head -c 99999 /dev/zero > a && echo {ANSWER} # main()"
    );
    folder
        .write("class/a.c", filler)
        .write("class/b.c", right)
        .write("tmp/.keep", "")
        .add_fake_compiler();
    let script = r#"mount -t tmpfs -o size=8m none tmp && TMPDIR=$PWD/tmp CC=./cc \
        exec "$0" grade sample.in class --csv -j2 --no-sandbox --memory-limit=64 --wall-limit=60"#;
    let mut unshare = Command::new("unshare");
    unshare.current_dir(folder.path("")).args([
        "--map-root-user",
        "--mount",
        "sh",
        "-c",
        script,
        CHECK,
    ]);
    unshare.assert().code(2).stdout("source,score,sample.in\nclass/a.c,,\nclass/b.c,,OK\n");
}
