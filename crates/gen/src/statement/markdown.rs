//! Writes the statement as Markdown, and parses Markdown for the other forms.

use pulldown_cmark::{Options, Parser};

use super::sections::{Sample, Section, Statement};

impl Statement {
    /// Returns the statement as Markdown for a judge. The title is left out, because judges store
    /// it separately. The samples' code blocks are tagged `input1`, `output1` and so on, which Hydro
    /// shows in pairs.
    pub(crate) fn markdown(&self) -> String {
        self.markdown_with(|number, Sample { input, answer }| {
            format!("\n```input{number}\n{input}```\n\n```output{number}\n{answer}```\n")
        })
    }

    /// Returns the statement as a Markdown document by itself.
    pub fn markdown_document(&self) -> String {
        let (input_label, output_label) = (&self.input.heading, &self.output.heading);
        let body = self.markdown_with(|number, Sample { input, answer }| {
            format!(
                "\n**{input_label} {number}**\n\n```\n{input}```\n\n\
                 **{output_label} {number}**\n\n```\n{answer}```\n"
            )
        });
        format!("# {}\n\n{body}", self.legend.heading)
    }

    fn markdown_with(&self, sample_text: impl Fn(usize, &Sample) -> String) -> String {
        let section = |Section { heading, body }: &Section| format!("\n## {heading}\n\n{body}\n");
        let mut text = format!("{}\n\n{}\n", self.limits, self.legend.body);
        text.extend(self.specification().map(section));
        text += &format!("\n## {}\n", self.examples_heading);
        text.extend((1..).zip(&self.samples).map(|(number, sample)| sample_text(number, sample)));
        text + &section(&self.note)
    }
}

pub fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES)
}
