//! Writes the statement as TeX.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::markdown::parse;
use super::sections::{Sample, Section, Statement};

/// Converts Markdown to the subset of TeX that both LaTeX and Polygon understand.
pub fn tex(markdown: &str) -> String {
    let piece = |event| match event {
        Event::Text(text) => text.replace('\u{A0}', "~").replace('—', "---").replace('–', "--"),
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
    /// Returns the statement for problemtools and BAPCtools, which add the samples themselves.
    pub(crate) fn latex(&self) -> String {
        let mut text = String::new();
        if !self.legend.heading.is_ascii() {
            text += "% The sans-serif font that problemtools uses for headings has no Cyrillic letters.\n";
            text += "\\renewcommand{\\sfdefault}{\\rmdefault}\n";
        }
        text += &format!("\\problemname{{{}}}\n\\sloppy\n\n", self.legend.heading);
        text += &format!("{}\n{}", tex(&self.limits), tex(&self.legend.body));
        text.extend(self.specification().chain([&self.note]).map(latex_section));
        text
    }

    /// Returns the statement as a document that pdflatex can typeset by itself.
    pub fn latex_document(&self) -> String {
        let sample = |Sample { input, answer }: &Sample| {
            let halves = [(&self.input, input), (&self.output, answer)].map(|(section, text)| {
                format!(
                    "\\begin{{minipage}}[t]{{.48\\linewidth}}\n\\textit{{{}}}\n\
                     \\begin{{verbatim}}\n{text}\\end{{verbatim}}\n\\end{{minipage}}\n",
                    section.heading
                )
            });
            format!("{}\\par\\bigskip\n", halves.concat())
        };
        let (packages, title) = (self.latex_packages, &self.legend.heading);
        let [limits, legend] = [&self.limits, &self.legend.body].map(|markdown| tex(markdown));
        let sections: String = self.specification().map(latex_section).collect();
        let examples = &self.examples_heading;
        let samples: String = self.samples.iter().map(sample).collect();
        let note = latex_section(&self.note);
        format!(
            r"\documentclass[11pt]{{article}}
\usepackage[utf8]{{inputenc}}
{packages}\usepackage[a4paper,margin=2cm]{{geometry}}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{.5em}}
\sloppy
\begin{{document}}
\begin{{center}}
{{\LARGE {title}}}

{limits}\end{{center}}

{legend}{sections}
\section*{{{examples}}}
{samples}{note}\end{{document}}
"
        )
    }
}

fn latex_section(Section { heading, body }: &Section) -> String {
    format!("\n\\section*{{{heading}}}\n{}", tex(body))
}
