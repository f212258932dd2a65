//! A program in a language with a garbage collector can use 80% of the memory limit, but cannot
//! exceed the limit. Memory that several processes share counts once.

use crate::GENEROUS_TIME_LIMIT;
use crate::languages::{ANSWER, grade_on_sample, program};

/// Each language has two programs that fill `MIB` mebibytes. The first uses one array. The second
/// uses small pieces, and keeps replacing them.
const MEMORY_FILLERS: [(&str, [&str; 2]); 5] = [
    (
        "java",
        [
            "long[] a = new long[MIB << 17]; java.util.Arrays.fill(a, 1); System.out.println(\"@\");",
            "long[][] a = new long[MIB << 10][];
         for (int i = 0; i < 4 * a.length; i++) a[i % a.length] = new long[126];
         System.out.println(\"@\");",
        ],
    ),
    ("kt", ["val a = LongArray(MIB shl 17) { 1L }; if (a[7] > 0) println(\"@\")", ""]),
    (
        "cs",
        [
            "var a = new long[MIB << 17]; for (int i = 0; i < a.Length; i++) a[i] = i;
         System.Console.WriteLine(\"@\");",
            "var a = new long[MIB << 10][];
         for (int i = 0; i < 4 * a.Length; i++) a[i % a.Length] = new long[123];
         System.Console.WriteLine(\"@\");",
        ],
    ),
    (
        "go",
        [
            "a := make([]int64, MIB<<17); for i := range a { a[i] = 1 }; fmt.Println(\"@\")",
            "a := make([]*[128]int64, MIB<<10)
         for i := 0; i < 4*len(a); i++ { a[i%len(a)] = &[128]int64{1} }; fmt.Println(\"@\")",
        ],
    ),
    (
        "py",
        [
            "a = [1] * (MIB << 17); print('@')",
            "a = [None] * (MIB << 10)\nfor i in range(4 * len(a)): a[i % len(a)] = [i] * 118\nprint('@')",
        ],
    ),
];

fn assert_verdict(extension: &str, body: &str, mib: u32, limit: u32, verdict: &str) {
    let body = body.replace("MIB", &mib.to_string()).replace('@', ANSWER);
    let options = [GENEROUS_TIME_LIMIT, "--python=pypy3", &format!("--memory-limit={limit}")];
    let row = grade_on_sample(&format!("a.{extension}"), program(extension, &body), &options);
    assert_eq!(row["verdict"], verdict, "{mib} of {limit} MiB in {body}: {row:#}");
}

#[test]
#[ignore = "needs every compiler"]
fn four_fifths_of_the_limit_can_be_used_and_more_than_all_cannot() {
    for (extension, bodies) in MEMORY_FILLERS {
        for body in bodies.into_iter().filter(|body| !body.is_empty()) {
            assert_verdict(extension, body, 410, 512, "OK");
            assert_verdict(extension, body, 530, 512, "MLE");
        }
    }
}

#[test]
#[ignore = "needs a JDK"]
fn the_same_holds_for_java_under_a_low_limit() {
    for body in MEMORY_FILLERS[0].1 {
        assert_verdict("java", body, 52, 64, "OK");
        assert_verdict("java", body, 65, 64, "MLE");
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs a C compiler"]
fn shared_memory_counts_once_and_copied_memory_counts_twice() {
    for (child, verdict) in [
        ("if (!vfork()) { usleep(300000); _exit(0); }", "OK"),
        ("if (!fork()) { usleep(300000); _exit(0); }", "OK"),
        ("for (int i = 0; i < 300; i++) system(\"true\");", "OK"),
        ("if (!fork()) { fill(); usleep(300000); _exit(0); }", "MLE"),
    ] {
        let source = format!(
            "#include <stdio.h>\n#include <stdlib.h>\n#include <sys/wait.h>\n#include <unistd.h>
             volatile char table[100 << 20];
             void fill(void) {{ for (int i = 0; i < 100 << 20; i += 4096) table[i]++; }}
             int main(void) {{ fill(); {child} wait(0); puts(\"{ANSWER}\"); }}"
        );
        let row = grade_on_sample("a.c", source, &[GENEROUS_TIME_LIMIT, "--memory-limit=120"]);
        assert_eq!(row["verdict"], verdict, "{child}: {row:#}");
    }
}
