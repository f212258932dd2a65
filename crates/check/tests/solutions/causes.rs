//! A failure gets its true verdict, and a cause that a student can act on.

use crate::languages::{ANSWER, assert_accepted, grade_on_sample, program};
use crate::{GENEROUS_TIME_LIMIT, TestFolder, error_message};

/// Asserts the verdict, and that `cause` is in the reason or in the excerpt of standard error.
fn assert_fails(extension: &str, text: &str, verdict: &str, cause: &str) {
    let row = grade_on_sample(&format!("a.{extension}"), text, &[GENEROUS_TIME_LIMIT]);
    let shown = ["reason", "stderr"].map(|key| row["first_failure"][key].to_string()).concat();
    assert!(row["verdict"] == verdict && shown.contains(cause), "{text}: {row:#}");
}

#[test]
fn a_panic_in_a_thread_is_a_crash_unless_the_answer_is_right() {
    let dies = "let _ = std::thread::spawn(|| panic!(\"too deep\")).join();";
    assert_fails("rs", &program("rs", dies), "RE", "too deep");
    assert_accepted("a.rs", program("rs", &format!("{dies} print!(\"{ANSWER}\")")), &[]);
}

#[test]
#[ignore = "needs every compiler"]
fn a_thread_that_dies_is_a_crash_in_every_language() {
    let java = |body| format!("new Thread(null, () -> {{ {body} }}, \"\", 1 << 26).start();");
    let python =
        |body| format!("import threading\ndef f(): {body}\nthreading.Thread(target=f).start()");
    for (extension, body, verdict, cause) in [
        ("java", java("System.out.println(39); int i = w[3].length();"), "RE", "ArrayIndexOutOf"),
        ("java", java("long[] a = new long[1 << 29];"), "MLE", "OutOfMemoryError"),
        ("py", python("[][1]"), "RE", "IndexError: list index"),
        ("py", python("[0] * 2 ** 50"), "MLE", "MemoryError"),
        (
            "py",
            "import _thread, time\n_thread.start_new_thread(int, ('x',))\ntime.sleep(2)".into(),
            "RE",
            "ValueError",
        ),
        ("kt", "Thread { error(\"lost\") }.start()".into(), "RE", "lost"),
        (
            "cs",
            "new System.Threading.Thread(() => int.Parse(\"x\")).Start();".into(),
            "RE",
            "FormatException",
        ),
        ("go", "go func() { panic(fmt.Sprint(17)) }(); select {}".into(), "RE", "panic: 17"),
    ] {
        assert_fails(extension, &program(extension, &body), verdict, cause);
    }
}

#[test]
#[ignore = "needs a JDK and Python"]
fn an_error_that_was_caught_is_no_crash() {
    let java = "try { long[] a = new long[1 << 29]; } catch (Error e) { e.printStackTrace(); }
                System.out.println(\"@\");";
    let python = "import traceback\ntry: [0] * 2 ** 50\nexcept MemoryError: traceback.print_exc()\nprint('@')";
    for (extension, body) in [("java", java), ("py", python)] {
        assert_accepted(
            &format!("a.{extension}"),
            program(extension, &body.replace('@', ANSWER)),
            &[GENEROUS_TIME_LIMIT],
        );
        assert_fails(
            extension,
            &program(extension, &body.replace('@', "0 0 0 0 0")),
            "WA",
            "short",
        );
    }
    assert_fails("py", &format!("{python}\n1 // 0"), "RE", "ZeroDivisionError");
}

#[test]
#[ignore = "needs Free Pascal"]
fn a_pascal_error_number_is_put_into_words() {
    for (body, meaning) in [
        ("assign(input, 'none'); reset(input)", "file not found"),
        ("read(i); writeln(1 div (i - 7))", "division by zero"),
        ("{$R+} read(i); a[i] := 1", "range check"),
        ("RunError(202)", "stack overflow"),
        ("{$Q+} read(i); writeln(high(int64) - 1 + i)", "arithmetic overflow"),
        ("read(i); PInteger(PtrUInt(i))^ := 1", "access violation"),
    ] {
        assert_fails("pas", &program("pas", body), "RE", meaning);
    }
    let halted = grade_on_sample("a.pas", program("pas", "halt(2)"), &[]);
    assert_eq!(halted["first_failure"]["reason"], "the program ended with exit code 2");
}

#[test]
#[ignore = "needs C and C++ compilers"]
fn a_warning_that_explains_a_failure_comes_with_it() {
    let no_return =
        "#include <stdio.h>\nint f(void) { puts(\"1\"); }\nint main(void) { return f() * 0 + 3; }";
    for extension in ["c", "cpp"] {
        let row = grade_on_sample(&format!("a.{extension}"), no_return, &[]);
        let reason = row["first_failure"]["reason"].as_str().unwrap();
        assert!(
            reason.contains(&format!("a.{extension}:2:")) && reason.contains("return"),
            "{reason}"
        );
    }
    let wrong_format = program("c", "printf(\"%d 2 6 2 4\", 39 + (1LL << 32) - 1);");
    assert_fails("c", &wrong_format, "WA", "-Wformat");
}

#[test]
#[ignore = "needs every compiler"]
fn arrays_too_large_to_link_or_load_are_named() {
    let uses = "int i; int main(void) { scanf(\"%d\", &i); f[i][i] = g[i]++; return f[7][i]; }";
    for (name, text) in [
        ("a.c", format!("#include <stdio.h>\nint h[30000][30000], f[30000][30000], g[1 << 30]; {uses}")),
        ("a.pas", "var f, g: array[0..30000, 0..30000] of integer; i: integer; begin read(i); f[i, i] := g[i, i] end.".into()),
        ("a.go", "package main\nvar f [30000][30000]int\nfunc main() { println(f[1][1]) }".into()),
    ] {
        let folder = TestFolder::new();
        let message = error_message(&mut folder.write(name, text).check(&["grade", "sample.in", name]));
        assert!(message.contains("too large to link; the memory limit is 512 MiB"), "{message}");
    }
    let table = "#include <stdio.h>\nint f[500000][500000];
                 int main(void) { int i; scanf(\"%d\", &i); return ++f[i][i] + f[7][i]; }";
    // A system that always overcommits memory loads even this program.
    if std::fs::read("/proc/sys/vm/overcommit_memory").is_ok_and(|mode| mode != b"1\n") {
        assert_fails("c", table, "MLE", "the program's arrays of 953674 MiB");
    }
}
