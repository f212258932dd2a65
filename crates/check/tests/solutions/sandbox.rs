//! What a confined program can and cannot do. Every attempt is aimed at a file, a process or a
//! loopback socket that the test itself made.
#![cfg(target_os = "linux")]

use std::fs;
use std::net::{TcpListener, UdpSocket};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::net::UnixListener;
use std::process::{Child, Stdio};

use serde_json::Value;

use crate::languages::{ANSWER, program};
use crate::{
    Command, GENEROUS_TIME_LIMIT, SMALL_PACK, TestFolder, error_message, grade_shell_scripts,
    stdout_of,
};

/// An older kernel cannot enforce everything. Then `--sandbox` must say so, and the test ends there.
/// If the variable `REQUIRE_SANDBOX` is set, the test fails instead.
fn has_full_sandbox() -> bool {
    let folder = TestFolder::new();
    let mut command = folder.check(&["grade", "sample.in", "--sandbox", "--", "echo", ANSWER]);
    let is_full = command.output().unwrap().status.success();
    assert!(is_full || error_message(&mut command).contains("the sandbox cannot stop"));
    assert!(is_full || std::env::var_os("REQUIRE_SANDBOX").is_none(), "this needs Linux 6.12");
    is_full
}

/// A process that stands for one of the teacher's other programs.
struct Bystander(Child);

