//! A test as the runner sees it: an input to write, and a way to judge the output.

use std::fs::File;
use std::io::{self, Write};

use anyhow::Result;
use trajectory_core::{Judgement, Problem, judge};

pub trait TestCase {
    /// Writes the input to `file`, and returns its length in bytes.
    fn write_input(&self, file: &mut File) -> io::Result<u64>;

    fn judge(&self, output: &[u8]) -> Result<Judgement>;
}

pub struct InMemoryTest<'a> {
    /// The input, as the solution reads it.
    pub text: &'a [u8],
    /// The same input, parsed.
    pub problem: &'a Problem,
    pub optimum: u64,
}

impl TestCase for InMemoryTest<'_> {
    fn write_input(&self, file: &mut File) -> io::Result<u64> {
        file.write_all(self.text).map(|()| self.text.len() as u64)
    }

    fn judge(&self, output: &[u8]) -> Result<Judgement> {
        Ok(judge(self.problem, self.optimum, output))
    }
}
