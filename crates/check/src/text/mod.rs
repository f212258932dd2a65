//! Formats text for the terminal. Whatever a solution printed is escaped, so that it cannot move
//! the cursor or change colours.

mod file_names;

use std::fmt::Display;
use std::path::Path;

use console::{Alignment, measure_text_width, pad_str};
use trajectory_support::program_io::print_to_stderr;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub use self::file_names::{code_page_of, decode_path};

const MAX_BLOCK_LINES: usize = 12;
const MAX_LINE_LENGTH: usize = 160;

/// Prints a warning on standard error.
pub fn warn(message: impl Display) {
    print_to_stderr(format_args!("check: warning: {message}"));
}

/// Returns a title with the first lines of `text` indented below it.
pub fn first_lines(title: &str, text: &str) -> String {
    let ellipsis = text.lines().nth(MAX_BLOCK_LINES).map(|_| "...");
    indented_block(title, text.lines().take(MAX_BLOCK_LINES).chain(ellipsis))
}

/// Returns a title with the last lines of `text` indented below it, or nothing if `text` is blank.
pub fn last_lines(title: &str, text: &str) -> String {
    if text.trim().is_empty() {
        return String::new();
    }
    let skipped = text.lines().count().saturating_sub(MAX_BLOCK_LINES);
    indented_block(title, text.lines().skip(skipped))
}

/// Returns a title with the `lines` indented below it.
pub fn indented_block<'a>(title: &str, lines: impl Iterator<Item = &'a str>) -> String {
    let body: String = lines.map(|line| format!("    {}\n", printable_line(line))).collect();
    format!("\n{title}:\n{}", if body.is_empty() { "    (nothing)\n" } else { &body })
}

/// Escapes the control characters and the invisible characters in `text`. Visible combining marks,
/// such as accents, are not escaped.
pub fn escape(text: &str) -> String {
    let escape = |character: char| match character {
        '\t' | '"' | '\'' | '\\' => character.to_string(),
        _ if is_visible_mark(character) => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escape).collect()
}

fn is_visible_mark(character: char) -> bool {
    let is_invisible = matches!(
        character,
        '\u{34F}' | '\u{17B4}' | '\u{17B5}' | '\u{180B}'..='\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..
    );
    is_combining_mark(character) && !is_invisible
}

/// Converts `text` to Unicode's composed form (NFC). File names from macOS are decomposed: for
/// example, `й` is stored as `и` followed by a combining breve.
pub fn to_nfc(text: &str) -> String {
    text.nfc().collect()
}

/// Puts `path` in quotes for a message. Unlike `{path:?}`, this does not escape accents, and
/// decodes legacy names.
pub fn quote_path(path: impl AsRef<Path>) -> String {
    let mut quoted = String::new();
    for character in decode_path(path).nfc() {
        if character == '\'' || is_visible_mark(character) {
            quoted.push(character);
        } else {
            quoted.extend(character.escape_debug());
        }
    }
    format!("\"{quoted}\"")
}

/// One element of a name's sort key. Punctuation sorts before numbers, and numbers before letters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SortPiece {
    Punctuation,
    /// The digits have no leading zeros, so a longer number is a greater one.
    Number {
        length: usize,
        digits: String,
    },
    Letter(char),
}

/// Returns a key that sorts names as a person would. It ignores case and accents, so that `Ё` goes
/// with `Е`, and it puts `p2` before `p10`.
pub fn sort_key(name: &str) -> impl Ord + use<> {
    let characters: Vec<char> = name.to_lowercase().nfc().collect();
    let mut pieces = Vec::new();
    for run in characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()) {
        match run[0] {
            '0'..='9' => {
                let digits: String = run.iter().skip_while(|digit| **digit == '0').collect();
                pieces.push(SortPiece::Number { length: digits.len(), digits });
            }
            // `й` is a separate letter of the alphabet, although Unicode decomposes it into `и` and
            // an accent.
            'й' => pieces.push(SortPiece::Letter('й')),
            character if character.is_alphanumeric() || is_combining_mark(character) => {
                let letters = character.nfd().filter(|part| !is_combining_mark(*part));
                pieces.extend(letters.map(SortPiece::Letter));
            }
            _ => pieces.push(SortPiece::Punctuation),
        }
    }
    (pieces, name.to_string())
}