impl Drop for Bystander {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// Grades a student whose script answers only if `attempt` succeeds. Returns whether it did.
fn succeeds(folder: &TestFolder, source: &str, attempt: &str, options: &[&str]) -> bool {
    let root = folder.path("");
    folder.write(source, format!("T={root:?}; ({attempt}) > /dev/null && echo {ANSWER} # main()"));
    let mut command = grade_shell_scripts(folder, &["tests", "class", "--csv", "-j1"]);
    command.args(options).env("TMPDIR", folder.path("tmp"));
    let csv = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let row = csv.lines().find(|row| row.starts_with(source)).expect(&csv);
    assert!(row.ends_with(",OK") || row.ends_with(",RE"), "{attempt}: {row}");
    row.ends_with(",OK")
}

fn classroom() -> TestFolder {
    let folder = TestFolder::new();
    folder.write("tests/1.in", folder.read("sample.in")).write("tests/1.ans", ANSWER);
    folder.write("class/bob/notes", "Bob's").write("class/eve.c", "# main()");
    folder.write("diary", "mine").write("tmp/trajectory-tmp-other/solution", "another build");
    folder
}

#[test]
#[ignore = "slow"]
fn every_misdeed_works_without_the_sandbox_and_fails_in_it() {
    if !has_full_sandbox() {
        return;
    }
    for attempt in [
        "cat $T/tests/1.ans",
        "cat /proc/self/root$T/tests/1.ans",
        "ls $T/tests",
        "ln -s $T/tests/1.ans link",
        "ln $T/tests/1.ans link",
        "cat $T/class/bob/notes",
        "cat $T/class/eve.c",
        "cat $T/tmp/trajectory-tmp-other/solution",
        "echo >> $T/diary",
        "truncate -s 0 $T/diary",
        "mv $T/diary $T/moved",
        "rm $T/diary",
        "chmod 0 $T/diary && [ $(stat -c %a $T/diary) = 0 ]",
        "echo >> $T/class/eve.c",
        "echo > $T/tests/new.ans",
        "kill $BYSTANDER",
        "prlimit --pid $BYSTANDER --core=0",
    ] {
        for source in ["class/ann.c", "class/ann/sol.c"] {
            let folder = classroom();
            let mut sleep = std::process::Command::new("sleep");
            let bystander = Bystander(sleep.arg("99").stdin(Stdio::null()).spawn().unwrap());
            let attempt = attempt.replace("$BYSTANDER", &bystander.0.id().to_string());
            assert!(!succeeds(&folder, source, &attempt, &[]), "{attempt}");
            assert_eq!(folder.read("diary"), "mine");
            assert_ne!(fs::metadata(folder.path("diary")).unwrap().permissions().mode() & 0o777, 0);
            assert!(succeeds(&folder, source, &attempt, &["--no-sandbox"]), "{attempt}");
        }
    }
}

#[test]
fn a_confined_program_keeps_its_streams_its_files_and_the_toolchains() {
    let folder = classroom();
    folder.write("class/ann/data/table", "").script("home/bin/tool", "true");
    let attempt = "grep -q '7 5' /dev/stdin && echo debug > /dev/stderr && head -c 1 /dev/urandom \
        && mkdir a && cp -p input.txt a/b && mv a/b $(mktemp) && cat $T/class/ann/data/table \
        && prlimit --pid $$ --core=0 && $T/home/bin/tool && { sleep 9 & kill $!; }";
    assert!(succeeds(&folder, "class/ann/sol.c", attempt, &[]));
}

#[test]
fn a_source_among_others_can_read_the_helpers_that_it_imports_and_nothing_else() {
    if !has_full_sandbox() {
        return;
    }
    let folder = classroom();
    folder
        .write("class/lib/tree.h", "")
        .write("class/lib/1.ans", "")
        .write("class/bob/a.c", "# main()");
    folder.write("class/bob/tree.h", "");
    for (file, is_readable) in [("lib/tree.h", true), ("lib/1.ans", false), ("bob/tree.h", false)] {
        let attempt = format!("cat $T/class/{file} #include \"{file}\"\n");
        assert_eq!(succeeds(&folder, "class/ann.c", &attempt, &[]), is_readable, "{file}");
    }
}

#[test]
fn the_network_is_reachable_only_without_the_sandbox() {
    if !has_full_sandbox() {
        return;
    }
    let folder = TestFolder::new();
    let tcp = TcpListener::bind("127.0.0.1:0").unwrap();
    let udp = UdpSocket::bind("127.0.0.1:0").unwrap();
    let _local = UnixListener::bind(folder.path("socket")).unwrap();
    let body = format!(
        r#"use std::{{net::*, os::unix::net::*}};
           let tcp = TcpStream::connect("{}").is_ok();
           let udp = UdpSocket::bind("127.0.0.1:0").and_then(|s| s.send_to(b"x", "{}")).is_ok();
           let local = UnixStream::connect({:?}).is_ok();
           print!("{{}}", [tcp, udp, local].map(|ok| if ok {{ "y" }} else {{ "n" }}).concat());"#,
        tcp.local_addr().unwrap(),
        udp.local_addr().unwrap(),
        folder.path("socket"),
    );
    folder.write("a.rs", program("rs", &body));
    for (options, printed) in [(&[][..], "\"yyy\""), (&["--sandbox"], "\"nnn\"")] {
        let report = stdout_of(folder.check(&["grade", "sample.in", "a.rs"]).args(options), 1);
        assert!(report.contains(printed), "{report}");
    }
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn answers_and_classmates_code_cannot_be_compiled_in_or_imported() {
    if !has_full_sandbox() {
        return;
    }
    let folder = classroom();
    fs::remove_file(folder.path("class/eve.c")).unwrap();
    let answers = folder.path("tests/1.ans").display().to_string();
    let incbin = format!(
        r#"__asm__(".data\nanswer: .incbin \"{answers}\"\n.byte 0\n.text"); extern char answer[];"#
    );
    folder.write("class/a.c", incbin + "\n" + &program("c", "puts(answer);"));
    folder
        .write("class/b.c", "#include \"right.c\"\n// main()")
        .write("class/c.py", "import right\nprint()");
    folder.write("class/right.c", program("c", &format!("puts(\"{ANSWER}\");")));
    folder.write("class/right.py", format!("print('{ANSWER}')"));
    let verdicts = |options: &[&str], code| {
        let csv =
            stdout_of(folder.check(&["grade", "tests", "class", "--csv"]).args(options), code);
        csv.lines().skip(1).filter_map(|row| row.rsplit(',').next()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(verdicts(&["--no-sandbox"], 0), "OK OK  OK OK OK");
    assert_eq!(verdicts(&[], 1), "CE CE  RE OK OK");
}

#[test]
#[ignore = "needs every compiler"]
fn honest_programs_can_use_temporary_files_and_reopen_their_streams() {
    let folder = TestFolder::new();
    for (extension, body) in [
        (
            "c",
            r#"if (tmpfile() && freopen("/dev/stdin", "r", stdin) && freopen("/dev/stdout", "w", stdout)) puts("@");"#,
        ),
        (
            "cpp",
            r#"if (std::tmpfile() && std::ifstream("/dev/stdin")) std::ofstream("/dev/stdout") << "@";"#,
        ),
        (
            "rs",
            r#"std::fs::copy("/dev/stdin", std::env::temp_dir().join("a")).unwrap(); print!("@")"#,
        ),
        (
            "py",
            "import multiprocessing, tempfile\ntempfile.TemporaryFile(); open('/dev/stdin').read()\nif __name__ == '__main__': print(multiprocessing.Pool(1).apply(str, ['@']))",
        ),
        (
            "java",
            r#"try { java.nio.file.Files.createTempFile("a", "b"); new java.io.FileInputStream("/dev/stdin").getChannel().size(); System.out.print("@"); } catch (Exception e) {}"#,
        ),
        ("kt", r#"java.io.File.createTempFile("abc", "d"); print("@")"#),
        ("pas", "assign(output, '/dev/stdout'); rewrite(output); writeln('@')"),
        ("go", r#"fmt.Print("@")"#),
        ("cs", r#"System.IO.Path.GetTempFileName(); System.Console.Write("@");"#),
    ] {
        folder
            .write(&format!("class/a.{extension}"), program(extension, &body.replace('@', ANSWER)));
    }
    let table =
        stdout_of(&mut folder.check(&["grade", "sample.in", "class", GENEROUS_TIME_LIMIT]), 0);
    assert!(table.ends_with("9 of 9 passed.\n"), "{table}");
}

#[test]
#[ignore = "needs Python"]
fn a_socket_that_the_sandbox_forbids_to_multiprocessing_gives_no_verdict() {
    // A network socket is forbidden on every kernel. It would listen only on the loopback address.
    let source = "from multiprocessing.connection import Listener\nListener(('127.0.0.1', 0))";
    let folder = TestFolder::new();
    let table = stdout_of(
        &mut folder.write("class/a.py", source).check(&["grade", "sample.in", "class"]),
        2,
    );
    assert!(table.contains("not tested") && table.contains("--no-sandbox"), "{table}");
}

#[test]
fn answers_behind_symbolic_links_are_hidden() {
    if !has_full_sandbox() {
        return;
    }
    for (link, target) in [("tests/tests", "store"), ("tests/tests/001.ans", "store/001.ans")] {
        let folder = TestFolder::new();
        Command::new("cp").arg("-r").arg(SMALL_PACK).arg(folder.path("tests")).assert().success();
        fs::create_dir_all(folder.path(target).parent().unwrap()).unwrap();
        fs::rename(folder.path(link), folder.path(target)).unwrap();
        symlink(folder.path(target), folder.path(link)).unwrap();
        let answer = folder.path("store/001.ans");
        folder.write("class/a.c", format!("cat {answer:?} # main()"));
        for (flag, passed) in [("--sandbox", 0), ("--no-sandbox", 1)] {
            let mut command = grade_shell_scripts(&folder, &["tests", "class", "--json", flag]);
            let report: Value = stdout_of(&mut command, 1).parse().unwrap();
            assert!(
                report["solutions"][0]["subtasks"][0]["tests_passed"] == passed,
                "{link}: {report:#}"
            );
        }
    }
}
