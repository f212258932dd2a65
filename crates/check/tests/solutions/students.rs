//! One row for each student, on the layouts that real exports have.

use std::fs::File;
use std::io::read_to_string;

use calamine::{Reader, Xlsx, open_workbook};
use console::measure_text_width;
use serde_json::{Value, json};

use crate::languages::ANSWER;
use crate::{GENEROUS_TIME_LIMIT, TestFolder, error_message, grade_shell_scripts, stdout_of};

const RIGHT: &str = "echo 39 2 6 2 4 # main()";
const WRONG: &str = "echo 0 0 0 0 0 # main()";
const GENERATOR: &str = "echo hello # main()";
const BROKEN: &str = "# main()\nerror";
const BY_STUDENT: &[&str] = &["--by-student"];

fn class(files: &[(&str, &str)]) -> TestFolder {
    let folder = TestFolder::new();
    for (name, text) in files {
        folder.write(&format!("class/{name}"), text);
    }
    folder
}

struct Graded {
    /// Each row of the CSV, without the class's folder and the empty score.
    rows: Vec<String>,
    stderr: String,
}

fn grade(folder: &TestFolder, options: &[&str], exit_code: i32) -> Graded {
    let mut command = grade_shell_scripts(folder, &["sample.in", "class", "--csv"]);
    let output = command.args(options).assert().code(exit_code).get_output().clone();
    let csv = String::from_utf8(output.stdout).unwrap();
    let rows = csv.lines().skip(1).map(|row| row.replace("class/", "").replace(",,", ","));
    Graded { rows: rows.collect(), stderr: String::from_utf8(output.stderr).unwrap() }
}

/// Returns the students that are found among files with these names.
fn students_in(names: &[&str], options: &[&str]) -> Vec<String> {
    let files: Vec<_> = names.iter().map(|name| (*name, RIGHT)).collect();
    let rows = grade(&class(&files), options, 0).rows;
    rows.iter().map(|row| row.split(',').next().unwrap().to_string()).collect()
}

#[test]
fn moodle_has_its_folders_joined_and_its_namesakes_apart() {
    let folder = class(&[
        ("Ann Lee_11_assignsubmission_file/gen.c", GENERATOR),
        ("Ann Lee_11_assignsubmission_file/sol.c", RIGHT),
        ("Ann Lee_11_assignsubmission_onlinetext/onlinetext.html", "<p>Done</p>"),
        ("Bo_12_assignsubmission_file/sol.c", RIGHT),
        ("Bo_13_assignsubmission_file_/sol.c", RIGHT),
        ("Cy_14_assignsubmission_onlinetext/onlinetext.html", "<p>Sorry</p>"),
    ]);
    let by_student = grade(&folder, BY_STUDENT, 0);
    assert_eq!(
        by_student.rows,
        [
            "Ann Lee,Ann Lee_11_assignsubmission_file/sol.c,OK",
            "Bo (12),Bo_12_assignsubmission_file/sol.c,OK",
            "Bo (13),Bo_13_assignsubmission_file_/sol.c,OK",
            "Cy,Cy_14_assignsubmission_onlinetext,",
        ]
    );
    assert!(!by_student.stderr.contains("--by-student"));
    let by_source = grade(&folder, &[], 1);
    assert_eq!(by_source.rows.len(), 6);
    assert_eq!(by_source.stderr.matches("add --by-student").count(), 1);
}

#[test]
fn moodle_vpl_gives_the_newest_of_the_best_attempts() {
    let folder = class(&[
        ("Ann/2026-12-20-10-00-00/sol.c", RIGHT),
        ("Ann/2026-12-20-10-05-00/sol.c", RIGHT),
        ("Ann/2026-12-20-10-09-00/sol.c", WRONG),
    ]);
    assert_eq!(grade(&folder, BY_STUDENT, 0).rows, ["Ann,Ann/2026-12-20-10-05-00/sol.c,OK"]);
}

#[test]
fn yandex_contest_lists_a_student_whose_file_has_no_extension() {
    let folder = class(&[
        ("Аня-98000001/A-67000001-gcc-OK.c", WRONG),
        ("Аня-98000001/B-67000002-gcc-OK.c", RIGHT),
        ("Аня-98000001/B-67000003-make2-OK", "int main() {}"),
        ("Аня-98000002/B-67000004-gcc-OK.c", RIGHT),
        ("Боря-98000003/B-67000005-python3.9-OK", "print(input())"),
    ]);
    let Graded { rows, stderr } = grade(&folder, &["--student-pattern", r"^(.+)-\d+/B-"], 0);
    assert_eq!(
        rows,
        [
            "Аня (98000001),Аня-98000001/B-67000002-gcc-OK.c,OK",
            "Аня (98000002),Аня-98000002/B-67000004-gcc-OK.c,OK",
            "Боря,Боря-98000003/B-67000005-python3.9-OK,",
        ]
    );
    assert!(stderr.contains("skipping 1 file that"), "{stderr}");
    assert!(stderr.contains("make2-OK\", which looks like source code"), "{stderr}");
}

