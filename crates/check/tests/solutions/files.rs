//! The names under which a solution reads its test and writes its answer.

use crate::languages::{ANSWER, assert_accepted, grade_on_sample, program};
use crate::{TestFolder, error_message, report, stdout_of};

/// Returns a program that answers the first sample if it finds it in the file `input`. Both file
/// names are Rust expressions.
fn file_based_program(input: &str, output: &str) -> String {
    let read = format!("std::fs::read({input}).unwrap_or_default().starts_with(b\"7 5\")");
    program(
        "rs",
        &format!(
            "std::fs::write({output}, if {read} {{ \"{ANSWER}\" }} else {{ \"0 0 0 0 0\" }}).unwrap()"
        ),
    )
}

#[test]
fn a_name_may_be_in_any_letter_case() {
    for (input, output) in [
        (r#""./iNpUt.Txt""#, r#""OutPut.TXT""#),
        (r#"concat!("INput", ".TxT")"#, r#""output.txt""#),
        (r#""input.txt".to_uppercase()"#, r#""output.txt".to_uppercase()"#),
    ] {
        assert_accepted("a.rs", file_based_program(input, output), &[]);
    }
}

#[test]
fn every_name_has_the_new_test_after_one_was_replaced() {
    let folder = TestFolder::new();
    folder.write("two/1.in", folder.read("sample.in")).write("two/2.in", folder.read("sample.in"));
    let script =
        format!("read n m < B.IN; rm B.IN; echo 0 > B.IN; [ $n = 7 ] && echo {ANSWER} > b.out");
    let mut command =
        folder.check(&["grade", "two", "--files", "a.in", "a.out", "--files", "b.in", "b.out"]);
    command.args(["--", "sh", "-c", &script]).assert().success();
}

#[test]
fn students_may_each_have_their_own_names() {
    let folder = TestFolder::new();
    folder
        .write("a.rs", file_based_program("\"a.in\"", "\"a.out\""))
        .write("b.rs", file_based_program("\"IN\"", "\"OUT\""));
    let files = ["--files", "a.in", "a.out", "--files", "in", "out"];
    folder.check(&["grade", "sample.in", "a.rs", "b.rs"]).args(files).assert().success();
    let found = stdout_of(folder.check(&["stress", "a.rs", "--shrink-time=0.01"]).args(files), 1);
    assert!(found.ends_with("--files a.in a.out --files in out a.rs\n"), "{found}");
    let clash = error_message(folder.check(&["stress", "a.rs", "--files", "out", "x"]).args(files));
    assert!(clash.contains("both an input and an output"), "{clash}");
}

#[test]
fn another_name_is_reported_in_place_of_a_counterexample() {
    let folder = TestFolder::new();
    folder.write("a.rs", file_based_program("\"in.txt\"", "\"output.txt\""));
    for command in [&["stress", "a.rs"][..], &["grade", "sample.in", "a.rs"]] {
        let report = stdout_of(&mut folder.check(command), 1);
        assert!(report.contains("open \"in.txt\"") && report.contains("--files"), "{report}");
        assert!(!report.contains("A right answer"), "{report}");
    }
}

#[test]
fn the_advised_flags_can_be_pasted_and_keep_the_rest_of_the_class_passing() {
    let folder = TestFolder::new();
    folder.write("class/a.rs", file_based_program("\"way.in\"", "\"way.out\""));
    folder.write("class/b.rs", file_based_program("\"input.txt\"", "\"output.txt\""));
    let json = stdout_of(&mut folder.check(&["grade", "sample.in", "class", "--json"]), 1);
    let graded: serde_json::Value = json.parse().unwrap();
    let reason = graded["solutions"][0]["inputs"][0]["first_failure"]["reason"].as_str().unwrap();
    let (_, flags) = reason.split_once("Run again with ").unwrap();
    assert_eq!(flags, "--files input.txt output.txt --files way.in way.out");
    folder.check(&["grade", "sample.in", "class"]).args(flags.split(' ')).assert().success();
}

#[test]
fn a_solution_that_read_its_test_is_not_told_about_names() {
    for reads in ["std::io::stdin().lines().count()", "std::fs::read(\"input.txt\").unwrap().len()"]
    {
        let body = format!("let _at_home = \"in.txt\"; print!(\"{{}} 0 0 0 0\", {reads})");
        let row = grade_on_sample("a.rs", program("rs", &body), &[]);
        assert!(row["verdict"] == "WA" && !row.to_string().contains("--files"), "{row:#}");
    }
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn a_name_is_found_however_it_is_put_together() {
    for (name, text, seen) in [
        ("a.c", "#include <stdio.h>\n#define TASK \"way\"\nint main(void) { int n = 0;
            #ifdef LOCAL\nfreopen(\"input.txt\", \"r\", stdin);\n#else\nfreopen(TASK \".in\", \"r\", stdin);\n#endif
            scanf(\"%d\", &n); printf(\"%d 0 0 0 0\", n); }", "ends in \".in\""),
        ("a.py", "open(r'C:\\Users\\Аня\\input.txt')", "Аня"),
        ("a.py", "open(__file__[:-2] + chr(105) + chr(110))", "with another name"),
    ] {
        let folder = TestFolder::new();
        let found = report(&mut folder.write(name, text).check(&["stress", "--json", name]));
        let failure = &found["failure"];
        assert!(failure["reason"].as_str().unwrap().contains(seen) && failure["on_every_input"] == true, "{found:#}");
    }
}
