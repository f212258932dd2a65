//! Grading on the pack of a setter's own contest, `--expect`, and the three limits on inputs.

use std::fs;
use std::path::Path;

use indicatif::ProgressBar;
use serde_json::{Value, json};
use trajectory_core::{InputLimits, Problem};
use trajectory_gen::contest::Contest;
use trajectory_gen::pack::{self, Format};

use crate::{
    GENEROUS_TIME_LIMIT, TestFolder, check, error_message, grade_shell_scripts, program, report,
    stdout_of,
};

/// This pack has the subtasks of testdata/contest. 2 needs 1, 5 needs all, and 3 and 4 need nothing.
pub const PACK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/pack-v2");

fn column(report: &Value, key: &str) -> Value {
    report["subtasks"].as_array().unwrap().iter().map(|subtask| subtask[key].clone()).collect()
}

/// Returns a shell script that is right, except on the inputs for which the awk `condition` holds.
fn wrong_if(condition: &str) -> String {
    let solve = program("bugs");
    let measure = "NR == 1 { n = $1 > $2 ? $1 : $2 } \
        NR == 3 || NR == 5 { for (i = 1; i <= NF; i++) if ($i > r) r = $i }";
    format!(
        "input=$(cat)\necho \"$input\" | awk '{measure} END {{ exit !({condition}) }}' \
         && echo 0 0 0 0 0 || echo \"$input\" | '{solve}'\n"
    )
}

#[test]
fn a_failed_subtask_skips_only_those_that_need_it() {
    for (condition, verdicts, points) in [
        ("0", json!(["OK", "OK", "OK", "OK", "OK", "OK"]), [0, 15, 20, 25, 10, 50]),
        ("r > 1", json!(["WA", null, null, "OK", "WA", null]), [0, 0, 0, 25, 0, 0]),
        ("n == 20", json!(["OK", "WA", null, "OK", "OK", null]), [0, 0, 0, 25, 10, 0]),
        ("r == 1", json!(["OK", "OK", "OK", "WA", "OK", null]), [0, 15, 20, 0, 10, 0]),
    ] {
        let script = wrong_if(condition);
        let grade = |flags: &[&str]| {
            let mut command = check(&["grade", PACK, "--json", GENEROUS_TIME_LIMIT]);
            report(command.args(flags).args(["--", "sh", "-c", &script]))
        };
        for jobs in ["1", "4"] {
            let report = grade(&["--jobs", jobs]);
            assert_eq!(column(&report, "verdict"), verdicts, "{condition}");
            assert_eq!(column(&report, "points"), json!(points), "{condition}");
            assert_eq!([&report["score"], &report["max_score"]], [points.iter().sum(), 120]);
        }
        let with_all_tests = grade(&["--all"]);
        assert_eq!(column(&with_all_tests, "points"), json!(points), "{condition}");
        assert_eq!(column(&with_all_tests, "tests_run"), column(&with_all_tests, "tests"));
    }
}

#[test]
fn the_pack_gives_the_subtasks_and_the_limits() {
    let grade = |flags: &[&str]| {
        let mut command = check(&["grade", PACK]);
        command.args(flags).args(["--", &program("unruly"), "hog"]);
        command
    };
    let csv = stdout_of(&mut grade(&["--csv", GENEROUS_TIME_LIMIT]), 1);
    assert!(csv.lines().next().unwrap().ends_with("subtask 4,subtask 5"), "{csv}");
    let table = stdout_of(&mut grade(&["--subtask", "3", GENEROUS_TIME_LIMIT]), 1);
    assert!(table.contains("256 MiB") && table.contains("Score: 0/25"), "{table}");
    assert!(error_message(&mut grade(&["--subtask", "6"])).contains("the subtasks are 0 to 5"));
}

