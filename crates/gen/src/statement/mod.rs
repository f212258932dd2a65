//! The statement. Each language has one text, in Markdown with TeX between dollars, from which
//! every other form is made.

mod html;
mod tex;

use std::fmt::Write;

use pulldown_cmark::{Options, Parser};
use trajectory_core::limits::{MEMORY_LIMIT_MIB, SUBTASKS};

pub use self::html::html;
pub use self::tex::tex;

pub const SHORT_NAME: &str = "trajectory";
pub const SOURCE: &str = "Russian Olympiad in Informatics 2017, day 2";

/// Both languages in one file. `scripts/statement` renders this and the other PDFs.
pub const PDF: &[u8] = include_bytes!("../../assets/statement/both.pdf");
/// The same without the subtasks.
pub const PASS_FAIL_PDF: &[u8] = include_bytes!("../../assets/statement/pass-fail.pdf");

pub struct Language {
    pub code: &'static str,
    pub name: &'static str,
    pub pdf: &'static [u8],
    text: &'static str,
}

pub const ENGLISH: Language = Language {
    code: "en",
    name: "english",
    pdf: include_bytes!("../../assets/statement/en.pdf"),
    text: include_str!("../../assets/statement/en.md"),
};

pub const RUSSIAN: Language = Language {
    code: "ru",
    name: "russian",
    pdf: include_bytes!("../../assets/statement/ru.pdf"),
    text: include_str!("../../assets/statement/ru.md"),
};

/// The original first, for judges that show only one.
pub const LANGUAGES: [Language; 2] = [RUSSIAN, ENGLISH];

/// A heading, and the Markdown under it.
pub struct Section {
    pub heading: String,
    pub body: String,
}

pub struct Statement {
    /// Its heading is the problem's name.
    pub legend: Section,
    pub input: Section,
    pub output: Section,
    pub scoring: Section,
    /// The heading of the examples.
    pub examples: String,
    /// A sentence on time and memory.
    pub limits: String,
}

/// An input and its answer.
pub type Sample = [String; 2];

impl Language {
    pub fn title(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }

    pub fn statement(&self, seconds: f64) -> Statement {
        let rows = SUBTASKS[1..].iter().map(|subtask| {
            let limit = match (subtask.max_length / 1000, subtask.max_length % 1000) {
                (0, units) => units.to_string(),
                (thousands, units) => format!("{thousands}\\,{units:03}"),
            };
            format!("| {} | {} | $n, m \\le {limit}$ |", subtask.number, subtask.points)
        });
        let text = self.text.replace("@SUBTASKS@", &rows.collect::<Vec<_>>().join("\n"));
        let text = text.replace("@SECONDS@", &seconds.to_string());
        let text = text.replace("@MIB@", &MEMORY_LIMIT_MIB.to_string());
        let mut sections = text.trim_start_matches("# ").split("\n## ");
        let [legend, input, output, scoring, last] = [(); 5].map(|()| {
            let section = sections.next().and_then(|section| section.split_once('\n'));
            let (heading, body) = section.expect("a statement has five sections");
            Section { heading: heading.into(), body: body.trim().into() }
        });
        Statement { legend, input, output, scoring, examples: last.heading, limits: last.body }
    }
}

impl Statement {
    /// Without the name, which judges keep apart. Fences are named as Hydro pairs them.
    pub fn markdown(&self, samples: &[Sample]) -> String {
        let mut text = format!("{}\n", self.legend.body);
        for Section { heading, body } in [&self.input, &self.output, &self.scoring] {
            let _ = write!(text, "\n## {heading}\n\n{body}\n");
        }
        text += &format!("\n## {}\n", self.examples);
        for (number, [input, answer]) in (1..).zip(samples) {
            let _ =
                write!(text, "\n```input{number}\n{input}```\n\n```output{number}\n{answer}```\n");
        }
        text
    }
}

fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES)
}
