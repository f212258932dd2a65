//! An input on which a solution fails, with the solution's output and a right answer.

use serde::Serialize;
use trajectory_core::Answer;
use trajectory_gen::Input;

use crate::text;

/// A longer input is left out of reports, and a longer output is cut to this length.
const MAX_BYTES: usize = 1 << 16;

/// A failing test as reports show it. The field names are JSON keys.
#[derive(Serialize)]
pub struct Counterexample {
    pub n: usize,
    pub m: usize,
    input: Option<String>,
    output: String,
    answer: String,
}

impl Counterexample {
    pub fn new(input: &Input, answer: Answer, output: &[u8]) -> Counterexample {
        let [n, m] = input.lengths();
        let text = (n + m < MAX_BYTES).then(|| input.text()).filter(|text| text.len() <= MAX_BYTES);
        let to_string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Counterexample {
            n,
            m,
            input: text.as_deref().map(to_string),
            output: to_string(&output[..output.len().min(MAX_BYTES)]),
            answer: format!("{answer}\n"),
        }
    }

    /// Formats the input, the solution's output and a right answer as three titled blocks of text.
    /// `remark`, such as ", fully shrunk", is added to the input's title.
    pub fn render(&self, remark: &str) -> String {
        let Counterexample { n, m, input, output, answer } = self;
        let input = input.as_deref().unwrap_or("(too long to show)");
        text::first_lines(&format!("Input (n = {n}, m = {m}{remark})"), input)
            + &text::first_lines("The program's output", output)
            + &text::first_lines("A right answer", answer)
    }
}
