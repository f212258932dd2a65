//! The tests of the pack, as listed in gen's `lineup.txt`, grouped for the test sequence.

use trajectory_core::limits::SUBTASKS;
use trajectory_gen::pack::{Case, Recipe};

use super::fallback_thresholds;

/// The pack's tests, which the test sequence rebuilds with new seeds and sizes. They cover cases
/// that random tests would rarely hit. Any of the lists may be empty.
pub struct PackTestRecipes {
    /// The tests that come from a family, indexed by subtask number.
    pub by_subtask: [Vec<Recipe>; SUBTASKS.len()],
    /// The corner cases to rebuild at sizes that are [too large for a
    /// fallback](fallback_thresholds). First come the pack's tests whose n is only just too large
    /// for any fallback, and then the tests of subtask 1.
    pub above_threshold: Vec<Recipe>,
    /// The lifted tests, which are small known inputs padded to a large size. Those that catch the
    /// most bugs come first.
    pub lifts: Vec<Recipe>,
}

impl PackTestRecipes {
    pub fn new(cases: Vec<Case>) -> PackTestRecipes {
        let mut by_subtask = SUBTASKS.map(|_| Vec::new());
        let mut lifts = Vec::new();
        for Case { subtask, recipe } in cases {
            match recipe {
                Recipe::Family(_) => by_subtask[subtask].push(recipe),
                Recipe::Lifted(..) => lifts.push(recipe),
                Recipe::Known(..) => {}
            }
        }
        let is_just_above = |recipe: &&Recipe| {
            recipe.lengths().is_some_and(|[n, _]| fallback_thresholds::is_just_above_all(n))
        };
        let just_above = by_subtask.iter().flatten().filter(is_just_above);
        let above_threshold = just_above.chain(&by_subtask[1]).cloned().collect();
        PackTestRecipes { by_subtask, above_threshold, lifts }
    }

    /// Returns the small corner cases, which are the tests of subtask 1.
    pub fn corner_cases(&self) -> &[Recipe] {
        &self.by_subtask[1]
    }
}
