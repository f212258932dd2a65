//! Tests the checker and the validator as judges call them.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use tempfile::{TempDir, tempdir};
use trajectory_core::protocol::Protocol;
use trajectory_core::single_file;

const CHECK: &str = env!("CARGO_BIN_EXE_check");
const SAMPLE: &str = include_str!("../../../testdata/samples/sample-1.in");

/// Outputs for the first sample, each with its testlib exit code and a part of the expected reason.
const OUTPUTS: &[(&[u8], usize, &str)] = &[
    (b"39\n2 6\n2 4\n", 0, "optimum 39"),
    (b"\xEF\xBB\xBF \t39 2\r\n6\r2 4", 0, "optimum 39"),
    (b"32 1 7 0 0", 1, "32, which is 7 short"),
    (b"32 1 7 0 0 junk", 1, "7 short"),
    (b"0 0 0 0 0", 1, "39 short"),
    (b"40 2 6 2 4", 1, "add up to 39 (27 + 12), not the printed 40"),
    (b"-9223372036854775808 2 6 2 4", 1, "not the printed"),
    (b"42 2 6 1 4", 1, "discipline 9: position 6 of the first programme and 1 of the second"),
    (b"1 2 8 2 4", 1, "first plan, 2 8, is out of range"),
    (b"1 2 6 -1 4", 1, "second plan, -1 4, is out of range"),
    (b"1 2 4294967302 2 4", 1, "out of range"),
    (b"1 6 2 2 4", 1, "ends before it starts"),
    (b"1 0 6 2 4", 1, "use 0 0, or two positions from 1"),
    (b"", 2, "empty"),
    (b"39 2 6 2", 2, "stops in the middle of the second plan"),
    (b"39 2 6 2 4 0", 2, "more output"),
    (b"39 2 6 2 4\n\0", 2, "more output"),
    (b"+39 2 6 2 4", 2, "plus sign"),
    (b"039 2 6 2 4", 2, "leading zero"),
    (b"39.0 2 6 2 4", 2, "decimal point"),
    (b"32 1 7 -0 0", 2, "negative zero"),
    (b"- 1 7 0 0", 2, "no digits"),
    (b"9223372036854775808 2 6 2 4", 2, "64 bits"),
    (b"39\x0C2 6 2 4", 2, "byte 0x0C"),
    (b"score(100)\xFF", 2, "byte 0x73"),
    (b"\xEF\xBB\xBF\xEF\xBB\xBF39 2 6 2 4", 2, "byte 0xEF"),
    (b"\xFF\xFE3\x009\0", 2, "UTF-16"),
];

/// How a program ended, and what it printed.
#[derive(Debug, Default, PartialEq)]
struct RunResult {
    code: usize,
    stdout: String,
    stderr: String,
}

/// A temporary folder with the files that a judge passes: `input`, `answer`, `output` and
/// `feedback/`.
struct JudgeFolder {
    root: TempDir,
}

