//! `check stress` and `check grade` on the programs in `testdata/solutions`.
//!
//! Tests marked `ignore` need more than Rust: C and C++ compilers, Python and a JDK.
#![cfg(unix)]

mod declared;
mod grade;
mod runner;
mod stress;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};

use assert_cmd::Command;
use serde_json::Value;
use trajectory_gen::pack::{self, Format};

const CHECK: &str = env!("CARGO_BIN_EXE_check");

/// The default pack, made afresh once for all these tests.
static PACK: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pack");
    let _ = fs::remove_dir_all(&folder);
    pack::write(&folder, 0, Format::Plain, &indicatif::ProgressBar::hidden()).unwrap();
    folder
});

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testdata/solutions").join(name)
}

/// The path of the Rust solution `name`, which is compiled on first use.
fn program(name: &str) -> String {
    static BUILT: LazyLock<Mutex<HashMap<String, String>>> = LazyLock::new(Mutex::default);
    let build = || {
        let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        let mut rustc = Command::new("rustc");
        rustc
            .args(["-O", "--edition=2021", "-o", &path])
            .arg(source(&format!("{name}.rs")))
            .assert()
            .success();
        path
    };
    BUILT.lock().unwrap().entry(name.to_string()).or_insert_with(build).clone()
}

/// Runs a command that has `--json`, and makes sure that its exit code matches its report.
fn report(command: &mut Command) -> Value {
    let ended = command.output().unwrap();
    let report: Value =
        serde_json::from_slice(&ended.stdout).unwrap_or_else(|_| panic!("{ended:?}"));
    assert_eq!(ended.status.code(), Some(i32::from(report["passed"] == false)));
    report
}

fn grade(arguments: &[&str]) -> Value {
    report(Command::new(CHECK).arg("grade").arg(&*PACK).arg("--json").args(arguments))
}

fn stress(arguments: &[&str]) -> Value {
    let scratch = tempfile::tempdir().unwrap();
    report(
        Command::new(CHECK)
            .current_dir(&scratch)
            .args(["stress", "--json", "--seed", "1"])
            .args(arguments),
    )
}

/// Expects exit code 2 and nothing on standard output, and returns the message.
fn refusal(command: &mut Command) -> String {
    String::from_utf8(command.assert().code(2).stdout("").get_output().stderr.clone()).unwrap()
}