#[test]
fn ejudge_is_graded_through_its_contest_folder() {
    for contest in ["contest_77_20261220", "contest_77_2026-12-20"] {
        let names = ["1-p10-B-gcc.c", "2-p2-B-gcc.c", "3-p2-B-gcc.c", "4-p3-A-gcc.c"];
        let paths = names.map(|name| format!("{contest}/00000{name}"));
        let paths = paths.each_ref().map(String::as_str);
        assert_eq!(students_in(&paths, &["--student-pattern", r"\d+-(.+)-B-"]), ["p2", "p10"]);
    }
}

#[test]
fn canvas_is_graded_with_or_without_a_wrapper() {
    for wrapper in ["", "submissions/", "my_export/9A/"] {
        let names = ["leeann_5101_901_a.c", "leeann_LATE_5101_902_b.c", "wubo_5102_903_a.c"];
        let paths = names.map(|name| format!("{wrapper}{name}"));
        let paths = paths.each_ref().map(String::as_str);
        assert_eq!(students_in(&paths, &["--student-pattern", "^([^_]+)_"]), ["leeann", "wubo"]);
    }
}

#[test]
#[ignore = "needs Python"]
fn codeforces_has_its_python_extensions_graded() {
    let python = &format!("print('{ANSWER}')");
    let folder =
        class(&[("1.c", RIGHT), ("2.py3", python), ("3.pypy3", python), ("4.pypy3-64", python)]);
    assert_eq!(
        grade(&folder, &["--by-student", GENEROUS_TIME_LIMIT], 0).rows,
        ["1,1.c,OK", "2,2.py3,OK", "3,3.pypy3,OK", "4,4.pypy3-64,OK"]
    );
}

#[test]
fn a_pattern_knows_every_alphabet_and_may_name_the_wrapper() {
    let names = ["9A/Андреи\u{306}/sol.c", "9A/Ёж/sol.c"];
    for pattern in [r"^(\w+)/", r"^[^/]+/(\w+)/", "(?i)(андрей|ёж)", r"^9A/(\p{Cyrillic}+)"]
    {
        assert_eq!(students_in(&names, &["--student-pattern", pattern]), ["Андрей", "Ёж"]);
    }
}

