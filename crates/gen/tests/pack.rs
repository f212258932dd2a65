//! The real `gen` binary: packs. `scripts/outside` puts the Kattis formats through real tools.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::time::Duration;

use assert_cmd::Command;
use tempfile::tempdir;
use trajectory_gen::pack::manifest::{Manifest, checksum};

const GEN: &str = env!("CARGO_BIN_EXE_gen");

fn pack(folder: &Path, format: &str) -> Command {
    let mut command = Command::new(GEN);
    command.arg("pack").arg(folder).args(["--format", format]);
    command
}

fn entries(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
#[ignore = "slow"]
fn the_default_pack_is_the_committed_one_and_its_commands_reproduce_it() {
    let scratch = tempdir().unwrap();
    let folder = scratch.path().join("new/pack");
    pack(&folder, "plain").assert().success().stderr("");
    assert_eq!(entries(scratch.path()), 1);

    let manifest = Manifest::open(&folder).unwrap();
    let (mut listing, mut bytes) = (String::new(), 0);
    for entry in &manifest.tests {
        listing += &format!(
            "{}  {}\n{}  {}\n",
            entry.answer_sha256, entry.answer, entry.input_sha256, entry.input
        );
        let again = Command::new(GEN).args(entry.command.split(' ').skip(1)).output().unwrap();
        assert_eq!(checksum(&again.stdout), entry.input_sha256, "{}", entry.command);
        bytes += again.stdout.len();
    }
    assert_eq!(listing, fs::read_to_string("../../testdata/pack.sha256").unwrap());
    assert!(manifest.tests.len() <= 150 && bytes <= 400_000_000);
}

#[test]
fn a_folder_in_use_is_refused_untouched() {
    let scratch = tempdir().unwrap();
    let mine = scratch.path().join(".mine");
    fs::write(&mine, "precious").unwrap();
    pack(scratch.path(), "plain").assert().code(2).stdout("");
    pack(&mine, "plain").assert().code(2).stdout("");
    assert_eq!((entries(scratch.path()), fs::read(mine).unwrap()), (1, b"precious".to_vec()));
}

#[test]
fn an_interrupt_leaves_nothing() {
    let scratch = tempdir().unwrap();
    let mut child =
        std::process::Command::new(GEN).arg("pack").arg(scratch.path().join("p")).spawn().unwrap();
    while entries(scratch.path()) == 0 {
        std::thread::sleep(Duration::from_millis(1));
    }
    Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]).assert().success();
    assert!(!child.wait().unwrap().success());
    assert_eq!(entries(scratch.path()), 0);
}

#[test]
fn a_failed_write_leaves_nothing() {
    let scratch = tempdir().unwrap();
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"ulimit -f 1000; exec "$0" pack "$1""#, GEN]).arg(scratch.path());
    let refusal = limited.assert().code(2);
    assert!(String::from_utf8_lossy(&refusal.get_output().stderr).contains("cannot write tests/"));
    assert_eq!(entries(scratch.path()), 0);
}

#[test]
#[ignore = "slow"]
fn the_cms_package_has_its_groups_and_a_working_checker() {
    let scratch = tempdir().unwrap();
    pack(scratch.path(), "cms").assert().success();
    let task = fs::read_to_string(scratch.path().join("task.yaml")).unwrap();
    let value = |key: &str| task.lines().find_map(|line| line.strip_prefix(key)).unwrap();
    let groups: Vec<[usize; 2]> = serde_json::from_str(value("score_type_parameters: ")).unwrap();
    let [points, tests] =
        [0, 1].map(|column| groups.iter().map(|group| group[column]).sum::<usize>());
    assert_eq!((points, tests), (100, entries(&scratch.path().join("input"))));
    assert_eq!(value("n_input: "), tests.to_string());
    assert!(fs::read(scratch.path().join("statement/statement.pdf")).unwrap().starts_with(b"%PDF"));

    for (output, score) in [("output/output0.txt", "1.0\n"), ("output/output1.txt", "0.0\n")] {
        let mut checker = Command::new(scratch.path().join("check/checker"));
        checker.current_dir(&scratch).args(["input/input0.txt", "output/output0.txt", output]);
        checker.assert().success().stdout(score);
    }
}

#[test]
#[ignore = "slow"]
fn the_ejudge_package_is_complete_even_without_rustc() {
    let scratch = tempdir().unwrap();
    pack(scratch.path(), "ejudge").env("PATH", "").assert().success();
    let problem = scratch.path().join("problems/trajectory");
    let valuer = fs::read_to_string(problem.join("valuer.cfg")).unwrap();
    let mut next = 1;
    for line in valuer.lines() {
        let range = line.split_once("tests ").unwrap().1.split_once(';').unwrap().0;
        let (first, last) = range.split_once('-').unwrap();
        assert_eq!(first.parse(), Ok(next), "ranges have no gaps");
        next = last.parse::<usize>().unwrap() + 1;
    }
    assert_eq!(2 * (next - 1), entries(&problem.join("tests")));
    assert!(valuer.lines().nth(2).unwrap().ends_with("score 10; requires 0,1; }"));

    for (output, code) in [("tests/001.a", 0), ("tests/002.a", 5), ("valuer.cfg", 4)] {
        let mut checker = Command::new(problem.join("check"));
        checker
            .current_dir(&problem)
            .args(["tests/001", output, "tests/001.a"])
            .assert()
            .code(code);
    }
}
