//! Each language, and the encodings in which people save sources. Most programs here just print the
//! answer to the first sample.

use serde_json::Value;

use crate::{SMALL_PACK, TestFolder, check, error_message, report, source};

pub const ANSWER: &str = "39 2 6 2 4";

/// Returns a program in the language of `extension`, with `body` as its `main`.
pub fn program(extension: &str, body: &str) -> String {
    match &*extension.to_lowercase() {
        "c" => format!("#include <stdio.h>\nint main(void) {{ {body} }}"),
        "cpp" => format!("#include <bits/stdc++.h>\nint main() {{ {body} }}"),
        "rs" => format!("\nfn main() {{ {body} }}"),
        "java" => {
            format!("\npublic class Main {{ public static void main(String[] w) {{ {body} }} }}")
        }
        "kt" => format!("\nfun main() {{ {body} }}"),
        "pas" => format!("var a: array[1..2] of integer; i: integer;\nbegin {body} end."),
        "go" => format!("package main; import \"fmt\"\nfunc main() {{ {body} }}"),
        "cs" => format!("\nclass P {{ static void Main() {{ {body} }} }}"),
        _ => format!("\n{body}"),
    }
}

/// Saves the source `text` as `name`, grades it on the first sample, and returns the JSON result.
pub fn grade_on_sample(name: &str, text: impl AsRef<[u8]>, options: &[&str]) -> Value {
    let folder = TestFolder::new();
    let mut command = folder.write(name, text).check(&["grade", "sample.in", "--json"]);
    let row = report(command.args(options).arg(name))["inputs"][0].clone();
    assert_eq!(folder.entry_count(), 2, "{name} left something in the user's folder");
    row
}

