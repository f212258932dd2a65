//! Chooses and generates the tests of a pack, for any subtasks and any budget.
//!
//! Each recipe is [offered](offers) to the subtasks that should have it, and is fitted to their
//! limits. The pack first takes what it must have: the samples, the setter's own tests, and for each
//! subtask a test at its limits that pruning cannot speed up. It then takes the offers in order of
//! rank, and skips those that do not fit in the budget.

mod offers;
mod selection;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use trajectory_core::InputLimits;
use trajectory_support::interrupt;

use self::offers::{Offer, offers};
pub use self::selection::ChosenTest;
use self::selection::{Selection, Size};
use super::lineup::Recipe;
use crate::contest::{Budget, Contest, Subtask};

/// The largest size of any pack, apart from the setter's own tests. `lineup.txt` gives the reasons.
const CAPS: Size = Size { tests: 300, bytes: 400_000_000 };

/// The families whose tests pruning cannot speed up.
const UNPRUNABLE_FAMILIES: [&str; 4] = ["full-diamond", "diamond", "plateau", "rough-plateau"];

/// This many offers are generated at once, in parallel.
const BATCH: usize = 32;

/// Returns the pack's tests, in order of subtask.
pub fn choose(contest: &Contest) -> Result<Vec<ChosenTest>> {
    let subtasks = &contest.rules.subtasks;
    let mut selection = Selection::new(subtasks, contest.seed);
    selection.add_own_tests(&contest.own_tests);
    let own = selection.size();
    let allowed = allowed_size(&contest.budget, own);
    selection.add_samples()?;

    let mut offers = offers(subtasks);
    // The ranking makes the best use of a small budget. If there is room for the whole lineup, then
    // the lineup goes first, because it reaches every extreme.
    let lineup_count = offers.iter().filter(|offer| offer.lineup_index.is_some()).count() as u64;
    if selection.size().tests + lineup_count <= allowed.tests
        && own.bytes + CAPS.bytes <= allowed.bytes
    {
        offers.sort_by_key(|offer| offer.lineup_index.is_none());
    }
    for subtask in &subtasks[1..] {
        add_test_at_limits(&mut selection, &mut offers, subtask)?;
    }
    require_room(contest, selection.size())?;

    for batch in offers.chunks(BATCH) {
        interrupt::check()?;
        let has_room = |offer: &&Offer| selection.has_room(offer.least_bytes(), allowed);
        let generate = |offer| selection.generate(offer);
        let tests = batch.par_iter().with_max_len(1).filter(has_room).filter_map(generate);
        for test in tests.collect::<Vec<_>>() {
            selection.add(test, allowed);
        }
    }
    Ok(selection.into_tests())
}

fn allowed_size(Budget { tests, bytes }: &Budget, own: Size) -> Size {
    let [tests, bytes] = [tests, bytes].map(|it| it.as_ref().map_or(u64::MAX, |limit| limit.value));
    Size { tests: tests.min(own.tests + CAPS.tests), bytes: bytes.min(own.bytes + CAPS.bytes) }
}

/// Takes the first offer that pruning cannot speed up, and that reaches the subtask's limits.
fn add_test_at_limits(
    selection: &mut Selection,
    offers: &mut Vec<Offer>,
    subtask: &Subtask,
) -> Result<()> {
    let is_promising = |offer: &Offer| match &offer.recipes[0] {
        recipe @ Recipe::Family(request) => {
            offer.subtask == subtask.number
                && UNPRUNABLE_FAMILIES.contains(&request.family.as_deref().unwrap_or_default())
                && recipe.lengths() == Some([subtask.limits.max_size; 2])
        }
        _ => false,
    };
    let index = offers.iter().position(|offer| {
        let test = Some(offer).filter(|offer| is_promising(offer));
        let test = test.and_then(|offer| selection.generate(offer));
        let test = test.filter(|test| reaches(test.reached_limits(), subtask.limits));
        test.is_some_and(|test| selection.add(test, Size::UNLIMITED))
    });
    offers.remove(index.with_context(|| {
        format!(
            "subtask {} allows so few inputs that other subtasks have them all; loosen its limits",
            subtask.number
        )
    })?);
    Ok(())
}

/// Returns whether an input reaches the limit on n and m, and each other limit that the setter gave.
pub(super) fn reaches(reached: InputLimits, limits: InputLimits) -> bool {
    let statement = InputLimits::STATEMENT;
    let is_rating_reached =
        limits.max_rating == statement.max_rating || reached.max_rating == limits.max_rating;
    let is_shared_reached = limits.max_shared == statement.max_shared
        || reached.max_shared == limits.reachable().max_shared;
    reached.max_size == limits.max_size && is_rating_reached && is_shared_reached
}

/// Fails if the budget has no room for the tests that every pack of this contest must have.
fn require_room(Contest { budget, own_tests, .. }: &Contest, needed: Size) -> Result<()> {
    let own = if own_tests.is_empty() { "" } else { ", your own tests" };
    let megabytes = needed.bytes.div_ceil(1_000_000);
    for (limit, needed_value) in [(&budget.tests, needed.tests), (&budget.bytes, needed.bytes)] {
        if let Some(limit) = limit {
            ensure!(
                needed_value <= limit.value,
                "{}: the budget has no room for the samples{own} and one test in each subtask. \
                 The smallest that would do is {} tests and {megabytes} MB",
                limit.origin,
                needed.tests
            );
        }
    }
    Ok(())
}
