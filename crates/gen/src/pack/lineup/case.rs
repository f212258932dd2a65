//! One test of the lineup.

use anyhow::Result;

use crate::known_inputs::known;
use crate::lift::Lift;
use crate::random::derive_seed;
use crate::request::{Request, Test};

/// A test of the pack, before the pack's seed is chosen.
pub struct Case {
    /// The test's name, which is made only from its own line of `lineup.txt`. A family's test
    /// derives its seed from the name, so the form of the names must never change.
    pub name: String,
    /// The test's subtask, or 0 for a sample.
    pub subtask: usize,
    /// Where the test's input comes from.
    pub source: Source,
}

/// Where a test's input comes from. Only a family's test depends on the pack's seed.
pub enum Source {
    /// A known input, given by its name and an orientation.
    Known(String, u8),
    /// A lifted known input, given by its name and the settings of the lift.
    Lifted(String, Lift),
    /// A family's test. The request's seed is replaced when the test is generated.
    Family(Request),
}

impl Case {
    /// Generates this test for the pack whose seed is `seed`.
    pub fn generate(&self, seed: u64) -> Result<Test> {
        match &self.source {
            Source::Known(name, orientation) => known(name, *orientation),
            Source::Lifted(name, lift) => lift.of_known(name),
            Source::Family(request) => {
                Request { seed: derive_seed(seed, &self.name), ..request.clone() }.generate()
            }
        }
    }
}
