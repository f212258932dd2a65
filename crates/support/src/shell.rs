//! Words as this system's shell writes them: a POSIX shell, or on Windows `cmd`.

use std::ffi::OsStr;

/// The words of `line`, or `None` if a quote is not closed.
pub fn split(line: &str) -> Option<Vec<String>> {
    // On Windows a backslash parts folders, and escapes nothing.
    shlex::split(&if cfg!(windows) { line.replace('\\', r"\\") } else { line.to_string() })
}

/// `word`, ready to be pasted into a command.
pub fn quote(word: impl AsRef<OsStr>) -> String {
    let word = word.as_ref().to_string_lossy();
    if cfg!(windows) { quote_for_cmd(&word) } else { quote_for_sh(&word) }
}

fn needs_no_quotes(word: &str, safe_punctuation: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || safe_punctuation.contains(c))
}

fn quote_for_sh(word: &str) -> String {
    // An equals sign matters only in a command's first word, or to zsh at the start of one.
    if needs_no_quotes(word, "-_=+./:,@") && !word.starts_with('=') {
        return word.to_string();
    }
    shlex::try_quote(word).expect("no argument holds a NUL").into_owned()
}

/// Two readers see the word: `cmd`, and then the program's runtime. A doubled quote is a quote to
/// the second and keeps the first in step. Only a per cent sign is live between quotes, so it is
/// escaped outside them. Backslashes before a quote are doubled.
fn quote_for_cmd(word: &str) -> String {
    if needs_no_quotes(word, r"-_=+./:\") {
        return word.to_string();
    }
    let double_final_backslashes =
        |text: &str| format!("{text}{}", &text[text.trim_end_matches('\\').len()..]);
    let quoted = |piece: &str| {
        format!(
            "\"{}\"",
            piece.split('"').map(double_final_backslashes).collect::<Vec<_>>().join("\"\"")
        )
    };
    word.split('%').map(quoted).collect::<Vec<_>>().join("^%")
}

#[test]
fn words_are_quoted_only_as_far_as_needed() {
    for (word, sh, cmd) in [
        ("--time-limit=2.5", "--time-limit=2.5", "--time-limit=2.5"),
        ("", "''", r#""""#),
        ("a b&c", "'a b&c'", r#""a b&c""#),
        (r"C:\My files\", r#""C:\\My files\\""#, r#""C:\My files\\""#),
        (r#"say "5%""#, r#"'say "5%"'"#, r#""say ""5"^%"""""#),
    ] {
        assert_eq!([quote_for_sh(word), quote_for_cmd(word)], [sh, cmd]);
    }
}
