//! Formats text for the terminal. Whatever a solution printed is escaped, so that it cannot move
//! the cursor or change colours.

use std::fmt::Display;
use std::path::Path;

use console::{Alignment, measure_text_width, pad_str};
use trajectory_support::program::print_to_stderr;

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

fn indented_block<'a>(title: &str, lines: impl Iterator<Item = &'a str>) -> String {
    let body: String = lines.map(|line| format!("    {}\n", printable_line(line))).collect();
    format!("\n{title}:\n{}", if body.is_empty() { "    (nothing)\n" } else { &body })
}

/// Escapes the control characters in `text`.
pub fn escape(text: &str) -> String {
    let escape = |character: char| match character {
        '\t' | '"' | '\'' | '\\' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escape).collect()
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
    const SHOWN: usize = 5;
    let names: Vec<_> =
        paths.iter().take(SHOWN).map(|path| format!("{:?}", path.as_ref())).collect();
    match paths.len().saturating_sub(SHOWN) {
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
