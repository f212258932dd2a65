//! `check grade --feedback` and `--show-output`: what a student is told, and what stays private.

use std::fs;

use crate::contest::PACK as CONTEST_PACK;
use crate::hints::{SUM_IN_INT, edited_tree};
use crate::languages::ANSWER;
use crate::{
    GENEROUS_TIME_LIMIT, SMALL_PACK, TestFolder, error_message, grade_shell_scripts, program,
    source, stdout_of,
};

fn names_in(folder: &TestFolder, name: &str) -> Vec<String> {
    let entries = fs::read_dir(folder.path(name)).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// Returns a source for the fake compiler that runs the named bug.
fn with_bug(name: &str) -> String {
    format!("exec {:?} {name} # main()", program("bugs"))
}

#[test]
fn each_student_is_told_of_their_own_result_and_of_nothing_else() {
    let folder = TestFolder::new();
    let class = folder.path("secret class").display().to_string();
    for (name, text) in [
        ("Right.c", with_bug("")),
        ("Wrong/old.c", "error # main()".into()),
        ("Wrong/sol.c", with_bug("only-first-sweep")),
        ("Wrong/final.zip", String::new()),
        ("Broken.c", "error: lost # main()".into()),
        ("Crashing.c", format!("printf '\\033[2J at {class}/Crashing.c' >&2; exit 3 # main()")),
        ("Essay/sol.docx", String::new()),
    ] {
        folder.write(&format!("secret class/{name}"), text);
    }
    let grade = |options: &[&str]| {
        let arguments = [SMALL_PACK, &class, "--csv", GENEROUS_TIME_LIMIT];
        stdout_of(grade_shell_scripts(&folder, &arguments).args(options), 1)
    };
    assert_eq!(grade(&["--feedback", "out"]), grade(&[]));

    let students = names_in(&folder, "out");
    assert_eq!(students, ["Broken", "Crashing", "Essay", "Right", "Wrong"]);
    let expected: [&[&str]; 5] = [
        &["CE means", "error: lost"],
        &["RE on ", "exit code 3", "\\u{1b}[2J at Crashing.c"],
        &["no source", "sol.docx"],
        &["Score: 100/100", "passed every test"],
        &["Wrong/sol.c", "WA on ", "final.zip", "The program's output", "A right answer"],
    ];
    let temporary = std::env::temp_dir().display().to_string();
    for (student, parts) in students.iter().zip(expected) {
        let text = folder.read(&format!("out/{student}/feedback.txt"));
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
        let classmates = students.iter().filter(|other| *other != student).map(String::as_str);
        let mut private = classmates.chain(["secret", "testdata", &temporary, "\x1b"]);
        assert!(!private.any(|word| text.contains(word)), "{text}");
    }
    assert_eq!(names_in(&folder, "out/Right"), ["feedback.txt"]);
    assert!(folder.read("out/Wrong/input.txt").split_whitespace().count() <= 2 + 2 * 12);
    let mut retry = folder.check(&["grade", "out/Wrong/input.txt", "--", &program("bugs")]);
    assert!(stdout_of(retry.arg("only-first-sweep"), 1).contains("WA on "));
}

#[test]
fn a_timeout_is_given_with_its_size_and_the_largest_subtask_that_passed() {
    let folder = TestFolder::new();
    let slow = format!(
        "read n m; [ $n -le 20 ] || exec sleep 99; {{ echo $n $m; cat; }} | {:?} # main()",
        program("bugs")
    );
    let arguments = [CONTEST_PACK, "slow.c", "--wall-limit=1", "--feedback=out"];
    grade_shell_scripts(folder.write("slow.c", slow), &arguments).assert().code(1);
    let input = folder.read("out/slow/input.txt");
    let size = format!("with n = {} and", input.split(' ').next().unwrap());
    let text = folder.read("out/slow/feedback.txt");
    assert!(text.contains("TLE on ") && text.contains(&size), "{text}");
    assert!(text.contains("is subtask 1, with n and m up to 20."), "{text}");
}

#[test]
fn no_name_leads_outside_the_folder_or_to_a_classmates_file() {
    let folder = TestFolder::new();
    for name in ["x..x.c", "x.x.c", "x../ann/x.c", "xannx.c"] {
        folder.write(&format!("class/{name}"), format!("echo {ANSWER} # main()"));
    }
    let arguments = ["sample.in", "class", "--student-pattern=^x(.+)x", "--feedback=deep/out"];
    fs::create_dir(folder.path("deep")).unwrap();
    grade_shell_scripts(&folder, &arguments).assert().success();
    assert_eq!(names_in(&folder, "deep"), ["out"]);
    let students = names_in(&folder, "deep/out");
    assert_eq!(students.len(), 4);
    for student in students {
        assert_eq!(names_in(&folder, &format!("deep/out/{student}")), ["feedback.txt"]);
    }
}

#[test]
fn a_folder_that_is_in_use_is_refused_before_grading() {
    let folder = TestFolder::new();
    folder.write("class/a.c", "# main()").write("out/mine.txt", "mine");
    let mut command = grade_shell_scripts(&folder, &["sample.in", "class", "--feedback=out"]);
    let message = error_message(&mut command);
    assert!(message.contains("out") && !message.contains("pack"), "{message}");
    assert_eq!(names_in(&folder, "out"), ["mine.txt"]);
}

#[test]
#[ignore = "needs a C++ compiler"]
fn feedback_has_the_hints_and_the_notes() {
    let folder = TestFolder::new();
    folder.write("class/ann.cpp", edited_tree(&[SUM_IN_INT]));
    let greedy = fs::read_to_string(source("greedy.cpp")).unwrap();
    folder.write("class/bob.cpp", format!("#include <conio.h>\n{greedy}"));
    let arguments = ["grade", CONTEST_PACK, "class", "--feedback=out", GENEROUS_TIME_LIMIT];
    folder.check(&arguments).assert().code(1);
    let [ann, bob] = ["ann", "bob"].map(|name| folder.read(&format!("out/{name}/feedback.txt")));
    assert!(ann.contains("stops at ann.cpp:") && ann.contains("32-bit integer"), "{ann}");
    assert!(bob.contains("WA on ") && bob.contains("conio.h"), "{bob}");
    assert!(!bob.contains("stops at") && !bob.contains("32-bit"), "{bob}");
}

#[test]
fn the_output_of_a_run_that_passes_is_shown_on_request() {
    let folder = TestFolder::new();
    let script = format!("echo {ANSWER}; echo thinking >&2");
    let run = |options: &[&str]| {
        let mut command = folder.check(&["grade", "sample.in"]);
        stdout_of(command.args(options).args(["--", "sh", "-c", &script]), 0)
    };
    let [shown, plain] = [run(&["--show-output"]), run(&[])];
    assert!(shown.contains(ANSWER) && shown.contains("thinking"), "{shown}");
    assert!(!plain.contains(ANSWER) && !plain.contains("thinking"), "{plain}");
    let mut on_pack = folder.check(&["grade", SMALL_PACK, "--show-output", "--", "true"]);
    assert!(error_message(&mut on_pack).contains("your own inputs"));
}
