//! Shows what a solution printed without letting it drive the terminal.

const MOST_LINES: usize = 12;
const MOST_COLUMNS: usize = 160;

/// A titled, indented block with the start of `bytes`. Control characters are escaped.
pub fn head(title: &str, bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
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

fn block<'a>(title: &str, lines: impl Iterator<Item = &'a str>) -> String {
    let indent = |line: &str| match line.char_indices().nth(MOST_COLUMNS) {
        Some((cut, _)) => format!("    {} ...\n", escape(&line[..cut])),
        None => format!("    {}\n", escape(line)),
    };
    let body: String = lines.map(indent).collect();
    format!("\n{title}:\n{}", if body.is_empty() { "    (nothing)\n" } else { &body })
}
