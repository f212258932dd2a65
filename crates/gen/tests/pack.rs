//! Runs the `gen` binary to make packs. `scripts/outside` checks the packages with judges' tools.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use assert_cmd::Command;
use indicatif::ProgressBar;
use signal_hook::consts::SIGINT;
use signal_hook::flag::register_conditional_default;
use tempfile::tempdir;
use trajectory_gen::contest::Contest;
use trajectory_gen::pack::manifest::{Manifest, checksum};
use trajectory_gen::pack::{Format, choose, lineup, write_tests};

const GEN: &str = env!("CARGO_BIN_EXE_gen");

const MAX_TESTS: usize = 300;
const MAX_BYTES: usize = 400_000_000;

fn pack(folder: &Path, format: &str) -> Command {
    let mut command = Command::new(GEN);
    command.arg("pack").arg(folder).args(["--format", format]);
    command
}

fn count_entries(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn the_pack_has_at_most_300_tests() {
    let count = lineup().len();
    assert!(
        count <= MAX_TESTS,
        "lineup.txt lists {count} tests, but the cap is {MAX_TESTS}. A judge runs every test for \
         every correct submission, and ejudge cannot load the problem from 508 tests on. \
         Remove a test for each one that you add."
    );
}

#[test]
#[ignore = "slow"]
fn the_default_pack_is_the_committed_one_and_its_commands_reproduce_it() {
    let scratch = tempdir().unwrap();
    let folder = scratch.path().join("new/pack");
    pack(&folder, "plain").assert().success().stderr("");
    assert_eq!(count_entries(scratch.path()), 1);

    let manifest = Manifest::open(&folder).unwrap();
    let mut listing = String::new();
    let mut bytes = 0;
    for entry in &manifest.tests {
        listing += &format!(
            "{}  {}\n{}  {}\n",
            entry.answer_sha256, entry.answer, entry.input_sha256, entry.input
        );
        let again = Command::new(GEN).args(entry.command.split(' ').skip(1)).output().unwrap();
        assert_eq!(checksum(&again.stdout), entry.input_sha256, "{}", entry.command);
        bytes += again.stdout.len();
    }
    assert!(manifest.tests.len() <= MAX_TESTS, "the pack has more than {MAX_TESTS} tests");
    assert!(
        bytes <= MAX_BYTES,
        "the pack's inputs take {bytes} bytes, but the cap is 400 MB. Near that size, DOMjudge's \
         import already uses 445 of PHP's 512 MiB. Remove or shrink a large test in lineup.txt."
    );
    assert_eq!(listing, fs::read_to_string("../../testdata/pack.sha256").unwrap());
}

#[test]
#[ignore = "slow"]
fn a_pack_that_misses_an_extreme_is_refused() {
    let scratch = tempdir().unwrap();
    let contest = Contest { seed: 1, ..Contest::default() };
    let mut tests = choose(&contest).unwrap();
    tests.retain(|case| !case.name.starts_with("all-max-medians"));
    let target = scratch.path().join("pack");
    let refused =
        write_tests(&target, &contest, Format::Plain, || Ok(tests), &ProgressBar::hidden());
    assert_eq!(
        refused.unwrap_err().to_string(),
        "lineup.txt needs a test with:\n  \
         every rating at the maximum, and one shared discipline, which is the median of both"
    );
    assert_eq!(count_entries(scratch.path()), 0);
}

#[test]
fn a_target_that_is_in_use_is_rejected_and_left_unchanged() {
    let scratch = tempdir().unwrap();
    let mine = scratch.path().join(".mine");
    fs::write(&mine, "precious").unwrap();
    pack(scratch.path(), "plain").assert().code(2).stdout("");
    pack(&mine, "plain").assert().code(2).stdout("");
    assert_eq!((count_entries(scratch.path()), fs::read(mine).unwrap()), (1, b"precious".to_vec()));
}

#[test]
fn an_interrupt_leaves_nothing() {
    // A shell ignores SIGINT for a background job, and `gen` would inherit that. Installing a
    // handler here gives `gen` the default action again.
    register_conditional_default(SIGINT, Arc::new(AtomicBool::new(true))).unwrap();
    let scratch = tempdir().unwrap();
    let mut child =
        std::process::Command::new(GEN).arg("pack").arg(scratch.path().join("p")).spawn().unwrap();
    while count_entries(scratch.path()) == 0 {
        std::thread::sleep(Duration::from_millis(1));
    }
    Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]).assert().success();
    assert!(!child.wait().unwrap().success());
    assert_eq!(count_entries(scratch.path()), 0);
}

#[test]
fn a_failed_write_leaves_nothing() {
    let scratch = tempdir().unwrap();
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"ulimit -f 1000; exec "$0" pack "$1""#, GEN]).arg(scratch.path());
    let failure = limited.assert().code(2);
    assert!(String::from_utf8_lossy(&failure.get_output().stderr).contains("cannot write tests/"));
    assert_eq!(count_entries(scratch.path()), 0);
}

#[test]
#[ignore = "slow"]
fn the_cms_checker_works_with_or_without_a_compiler() {
    for path in [std::env::var_os("PATH").unwrap(), "".into()] {
        let scratch = tempdir().unwrap();
        pack(scratch.path(), "cms").arg("--max-tests=14").env("PATH", path).assert().success();
        for (output, score) in [("output/output0.txt", "1.0\n"), ("output/output1.txt", "0.0\n")] {
            let mut checker = Command::new(scratch.path().join("check/checker"));
            checker.current_dir(&scratch).args(["input/input0.txt", "output/output0.txt", output]);
            checker.assert().success().stdout(score);
        }
    }
}
