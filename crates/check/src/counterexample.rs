//! A failing input and the two answers to it, shown so that they can be followed by hand.

use serde::Serialize;
use trajectory_core::Answer;
use trajectory_gen::Input;

use crate::text;

/// An input longer than this is left out, since it is in a file, and an output is cut here.
const MOST_BYTES: usize = 1 << 16;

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
        let text = (n + m < MOST_BYTES).then(|| input.text()).filter(|t| t.len() <= MOST_BYTES);
        let lossy = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let output = lossy(&output[..output.len().min(MOST_BYTES)]);
        Counterexample {
            n,
            m,
            input: text.as_deref().map(lossy),
            output,
            answer: format!("{answer}\n"),
        }
    }

    /// The input with a `remark` on it, and both answers.
    pub fn blocks(&self, remark: &str) -> String {
        let Counterexample { n, m, input, output, answer } = self;
        let input = input.as_deref().unwrap_or("(too long to show)");
        text::head(&format!("Input (n = {n}, m = {m}{remark})"), input)
            + &text::head("Its output", output)
            + &text::head("A right answer", answer)
    }
}
