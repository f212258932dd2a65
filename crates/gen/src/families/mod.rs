//! The families of tests. Each aims at a property of the problem, not at one wrong program.
//!
//! A family is written one way round. The request then reverses or swaps the programmes.

use crate::context::{GenContext, Requirement};
use crate::input_without_ids::InputWithoutIds;

/// Defines families and lists them in `FAMILIES`. A doc line is also what `gen list` prints.
macro_rules! define_families {
    ($(#[doc = $catches:literal] $public:vis fn $name:ident $parameters:tt -> FamilyResult $body:block)*) => {
        $(#[doc = $catches] $public fn $name $parameters -> FamilyResult $body)*

        pub const FAMILIES: &[super::Family] =
            &[$(super::Family { function: stringify!($name), catches: $catches, build: $name }),*];
    };
}

mod deep_stacks;
mod hidden_optima;
mod ids;
mod medians;
mod overlap;
mod planted;
mod ratings;
mod split_points;

type FamilyResult = Result<InputWithoutIds, Requirement>;

/// A kind of test.
pub struct Family {
    function: &'static str,
    catches: &'static str,
    pub(crate) build: fn(&mut GenContext) -> FamilyResult,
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
        deep_stacks::FAMILIES,
        planted::FAMILIES,
        medians::FAMILIES,
        ratings::FAMILIES,
        ids::FAMILIES,
        hidden_optima::FAMILIES,
        split_points::FAMILIES,
    ];
    groups.into_iter().flatten()
}

/// How many families a bare seed chooses among. A released seed must keep its bytes, so this
/// never changes, and a new family goes in a group after `ids`.
pub const BARE_SEED_FAMILY_COUNT: usize = 42;