#[test]
fn a_manifest_whose_subtasks_contradict_one_another_is_refused() {
    let text = fs::read_to_string(format!("{PACK}/manifest.json")).unwrap();
    for (pointer, value, cause) in [
        ("/version", json!(3), "its version is 3"),
        ("/subtasks", json!([]), "1 to 99 subtasks"),
        ("/subtasks/1/number", json!(2), "in place of subtask 1"),
        ("/subtasks/1/needs", json!([1]), "which is not earlier"),
        ("/subtasks/2/needs", json!([1]), "not all the subtasks that 1 needs"),
        ("/subtasks/1/points", json!(u32::MAX), "more than 1000000 points"),
        ("/memory_limit", json!(0), "the memory limit is 0"),
        ("/memory_limit", json!(null), "has no \"memory_limit\""),
    ] {
        let mut manifest: Value = serde_json::from_str(&text).unwrap();
        *manifest.pointer_mut(pointer).unwrap() = value;
        let folder = TestFolder::new();
        folder.write("pack/manifest.json", manifest.to_string());
        let message = error_message(&mut folder.check(&["grade", "pack", "--", "true"]));
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_correct_solution_gets_full_marks_on_a_package_with_linked_tests() {
    let folder = TestFolder::new();
    let contest = Contest::read(&Path::new(PACK).join("../contest/contest.toml")).unwrap();
    pack::write(&folder.path("p"), &contest, Format::Kattis, &ProgressBar::hidden()).unwrap();
    let mut command = folder.check(&["grade", "p", GENEROUS_TIME_LIMIT, "--", &program("bugs")]);
    assert!(stdout_of(&mut command, 0).contains("Score: 120/120"));
    command.assert().stderr("");
}

#[test]
fn expect_compares_each_source_with_what_it_states() {
    let folder = TestFolder::new();
    let script = wrong_if("r > 1");
    let grade = |sources: &[&str]| {
        let mut command = grade_shell_scripts(&folder, &[PACK, "--expect", "--no-sandbox"]);
        command.arg(GENEROUS_TIME_LIMIT).args(sources);
        command
    };
    for (name, comment) in [
        ("score.c", "# expect: 25"),
        ("verdicts.c", "# expect: WA 0-2, OK 3, WA 4-5"),
        ("wrong.c", "# expect: 50"),
        ("silent.c", "# The author expects: nothing"),
        ("garbled.c", "\n# expect: fifty"),
        ("other/broken.c", "# expect: 0\nerror"),
    ] {
        folder.write(name, format!("{comment}\n{script}"));
    }
    let text = stdout_of(&mut grade(&["score.c", "verdicts.c"]), 0);
    assert!(text.ends_with("2 of 2 got the expected result.\n"), "{text}");
    stdout_of(&mut grade(&["score.c"]), 0);
    let text = stdout_of(&mut grade(&["score.c", "wrong.c", "other/broken.c"]), 1);
    assert!(text.contains("wrong.c expects 50, but gets 25 (WA 0-2, OK 3, WA 4-5)."), "{text}");
    assert!(text.contains("broken.c expects 0, but gets 0 (CE 0-5)."), "{text}");
    let json = stdout_of(&mut grade(&["wrong.c", "--json"]), 1);
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["score"], 25);
    assert!(error_message(&mut grade(&["wrong.c", "silent.c"])).contains("stated in \"silent.c\""));
    assert!(error_message(&mut grade(&["garbled.c"])).contains("\"garbled.c\": line 2"));
}

#[test]
fn the_validator_applies_the_three_limits() {
    let folder = TestFolder::new();
    for (flag, tightest, cause) in [
        ("--max-size", 7, "7"),
        ("--max-rating", 12, "the highest rating is 12, but the limit is 11"),
        ("--max-shared", 4, "the number of shared disciplines is 4, but the limit is 3"),
    ] {
        let validate = |limit: i32| {
            folder.check(&["validate", "sample.in", flag, &limit.to_string(), "--subtask", "2"])
        };
        validate(tightest).assert().success();
        for (limit, cause) in [(tightest - 1, cause), (-1, "expected")] {
            let output = validate(limit).assert().code(3).get_output().clone();
            assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
        }
    }
}

#[test]
fn stress_and_its_shrinker_stay_within_the_limits() {
    let limits = InputLimits { max_size: 30, max_rating: 1, max_shared: 3 };
    let flags = ["--max-size=30", "--max-rating=1", "--max-shared=3", GENEROUS_TIME_LIMIT];
    let folder = TestFolder::new();
    let log = folder.path("log");
    // Merging two disciplines would raise a rating, and the script would still fail.
    let script = format!("tee -a '{}' | {{ {} }}", log.display(), wrong_if("n > 9 || r > 1"));
    let mut stress = folder.check(&["stress", "--seed=1", "--jobs=1", "--shrink-time=3"]);
    stress.args(flags).args(["--", "sh", "-c", &script]).assert().code(1);
    let saved = Problem::read(folder.read("counterexample.in").as_bytes()).unwrap();
    assert!(InputLimits::of(&saved).max_size >= 10);
    let log = folder.read("log");
    let lines: Vec<&str> = log.lines().collect();
    assert!(lines.len() > 5 * 20);
    for input in lines.chunks(5) {
        let problem = Problem::read(input.join("\n").as_bytes()).unwrap();
        assert!(InputLimits::of(&problem).are_within(limits), "{input:?}");
    }
}
