//! Writes the statement as Markdown, and parses Markdown for the other forms.

use std::fmt::Write;

use pulldown_cmark::{Options, Parser};

use super::sections::{Sample, Section, Statement};

impl Statement {
    /// Returns the statement as Markdown. The title is left out, because judges store it
    /// separately. The samples' code blocks are tagged `input1`, `output1` and so on, which Hydro
    /// shows in pairs.
    pub fn markdown(&self, samples: &[Sample]) -> String {
        let mut text = format!("{}\n", self.legend.body);
        for Section { heading, body } in [&self.input, &self.output, &self.scoring] {
            let _ = write!(text, "\n## {heading}\n\n{body}\n");
        }
        text += &format!("\n## {}\n", self.examples_heading);
        for (number, Sample { input, answer }) in (1..).zip(samples) {
            let _ =
                write!(text, "\n```input{number}\n{input}```\n\n```output{number}\n{answer}```\n");
        }
        text
    }
}

pub fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES)
}
