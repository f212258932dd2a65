//! Right code that was written for another compiler, and compilers that are set up in unusual ways.

use serde_json::Value;

use crate::languages::{ANSWER, grade_on_sample, program};
use crate::{TestFolder, error_message, stdout_of};

/// Expects the source to pass, and returns all that `check` printed. `@` stands for the answer.
fn accepted(folder: &TestFolder, name: &str, text: &str) -> String {
    folder.write(name, text.replace('@', ANSWER));
    let ended = folder.check(&["grade", "sample.in", name]).output().unwrap();
    assert!(ended.status.success(), "{text}\n{ended:?}");
    String::from_utf8([ended.stdout, ended.stderr].concat()).unwrap()
}

#[test]
#[ignore = "needs a C++ compiler"]
fn code_for_other_compilers_passes_with_a_note() {
    let folder = TestFolder::new();
    for (name, text, note) in [
        (
            "a.cpp",
            "#include <cstdio>\nint y1; int main() { y1 = sqrt(4.0); if (y1 == 2) puts(\"@\"); }",
            "needs <cmath>",
        ),
        (
            "commented.cpp",
            "// #include <bits/stdc++.h>\nint main() { puts(\"@\"); }",
            "needs <cstdio>",
        ),
        (
            "macro.cpp",
            "#include <cstdio>\n#define max(a, b) ((a) > (b) ? (a) : (b))\n#include <algorithm>
             int main() { if (max(1, 2LL) == 2) puts(\"@\"); }",
            "before it includes <algorithm>",
        ),
        (
            "abs.cpp",
            "#include <cstdlib>\n#include <iostream>\nusing namespace std;
             typedef unsigned long long ulong; long long abs(long long x) { return x < 0 ? -x : x; }
             int main() { ulong x = abs(-(1LL << 40)); if (x >> 40 == 1) cout << \"@\"; }",
            "defines abs",
        ),
        ("b.cpp", "#include <cstdio>\nint main() { bool b = 0; b++; puts(\"@\"); }", "C++14"),
        (
            "c.cpp",
            "#include \"StdAfx.h\"\n#include <conio.h>\n#define BIG unsigned __int64
             void _tmain(int, _TCHAR*[]) { char s[9], c; int n; BIG b = 1ui64 << 40;
               sscanf_s(\"ab c 5\", \"%s %c %d\", s, 9, &c, 1, &n); _getch();
               if (s[1] == 'b' && c == 'c' && n == 5 && b >> 39 == 2) printf_s(\"@\"); }",
            "only compilers for Windows",
        ),
        (
            "d.c",
            "#include <stdio.h>\n#define F \"%3I64d\"\nint main(void) { char s[20]; long long n = -1;
             sprintf(s, F, 1LL << 32); sscanf(s, \"%I64d\", &n); if (n == 4294967296) puts(\"@\"); }",
            "%I64d",
        ),
        ("e.c", "#include <stdio.h>\nvoid main() { printf(\"%s\", \"@\"); }", "void main"),
    ] {
        let printed = accepted(&folder, name, text);
        assert!(printed.matches(note).count() == 1, "{printed}");
    }
    let portable =
        "#include <stdio.h>\n#ifdef WIN32\n#define F \"%I64d\"\n#else\n#define F \"%lld\"
        #endif\nint main(void) { printf(F \" 2 6 2 4\", 39LL); }";
    assert!(!accepted(&folder, "f.c", portable).contains("a judge may"));

    let header = "\u{FEFF}#include <stdio.h>\n#include <SDKDDKVer.h>\n#define RIGHT 1\n";
    folder.write("Own.h", header.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    accepted(&folder, "g.cpp", "#include \"own.H\"\nint main() { if (RIGHT) puts(\"@\"); }");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_real_error_and_the_users_standard_are_respected() {
    let folder = TestFolder::new();
    folder.script("logged", &format!("echo \"$@\" >> {:?}; exec c++ \"$@\"", folder.path("log")));
    folder.write("typo.cpp", "int main() { return totl; }");
    let mut command = folder.check(&["stress", "typo.cpp"]);
    assert!(error_message(command.env("CXX", folder.path("logged"))).contains("totl"));
    assert_eq!(folder.read("log").matches("typo.cpp").count(), 1);

    folder.write("old.cpp", "int main() { bool b = 0; b++; }");
    let message = error_message(&mut folder.check(&["stress", "old.cpp", "--flags=-std=c++17"]));
    assert!(message.contains("does not compile"), "{message}");

    folder.write("both.cpp", "#include \"pch.h\"\nint main() { return totl; }");
    let message = error_message(&mut folder.check(&["stress", "both.cpp"]));
    assert!(message.contains("both.cpp:1") && message.contains("totl"), "{message}");

    folder.write("link.c", "#include <conio.h>\nint prinft(void);\nint main(void) { prinft(); }");
    let message = error_message(&mut folder.check(&["stress", "link.c"]));
    assert!(message.contains("conio.h") && message.contains("prinft"), "{message}");
}

#[test]
fn a_compiler_that_runs_out_of_memory_gives_no_verdict() {
    let folder = TestFolder::new();
    for report in [
        "g++: fatal error: Killed signal terminated program cc1plus",
        "cc1plus: out of memory allocating 65536 bytes after a total of 1 bytes",
        "clang: error: unable to execute command: Killed",
        "collect2: fatal error: ld terminated with signal 9 [Killed]",
    ] {
        let body = format!("case \"$*\" in *a.c*) echo '{report}'; exit 1; esac");
        folder.write("a.c", "").script("short", &body);
        let mut command = folder.check(&["stress", "a.c"]);
        let message = error_message(command.env("CC", folder.path("short")));
        assert!(message.contains("through no fault of the solution"), "{message}");
    }
}

#[test]
fn a_compiler_is_asked_for_english_and_its_colours_are_removed() {
    let folder = TestFolder::new();
    let body = r#"case "$*" in *a.c*) [ "$LANGUAGE$FORCE_COLOR" = C ] && printf 'a.c:1: \033[01;31merror:\033[m x\n'
        exit 1; esac; while [ "$1" != -o ]; do shift; done; cp /bin/sh "$2""#;
    folder.write("a.c", "").script("colourful", body);
    let mut command = folder.check(&["stress", "a.c"]);
    command.envs([("LANGUAGE", "ru"), ("FORCE_COLOR", "1")]);
    let message = error_message(command.env("CC", folder.path("colourful")));
    assert!(message.contains("a.c:1: error: x"), "{message}");
}

#[test]
fn a_crash_under_dotnet_is_read_as_under_mono() {
    let folder = TestFolder::new();
    for (report, verdict, cause) in [
        ("Unhandled exception. System.FormatException: bad", "RE", "System.FormatException"),
        ("Stack overflow.", "RE", "Stack overflow"),
        ("Out of memory.", "MLE", "memory"),
    ] {
        let script = format!("echo '{report}' >&2; exit 134");
        let mut command =
            folder.check(&["grade", "sample.in", "--json", "--", "sh", "-c", &script]);
        let graded: Value = serde_json::from_str(&stdout_of(&mut command, 1)).unwrap();
        let row = &graded["inputs"][0];
        assert!(row["verdict"] == verdict && row.to_string().contains(cause), "{row:#}");
    }
}

#[test]
#[ignore = "needs Python and Free Pascal"]
fn python_2_and_pascal_abc_are_named() {
    let folder = TestFolder::new();
    for (name, text, advice) in [
        ("a.py", "print 39", "looks like Python 2"),
        ("a.pas", "var n: integer; begin read(n); var m := n; write(m) end.", "PascalABC.NET"),
        ("b.pas", "begin { var m := 1 } write(m) end.", "does not compile"),
    ] {
        let message = error_message(&mut folder.write(name, text).check(&["stress", name]));
        assert!(message.contains(advice), "{message}");
    }
    let row = grade_on_sample("a.py", "raw_input()", &[]);
    assert!(row["verdict"] == "RE" && row.to_string().contains("looks like Python 2"), "{row:#}");
}

#[test]
#[ignore = "needs a JDK"]
fn a_java_helper_may_have_a_main_and_jvm_warnings_do_not_spoil_the_answer() {
    let folder = TestFolder::new();
    let helper = format!(
        "public class Text {{ static String RIGHT = \"{ANSWER}\";
         public static void main(String[] w) {{}} }}"
    );
    let main = program("java", "System.out.println(Text.RIGHT);").replace("public class", "class");
    folder.write("class/ann/Text.java", helper).write("class/ann/a.java", main);
    folder.write("class/bob.py", "");
    let mut command = folder.check(&["grade", "sample.in", "class", "--csv"]);
    let csv = stdout_of(command.env("JAVA_TOOL_OPTIONS", "-XX:+UseStringDeduplication"), 1);
    assert!(csv.contains("a.java,,OK"), "{csv}");
}

#[test]
#[ignore = "needs a JDK"]
fn a_short_java_program_passes_or_names_the_jdk_that_it_needs() {
    let folder = TestFolder::new();
    let main = format!("void main() {{ System.out.println(\"{ANSWER}\"); }}");
    for text in [format!("class A {{ {main} }}"), main] {
        let mut command = folder.write("a.java", text).check(&["grade", "sample.in", "a.java"]);
        let ended = command.output().unwrap();
        let message = String::from_utf8_lossy(&ended.stderr);
        assert!(ended.status.success() || message.contains("needs JDK 25"), "{ended:?}");
    }
}