#[test]
fn a_mistaken_pattern_is_explained() {
    let folder = class(&[("ann.c", RIGHT)]);
    for (pattern, advice) in
        [("(a", "unclosed group"), ("ann", "has no capture group"), ("(bob)", "such as \"ann.c\"")]
    {
        let arguments = ["grade", "sample.in", "class", "--student-pattern", pattern];
        let message = error_message(&mut folder.check(&arguments));
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn a_wrapper_is_not_a_student() {
    let nested = ["index.html", "__MACOSX/x/._a.c", "x.zip", "x/9A/ann.c", "x/9A/bob/sol.c"];
    assert_eq!(students_in(&nested, BY_STUDENT), ["ann", "bob"]);
    assert_eq!(students_in(&["9A/ann.c", "9A/bob.zip"], BY_STUDENT), ["ann", "bob"]);
    assert_eq!(students_in(&["9A/Bo_1_assignsubmission_file/a.c"], BY_STUDENT), ["Bo"]);
}

#[test]
fn a_class_of_one_is_not_a_wrapper() {
    for names in [
        &["ann/sol.c"][..],
        &["ann/sol_v2.c", "ann/gen.c", "ann/segments.c"],
        &["ann/App/App.sln", "ann/App/Alpha/a.c", "ann/App/Beta/b.c"],
        &["ann/pom.xml", "ann/src/main/one.c", "ann/src/main/two.c"],
    ] {
        assert_eq!(students_in(names, BY_STUDENT), ["ann"]);
    }
}

#[test]
fn a_stray_project_file_hides_no_student() {
    let names = ["App.sln", "CMakeCache.txt", "Bin/sol.c", "Debug/sol.c", "obj/App.o", "ann.c"];
    assert_eq!(students_in(&names, BY_STUDENT), ["ann", "Bin", "Debug"]);
}

#[test]
fn module_descriptions_and_unit_tests_have_no_row() {
    let folder = class(&[
        ("ann/src/main/sol.c", RIGHT),
        ("ann/src/main/module-info.java", "module app {}"),
        ("ann/src/main/app/package-info.java", "package app;"),
        ("ann/src/test/java/AppTest.java", "class AppTest {}"),
    ]);
    assert_eq!(grade(&folder, &[], 0).rows, ["ann/src/main/sol.c,OK"]);
}

#[test]
fn a_source_with_no_extension_is_named() {
    let folder = class(&[
        ("Андреи\u{306}/sol.c", RIGHT),
        ("Андреи\u{306}/better", "#include <stdio.h>"),
        ("Андреи\u{306}/README", "My solution"),
        ("bob", "print(1)"),
    ]);
    let Graded { rows, stderr } = grade(&folder, BY_STUDENT, 0);
    assert_eq!(rows[0], "bob,bob,");
    assert!(stderr.contains("Андрей/better\", which") && !stderr.contains("README"), "{stderr}");
}

#[test]
fn a_failure_does_not_hide_a_program_that_was_not_tested() {
    let folder = class(&[
        ("ann/gen.c", BROKEN),
        ("ann/sol.py", "print(1)"),
        ("ann/wrong.c", WRONG),
        ("bob/gen.py", "print(1)"),
        ("bob/sol.c", RIGHT),
        ("cy/a.c", WRONG),
        ("cy/b.c", GENERATOR),
        ("cy/c.c", BROKEN),
    ]);
    let mut command = grade_shell_scripts(&folder, &["sample.in", "class", "--by-student"]);
    let report: Value =
        stdout_of(command.arg("--json").env("PYTHON", "./missing"), 2).parse().unwrap();
    let students = report["students"].as_array().unwrap().iter();
    let best: Vec<_> = students.map(|row| json!([row["student"], row["source"]])).collect();
    assert_eq!(
        json!(best),
        json!([["ann", "class/ann/sol.py"], ["bob", "class/bob/sol.c"], ["cy", "class/cy/a.c"]])
    );
    assert_eq!(report["solutions"].as_array().unwrap().len(), 8);
}

#[test]
fn a_note_is_in_the_table_the_workbook_and_the_json() {
    let note = "This student's other program, part.c, got 1/2.";
    let folder = class(&[("ann/part.c", RIGHT), ("ann/sol.py", "print(1)")]);
    folder.write("own/1.in", folder.read("sample.in")).write("own/2.in", "1 1\n1\n5\n1\n7\n");
    let run = |options: &[&str]| {
        let mut command = grade_shell_scripts(&folder, &["own", "class", "--by-student"]);
        stdout_of(command.args(options).env("PYTHON", "./missing"), 2)
    };
    let table = run(&["--out", "marks.xlsx"]);
    assert!(table.contains(&format!("    Note: {note}\n")), "{table}");
    let mut book: Xlsx<_> = open_workbook(folder.path("marks.xlsx")).unwrap();
    assert!(book.worksheet_range("Marks").unwrap()[(1, 4)].to_string().ends_with(note));
    let report: Value = run(&["--json"]).parse().unwrap();
    assert_eq!(report["students"][0]["notes"], json!([note]));
    assert!(report["solutions"][0].get("notes").is_none());
}

#[test]
fn the_table_and_the_workbook_start_with_the_student() {
    let name = "Константинопольская Александра";
    let folder = class(&[(&format!("{name}_40711_assignsubmission_file/sol.c"), RIGHT)]);
    let arguments = ["sample.in", "class", "--by-student", "--out", "marks.xlsx"];
    let table = stdout_of(&mut grade_shell_scripts(&folder, &arguments), 0);
    assert!(table.contains(&format!("{name}  …/sol.c")), "{table}");
    assert!(table.lines().all(|line| measure_text_width(line) <= 80), "{table}");

    let mut book: Xlsx<_> = open_workbook(folder.path("marks.xlsx")).unwrap();
    let page = book.worksheet_range("Marks").unwrap();
    assert_eq!(page.headers().unwrap()[..3], ["student", "source", "passed"]);
    assert_eq!(page[(1, 0)].to_string(), name);
    let mut parts = zip::ZipArchive::new(File::open(folder.path("marks.xlsx")).unwrap()).unwrap();
    let mut part = |name| read_to_string(parts.by_name(name).unwrap()).unwrap();
    let layout = part("xl/worksheets/sheet1.xml");
    assert!(layout.contains("fitToPage=\"1\"") && layout.contains("fitToHeight=\"0\""));
    assert!(part("xl/styles.xml").contains("0&quot; / 1&quot;"));
}

#[test]
#[ignore = "needs a C compiler"]
fn a_classmates_broken_helper_is_not_compiled() {
    let folder = class(&[
        ("ann.c", "#include \"outer.h\"\nint main() { outer(); }"),
        ("outer.h", "#include \"inner.h\"\nvoid outer(void);"),
        ("outer.c", "#include \"outer.h\"\nvoid outer(void) { inner(); }"),
        ("inner.h", "void inner(void);"),
        ("inner.c", &format!("#include <stdio.h>\nvoid inner(void) {{ puts(\"{ANSWER}\"); }}")),
        ("bob.c", "#include \"broken.h\"\nint main() { broken(); }"),
        ("broken.h", "void broken(void);"),
        ("broken.c", "void broken(void) { oops }"),
    ]);
    let csv = stdout_of(&mut folder.check(&["grade", "sample.in", "class", "--csv"]), 1);
    assert_eq!(csv, "source,score,sample.in\nclass/ann.c,,OK\nclass/bob.c,,CE\n");
    folder.check(&["grade", "sample.in", "class/ann.c"]).assert().success();
}

#[cfg(target_os = "linux")]
#[test]
fn names_in_legacy_code_pages_are_decoded_and_never_merged() {
    use std::os::unix::ffi::OsStrExt;

    let folder = class(&[("Анна.c", RIGHT)]);
    for (name, code_page, text) in [
        ("Анна.c", encoding_rs::IBM866, WRONG),
        ("Олег.c", encoding_rs::IBM866, RIGHT),
        ("Пётр.c", encoding_rs::WINDOWS_1251, WRONG),
        ("Юлия.c", encoding_rs::WINDOWS_1251, BROKEN),
        ("René.c", encoding_rs::WINDOWS_1252, RIGHT),
    ] {
        let name = code_page.encode(name).0;
        std::fs::write(folder.path("class").join(std::ffi::OsStr::from_bytes(&name)), text)
            .unwrap();
    }
    let expected = "René,René.c,OK|Анна,Анна.c,OK|Анна (IBM866),Анна.c,WA|Олег,Олег.c,OK|\
                    Пётр,Пётр.c,WA|Юлия,Юлия.c,CE";
    for options in [BY_STUDENT, &["--student-pattern", r"^(\w+)"]] {
        assert_eq!(grade(&folder, options, 1).rows.join("|"), expected);
    }
}

#[test]
fn a_class_next_to_other_entries_is_graded_inside_or_named() {
    let pupils = ["9A/ann.c", "9A/bob/sol.c", "10 class/ann.c", "10 class/cy.c", "model.c"];
    assert_eq!(
        students_in(&pupils, BY_STUDENT),
        ["ann (9A)", "ann (10 class)", "bob", "cy", "model"]
    );

    let folder = class(&[("late/dan.c", RIGHT), ("late/eve/sol.c", WRONG), ("model.c", RIGHT)]);
    let table =
        stdout_of(&mut grade_shell_scripts(&folder, &["sample.in", "class", "--by-student"]), 0);
    let table = table.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(table.contains("\"dan\", \"eve\"") && table.contains("PACK class/late"), "{table}");
}

#[test]
fn a_student_whose_source_looks_like_something_else_has_a_row() {
    let folder = class(&[
        ("ann/CMakeCache.txt", ""),
        ("ann/main.c", RIGHT),
        ("bob/pyvenv.cfg", ""),
        ("bob/Scripts/sol.py", "print(1)"),
        ("cy.hpp", "int main() {}"),
        ("Dan.java", "import static java.lang.Math.max;\nclass Dan { void main() {} }"),
        ("Max.java", "class Max {}"),
    ]);
    folder.script("bin/javac", "exit 1");
    let mut command =
        grade_shell_scripts(&folder, &["sample.in", "class", "--by-student", "--json"]);
    let report: Value =
        stdout_of(command.env("PATH", folder.path_with_bin_first()), 2).parse().unwrap();
    let rows = report["students"].as_array().unwrap();
    assert_eq!(
        json!(rows.iter().map(|row| &row["student"]).collect::<Vec<_>>()),
        json!(["ann", "bob", "cy", "Dan", "Max"])
    );
    assert_eq!(rows[0]["passed"], true);
    assert!(rows[1]["error"].to_string().contains("virtual environment"));
    assert!(rows[2]["error"].to_string().contains("extension .cpp"));
}
