//! `check stress` and `check grade` on the programs in `testdata/solutions`.
//!
//! Tests marked `ignore` are slow, or need compilers other than Rust's.
#![cfg(unix)]

mod accounting;
mod causes;
mod class;
mod compilers;
mod contest;
mod declared;
mod dialect_sources;
mod dialects;
mod feedback;
mod files;
mod grade;
mod hints;
mod jobs;
mod languages;
mod machine;
mod memory;
mod report_files;
mod runner;
mod sandbox;
mod stress;
mod students;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

const CHECK: &str = env!("CARGO_BIN_EXE_check");

const SMALL_PACK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/pack-v1");

/// On the largest tests, the example solutions take about as long as the default limit allows.
/// Under that limit, their verdicts would depend on the machine's speed.
const GENEROUS_TIME_LIMIT: &str = "--time-limit=60";

/// A temporary folder that plays the user's current folder. At first it contains only `sample.in`.
struct TestFolder(TempDir);

impl TestFolder {
    fn new() -> TestFolder {
        let folder = TestFolder(tempfile::tempdir().unwrap());
        folder.write("sample.in", trajectory_gen::known_inputs::KNOWN[0].1);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &TestFolder {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Adds an executable shell script. Another process writes the file. If this process wrote it,
    /// a thread that forked at that moment would keep it open, and the script could not be started.
    fn script(&self, name: &str, body: &str) -> &TestFolder {
        self.write(&format!("{name}.text"), format!("#!/bin/sh\n{body}\n"));
        let mut install = Command::new("install");
        install.arg(self.path(&format!("{name}.text"))).arg(self.path(name)).assert().success();
        self
    }

    /// Adds a very fast fake C compiler, `cc`, which treats the source as a shell script.
    fn add_fake_compiler(&self) -> &TestFolder {
        let compiler = r#"for w; do case $w in *.c) from=$w; esac; [ "$last" = -o ] && to=$w; last=$w; done
            grep -n '^error' "$from" && exit 1
            { echo '#!/bin/sh'; cat "$from"; } > "$to"; chmod +x "$to""#;
        self.script("cc", compiler)
    }

    /// Returns a value for PATH that starts with this folder's `bin`.
    fn path_with_bin_first(&self) -> String {
        format!("{}:{}", self.path("bin").display(), std::env::var("PATH").unwrap())
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn entry_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    fn check(&self, arguments: &[&str]) -> Command {
        let mut command = check(arguments);
        command.current_dir(&self.0);
        command
    }
}

fn check(arguments: &[&str]) -> Command {
    let mut command = Command::new(CHECK);
    command.args(arguments);
    command
}

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testdata/solutions").join(name)
}

/// Returns the path of the Rust solution `name`, which is compiled on first use.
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

/// Returns a `check grade` command that uses the [fake compiler](TestFolder::add_fake_compiler).
fn grade_shell_scripts(folder: &TestFolder, arguments: &[&str]) -> Command {
    let mut command = folder.add_fake_compiler().check(&["grade"]);
    command.args(arguments).env("CC", "./cc");
    command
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
    report(check(&["grade", SMALL_PACK, "--json", GENEROUS_TIME_LIMIT]).args(arguments))
}

fn stress(arguments: &[&str]) -> Value {
    let folder = TestFolder::new();
    report(folder.check(&["stress", "--json", "--seed", "1", GENEROUS_TIME_LIMIT]).args(arguments))
}

/// Asserts that the command exits with `code`, and returns its standard output.
fn stdout_of(command: &mut Command, code: i32) -> String {
    String::from_utf8(command.assert().code(code).get_output().stdout.clone()).unwrap()
}

/// Expects exit code 2 and nothing on standard output, and returns the message.
fn error_message(command: &mut Command) -> String {
    String::from_utf8(command.assert().code(2).stdout("").get_output().stderr.clone()).unwrap()
}
