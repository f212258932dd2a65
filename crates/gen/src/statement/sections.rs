//! The parts of a statement.

use trajectory_core::solve;

use crate::known_inputs::known;

/// The statement in one language, split into sections.
pub struct Statement {
    /// The language's two-letter code.
    pub(crate) code: &'static str,
    pub(super) latex_packages: &'static str,
    /// The description of the task. Its heading is the problem's name.
    pub(crate) legend: Section,
    pub(crate) input: Section,
    pub(crate) output: Section,
    /// The subtasks. A pass-fail statement has none.
    pub(crate) scoring: Option<Section>,
    /// The explanation of the first sample.
    pub(crate) note: Section,
    pub(crate) examples_heading: String,
    pub(crate) samples: Vec<Sample>,
    /// A sentence that gives the time and memory limits.
    pub(crate) limits: String,
}

/// A heading, and the Markdown under it.
pub struct Section {
    pub(crate) heading: String,
    pub(crate) body: String,
}

/// The text of a sample test.
pub struct Sample {
    pub(crate) input: String,
    pub(crate) answer: String,
}

impl Statement {
    /// Returns the statement for a judge that gives no points for subtasks.
    pub(crate) fn pass_fail(self) -> Statement {
        Statement { scoring: None, ..self }
    }

    /// Returns the sections between the legend and the samples.
    pub(super) fn specification(&self) -> impl Iterator<Item = &Section> {
        [&self.input, &self.output].into_iter().chain(&self.scoring)
    }
}

impl Sample {
    pub(super) fn named(name: &str) -> Sample {
        let input = known(name, 0).expect("a sample is a known input").input;
        let answer = solve(&input.problem().expect("a sample is valid"));
        Sample {
            input: String::from_utf8_lossy(&input.text()).into(),
            answer: format!("{answer}\n"),
        }
    }
}
