//! `check grade`: its options, a class, plain inputs, and packs that are damaged or edited.

use std::fs;

use serde_json::json;

use crate::{SMALL_PACK, TestFolder, check, error_message, grade, program, report, stdout_of};

/// Returns a test folder with a copy of the small pack in `pack`.
fn with_pack() -> TestFolder {
    let folder = TestFolder::new();
    for entry in walkdir::WalkDir::new(SMALL_PACK).into_iter().flatten() {
        if let Ok(bytes) = fs::read(entry.path()) {
            let name = entry.path().strip_prefix(SMALL_PACK).unwrap();
            folder.write(&format!("pack/{}", name.display()), bytes);
        }
    }
    folder
}

/// The small pack is of format version 1, cut down to one small test for each subtask.
#[test]
fn a_version_1_pack_still_opens() {
    let graded = grade(&["--", &program("bugs")]);
    let keys: Vec<_> = graded.as_object().unwrap().keys().collect();
    assert_eq!(keys, ["max_score", "passed", "score", "subtasks"]);
    assert_eq!(graded["score"], 100);
}

#[test]
fn grading_stops_at_the_first_failure_unless_all_tests_are_asked_for() {
    let shortcuts = program("shortcuts");
    let settled = grade(&["--", &shortcuts, "one-programme"]);
    assert_eq!((&settled["score"], &settled["subtasks"][4]["tests_run"]), (&0.into(), &0.into()));

    let all = grade(&["--all", "--", &shortcuts, "one-programme"]);
    assert!(all["subtasks"].as_array().unwrap().iter().all(|row| row["tests_run"] == row["tests"]));
    assert_eq!(all["score"], 0);

    let one = grade(&["--subtask", "2", "--", &shortcuts]);
    assert_eq!(json!([one["score"], one["max_score"], one["passed"]]), json!([10, 10, true]));
}

#[test]
fn the_table_explains_the_first_failure() {
    for (mode, parts) in [
        (
            "exit-7",
            &["RE on tests/001.in: the program ended with exit code 7", "    last words\n"][..],
        ),
        ("escapes", &["Line 2 of the output is: \\u{1b}[2J\\u{7}\\xFF\n", "Score: 0/100\n"]),
        ("spin", &["TLE on tests/001.in", "The reference solution takes 0."]),
    ] {
        let mut command = check(&["grade", SMALL_PACK, "--time-limit=0.2", "--"]);
        let table = stdout_of(command.args([&program("unruly"), mode]), 1);
        assert!(
            parts.iter().all(|part| table.contains(part)) && !table.contains('\x1B'),
            "{table}"
        );
    }
}

#[test]
fn text_in_place_of_a_number_is_quoted() {
    let table = stdout_of(&mut check(&["grade", SMALL_PACK, "--", "echo", "Ответ:", "39"]), 1);
    assert!(table.contains("PE on tests/001.in: expected the sum, found \"Ответ:\""), "{table}");
}

