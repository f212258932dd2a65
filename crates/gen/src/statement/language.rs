//! The languages of the statement, and the text in each.
//!
//! In a text, a word between two @ signs is a placeholder. A line that starts with `@IF CONDITION@`
//! is used only in some contests.

use trajectory_core::InputLimits;
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING};

use super::sections::{Sample, Section, Statement};
use crate::contest::{Rules, Subtask};

/// A natural language, with the statement written in it.
pub struct Language {
    /// The two-letter code, such as "en".
    pub code: &'static str,
    /// The name that Polygon and CMS use, such as "english".
    pub name: &'static str,
    /// The standard statement, rendered in advance.
    pub pdf: &'static [u8],
    /// The LaTeX packages with which pdflatex can typeset this language.
    latex_packages: &'static str,
    /// The word for the samples in the table of subtasks.
    samples: &'static str,
    text: &'static str,
}

pub const ENGLISH: Language = Language {
    code: "en",
    name: "english",
    pdf: include_bytes!("../../assets/statement/en.pdf"),
    latex_packages: "",
    samples: "examples",
    text: include_str!("../../assets/statement/en.md"),
};

pub const RUSSIAN: Language = Language {
    code: "ru",
    name: "russian",
    pdf: include_bytes!("../../assets/statement/ru.pdf"),
    latex_packages: "\\usepackage{cmap}\n\\usepackage[T2A]{fontenc}\n\\usepackage[russian]{babel}\n",
    samples: "примеры",
    text: include_str!("../../assets/statement/ru.md"),
};

/// All the languages. The original comes first, for judges that show only one.
pub const LANGUAGES: [Language; 2] = [RUSSIAN, ENGLISH];

impl Language {
    /// Returns the problem's name.
    pub fn title(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }

    /// Returns the statement for a contest with these `rules`.
    pub fn statement(&self, rules: &Rules) -> Statement {
        let text = self.fill_in(rules);
        let mut sections = text.trim_start_matches("# ").split("\n## ");
        let [legend, input, output, scoring, note, last] = [(); 6].map(|()| {
            let section = sections.next().and_then(|section| section.split_once('\n'));
            let (heading, body) = section.expect("a statement has six sections");
            Section { heading: heading.into(), body: body.trim().into() }
        });
        Statement {
            code: self.code,
            latex_packages: self.latex_packages,
            legend,
            input,
            output,
            scoring: Some(scoring),
            note,
            examples_heading: last.heading,
            samples: rules.subtasks.sample_names().into_iter().map(Sample::named).collect(),
            limits: last.body,
        }
    }

    fn fill_in(&self, rules: &Rules) -> String {
        let subtasks = &rules.subtasks;
        let problem = subtasks.problem_limits();
        let first_sample = subtasks.sample_names()[0];
        let holds = |condition: &str| match condition {
            "SOURCE" => rules.show_source,
            "PROBLEM_SHARED" => problem.max_shared < MAX_LENGTH,
            "SUBTASK_SHARED" => subtasks.iter().any(|it| it.limits.max_shared < MAX_LENGTH),
            sample => sample == first_sample,
        };
        let lines = self.text.split_inclusive('\n').filter_map(|line| {
            match line.strip_prefix("@IF ").and_then(|rest| rest.split_once("@ ")) {
                Some((condition, rest)) => holds(condition).then_some(rest),
                None => Some(line),
            }
        });
        let rows: Vec<_> = subtasks[1..].iter().map(|subtask| self.table_row(subtask)).collect();
        let values = [
            ("@SUBTASKS@", rows.join("\n")),
            ("@MAX_SIZE@", tex_number(problem.max_size)),
            ("@MAX_RATING@", tex_number(problem.max_rating as usize)),
            ("@MAX_SHARED@", tex_number(problem.max_shared)),
            ("@SECONDS@", rules.seconds().to_string()),
            ("@MIB@", rules.memory_limit.to_string()),
        ];
        values.iter().fold(lines.collect(), |text, (name, value)| text.replace(name, value))
    }

    fn table_row(&self, subtask: &Subtask) -> String {
        let InputLimits { max_size, max_rating, max_shared } = subtask.limits;
        let mut limits = format!("$n, m \\le {}$", tex_number(max_size));
        match max_rating {
            MAX_RATING => {}
            1 => limits += "; $x_i = y_i = 1$",
            _ => limits += &format!("; $x_i, y_i \\le {}$", tex_number(max_rating as usize)),
        }
        match max_shared {
            MAX_LENGTH => {}
            0 => limits += "; $k = 0$",
            _ => limits += &format!("; $k \\le {}$", tex_number(max_shared)),
        }
        let needs = subtask.needs_in_words(self.samples);
        format!("| {} | {} | {limits} | {needs} |", subtask.number, subtask.points)
    }
}

/// Writes a large power of ten as a power, and any other number in groups of three digits.
fn tex_number(number: usize) -> String {
    match number.checked_ilog10() {
        Some(exponent @ 6..) if number == 10_usize.pow(exponent) => format!("10^{exponent}"),
        _ => digit_groups(number),
    }
}

fn digit_groups(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{}\\,{:03}", digit_groups(thousands), number % 1000),
    }
}
