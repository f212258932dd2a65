//! A class as it is handed in: who gets a row, and what the table says.

use std::os::unix::fs::symlink;

use console::measure_text_width;

use crate::languages::ANSWER;
use crate::{
    Command, GENEROUS_TIME_LIMIT, SMALL_PACK, TestFolder, error_message, grade_shell_scripts,
    stdout_of,
};

const RIGHT: &str = "echo 39 2 6 2 4 # main()";

#[test]
fn every_student_has_a_row_and_nothing_else_has_one() {
    let folder = TestFolder::new();
    for source in
        ["Bin/sol.c", "ann/sol.c.txt", "dev/main.c", "here/sol.c", "vs/App/main.c", "Аня.c"]
    {
        folder.write(&format!("class/{source}"), RIGHT);
    }
    for non_source in [
        "venv/pyvenv.cfg",
        "venv/lib/pip.c",
        "here/pyvenv.cfg",
        "here/Lib/a.c",
        "only/env/pyvenv.cfg",
        "only/env/bin/a.c",
        "dev/out/CMakeCache.txt",
        "dev/out/probe.c",
        "dev/CMakeFiles/3.25/id.c",
        "dev/Cargo.toml",
        "dev/target/debug/build.c",
        "vs/App/App.vcxproj",
        "vs/App/x64/Debug/made.c",
        "__MACOSX/ann/sol.c",
        ".git/hook.c",
        "list.docx",
        "essay/sol.docx",
        "packed/sol.rar",
        "zoe.ZIP",
    ] {
        folder.write(
            &format!("class/{non_source}"),
            format!("touch {:?} # main()", folder.path("ran")),
        );
    }
    std::fs::create_dir(folder.path("class/empty")).unwrap();
    symlink(".", folder.path("class/again")).unwrap();
    symlink("..", folder.path("class/ann/up")).unwrap();
    symlink("Bin", folder.path("class/link")).unwrap();

    let csv = stdout_of(
        &mut grade_shell_scripts(&folder, &["sample.in", "class", "--csv", "--no-sandbox"]),
        0,
    );
    let rows: Vec<_> =
        csv.lines().skip(1).map(|row| row.replace("class/", "").replace(",,", " ")).collect();
    let expected = "ann/sol.c.txt OK|Bin/sol.c OK|dev/main.c OK|empty |essay |here/sol.c OK|\
                    link/sol.c OK|only |packed |vs/App/main.c OK|zoe.ZIP |Аня.c OK";
    assert_eq!(rows.join("|"), expected);
    assert!(!folder.path("ran").exists());
    let table = stdout_of(&mut grade_shell_scripts(&folder, &["sample.in", "class"]), 0);
    for advice in
        ["folder is empty", "only \"sol.docx\"", "\"sol.rar\"; unpack", "5 could not be graded"]
    {
        assert!(table.contains(advice), "{table}");
    }
}

#[test]
fn a_program_keeps_its_row_even_if_another_imports_it() {
    let folder = TestFolder::new();
    folder.write("class/ann/sol.py", "def f(): pass\nif __name__ == '__main__': f()");
    folder
        .write("class/ann/test.py", "import sol, tree")
        .write("class/ann/tree.py", "class T: pass");
    let csv = stdout_of(folder.check(&["grade", "sample.in", "class", "--csv"]).env("PATH", ""), 2);
    assert_eq!(csv, "source,score,sample.in\nclass/ann/sol.py,,\nclass/ann/test.py,,\n");
}

#[test]
fn an_odd_entry_does_not_stop_the_rest() {
    let folder = TestFolder::new();
    folder.write("class/c.c", "kill -KILL $PPID # main()").write("class/d.c", RIGHT);
    symlink("gone", folder.path("class/a.c")).unwrap();
    Command::new("mkfifo").arg(folder.path("class/b.c")).assert().success();
    let csv = stdout_of(
        &mut grade_shell_scripts(&folder, &["sample.in", "class", "--csv", "--no-sandbox"]),
        2,
    );
    assert!(csv.ends_with("class/a.c,,\nclass/b.c,,\nclass/c.c,,\nclass/d.c,,OK\n"), "{csv}");
}