#[test]
fn a_damaged_pack_is_refused_by_name() {
    let manifest = fs::read_to_string(format!("{SMALL_PACK}/manifest.json")).unwrap();
    let edited = |old: &str, new: &str| Some(manifest.replacen(old, new, 1));
    for (file, contents, cause) in [
        ("tests/062.in", None, "062.in\": No such file"),
        ("tests/005.in", Some("1 1\n1\n1\n1\n1\n".into()), "005.in\" is damaged"),
        ("tests/005.ans", Some(String::new()), "pass --as-is"),
        ("manifest.json", None, "no manifest.json"),
        ("manifest.json", Some(manifest[..999].into()), "manifest.json\": EOF"),
        ("manifest.json", edited("\"version\": 1", "\"version\": 2"), "its version is 2"),
        ("manifest.json", edited("\"count\": ", "\"count\": 9"), "its count is 9"),
        ("manifest.json", edited("\"subtask\": 0", "\"subtask\": 12"), "subtask"),
        ("manifest.json", edited("tests/001.in", "../001.in"), "outside the pack"),
    ] {
        let (folder, file) = (with_pack(), format!("pack/{file}"));
        fs::remove_file(folder.path(&file)).unwrap();
        contents.into_iter().for_each(|text| _ = folder.write(&file, text));
        let message = error_message(&mut folder.check(&["grade", "pack", "--", &program("bugs")]));
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_packs_own_time_limit_is_the_default() {
    let folder = with_pack();
    let manifest = folder.read("pack/manifest.json").replacen('{', "{\"time_limit\": 0.05,", 1);
    folder.write("pack/manifest.json", manifest);
    let table =
        stdout_of(&mut folder.check(&["grade", "pack", "--", &program("unruly"), "spin"]), 1);
    assert!(table.contains("more than 50ms of processor time"), "{table}");
}

#[test]
fn the_automatic_limit_is_announced_and_follows_the_reference() {
    let mut command = check(&["grade", SMALL_PACK, "--time-limit=auto", "--", &program("bugs")]);
    let stderr = String::from_utf8(command.assert().success().get_output().stderr.clone()).unwrap();
    let figures: Vec<f64> = stderr.split(' ').filter_map(|word| word.parse().ok()).collect();
    assert!((figures[0] - 12.0 * figures[1]).abs() < 0.2 && figures[1] > 0.0, "{stderr}");
}

#[test]
fn only_the_tests_that_are_used_are_hashed() {
    let folder = with_pack();
    folder.write("pack/tests/062.in", "damaged");
    folder.check(&["grade", "pack", "--subtask=1", "--", &program("bugs")]).assert().success();
}

#[test]
fn an_edited_pack_is_graded_as_it_is() {
    let (folder, bugs) = (with_pack(), program("bugs"));
    let ids: Vec<String> = (1..=70).map(|id| id.to_string()).collect();
    folder.write("pack/tests/mine.in", format!("70 1\n{0}\n{0}\n1\n1\n", ids.join(" ")));
    let warned = folder.check(&["grade", "pack", "--", &bugs]).output().unwrap();
    assert!(String::from_utf8_lossy(&warned.stderr).contains("mine.in\" is not in the manifest"));

    folder.write("pack/tests/005.in", "\u{FEFF}Input\r\n1 1 1 5 1 7");
    fs::remove_file(folder.path("pack/tests/006.ans")).unwrap();
    let graded = report(&mut folder.check(&["grade", "pack", "--as-is", "--json", "--", &bugs]));
    assert_eq!(json!([graded["score"], graded["subtasks"][2]["tests_passed"]]), json!([100, 2]));
}

#[test]
fn an_archive_of_tests_must_be_unpacked() {
    for name in ["tests.zip", "tests.tar.gz", "tests.7z"] {
        let folder = TestFolder::new();
        let message =
            error_message(&mut folder.write(name, "").check(&["grade", name, "--", "true"]));
        assert!(message.contains("unpack it first"), "{message}");
    }
}

#[test]
fn plain_inputs_have_no_score_and_a_failure_is_shown() {
    let (folder, shortcuts) = (TestFolder::new(), program("shortcuts"));
    folder
        .write("own/10.in", fs::read(folder.path("sample.in")).unwrap())
        .write("own/10.ans", "39");
    folder.write("own/2.txt", "Input\n1 1 1 5 1 7\nOutput\n7\n").write("own/notes", "hello");
    let graded =
        report(&mut folder.check(&["grade", "own", "--json", "--", &shortcuts, "one-programme"]));
    let rows = graded["inputs"].as_array().unwrap().iter();
    let rows: Vec<_> = rows.map(|row| [&row["input"], &row["verdict"]]).collect();
    assert_eq!(
        json!([graded["score"], rows]),
        json!([null, [["own/2.txt", "OK"], ["own/10.in", "WA"]]])
    );

    let shown =
        stdout_of(&mut folder.check(&["grade", "sample.in", "--", &shortcuts, "one-programme"]), 1);
    assert!(shown.contains("Input (n = 7, m = 5):") && shown.contains("A right answer:\n    39\n"));
    folder.write("own/3.in", "1 1 1 5");
    assert!(
        error_message(&mut folder.check(&["grade", "own", "--", &shortcuts]))
            .contains("3.in\": line 1")
    );
}

#[test]
fn a_class_gets_a_row_each() {
    let folder = TestFolder::new();
    folder.write("=a,\"b\".rs", "fn main() { oops }").write("class/.hidden.rs", "");
    folder.write("class/ann/sol.rs", "fn main() { print!(\"39 2 6 2 4\") }");
    folder.write("class/bob.rs", "fn main() {}").write("class/list.doc", "");
    let run = |tests: &str, format: &[&str]| {
        stdout_of(folder.check(&["grade", tests, "class", "=a,\"b\".rs"]).args(format), 1)
    };
    let expected = "source,score,subtask 0\nclass/ann/sol.rs,0,OK\nclass/bob.rs,0,PE\n\"'=a,\"\"b\"\".rs\",0,CE\n";
    assert_eq!(run(SMALL_PACK, &["--csv", "--subtask=0"]), expected);

    let graded: serde_json::Value = serde_json::from_str(&run(SMALL_PACK, &["--json"])).unwrap();
    let last = &graded["solutions"][2];
    assert_eq!(json!([last["score"], last["max_score"], last["passed"]]), json!([0, 100, false]));
    assert!(last["error"].as_str().unwrap().contains("cannot find value `oops`"));

    let table = run("sample.in", &[]);
    assert!(table.contains("class/bob.rs: PE on sample.in") && table.ends_with("1 of 3 passed.\n"));
}

#[test]
fn a_missing_compiler_gives_no_score_instead_of_zero() {
    let folder = TestFolder::new();
    folder.write("class/a.kt", "");
    let mut command = folder.check(&["grade", SMALL_PACK, "class", "--subtask=1", "--csv"]);
    assert_eq!(stdout_of(command.env("PATH", ""), 2), "source,score,subtask 1\nclass/a.kt,,\n");
}
