//! The families of tests. Each aims at a property of the problem, not at one wrong program.
//!
//! A family is written one way round. The request then reverses or swaps the programmes.

use crate::canvas::{Canvas, Need};
use crate::draft::Draft;

/// Defines families and lists them in `FAMILIES`. A doc line is also what `gen list` prints.
macro_rules! families {
    ($(#[doc = $catches:literal] $public:vis fn $name:ident $parameters:tt -> Drafted $body:block)*) => {
        $(#[doc = $catches] $public fn $name $parameters -> Drafted $body)*

        pub const FAMILIES: &[super::Family] =
            &[$(super::Family { function: stringify!($name), catches: $catches, draft: $name }),*];
    };
}

mod ids;
mod medians;
mod needles;
mod overlap;
mod planted;
mod ratings;
mod splits;
mod staircases;

type Drafted = Result<Draft, Need>;

/// A kind of test.
pub struct Family {
    function: &'static str,
    catches: &'static str,
    pub(crate) draft: fn(&mut Canvas) -> Drafted,
}

impl Family {
    /// The name that `--family` takes.
    pub fn name(&self) -> String {
        self.function.replace('_', "-")
    }

    /// One line on what the family holds and what it catches.
    pub fn catches(&self) -> &'static str {
        self.catches.trim()
    }
}

/// Every family.
pub fn families() -> impl Iterator<Item = &'static Family> {
    let groups = [
        overlap::FAMILIES,
        staircases::FAMILIES,
        planted::FAMILIES,
        medians::FAMILIES,
        ratings::FAMILIES,
        ids::FAMILIES,
        needles::FAMILIES,
        splits::FAMILIES,
    ];
    groups.into_iter().flatten()
}

/// How many families a bare seed chooses among. A released seed must keep its bytes, so this
/// never changes, and a new family goes in a group after `ids`.
pub const MIXED: usize = 42;
