//! What a runner needs of a test.

use std::fs::File;
use std::io::{self, Write};

use anyhow::Result;
use trajectory_core::{Judgement, Problem, judge};

pub trait TestCase {
    /// Writes the input, and returns its length.
    fn write(&self, file: &mut File) -> io::Result<u64>;

    fn judge(&self, output: &[u8]) -> Result<Judgement>;
}

/// A test that is all in memory: `text` states `problem`.
pub struct InMemoryTest<'a> {
    pub text: &'a [u8],
    pub problem: &'a Problem,
    pub optimum: u64,
}

impl TestCase for InMemoryTest<'_> {
    fn write(&self, file: &mut File) -> io::Result<u64> {
        file.write_all(self.text).map(|()| self.text.len() as u64)
    }

    fn judge(&self, output: &[u8]) -> Result<Judgement> {
        Ok(judge(self.problem, self.optimum, output))
    }
}
