//! The languages of the statement, and the text in each.

use trajectory_core::limits::{MEMORY_LIMIT_MIB, SUBTASKS};

use super::sections::{Section, Statement};

/// A natural language, with the statement written in it.
pub struct Language {
    /// The two-letter code, such as "en".
    pub code: &'static str,
    /// The name that Polygon and CMS use, such as "english".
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

/// All the languages. The original comes first, for judges that show only one.
pub const LANGUAGES: [Language; 2] = [RUSSIAN, ENGLISH];

impl Language {
    /// Returns the problem's name.
    pub fn title(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }

    /// Returns the statement, with the subtasks and a time limit of `seconds` filled in.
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
        Statement {
            legend,
            input,
            output,
            scoring,
            examples_heading: last.heading,
            limits: last.body,
        }
    }
}
