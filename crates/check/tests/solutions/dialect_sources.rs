//! Every dialect has a source that needs it: the source passes, but is CE under `--strict`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use regex_lite::Regex;

use crate::languages::{ANSWER, grade_on_sample};
use crate::{TestFolder, error_message, stdout_of};

/// A dialect's name, a file name, a part of the dialect's note, and a source that needs the dialect.
/// In the source, `@` stands for the answer, and `STD` for [`USUAL_START`].
type Case = (&'static str, &'static str, &'static str, &'static str);

const USUAL_START: &str =
    "#include <cstdio>\n#include <iostream>\n#include <utility>\nusing namespace std;\n";

/// These sources also show that the meaning is kept: each prints the answer only if it is.
#[rustfmt::skip]
const FOR_GCC_AND_CLANG: &[Case] = &[
    ("Windows headers", "a.cpp", "includes conio.h and iostream.h,",
     "#include <iostream.h>\n#include <conio.h>\nint main() { cout << \"@\"; }"),
    ("C headers", "a.c", "needs <limits.h>", "#include <stdio.h>\nint main(void) { if (INT_MAX) puts(\"@\"); }"),
    ("C++ headers", "a.cpp", "needs <cstdio>", "int main() { puts(\"@\"); }"),
    ("Windows names for C", "a.c", "uses __int64", "#include <stdio.h>\n__int64 x; int main(void) { puts(\"@\"); }"),
    ("Windows names for C++", "a.cpp", "uses printf_s", "#include <cstdio>\nint main() { printf_s(\"@\"); }"),
    ("Windows syntax", "a.cpp", "Visual C++", "#include <cstdio>\nvoid main() { puts(\"@\"); }"),
    ("old C linking", "a.c", "inline functions",
     "#include <stdio.h>\ninline void f(void) { puts(\"@\"); }\nint main(void) { void (*volatile g)(void) = f; g(); }"),
    ("gets", "a.cpp", "calls gets", "STD int main() { char s[9]; gets(s); if (__cplusplus > 201703) puts(\"@\"); }"),
    ("system name clashes", "a.cpp", "defines ulong",
     "#include <cstdlib>\n#include <cstdio>\ntypedef unsigned long long ulong;\nint main() { puts(\"@\"); }"),
    ("system name clashes", "a.cpp", "defines uint",
     "#include <cstdlib>\n#include <cstdio>\nusing uint = unsigned char;\nint main() { puts(\"@\"); }"),
    ("std name clashes", "a.cpp", "defines data",
     "STD int data; int main() { if (!data && __cplusplus > 201703) puts(\"@\"); }"),
    ("own library functions", "a.cpp", "defines abs",
     "#include <cstdlib>\n#include <iostream>\nusing namespace std;
      long long abs(long long x) { return x < 0 ? -x : x; }
      int main() { if (abs(-0.5) == 0.5 && abs(-1LL) == 1) cout << \"@\"; }"),
    ("own library functions", "a.cpp", "defines abs",
     "#include <stdlib.h>\n#include <math.h>\n#include <stdio.h>\ndouble abs(double x) { return x < 0 ? -x : x; }
      int main() { if (abs(-(1LL << 60) - 1) % 2 == 1) puts(\"@\"); }"),
    ("mixed min and max", "a.cpp", "calls min or max", "STD int main() { if (max(1L, 2LL) == 2) puts(\"@\"); }"),
    ("early min and max macros", "a.cpp", "as a macro",
     "#include <cstdio>\n#define max(a, b) ((a) > (b) ? (a) : (b))\n#include <algorithm>\nint main() { puts(\"@\"); }"),
    ("C++23", "a.cpp", "as C++23", "STD int main() { if (string(\"ab\").contains('a')) puts(\"@\"); }"),
    ("C++17", "a.cpp", "as C++17", "STD int main() { char s[9]; cin >> (s + 1); puts(\"@\"); }"),
    ("C++14", "a.cpp", "as C++14",
     "STD int cells[2], at; int step() { return ++at; }
      int &cell() { return cells[at]; }
      int main() { bool b = 0; b++; cell() = step(); if (cells[1]) puts(\"@\"); }"),
    ("C++11", "a.cpp", "as C++11",
     "STD int exchange; struct A { void exchange() {} }; int main() { A().exchange(); exchange = puts(\"@\"); }"),
    ("C++98", "a.cpp", "as C++98", "STD int main() { int a = 1; make_pair<int, int>(a, a); puts(\"@\"); }"),
];

#[rustfmt::skip]
const FOR_GCC: &[Case] = &[
    ("lax C++", "a.cpp", "breaks a rule", "#include <cstdio>\nstruct A { void A::f() {} }; int main() { puts(\"@\"); }"),
];

#[rustfmt::skip]
const FOR_GCC_15: &[Case] = &[
    ("C17", "a.c", "as C17", "#include <stdio.h>\ntypedef int bool; int main(void) { puts(\"@\"); }"),
    ("lax C", "a.c", "older C compilers", "#include <stdio.h>\nint main(void) { f(); }\nint f(void) { return puts(\"@\"); }"),
    ("lax C++", "a.cpp", "breaks a rule",
     "#include <cstdio>\ntemplate <class T> struct A { void f() { this->lost = 1; } }; int main() { puts(\"@\"); }"),
];

#[rustfmt::skip]
const FOR_FREE_PASCAL: &[Case] = &[
    ("Delphi's file names", "a.dpr", "only Delphi",
     "var n: integer; name: string;\nbegin name := 'output.txt'; reset(input, 'input.txt'); rewrite(output, name);
      close(input); reset(input); read(n); if n = 7 then writeln('@') end."),
    ("Free Pascal's own mode", "a.pas", "",
     "function f: integer; var result: integer; begin result := 1; f := result end; begin writeln('@') end."),
];

/// `compilers` are the values of CC and CXX.
fn assert_needed(cases: &[Case], compilers: [PathBuf; 2]) {
    for (dialect, name, note, text) in cases {
        let folder = TestFolder::new();
        let text = text.replace("STD", USUAL_START);
        folder.write(name, text.replace('@', ANSWER));
        let mut command = folder.check(&["grade", "sample.in", name]);
        command.envs(["CC", "CXX"].into_iter().zip(&compilers));
        let report = stdout_of(&mut command, 0);
        assert!(report.contains(note), "{dialect}, {compilers:?}: {report}");
        let message = error_message(command.arg("--strict"));
        assert!(message.contains("does not compile"), "{dialect}, {compilers:?}: {message}");
    }
}

#[test]
#[ignore = "needs GCC and Free Pascal"]
fn the_dialects_work_under_gcc_and_free_pascal() {
    let cases = [FOR_GCC_AND_CLANG, FOR_GCC, FOR_FREE_PASCAL].concat();
    assert_needed(&cases, ["gcc", "g++"].map(PathBuf::from));
}

#[test]
#[ignore = "needs clang"]
fn the_dialects_work_under_clang() {
    assert_needed(FOR_GCC_AND_CLANG, ["clang", "clang++"].map(PathBuf::from));
}

#[test]
#[ignore = "needs GCC 15"]
fn the_dialects_work_under_gcc_15() {
    let folder =
        std::env::var_os("GCC_15").expect("set GCC_15 to the folder that has its gcc and g++");
    assert_needed(FOR_GCC_15, ["gcc", "g++"].map(|name| PathBuf::from(&folder).join(name)));
}

#[test]
fn every_dialect_has_a_source() {
    let code = concat!(
        include_str!("../../src/solution/languages/c/dialects.rs"),
        include_str!("../../src/solution/languages/pascal/mod.rs"),
    );
    let definition = Regex::new(r#"Dialect \{\s*name: "(.*)""#).unwrap();
    let defined = definition.captures_iter(code).map(|groups| groups.get(1).unwrap().as_str());
    let cases = [FOR_GCC_AND_CLANG, FOR_GCC, FOR_GCC_15, FOR_FREE_PASCAL].concat();
    let tested: BTreeSet<_> = cases.iter().map(|(dialect, ..)| *dialect).collect();
    assert_eq!(tested, defined.collect());
}

#[test]
#[ignore = "needs a C compiler"]
fn strict_corrects_nothing() {
    let source = "#include <stdio.h>\nint main(void) { printf(\"%I64d 2 6 2 4\", 39LL); \
                  return sizeof \"%I64d\" != 5; }";
    assert_eq!(grade_on_sample("a.c", source, &[])["verdict"], "OK");
    assert_eq!(grade_on_sample("a.c", source, &["--strict"])["verdict"], "RE");
}
