//! Shows what a solution printed without letting it drive the terminal.

use std::path::Path;

use console::{Alignment, measure_text_width, pad_str};

const MOST_LINES: usize = 12;
const MOST_COLUMNS: usize = 160;

/// A titled, indented block with the start of `text`. Control characters are escaped.
pub fn head(title: &str, text: &str) -> String {
    let lines = text.lines().take(MOST_LINES).chain(text.lines().nth(MOST_LINES).map(|_| "..."));
    block(title, lines)
}

/// The same with the end of `text`, or nothing at all if it is blank.
pub fn tail(title: &str, text: &str) -> String {
    let skipped = text.lines().count().saturating_sub(MOST_LINES);
    if text.trim().is_empty() { String::new() } else { block(title, text.lines().skip(skipped)) }
}

/// `text` with its control characters escaped.
pub fn escape(text: &str) -> String {
    let escape = |character: char| match character {
        '\t' | '"' | '\'' | '\\' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escape).collect()
}

/// The start of a line, with control characters and bytes that are not UTF-8 escaped.
pub fn line(bytes: &[u8]) -> String {
    let pieces = bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|character| escape(&character.to_string()));
        valid.chain(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")))
    });
    let mut pieces: Vec<String> = pieces.take(MOST_COLUMNS + 1).collect();
    if let Some(extra) = pieces.get_mut(MOST_COLUMNS) {
        *extra = " ...".into();
    }
    pieces.concat()
}

/// "1 test", "2 tests".
pub fn count(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of `paths`, quoted.
pub fn some_of(paths: &[impl AsRef<Path>]) -> String {
    const SHOWN: usize = 5;
    let names: Vec<_> =
        paths.iter().take(SHOWN).map(|path| format!("{:?}", path.as_ref())).collect();
    match paths.len().saturating_sub(SHOWN) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

/// `text` within so many `columns`, less its middle if need be.
pub fn elide(text: &str, columns: usize) -> String {
    if measure_text_width(text) <= columns {
        return text.into();
    }
    let fitting = |characters: &mut dyn Iterator<Item = char>, mut room: usize| -> Vec<char> {
        let mut fits = |character: &char| {
            let left = room.checked_sub(measure_text_width(character.encode_utf8(&mut [0; 4])));
            left.map(|left| room = left).is_some()
        };
        characters.take_while(|character| fits(character)).collect()
    };
    let start = fitting(&mut text.chars(), columns * 2 / 3);
    let end = fitting(&mut text.chars().rev(), columns - columns * 2 / 3 - 1);
    start.into_iter().chain(['…']).chain(end.into_iter().rev()).collect()
}

/// Lines up `rows`, whose cells may be in colour, below `titles`, which are parted by bars. `sides`
/// has a `<` or a `>` for each column.
pub fn table(sides: &str, titles: &str, mut rows: Vec<Vec<String>>) -> String {
    rows.insert(0, titles.split('|').map(String::from).collect());
    let width = |column| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell: &String| measure_text_width(cell)).fold(0, usize::max)
    };
    let side = |sign| if sign == '<' { Alignment::Left } else { Alignment::Right };
    let columns: Vec<_> = sides.chars().enumerate().map(|(at, s)| (width(at), side(s))).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&columns).map(|(cell, c)| pad_str(cell, c.0, c.1, None));
        cells.collect::<Vec<_>>().join("  ").trim_end().to_string() + "\n"
    };
    rows.iter().map(line).collect()
}

pub fn json(report: &impl serde::Serialize) -> serde_json::Result<String> {
    Ok(serde_json::to_string_pretty(report)? + "\n")
}

fn block<'a>(title: &str, lines: impl Iterator<Item = &'a str>) -> String {
    let body: String = lines.map(|text| format!("    {}\n", line(text.as_bytes()))).collect();
    format!("\n{title}:\n{}", if body.is_empty() { "    (nothing)\n" } else { &body })
}
