//! The compilers that students have, and compilers that misbehave.

use std::fs;

use rustix::process::{Pid, test_kill_process};
use serde_json::Value;

use crate::languages::{ANSWER, assert_accepted, program};
use crate::{TestFolder, error_message, stdout_of};

const LIBCXX: &str = "clang++ -stdlib=libc++";

fn tool(name: &str) -> String {
    which::which(name).unwrap().display().to_string()
}

#[test]
#[ignore = "slow"]
fn a_compiler_that_never_ends_is_stopped_with_its_children() {
    let folder = TestFolder::new();
    let right = program("rs", &format!("print!(\"{ANSWER}\")"));
    folder.write("class/a.cpp", "").write("class/b.rs", right);
    folder.script("endless", &format!("sleep 900 & echo $! > {:?}; wait", folder.path("child")));
    let mut command = folder.check(&["grade", "sample.in", "class/a.cpp", "--compile-limit=1"]);
    let message = error_message(command.env("CXX", folder.path("endless")));
    assert!(message.contains("compile limit of 1s"), "{message}");
    let child = Pid::from_raw(folder.read("child").trim().parse().unwrap()).unwrap();
    assert!(test_kill_process(child).is_err());

    // Waiting for a processor does not count, so 8 s is plenty for the real compiler.
    let mut command = folder.check(&["grade", "sample.in", "class", "--csv", "--compile-limit=8"]);
    let csv = stdout_of(command.env("CXX", folder.path("endless")), 1);
    assert_eq!(csv, "source,score,sample.in\nclass/a.cpp,,CE\nclass/b.rs,,OK\n");
}

#[test]
#[ignore = "needs clang and libc++"]
fn code_for_gcc_passes_under_clang() {
    let folder = TestFolder::new();
    let gcc_only_code = format!(
        "using namespace std; register long long n = 78; vector<int> v{{n, __lg(n)}};
         random_shuffle(v.begin(), v.end()); assert(__gcd(n, 117LL) == 39 && v[0] + v[1] == 84);
         cout << \"{ANSWER}\";"
    );
    folder
        .write("a.cpp", program("cpp", &gcc_only_code))
        .write("b.cpp", "#include <ext/pb_ds/tree_policy.hpp>");
    for compiler in [LIBCXX, "g++"] {
        folder.check(&["grade", "sample.in", "a.cpp"]).env("CXX", compiler).assert().success();
    }
    let mut command = folder.check(&["grade", "sample.in", "a.cpp", "b.cpp", "--json"]);
    let graded: Value = serde_json::from_str(&stdout_of(command.env("CXX", LIBCXX), 2)).unwrap();
    assert!(graded["solutions"][1]["error"].as_str().unwrap().contains("only GCC has"));
}

#[test]
#[ignore = "needs clang and libc++"]
fn a_real_gcc_is_preferred_as_on_a_mac() {
    let folder = TestFolder::new();
    for name in ["bin/c++", "bin/g++"] {
        folder.script(name, &format!("exec {LIBCXX} \"$@\""));
    }
    folder.script("bin/g++-14", &format!("exec {} \"$@\"", tool("g++")));
    folder.write(
        "a.cpp",
        format!("#include <ext/rope>\n{}", program("cpp", &format!("puts(\"{ANSWER}\");"))),
    );
    let mut command = folder.check(&["grade", "sample.in", "a.cpp"]);
    command.env("PATH", folder.path_with_bin_first()).env_remove("CXX").assert().success();
}

#[test]
#[ignore = "needs a C++ compiler"]
fn an_old_gcc_gets_the_newest_standard_that_it_has() {
    for (unknown, year) in [("20", 202002), ("2?", 201703), ("2?|*++1[47zy]", 201103)] {
        let folder = TestFolder::new();
        folder.script(
            "old",
            &format!("for w; do case $w in -std=*++{unknown}) exit 1; esac; done; exec g++ \"$@\""),
        );
        folder.write(
            "a.c++",
            format!(
                "#include <cstdio>\nint main() {{ if (__cplusplus == {year}) puts(\"{ANSWER}\"); }}"
            ),
        );
        folder
            .check(&["grade", "sample.in", "a.c++"])
            .env("CXX", folder.path("old"))
            .assert()
            .success();
        folder.write("a.c++", "?");
        let message =
            error_message(folder.check(&["stress", "a.c++"]).env("CXX", folder.path("old")));
        assert!(message.contains("so it was run with -std="), "{message}");
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn a_compiler_for_microsofts_libraries_gets_no_libm() {
    let folder = TestFolder::new();
    folder.script("cl", "for w; do [ $w != -lm ] || exit 1; done; exec cc -D_MSC_VER=1 \"$@\"");
    folder.write("a.c", program("c", &format!("puts(\"{ANSWER}\");")));
    folder.check(&["grade", "sample.in", "a.c"]).env("CC", folder.path("cl")).assert().success();
}

#[test]
#[ignore = "needs a JDK"]
fn java_is_taken_from_the_same_folder_as_javac() {
    let folder = TestFolder::new();
    folder.script("bin/java", "echo java.lang.UnsupportedClassVersionError: Main >&2; exit 1");
    folder.write("a.java", program("java", &format!("System.out.println(\"{ANSWER}\");")));
    let run = || {
        let mut command = folder.check(&["grade", "sample.in", "a.java"]);
        command.env("PATH", folder.path_with_bin_first());
        command
    };
    run().assert().success();
    folder.script("bin/javac", &format!("exec {} \"$@\"", tool("javac")));
    assert!(error_message(&mut run()).contains("cannot start on this machine"));
}

#[test]
#[ignore = "needs Free Pascal and Mono"]
fn delphis_project_template_compiles_and_unsupported_dialects_are_named() {
    let delphi = format!(
        "program Project1;\r\n{{$APPTYPE CONSOLE}}\r\n{{$R *.res}}\r\n\
         uses Winapi.Windows, System.SysUtils, system.math, System.Generics.Collections;
         begin try System.Writeln(System.SysUtils.Trim(' {ANSWER}'), '':System.Math.Max(0, 1))
         except on E: Exception do Writeln(E.ClassName, ': ', E.Message) end end."
    );
    assert_accepted("Project1.dpr", delphi, &[]);
    let folder = TestFolder::new();
    for (name, text, advice) in [
        ("a.pas", "begin for var i := 1 to 2 do writeln(i) end.", "PascalABC.NET"),
        ("a.pas", "begin writeln(ReadInteger) end.", "PascalABC.NET"),
        ("a.cs", "System.Console.WriteLine(39);", "mcs knows C# 7"),
    ] {
        fs::write(folder.path(name), text).unwrap();
        let message = error_message(&mut folder.check(&["stress", name]));
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
#[ignore = "needs a JDK"]
fn a_usual_java_source_is_compiled_once() {
    let folder = TestFolder::new();
    folder.script(
        "bin/javac",
        &format!("echo >> {:?}; exec {} \"$@\"", folder.path("log"), tool("javac")),
    );
    folder.write("a.java", program("java", &format!("System.out.println(\"{ANSWER}\");")));
    let mut command = folder.check(&["grade", "sample.in", "a.java"]);
    command.env("PATH", folder.path_with_bin_first()).assert().success();
    assert_eq!(folder.read("log"), "\n");
}
