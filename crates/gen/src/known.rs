//! Inputs that are not generated: the official samples, and cases that broke public solutions.

use trajectory_core::Problem;

use crate::request::Test;

/// Each input's name and text. The first three are the samples.
pub const KNOWN: [(&str, &str); 4] = [
    ("sample-1", include_str!("../assets/known/sample-1.in")),
    ("sample-2", include_str!("../assets/known/sample-2.in")),
    ("sample-3", include_str!("../assets/known/sample-3.in")),
    ("median-first", include_str!("../assets/known/median-first.in")),
];

/// The input called `name`, as a test.
pub fn known(name: &str) -> Option<Test> {
    let (_, text) = KNOWN.iter().find(|(known, _)| *known == name)?;
    let input = (&Problem::read(text.as_bytes()).ok()?).into();
    Some(Test { input, planted_sum: None, command: format!("gen known {name}") })
}
