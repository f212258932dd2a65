//! The options of `check grade`, and damaged packs.

use std::fs;

use crate::{CHECK, Command, PACK, grade, program, refusal};

#[test]
fn grading_stops_once_the_score_is_settled_unless_asked_to_go_on() {
    let shortcuts = program("shortcuts");
    let settled = grade(&["--", &shortcuts, "few-cuts"]);
    assert_eq!((&settled["score"], &settled["subtasks"][4]["tests_run"]), (&20.into(), &0.into()));

    let all = grade(&["--all", "--", &shortcuts, "one-programme"]);
    assert!(all["subtasks"].as_array().unwrap().iter().all(|row| row["tests_run"] == row["tests"]));
    assert_eq!(all["score"], 0);

    let one = grade(&["--subtask", "2", "--", &shortcuts, "few-cuts"]);
    assert_eq!(
        (&one["score"], &one["max_score"], &one["passed"]),
        (&10.into(), &10.into(), &true.into())
    );
}

#[test]
fn the_table_names_the_first_failing_test() {
    let mut command = Command::new(CHECK);
    command.arg("grade").arg(&*PACK).args(["--", &program("unruly"), "exit-7"]);
    let table = String::from_utf8(command.assert().code(1).get_output().stdout.clone()).unwrap();
    for part in
        ["RE on tests/001.in: it ended with exit code 7", "    last words\n", "Score: 0/100\n"]
    {
        assert!(table.contains(part), "{table}");
    }
}

#[test]
fn a_damaged_pack_is_refused_by_name() {
    let manifest = fs::read_to_string(PACK.join("manifest.json")).unwrap();
    let edited = |old: &str, new: &str| Some(manifest.replacen(old, new, 1));
    for (file, contents, cause) in [
        ("tests/140.in", None, "140.in\": No such file"),
        ("tests/009.in", Some("1 1\n1\n1\n1\n1\n".into()), "009.in\" is damaged"),
        ("tests/009.ans", Some(String::new()), "009.ans\" is damaged"),
        ("manifest.json", None, "manifest.json\": No such file"),
        ("manifest.json", Some(manifest[..999].into()), "manifest.json\": EOF"),
        ("manifest.json", edited("\"version\": 1", "\"version\": 2"), "its version is 2"),
        ("manifest.json", edited("\"count\": ", "\"count\": 9"), "tests of 9"),
        ("manifest.json", edited("\"subtask\": 0", "\"subtask\": 12"), "does not exist"),
        ("manifest.json", edited("tests/001.in", "../001.in"), "outside the pack"),
    ] {
        let copy = tempfile::tempdir_in(PACK.parent().unwrap()).unwrap();
        fs::create_dir(copy.path().join("tests")).unwrap();
        for entry in fs::read_dir(PACK.join("tests")).unwrap().flatten() {
            fs::hard_link(entry.path(), copy.path().join("tests").join(entry.file_name())).unwrap();
        }
        fs::write(copy.path().join("manifest.json"), &manifest).unwrap();
        fs::remove_file(copy.path().join(file)).unwrap();
        contents.into_iter().for_each(|text| fs::write(copy.path().join(file), text).unwrap());
        let message =
            refusal(Command::new(CHECK).arg("grade").arg(copy.path()).args(["--", "true"]));
        assert!(message.contains(cause), "{message}");
    }
}

/// The fixture is a pack of format version 1, cut down to one small test for each subtask.
#[test]
fn a_version_1_pack_still_opens() {
    let mut command = Command::new(CHECK);
    command.args(["grade", "../../testdata/pack-v1", "--json", "--", &program("slips")]);
    assert_eq!(crate::report(&mut command)["score"], 100);
}
