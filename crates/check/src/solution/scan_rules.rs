//! The patterns with which we read the source code of one language.

use super::regex_pattern::Pattern;

/// Patterns for source code. They decide whether a source is a program or a helper, and find the
/// names of the files that the source opens.
#[derive(Clone, Copy)]
pub struct SourceScanRules {
    /// Whether a source has an entry point, such as a `main` function.
    pub has_entry_point: fn(&str) -> bool,
    /// If this is set, a source may be a program even if `has_entry_point` finds nothing in it.
    pub is_script: bool,
    /// If this is set, a file with an entry point can also be a helper of another program.
    pub helpers_may_have_entry_point: bool,
    /// Captures the names of the other files or classes that a source uses.
    pub imports: Pattern,
    /// Captures the names that a source defines itself, which therefore are not imports.
    pub definitions: Pattern,
    /// A file with this stem, such as Python's `__init__`, is a helper even if nothing imports it.
    pub package_file: Option<&'static str>,
    /// Matches a comment or a literal. The first group captures a comment.
    pub comment_or_literal: Pattern,
    /// Matches a call that opens a file for reading.
    pub opens_file: Pattern,
    /// Matches the use of a library that keeps its locks in the system's shared-memory folder.
    pub uses_shared_memory: Pattern,
}

impl SourceScanRules {
    pub const DEFAULT: SourceScanRules = SourceScanRules {
        has_entry_point: |_| true,
        is_script: false,
        helpers_may_have_entry_point: false,
        imports: Pattern::NEVER,
        definitions: Pattern::NEVER,
        package_file: None,
        // This is C's syntax, which most languages share. The name in an `#include` is a literal.
        comment_or_literal: Pattern::new(
            r#"(//[^\r\n]*|/\*(?s:.*?)\*/)|\bR"\((?s:.*?)\)"|"(?:\\(?s:.)|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|#[ \t]*include[ \t]*<[^>\n]*>"#,
        ),
        opens_file: Pattern::NEVER,
        uses_shared_memory: Pattern::NEVER,
    };

    pub fn without_comments(&self, text: &str) -> String {
        self.comment_or_literal.replace_with(text, |piece| match piece.get(1) {
            Some(_) => " ".into(),
            None => piece[0].into(),
        })
    }

    /// Returns `text` without its comments, and with an empty string in place of each literal.
    pub fn bare_code(&self, text: &str) -> String {
        self.comment_or_literal
            .replace_with(text, |piece| if piece.get(1).is_some() { " " } else { "\"\"" }.into())
    }
}