/// Shortens a long line, and escapes its control characters and any bytes that are not UTF-8.
pub fn printable_line(line: impl AsRef<[u8]>) -> String {
    let pieces = line.as_ref().utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|character| escape(&character.to_string()));
        valid.chain(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")))
    });
    let mut pieces: Vec<String> = pieces.take(MAX_LINE_LENGTH + 1).collect();
    if let Some(extra) = pieces.get_mut(MAX_LINE_LENGTH) {
        *extra = " ...".into();
    }
    pieces.concat()
}

/// Returns a number with its noun in the right form: "1 test", "2 tests".
pub fn count(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Joins `items` as a sentence does. With the conjunction "or", that gives "a, b or c".
pub fn join_words(items: &[&str], conjunction: &str) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}

/// Lists the first few `paths` in quotes, and counts the rest.
pub fn list_paths(paths: &[impl AsRef<Path>]) -> String {
    list_paths_up_to(paths, 5)
}

/// Lists up to `max_names` of the `paths` in quotes, and counts the rest.
pub fn list_paths_up_to(paths: &[impl AsRef<Path>], max_names: usize) -> String {
    let names: Vec<_> = paths.iter().take(max_names).map(quote_path).collect();
    match paths.len().saturating_sub(max_names) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

/// Fits `text` into `width` terminal columns by replacing its middle with an ellipsis.
pub fn shorten_middle(text: &str, width: usize) -> String {
    if measure_text_width(text) <= width {
        return text.into();
    }
    let start_width = width * 2 / 3;
    let start = take_width(text.chars(), start_width);
    let end = take_width(text.chars().rev(), (width - start_width).saturating_sub(1));
    start.into_iter().chain(['…']).chain(end.into_iter().rev()).collect()
}

fn take_width(characters: impl Iterator<Item = char>, width: usize) -> Vec<char> {
    let mut used = 0;
    let fits = |character: &char| {
        used += measure_text_width(character.encode_utf8(&mut [0; 4]));
        used <= width
    };
    characters.take_while(fits).collect()
}

/// Lines up `rows` below a header. Each column is a title and an alignment. Cells may be coloured.
pub fn table(columns: &[(&str, Alignment)], mut rows: Vec<Vec<String>>) -> String {
    rows.insert(0, columns.iter().map(|(title, _)| title.to_string()).collect());
    let column_width = |column| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell: &String| measure_text_width(cell)).fold(0, usize::max)
    };
    let widths: Vec<usize> = (0..columns.len()).map(column_width).collect();
    let mut table = String::new();
    for row in &rows {
        let cells = row.iter().zip(&widths).zip(columns);
        let padded = cells.map(|((cell, &width), &(_, side))| pad_str(cell, width, side, None));
        table += padded.collect::<Vec<_>>().join("  ").trim_end();
        table += "\n";
    }
    table
}

pub fn json(report: &impl serde::Serialize) -> serde_json::Result<String> {
    Ok(serde_json::to_string_pretty(report)? + "\n")
}

#[test]
fn names_are_sorted_as_in_a_class_register() {
    let sorted =
        "ann|Ann Lee|Anna|Bob|Émile|Eve|p2|p007|p10|Егоров|Ёлкин|Ершов|Иян|И\u{306}ост|яна";
    let mut names: Vec<_> = sorted.rsplit('|').collect();
    names.sort_by_key(|name| sort_key(name));
    assert_eq!(names.join("|"), sorted);
}

#[test]
fn accents_are_shown_but_control_characters_are_escaped() {
    let name = "Андреи\u{306}\u{1B}\u{202E}\u{FE0F}";
    assert_eq!(escape(name), "Андреи\u{306}\\u{1b}\\u{202e}\\u{fe0f}");
    assert_eq!(quote_path(name), r#""Андрей\u{1b}\u{202e}\u{fe0f}""#);
}
