//! The families of tests. Each aims at a property of the problem, not at one wrong program.
//!
//! A family builds its tests in one orientation only. The request reverses or swaps the programmes
//! afterwards.
//!
//! To add a family, add a function to the `define_families!` block of the file that suits it best.
//! A new file also needs a line in `GROUPS`. Never edit a released family, because its output must
//! stay the same in every release.

mod deep_stacks;
mod extremes;
mod family;
mod hidden_optima;
mod ids;
mod medians;
mod overlap;
mod planted;
mod ratings;
mod split_points;

use std::sync::LazyLock;

pub use self::family::Family;

const GROUPS: &[&[Family]] = &[
    overlap::FAMILIES,
    deep_stacks::FAMILIES,
    planted::FAMILIES,
    medians::FAMILIES,
    ratings::FAMILIES,
    ids::FAMILIES,
    hidden_optima::FAMILIES,
    split_points::FAMILIES,
    extremes::FAMILIES,
];

/// The families that `gen SEED` chooses among when no family is named. A seed must give the same
/// test in every release, so never add to this list or reorder it.
const DEFAULT_FAMILY_NAMES: &str = "
    random disjoint few-shared sparse half-shared permutation same-order reversed band blocks
    hole funnel avalanche diamond plateau rough-plateau planted planted-edge planted-corner
    planted-whole planted-aside planted-single planted-skip median-heavier median-lighter
    median-edge exact-half bare-majority median-first median-alone median-first-shared
    median-shared median-hidden ones ties all-max skewed giant near-miss extreme-ids high-ids
    colliding-ids";

static DEFAULT_FAMILIES: LazyLock<Vec<&Family>> = LazyLock::new(|| {
    let find = |name| find_family(name).expect("a released family keeps its name");
    DEFAULT_FAMILY_NAMES.split_whitespace().map(find).collect()
});

/// Returns every family. Those that a seed can choose come first.
pub fn families() -> impl Iterator<Item = &'static Family> {
    let is_default = |family: &Family| {
        default_families().iter().any(|other| other.function_name == family.function_name)
    };
    let others = GROUPS.iter().copied().flatten().filter(move |family| !is_default(family));
    default_families().iter().copied().chain(others)
}

/// Returns the families that a seed can choose, if the request names no family.
pub fn default_families() -> &'static [&'static Family] {
    &DEFAULT_FAMILIES
}

/// Returns the family that the command line calls `name`.
pub fn find_family(name: &str) -> Option<&'static Family> {
    GROUPS.iter().copied().flatten().find(|family| family.name() == name)
}