pub fn assert_accepted(name: &str, text: impl AsRef<[u8]>, options: &[&str]) {
    let row = grade_on_sample(name, text, options);
    assert_eq!(row["verdict"], "OK", "{name}: {row:#}");
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn cp1251(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1251.encode(text).0.into_owned()
}

#[test]
fn a_converted_source_keeps_its_name_and_flags_win() {
    let old = program("rs", &format!("/* решение */ let async = 1; print!(\"{ANSWER}\")"));
    assert_accepted("my Answer.RS", utf16(&old), &["--flags", "--edition 2015 -A warnings"]);
    let folder = TestFolder::new();
    folder.write("my Answer.RS", cp1251(&old));
    let message = error_message(&mut folder.check(&["stress", "my Answer.RS"]));
    assert!(message.contains("--> my Answer.RS:2") && message.contains("решение"), "{message}");
}

#[test]
fn the_set_up_is_blamed_for_its_own_faults() {
    let folder = TestFolder::new();
    folder.write("a.rs", "fn main() {}").write("a.go", "").write("a.cpp", "");
    let message = error_message(&mut folder.check(&["stress", "a.rs", "--flags=--nonsense"]));
    assert!(message.contains("fails even on an empty program"), "{message}");
    let message = error_message(folder.check(&["stress", "a.go"]).env("PATH", ""));
    assert!(message.contains("Go needs go, which is not installed"), "{message}");
    let message = error_message(folder.check(&["stress", "a.cpp"]).env("CXX", "no-such++ -m64"));
    assert!(message.contains("C++ needs no-such++,"), "{message}");
}

#[test]
#[ignore = "needs every compiler"]
fn a_class_in_every_language_is_right() {
    let mut command = check(&["grade", SMALL_PACK, "--json", "--time-limit=60"]);
    let graded =
        report(command.args(["languages", "brute.py", "tree.cpp", "quadratic.c"].map(source)));
    let scores: Vec<_> =
        graded["solutions"].as_array().unwrap().iter().map(|s| &s["score"]).collect();
    assert_eq!(scores, [100; 7], "{graded:#}");
}

#[test]
#[ignore = "needs every compiler"]
fn every_language_is_read_in_every_encoding() {
    for (extension, print) in [
        ("C", "int class = puts(\"@\"); /* ответ */"),
        ("CPP", "char letter{'я'}; puts(\"@\");"),
        ("PY", "ответ = '@'; print(ответ)"),
        ("JAVA", "String ответ = \"@\"; System.out.println(ответ);"),
        ("KT", "/* ответ */ println(\"@\")"),
        ("PAS", "{ ответ } writeln('@')"),
        ("GO", "/* ответ */ fmt.Println(\"@\")"),
        ("CS", "var ответ = \"@\"; System.Console.WriteLine(ответ);"),
    ] {
        let comment = if extension == "PY" { "# coding: cp1251," } else { "//" };
        let text = program(extension, &print.replace('@', ANSWER));
        let text = format!("{comment} Решение задачи о траектории обучения\r\n{text}");
        assert_accepted(&format!("a b_test.{extension}"), cp1251(&text), &[]);
        assert_accepted(&format!("random.{extension}"), utf16(&text.replace('я', "z")), &[]);
    }
}

#[test]
#[ignore = "needs every compiler"]
fn errors_point_into_the_users_file() {
    for (extension, crash, error) in [
        (
            "c",
            "int a[2]; for (int i = 0; i < 3; i++) scanf(\"%d\", a + i);",
            "stack-buffer-overflow",
        ),
        ("cpp", "int n; std::cin >> n; return n * 1000000000;", "signed integer overflow"),
        ("cpp", "std::vector<int> v(2); v.reserve(9); return v[2];", "out-of-bounds index 2"),
        ("rs", "print!(\"{}\", std::env::args().count() - 2)", "subtract with overflow"),
        ("pas", "read(i); a[i] := 1", "Range check error"),
        ("py", "print(1 // 0)", "ZeroDivisionError"),
        ("java", "main(w);", "StackOverflowError"),
        ("go", "var a []int; fmt.Println(a[0])", "index out of range"),
    ] {
        let name = format!("mine.{}", extension.to_uppercase());
        let name = if extension == "c" { "mine.c" } else { &name };
        let row =
            grade_on_sample(name, program(extension, crash), &["--sanitize", "--stack-limit=8"]);
        let stderr = row["first_failure"]["stderr"].as_str().unwrap_or_default();
        let places =
            [format!("{name}:2"), format!("{name}\", line 2"), format!("line 2 of {name}")];
        assert!(stderr.contains(error) && places.iter().any(|at| stderr.contains(at)), "{row:#}");

        let folder = TestFolder::new();
        let message = error_message(
            &mut folder.write(name, program(extension, "? ?")).check(&["stress", name]),
        );
        assert!(message.matches(name).count() > 1 && !message.contains("solution."), "{message}");
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn checked_containers_keep_a_binary_search_fast() {
    let body = format!(
        "std::vector<int> v(300000); long found = 0;
         for (int x : v) found += std::lower_bound(v.begin(), v.end(), x) - v.begin();
         new int; if (found == 0) puts(\"{ANSWER}\");"
    );
    assert_accepted("search.cpp", program("cpp", &body), &["--sanitize", "--time-limit=60"]);
}

#[test]
#[ignore = "needs a JDK"]
fn the_entry_class_is_found_from_the_compiled_classes() {
    let right = format!(
        "public static void main(String[] w) {{
           if (System.getProperty(\"ONLINE_JUDGE\") != null) System.out.println(\"{ANSWER}\"); }}"
    );
    let helper = "public static void main(String[] w) { System.out.println(0); }";
    for text in [
        format!(
            "class A {{ {helper} }} class Z {{ {helper} }} public\nfinal class M {{ {right} }}"
        ),
        format!(
            "/*\npublic class Old */ class T {{\npublic class P {{}} }} public class N {{ {right} }}"
        ),
        format!("package a.b; public class Задача {{ {right} static class In {{ {helper} }} }}"),
        format!("class Aid {{ {helper} }} class Main {{ {right} }}"),
        format!("class A {{ int main; void f(String[] w) {{}} }} class B {{ {right} }}"),
        format!("public interface Entry {{ {right} }}"),
    ] {
        assert_accepted("12345.java", text, &[]);
    }
    assert_accepted(
        "Solution.java",
        format!("class Main {{ {helper} }} class Solution {{ {right} }}"),
        &[],
    );
    let folder = TestFolder::new();
    folder.write("x.java", format!("class A {{ {helper} }} class B {{ {right} }}"));
    assert!(error_message(&mut folder.check(&["stress", "x.java"])).contains("both A and B"));
}

#[test]
#[ignore = "needs PyPy, Free Pascal and a C++ compiler"]
fn other_dialects_and_interpreters_work() {
    let only_pypy = format!("import __pypy__\nprint('{ANSWER}')");
    assert_accepted("a.py", only_pypy, &["--python", "pypy3"]);
    let old_pascal = format!(
        "function f: integer; var result: integer; begin result := 1; f := result end;
         begin if f = 1 then writeln('{ANSWER}') end."
    );
    assert_accepted("a.pas", old_pascal, &[]);
    let old_names = format!(
        "#include <bits/stdc++.h>\nusing namespace std; int size; int main() {{ size = puts(\"{ANSWER}\"); }}"
    );
    assert_accepted("a.cpp", &old_names, &["--flags=-std=c++14"]);

    // In a class, a flag goes only to the compilers that accept it.
    let folder = TestFolder::new();
    folder.write("a.cpp", old_names).write("b.py", format!("print('{ANSWER}')"));
    folder.check(&["grade", "sample.in", "a.cpp", "b.py", "--flags=-std=c++14"]).assert().success();
    assert_eq!(folder.entry_count(), 3);
    let mistyped = ["grade", "sample.in", "a.cpp", "b.py", "--flags=-std=c++71"];
    let message = error_message(&mut folder.check(&mistyped));
    assert!(message.contains("no compiler accepts") && message.contains("c++71"), "{message}");
}
