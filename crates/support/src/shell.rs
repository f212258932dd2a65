//! Splits and quotes command lines for this system's shell: a POSIX shell, or `cmd` on Windows.

use std::ffi::OsStr;

/// Splits `line` into words. Returns `None` if a quote is not closed.
pub fn split(line: &str) -> Option<Vec<String>> {
    // On Windows a backslash separates folders, and is not an escape character.
    shlex::split(&if cfg!(windows) { line.replace('\\', r"\\") } else { line.to_string() })
}

/// Quotes `word` if necessary, so that it can be pasted into a command.
pub fn quote(word: impl AsRef<OsStr>) -> String {
    let word = word.as_ref().to_string_lossy();
    if cfg!(windows) { quote_for_cmd(&word) } else { quote_for_sh(&word) }
}

fn needs_no_quotes(word: &str, safe_punctuation: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || safe_punctuation.contains(c))
}

fn quote_for_sh(word: &str) -> String {
    // An equals sign is special only in a command's first word, or in zsh at the start of a word.
    if needs_no_quotes(word, "-_=+./:,@") && !word.starts_with('=') {
        return word.to_string();
    }
    shlex::try_quote(word).expect("an argument cannot contain NUL").into_owned()
}

/// Quotes `word` for two parsers: first `cmd`, and then the runtime of the program that it starts.
///
/// - A quote is doubled. The runtime reads that as one quote, and `cmd` stays inside the quotes.
/// - A per cent sign is the only character that `cmd` expands inside quotes, so it is put outside
///   them and escaped.
/// - Backslashes before a quote are doubled, because the runtime would take them for escapes.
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