#[test]
fn the_table_fits_the_screen_and_gives_causes() {
    let (folder, long) = (TestFolder::new(), "Константинопольская Александра Владимировна");
    let student = format!("9А класс, первая группа/{long}");
    folder.write(&format!("{student} 1 {long}/решение.c"), "# main()\nerror: 数字 is not declared");
    folder.write(
        &format!("{student} 2 {long}/решение.c"),
        "echo no such module >&2; exit 1 # main()",
    );
    folder.write(
        "9А класс, первая группа/Богоявленский-Преображенский Вениамин Аристархович.c",
        RIGHT,
    );
    let table =
        stdout_of(&mut grade_shell_scripts(&folder, &[SMALL_PACK, "9А класс, первая группа"]), 1);
    assert!(table.lines().all(|line| measure_text_width(line) <= 80), "{table}");
    for part in
        ["2:error: 数字 is not", "RE on tests/001.in", "no such module", "Богоявленский-П", "…"]
    {
        assert!(table.contains(part), "{table}");
    }
}

#[test]
fn a_mistaken_command_gets_one_line_of_advice() {
    let folder = TestFolder::new();
    folder.write("class/a.c", "").write("class/a.doc", "").write("class/b.doc", "");
    folder.write("own/1.in", "").write("class.zip", "").write("old.csv", "mine");
    for (arguments, advice) in [
        (&["class", SMALL_PACK][..], "pack-v1 class"),
        (&["class", "own"], "check grade own class"),
        (&["class/a.c", "sample.in"], "check grade sample.in class/a.c"),
        (&["class", "class"], "gen pack"),
        (&["pack", "class"], "gen pack pack"),
        (&[SMALL_PACK, "class.zip"], "unpack it"),
        (&[SMALL_PACK, "class", "marks.xlsx"], "--out marks.xlsx"),
        (&[SMALL_PACK, "class", "--out", "marks.xls"], ".xlsx, .csv or .json"),
        (&[SMALL_PACK, "class", "--out", "old.csv"], "--overwrite"),
        (&[SMALL_PACK, "class", "--out", "no/marks.csv"], "folder does not exist"),
    ] {
        let message = error_message(folder.check(&["grade"]).args(arguments));
        assert!(message.contains(advice) && message.lines().count() == 1, "{message}");
    }
    assert_eq!(folder.read("old.csv"), "mine");
}

