//! Decides which subtasks of a contest are offered each recipe.
//!
//! A recipe is written for one of the standard subtasks, whose limit on n and m is the recipe's
//! *tier*. Subtasks that differ only in that limit need one another, so they share the recipes out:
//! each takes the tiers up to its own limit that a smaller one has not taken. It also takes the next
//! tier, scaled down to reach its limit, and the largest takes all the remaining tiers in that way.

use std::collections::HashMap;

use trajectory_core::InputLimits;
use trajectory_core::limits::SUBTASKS;

use crate::contest::{Subtask, Subtasks};
use crate::pack::lineup::{Case, Recipe, lineup, ranking};

/// A test that one subtask can have.
pub struct Offer {
    pub subtask: usize,
    /// The recipe and its substitutes, with their settings lowered to the subtask's limits. The
    /// first that gives a valid test is used.
    pub recipes: Vec<Recipe>,
    /// The recipe's tier, as the number of a standard subtask.
    pub tier: usize,
    /// The recipe's index in the lineup, or `None` if it is only in the ranking.
    pub lineup_index: Option<usize>,
}

impl Offer {
    /// Returns a lower bound on the test's size: a digit and a space for each id and each rating.
    pub fn least_bytes(&self) -> u64 {
        self.recipes[0].lengths().map_or(0, |[n, m]| 4 * (n + m) as u64)
    }
}

/// Returns the offers in order of rank. A test of the lineup that has no rank comes last.
pub fn offers(subtasks: &Subtasks) -> Vec<Offer> {
    let lineup = lineup();
    let mut unranked: HashMap<String, usize> =
        lineup.iter().enumerate().map(|(index, case)| (case.recipe.name(), index)).collect();
    let mut ranks: Vec<(Vec<Case>, Option<usize>)> = Vec::new();
    for cases in ranking() {
        let lineup_index = unranked.remove(&cases[0].recipe.name());
        ranks.push((cases, lineup_index));
    }
    for (index, case) in lineup.into_iter().enumerate() {
        if case.subtask > 0 && unranked.contains_key(&case.recipe.name()) {
            ranks.push((vec![case], Some(index)));
        }
    }

    let mut offers = Vec::new();
    for (cases, lineup_index) in ranks {
        let tier = cases[0].subtask;
        for subtask in subtasks[1..].iter().filter(|subtask| takes_tier(subtasks, subtask, tier)) {
            let recipes = cases.iter().map(|case| case.recipe.within(subtask.limits)).collect();
            offers.push(Offer { subtask: subtask.number, recipes, tier, lineup_index });
        }
    }
    offers
}

fn takes_tier(subtasks: &Subtasks, subtask: &Subtask, tier: usize) -> bool {
    let size = subtask.limits.max_size;
    let similar_sizes = subtasks[1..].iter().filter_map(|other| {
        let resized = InputLimits { max_size: size, ..other.limits };
        (resized == subtask.limits).then_some(other.limits.max_size)
    });
    let tier_size = SUBTASKS[tier].max_length;
    let is_taken = similar_sizes.clone().any(|other| tier_size <= other && other < size);
    let is_largest = similar_sizes.max() == Some(size);
    let is_needed = tier == 1 || SUBTASKS[tier - 1].max_length < size;
    !is_taken && (is_needed || is_largest)
}
