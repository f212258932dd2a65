//! The tests that have been chosen so far. No two of them have the same input.

use std::iter::successors;

use anyhow::Result;
use trajectory_core::InputLimits;

use super::offers::Offer;
use crate::contest::{OwnTest, Subtasks};
use crate::known_inputs::known;
use crate::pack::lineup::Recipe;
use crate::request::Test;

/// The longest answer has a sum of 16 digits and four positions of 6, each with a separator.
const MAX_ANSWER_BYTES: u64 = 17 + 4 * 7;
/// A lift keeps its optimum only if a low original rating outweighs all the padding. For that, the
/// highest rating must be about this many times the length.
const LIFT_RATING_PER_LENGTH: usize = 16;
/// A test with n and m up to 50 is at most this large.
const SMALL_TEST_BYTES: u64 = 1600;
const MAX_OWN_NAME_LENGTH: usize = 40;

/// A test of a pack.
pub struct ChosenTest {
    /// The test's name, which is unique within the pack.
    pub name: String,
    /// The test's subtask, or 0 for a sample.
    pub subtask: usize,
    /// The test. For one that the setter wrote, its command is empty.
    pub test: Test,
    /// Orders the tests of a subtask, so that a solution fails on a small one first if it can.
    order: (usize, Option<usize>),
}

/// A test that was generated for an offer, and may be chosen.
pub struct Candidate<'a> {
    offer: &'a Offer,
    recipe: Recipe,
    test: Test,
    /// The size of the input as text.
    bytes: u64,
}

impl Candidate<'_> {
    pub fn reached_limits(&self) -> InputLimits {
        self.test.input.reached_limits()
    }
}

#[derive(Clone, Copy)]
pub struct Size {
    pub tests: u64,
    /// The size of the inputs, plus an upper bound on the size of the answers.
    pub bytes: u64,
}

impl Size {
    pub const UNLIMITED: Size = Size { tests: u64::MAX, bytes: u64::MAX };
}

pub struct Selection<'a> {
    subtasks: &'a Subtasks,
    seed: u64,
    tests: Vec<ChosenTest>,
    bytes: u64,
}

impl Selection<'_> {
    pub fn new(subtasks: &Subtasks, seed: u64) -> Selection<'_> {
        Selection { subtasks, seed, tests: Vec::new(), bytes: 0 }
    }

    pub fn size(&self) -> Size {
        Size { tests: self.tests.len() as u64, bytes: self.bytes }
    }

    /// A large test must leave enough bytes to fill the rest of the budget with small tests, which
    /// catch far more for their size.
    pub fn has_room(&self, input_bytes: u64, allowed: Size) -> bool {
        let Some(later_tests) = allowed.tests.checked_sub(self.size().tests + 1) else {
            return false;
        };
        let is_small = input_bytes <= SMALL_TEST_BYTES;
        let reserved = if is_small { 0 } else { later_tests.saturating_mul(SMALL_TEST_BYTES) };
        reserved.saturating_add(self.bytes + input_bytes + MAX_ANSWER_BYTES) <= allowed.bytes
    }

    pub fn add_samples(&mut self) -> Result<()> {
        for name in self.subtasks.sample_names() {
            let test = known(name, 0)?;
            self.add_required(name.into(), 0, test);
        }
        Ok(())
    }

    pub fn add_own_tests(&mut self, own_tests: &[OwnTest]) {
        for (number, OwnTest { path, subtask, input }) in (1..).zip(own_tests) {
            // Some formats put the name in a path or in XML, so it has only the safest characters.
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let words = stem.split(|character: char| !character.is_ascii_alphanumeric());
            let mut name = format!("own-{number}");
            words.filter(|word| !word.is_empty()).for_each(|word| name += &format!("-{word}"));
            name.truncate(MAX_OWN_NAME_LENGTH);
            let name = name.trim_end_matches('-').into();
            let test = Test { input: input.clone(), planted_sum: None, command: String::new() };
            self.add_required(name, *subtask, test);
        }
    }

    /// Generates a test for `offer`, if its subtask's limits allow one.
    ///
    /// Lifts and many families need ratings that are much higher than the lengths. If the ratings
    /// are limited, such a recipe is halved in size until it works.
    pub fn generate<'o>(&self, offer: &'o Offer) -> Option<Candidate<'o>> {
        let limits = self.subtasks[offer.subtask].limits;
        let halved = |recipe: &Recipe| (recipe.size() > 1).then(|| recipe.scaled(1, 2));
        let attempts = offer.recipes.iter().flat_map(|it| successors(Some(it.clone()), halved));
        let is_faithful = |recipe: &Recipe| {
            !matches!(recipe, Recipe::Lifted(..))
                || LIFT_RATING_PER_LENGTH * recipe.size() <= limits.max_rating as usize
        };
        attempts.filter(is_faithful).find_map(|recipe| self.generate_exactly(offer, recipe))
    }

    fn generate_exactly<'o>(&self, offer: &'o Offer, recipe: Recipe) -> Option<Candidate<'o>> {
        let test = recipe.generate_for_pack(self.seed).ok()?;
        // Only a known input can exceed the limits, because it cannot be changed to meet them.
        let fits = !matches!(recipe, Recipe::Known(..))
            || test.input.reached_limits().are_within(self.subtasks[offer.subtask].limits);
        fits.then(|| Candidate { offer, recipe, bytes: test.input.text_bytes(), test })
    }

    /// Adds the candidate if there is room, and returns whether its subtask now has such a test.
    ///
    /// If another subtask has the same input and is not needed, another orientation is used instead.
    pub fn add(&mut self, first: Candidate, allowed: Size) -> bool {
        let (offer, recipe) = (first.offer, first.recipe.clone());
        let subtask = &self.subtasks[offer.subtask];
        let mut first = Some(first);
        for flags in 0..8 {
            let reoriented = || self.generate_exactly(offer, recipe.reoriented(flags));
            let Some(candidate) = first.take().or_else(reoriented) else {
                continue;
            };
            match self.tests.iter().find(|other| other.test.input == candidate.test.input) {
                Some(other) if other.subtask == subtask.number => return true,
                Some(other) if subtask.needs.contains(&other.subtask) => return false,
                Some(_) => {}
                None => return self.add_if_room(candidate, allowed),
            }
        }
        false
    }

    fn add_if_room(&mut self, candidate: Candidate, allowed: Size) -> bool {
        let Candidate { offer, recipe, test, bytes } = candidate;
        let has_room = self.has_room(bytes, allowed);
        if has_room {
            let order = (offer.tier, offer.lineup_index);
            self.push(
                ChosenTest { name: recipe.name(), subtask: offer.subtask, test, order },
                bytes,
            );
        }
        has_room
    }

    fn add_required(&mut self, name: String, subtask: usize, test: Test) {
        let bytes = test.input.text_bytes();
        self.push(ChosenTest { name, subtask, test, order: (0, None) }, bytes);
    }

    fn push(&mut self, chosen: ChosenTest, input_bytes: u64) {
        self.bytes += input_bytes + MAX_ANSWER_BYTES;
        self.tests.push(chosen);
    }

    pub fn into_tests(mut self) -> Vec<ChosenTest> {
        self.tests.sort_by_key(|test| (test.subtask, test.order));
        self.tests
    }
}