#[test]
#[ignore = "needs every compiler"]
fn a_helper_is_found_and_has_no_row() {
    let (folder, mut expected) = (TestFolder::new(), "source,score,sample.in\n".to_string());
    for files in [
        &[
            ("c/main.cpp", "#include \"t.h\"\nint main() { f(); }"),
            ("c/t.h", "void f();"),
            ("c/t.cpp", "#include <cstdio>\n#include \"t.h\"\nvoid f() { puts(\"@\"); }"),
        ][..],
        &[
            ("cs/P.cs", "class P { static void Main() { T.F(); } }"),
            ("cs/U.cs", "class T { public static void F() { System.Console.Write(\"@\"); } }"),
        ],
        &[
            ("flat.py", "import random, tools\nprint(tools.f(random.randint(1, 1)))"),
            ("tools.py", "def f(n): return '@' * n"),
        ],
        &[
            ("go/main.go", "package main\nfunc main() { f() }"),
            ("go/solution.go", "package main\nimport \"fmt\"\nfunc f() { fmt.Print(\"@\") }"),
        ],
        &[
            (
                "java/Main.java",
                "import u.T; public class Main { public static void main(String[] w) { new Solution(); } }",
            ),
            ("java/Solution.java", "public class Solution { { System.out.print(u.T.A); } }"),
            ("java/u/T.java", "package u; public class T { public static String A = \"@\"; }"),
        ],
        &[
            ("pas/a.dpr", "uses T in 'T.pas'; begin f end."),
            (
                "pas/T.pas",
                "unit T; interface uses System.Math; procedure f; implementation procedure f; begin write('@') end; end.",
            ),
        ],
        &[
            ("py/main.py", "from solution import f\nf()"),
            ("py/solution.py", "from lib.t import A\ndef f(): print(A)"),
            ("py/lib/__init__.py", ""),
            ("py/lib/t.py", "A = '@'"),
        ],
        &[("random.py", "print('@')")],
        &[
            ("rs/main.rs.txt", "mod t; fn main() { t::f() }"),
            ("rs/t.rs", "pub fn f() { print!(\"@\") }"),
        ],
    ] {
        files.iter().for_each(|(name, text)| {
            _ = folder.write(&format!("class/{name}"), text.replace('@', ANSWER))
        });
        expected += &format!("class/{},,OK\n", files[0].0);
    }
    assert_eq!(
        stdout_of(
            &mut folder.check(&["grade", "sample.in", "class", "--csv", GENEROUS_TIME_LIMIT]),
            0
        ),
        expected
    );
    folder
        .check(&["grade", "sample.in", "class/java/Main.java", GENEROUS_TIME_LIMIT])
        .assert()
        .success();
}

#[test]
#[ignore = "needs every compiler"]
fn each_language_has_its_cause_under_the_table() {
    let (folder, mut causes) = (TestFolder::new(), Vec::new());
    for (name, text, cause) in [
        ("a.cpp", "#include <vector>\nint main() {\nreturn lost; }", "a.cpp:3:8: error:"),
        (
            "b.cpp",
            "#include <vector>\nint main() { return std::vector<int>().at(1); }",
            "std::out_of_range",
        ),
        ("c.py", "import nosuch", "ModuleNotFoundError: No module named 'nosuch'"),
        ("d.py", "\nprint(", "line 2: SyntaxError"),
        (
            "e.java",
            "class A { public static void main(String[] w) { w[0] = null; } }",
            "ArrayIndexOutOf",
        ),
        ("f.rs", "fn main() { lost }", "f.rs:1:13: error[E0425]"),
        ("g.pas", "begin lost end.", "Identifier not found"),
    ] {
        folder.write(&format!("class/{name}"), text);
        causes.push(cause);
    }
    let table =
        stdout_of(&mut folder.check(&["grade", "sample.in", "class", GENEROUS_TIME_LIMIT]), 1);
    assert!(causes.iter().all(|cause| table.contains(cause)), "{table}");
}

#[test]
#[ignore = "needs every compiler"]
fn an_entry_point_in_a_comment_or_a_string_does_not_make_a_helper_a_program() {
    let folder = TestFolder::new();
    for (name, text) in [
        ("c/a.c", "void f(void); int main() { f(); }"),
        (
            "c/t.c",
            "#include <stdio.h>\nchar *s = \"main()\"; void f(void) { puts(\"@\"); } // main()",
        ),
        ("go/a.go", "package main\nfunc main() { f() }"),
        ("go/t.go", "package main\nimport \"fmt\"\n/* func main */ func f() { fmt.Print(\"@\") }"),
        ("py/a.py", "import t\nprint(t.A)"),
        ("py/t.py", "'''\nfor example\n'''\nA = '@' # input()"),
    ] {
        folder.write(&format!("class/{name}"), text.replace('@', ANSWER));
    }
    let csv = stdout_of(&mut folder.check(&["grade", "sample.in", "class", "--csv"]), 0);
    assert!(csv.ends_with(".in\nclass/c/a.c,,OK\nclass/go/a.go,,OK\nclass/py/a.py,,OK\n"), "{csv}");
}
