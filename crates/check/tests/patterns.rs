//! Regular expressions are compiled on first use, so a mistyped one would panic only during grading.
//! This test finds them all in the source code, and compiles them.

use std::fs;

use regex_lite::Regex;
use walkdir::WalkDir;

/// Returns the value of a Rust string literal. Only the escapes that our patterns use are handled.
fn unescape(literal: &str) -> String {
    let escape = Regex::new(r"\\(\n\s*|.)").unwrap();
    let replace = |groups: &regex_lite::Captures| match &groups[1] {
        "n" => "\n",
        "r" => "\r",
        "t" => "\t",
        "\\" => "\\",
        "\"" => "\"",
        other if other.starts_with('\n') => "",
        other => panic!("this test does not know the escape \\{other}"),
    };
    escape.replace_all(literal, replace).into_owned()
}

#[test]
fn every_pattern_is_a_valid_regular_expression() {
    let call = r##"Pattern::new\(\s*(?:r#"((?s:.*?))"#|r"([^"]*)"|"((?:[^"\\]|\\(?s:.))*)")"##;
    let call = Regex::new(call).unwrap();
    let any_call = Regex::new(r"\bPattern::new\(").unwrap();
    let mut count = 0;
    for entry in WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src")) {
        let path = entry.unwrap().into_path();
        let code = fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
        let calls: Vec<_> = call.captures_iter(&code).collect();
        assert_eq!(
            calls.len(),
            any_call.find_iter(&code).count(),
            "{path:?} has a pattern that is not a literal"
        );
        for groups in calls {
            let raw = groups.get(1).or(groups.get(2)).map(|found| found.as_str().to_string());
            let pattern = raw.unwrap_or_else(|| unescape(&groups[3]));
            Regex::new(&pattern).unwrap_or_else(|error| panic!("{path:?}: {pattern}: {error}"));
            count += 1;
        }
    }
    assert!(count > 100);
}
