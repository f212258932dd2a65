//! Writes the statement as TeX.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::markdown::parse;
use super::sections::{Section, Statement};

/// Converts Markdown to the subset of TeX that both LaTeX and Polygon understand.
pub fn tex(markdown: &str) -> String {
    let piece = |event| match event {
        Event::Text(text) => text.replace('\u{A0}', "~").replace('—', "---"),
        Event::InlineMath(math) => format!("${math}$"),
        Event::Code(code) => format!("\\texttt{{{code}}}"),
        Event::SoftBreak => "\n".into(),
        // Polygon underlines an `\emph`.
        Event::Start(Tag::Emphasis) => "\\textit{".into(),
        Event::End(TagEnd::Emphasis) => "}".into(),
        Event::End(TagEnd::Paragraph) => "\n\n".into(),
        Event::Start(Tag::Table(columns)) => {
            let columns = "|c".repeat(columns.len());
            format!("\\begin{{center}}\n\\begin{{tabular}}{{{columns}|}}\n\\hline\n")
        }
        Event::End(TagEnd::TableCell) => " & ".into(),
        Event::End(TagEnd::TableHead | TagEnd::TableRow) => "\\\\ \\hline\n".into(),
        Event::End(TagEnd::Table) => "\\end{tabular}\n\\end{center}\n".into(),
        Event::Start(Tag::Paragraph | Tag::TableHead | Tag::TableRow | Tag::TableCell) => "".into(),
        other => unreachable!("cannot convert {other:?} in the statement to TeX"),
    };
    let text: String = parse(markdown).map(piece).collect();
    text.replace("& \\\\", "\\\\").trim_end().to_string() + "\n"
}

impl Statement {
    /// Returns the statement for problemtools and BAPCtools, which add the samples themselves. The
    /// section on subtasks is included only if `scored` is true.
    pub fn latex(&self, scored: bool) -> String {
        let mut text = String::new();
        if !self.legend.heading.is_ascii() {
            text += "% The sans-serif font that problemtools uses for headings has no Cyrillic letters.\n";
            text += "\\renewcommand{\\sfdefault}{\\rmdefault}\n";
        }
        text += &format!("\\problemname{{{}}}\n\\sloppy\n\n", self.legend.heading);
        text += &tex(&self.legend.body);
        let scoring = scored.then_some(&self.scoring);
        for Section { heading, body } in [&self.input, &self.output].into_iter().chain(scoring) {
            text += &format!("\n\\section*{{{heading}}}\n{}", tex(body));
        }
        text
    }
}