impl JudgeFolder {
    fn new(output: &[u8]) -> JudgeFolder {
        let folder = JudgeFolder { root: tempdir().unwrap() };
        fs::create_dir(folder.path("feedback")).unwrap();
        folder.write("input", SAMPLE).write("answer", "39\n").write("output", output);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &JudgeFolder {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `program` in this folder, with the file `output` on standard input.
    fn run(&self, program: impl AsRef<Path>, arguments: &str) -> RunResult {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.root).args(arguments.split_whitespace());
        let result = command.pipe_stdin(self.path("output")).unwrap().output().unwrap();
        RunResult {
            code: result.status.code().unwrap() as usize,
            stdout: String::from_utf8(result.stdout).unwrap(),
            stderr: String::from_utf8(result.stderr).unwrap(),
        }
    }

    /// Runs `check`, and returns its exit code.
    fn code(&self, arguments: &str) -> usize {
        self.run(CHECK, arguments).code
    }
}

/// The arguments of `check` for each protocol: testlib, ejudge, DMOJ, Kattis and CMS.
const CALLS: [&str; 5] = [
    "input output answer",
    "--protocol ejudge input output answer info",
    "--protocol dmoj input output answer",
    "--protocol kattis input answer feedback --some-flag",
    "--protocol=cms input answer output",
];

#[test]
fn every_protocol_gives_every_verdict() {
    for &(output, verdict, reason) in OUTPUTS {
        let folder = JudgeFolder::new(output);
        let [testlib, ejudge, dmoj, kattis, cms] = CALLS.map(|call| folder.run(CHECK, call));
        let codes = [[0, 0, 0, 42, 0], [1, 5, 1, 43, 0], [2, 4, 2, 43, 0]][verdict];
        assert_eq!(
            [testlib.code, ejudge.code, dmoj.code, kattis.code, cms.code],
            codes,
            "{reason}"
        );
        let prefix = ["ok ", "wrong answer ", "wrong output format "][verdict];
        assert!(
            testlib.stderr.starts_with(prefix) && testlib.stderr.contains(reason),
            "{testlib:?}"
        );
        assert_eq!((&*testlib.stdout, testlib.stderr.lines().count()), ("", 1));
        assert!(folder.read("feedback/judgemessage.txt").contains(reason));
        assert!((10..=50).contains(&dmoj.stdout.len()) && !dmoj.stdout.contains('\n'), "{dmoj:?}");
        assert_eq!(folder.read("feedback/teammessage.txt").trim_end(), dmoj.stdout);
        assert_eq!(cms.stdout, if verdict == 0 { "1.0\n" } else { "0.0\n" });
        let public = dmoj.stdout + &dmoj.stderr + &cms.stderr;
        assert!(
            !public.contains("39") && !public.contains("7 short") && public.is_ascii(),
            "{public}"
        );
    }
}

#[test]
fn errors_of_the_jury_give_fail() {
    for (file, contents) in
        [("input", "7 5\n1"), ("answer", "38\n"), ("answer", "40"), ("answer", "x")]
    {
        let folder = JudgeFolder::new(b"junk");
        folder.write(file, contents);
        assert_eq!(CALLS.map(|call| folder.code(call)), [3, 6, 3, 3, 3], "{file}");
        assert!(folder.read("feedback/judgeerror.txt").starts_with(file));
    }
    let folder = JudgeFolder::new(b"39 2 6 2 4");
    for mistake in [
        "",
        "input",
        "missing output",
        "input output missing",
        "input output --help",
        "input output --group",
        "input output answer -appes",
        "input output answer report extra",
        "input output answer missing/report",
        "input output answer input",
        "- -",
        "--protocol nope input output",
        "--protocol cms input output",
        "--protocol kattis input answer missing",
    ] {
        let RunResult { code, stdout, stderr } = folder.run(CHECK, mistake);
        assert!(
            code == 3 && stdout.is_empty() && stderr.starts_with("FAIL "),
            "{mistake}: {stderr}"
        );
    }
    assert_eq!(
        (folder.code("--oops --protocol ejudge input output"), folder.read("input")),
        (6, SAMPLE.into())
    );
}

#[test]
fn a_person_gets_a_hint_and_a_judge_does_not() {
    let folder = JudgeFolder::new(b"");
    for call in ["", "sol.cpp", "stres sol.cpp", "Grade pack", "pack sol.PY", "--time 5 stress a"] {
        let RunResult { code, stderr, .. } = folder.run(CHECK, call);
        assert!(
            code == 3 && stderr.contains("check stress") && stderr.contains("check grade"),
            "{call}"
        );
    }
    assert_eq!(folder.run(CHECK, "missing output answer").stderr.lines().count(), 1);
}

#[test]
fn optional_and_missing_files() {
    let folder = JudgeFolder::new(b"39 2 6 2 4");
    folder.write("empty", "").write("huge", format!("39 2 6 2 4{}", " ".repeat(16 << 20)));
    folder.write("utf16", b"\xFF\xFE3\x009\0\r\0\n\0");
    for call in ["input output", "input - empty", "--testset t input output utf16 --group 1"] {
        assert_eq!(folder.code(call), 0, "{call}");
    }
    assert_eq!(
        ["input missing", "input feedback", "input huge"].map(|call| folder.code(call)),
        [2; 3]
    );
}

#[test]
fn reports_follow_testlib() {
    let folder = JudgeFolder::new(b"");
    assert_eq!(folder.code("input output answer report"), 2);
    assert_eq!(folder.read("report"), "the output is empty");
    assert_eq!(folder.code("<é&> output answer report -appes"), 3);
    let start = r#"<?xml version="1.0" encoding="windows-1251"?><result outcome = "fail">input &quot;&lt;&#233;&amp;&gt;&quot;"#;
    assert!(
        folder.read("report").starts_with(start) && folder.read("report").ends_with("</result>\n")
    );
}

#[test]
fn the_validator_applies_subtasks_and_protocols() {
    let ids: Vec<String> = (1..=51).map(|id| id.to_string()).collect();
    let folder = JudgeFolder::new(format!("51 1\n{0}\n{0}\n1\n1\n", ids.join(" ")).as_bytes());
    for (call, code) in [
        ("validate", 0),
        ("validate input --subtask 1", 0),
        ("validate --subtask 2", 0),
        ("validate --subtask 1", 3),
        ("validate --testset tests --group st1", 3),
        ("validate input --subtask 12", 3),
        ("validate missing", 3),
        ("validate --oops", 3),
        ("validate output --protocol ejudge --subtask 1", 5),
        ("validate --protocol kattis", 42),
        ("validate --protocol kattis --subtask 1", 43),
    ] {
        assert_eq!(folder.code(call), code, "{call}");
    }
}

#[test]
#[ignore = "slow"]
fn the_single_files_agree_with_the_binary() {
    let build_folder = JudgeFolder::new(b"");
    build_folder.write("checker.rs", single_file::checker(Protocol::Testlib));
    build_folder.write("validator.rs", single_file::validator(Protocol::Kattis));
    let [checker, validator] = ["checker", "validator"].map(|name| build_folder.path(name));
    for edition in ["2015", "2018", "2021"] {
        for source in ["checker.rs", "validator.rs"] {
            let built = build_folder.run("rustc", &format!("-O --edition {edition} {source}"));
            assert_eq!(built, RunResult::default(), "rustc must succeed with no warning");
        }
        for output in OUTPUTS.iter().map(|&(output, ..)| output).chain([SAMPLE.as_bytes()]) {
            let folder = JudgeFolder::new(output);
            for call in CALLS {
                assert_eq!(folder.run(&checker, call), folder.run(CHECK, call));
            }
            assert_eq!(folder.run(&validator, ""), folder.run(CHECK, "validate --protocol kattis"));
        }
    }
}
