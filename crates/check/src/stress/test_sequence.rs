//! Decides which test comes at each step of the search.
//!
//! A test depends only on the seed, the test's number and the limits. It never depends on time
//! or on the number of jobs. There are three kinds of test:
//!
//! - Most are small, because small tests are fast and their failures are easy to read.
//! - A few are large. They go through the subtasks in rising order, one test for each subtask. One
//!   such series is a *pass*, and passes repeat until the search ends. If the size limit allows,
//!   the first pass also runs the last subtask's other tests. They reach different extremes, such
//!   as the largest answer.
//! - Others have sizes just above the usual [thresholds](super::fallback_thresholds), such as the
//!   5000 in `if (n <= 5000)`. At those sizes, a solution's slow method for small inputs cannot
//!   hide a bug in its fast method.
//!
//! The *pack* is the test set that `gen pack` writes. Many tests of all three kinds are made by
//! rebuilding one of the pack's tests, often with a new seed or at another size. If a test cannot
//! be rebuilt at the size that is needed, a random test is used instead. The search therefore works
//! with any list of tests in gen's `lineup.txt`.

use std::ops::Range;

use anyhow::Result;
use trajectory_core::InputLimits;
use trajectory_core::limits::{MAX_LENGTH, MAX_RATING, SUBTASKS};
use trajectory_gen::known_inputs::{self, KNOWN, known};
use trajectory_gen::lift::Lift;
use trajectory_gen::pack::{Case, Recipe, lineup};
use trajectory_gen::random::{Random, derive_seed};
use trajectory_gen::{Request, Test};

use super::fallback_thresholds::SizesAboveFallbackThresholds;
use super::pack_test_recipes::PackTestRecipes;

/// The number of samples. They are the first tests.
pub const SAMPLE_COUNT: u64 = 3;
/// The largest n or m of a tiny test.
pub const TINY_SIZE: usize = 6;
/// The largest n or m of subtask 1.
const SMALL_SIZE: usize = SUBTASKS[1].max_length;

/// The search starts with this many entries of [`KNOWN`], which are called the *opening tests*. The
/// other entries come after the `tiny-*` inputs, because the `tiny-*` inputs catch more bugs.
const OPENING_TEST_COUNT: usize = 6;
/// The number of the first large test.
const FIRST_LARGE_TEST: u64 = 16;
/// The distance between large tests in the first pass and in the second. The first pass reaches the
/// size limit before test 60, so even a solution that runs only four tests a second is tried at
/// every size.
const EARLY_LARGE_INTERVALS: [u64; 2] = [4, 24];
/// The distance between large tests in all later passes.
const LATER_LARGE_INTERVAL: u64 = 128;

/// A limit on ratings that keeps them easy to read, and is high enough for any tiny test.
const READABLE_RATING: u32 = 400;

/// The endless sequence of tests for one seed.
pub struct TestSequence {
    pub seed: u64,
    /// The limits that every test meets.
    limits: InputLimits,
    pack: PackTestRecipes,
    /// The inputs of `gen known` that remain to be run after the [opening
    /// tests](OPENING_TEST_COUNT). Those that catch the most bugs come first.
    known_inputs: Vec<KnownInputOrientation>,
    sizes_above_thresholds: Option<SizesAboveFallbackThresholds>,
}

struct KnownInputOrientation {
    name: String,
    orientation: u8,
}

/// A test's index among the large tests, or among all the others. Both count from 0.
enum TestIndexByKind {
    Large(u64),
    Other(u64),
}

impl TestSequence {
    pub fn new(seed: u64, limits: InputLimits) -> TestSequence {
        TestSequence::from_cases(lineup(), seed, limits)
    }

    fn from_cases(cases: Vec<Case>, seed: u64, limits: InputLimits) -> TestSequence {
        TestSequence {
            seed,
            limits,
            pack: PackTestRecipes::new(cases),
            known_inputs: known_inputs_after_opening(),
            sizes_above_thresholds: SizesAboveFallbackThresholds::up_to(limits.max_size),
        }
    }

    /// Lowers the size limit after a timeout. The solution is probably slow near the new `max_size`
    /// too. Tests above a threshold run often, so their size is limited to a third of `max_size`.
    pub fn lower_max_size(&mut self, max_size: usize) {
        self.limits.max_size = max_size;
        self.sizes_above_thresholds = SizesAboveFallbackThresholds::up_to(max_size / 3);
    }

    /// Returns the test with this `number`. Numbers count from 0.
    pub fn test(&self, number: u64) -> Result<Test> {
        let seed = derive_seed(self.seed, &number.to_string());
        let index = match self.index_by_kind(number) {
            TestIndexByKind::Large(index) => return self.large_test(seed, index),
            TestIndexByKind::Other(index) => index,
        };
        let Some(index) = index.checked_sub(OPENING_TEST_COUNT as u64) else {
            let (name, _) = KNOWN[index as usize];
            return self.known_test(seed, name, 0);
        };
        // After the opening tests, two tests in three are known inputs, until those run out.
        let known_so_far = (index - index / 3).min(self.known_inputs.len() as u64);
        match self.known_inputs.get(known_so_far as usize) {
            Some(input) if index % 3 != 2 => self.known_test(seed, &input.name, input.orientation),
            _ => self.generated_test(seed, index - known_so_far),
        }
    }

    /// Returns the known inputs that follow the opening tests, including any outside the limits.
    pub fn known_tests(&self) -> impl Iterator<Item = Result<Test>> {
        self.known_inputs.iter().map(|input| known(&input.name, input.orientation))
    }

    /// Returns a test with n + m at most 12 that is not part of the search. Any `index` is allowed.
    pub fn extra_tiny_test(&self, index: u64) -> Result<Test> {
        let seed = derive_seed(self.seed, &format!("tiny {index}"));
        let mut random = Random::new(seed, "size");
        let n = random.between(2, 2 * TINY_SIZE - 2);
        match index % 3 {
            0 => self.corner_case(seed, index / 3, random.between(2, TINY_SIZE)),
            1 => self.random_test_up_to(seed, TINY_SIZE),
            _ => self.random_test(seed, [n, 2 * TINY_SIZE - n]),
        }
    }

    /// Returns a test that fits subtask 1 and is not part of the search. Any `index` is allowed.
    pub fn extra_small_test(&self, index: u64) -> Result<Test> {
        self.random_test_up_to(derive_seed(self.seed, &format!("small {index}")), SMALL_SIZE)
    }

    /// Returns the number of large tests in a pass: one for each subtask, up to the first subtask
    /// whose limit is at least `max_size`.
    fn pass_length(&self) -> u64 {
        let subtask =
            SUBTASKS[1..].iter().find(|subtask| subtask.max_length >= self.limits.max_size);
        subtask.map_or(SUBTASKS.len() - 1, |subtask| subtask.number) as u64
    }

    /// Returns the extra tests that end the first pass: all of the last subtask's tests but the
    /// first, which the pass already includes. There are none if the size limit excludes them.
    fn extreme_tests(&self) -> &[Recipe] {
        let [.., last_subtask] = &self.pack.by_subtask;
        last_subtask.get(1..).filter(|_| self.limits.max_size >= MAX_LENGTH).unwrap_or_default()
    }

    fn index_by_kind(&self, number: u64) -> TestIndexByKind {
        let Some(mut offset) = number.checked_sub(FIRST_LARGE_TEST) else {
            return TestIndexByKind::Other(number);
        };
        // Skip the early passes that end before this test.
        let extra_lengths = [self.extreme_tests().len() as u64, 0];
        let mut large_so_far = 0;
        let mut interval = LATER_LARGE_INTERVAL;
        for (early_interval, extra_length) in EARLY_LARGE_INTERVALS.into_iter().zip(extra_lengths) {
            let pass_length = self.pass_length() + extra_length;
            if offset < pass_length * early_interval {
                interval = early_interval;
                break;
            }
            offset -= pass_length * early_interval;
            large_so_far += pass_length;
        }
        large_so_far += offset.div_ceil(interval);
        if offset % interval == 0 {
            TestIndexByKind::Large(large_so_far)
        } else {
            TestIndexByKind::Other(number - large_so_far)
        }
    }

    /// Returns a known input, or a random test if the known input is outside the limits.
    fn known_test(&self, seed: u64, name: &str, orientation: u8) -> Result<Test> {
        let test = known(name, orientation)?;
        let reached = test.input.reached_limits();
        let size = reached.max_size.min(self.limits.max_size);
        if reached.are_within(self.limits) { Ok(test) } else { self.random_test_up_to(seed, size) }
    }

    /// Returns a test that is neither large nor a known input. The kinds repeat every eight tests.
    fn generated_test(&self, seed: u64, index: u64) -> Result<Test> {
        let is_past_start = index > 24;
        match (index % 8, self.sizes_above_thresholds) {
            // These tests wait until the first pass has shown how slow the solution is.
            (0 | 4, Some(sizes)) if index >= 16 => {
                self.test_above_threshold(seed, (index - 16) / 4, sizes)
            }
            (1 | 5, _) => self.corner_case(seed, index / 4, TINY_SIZE),
            (3 | 7, _) if is_past_start => self.corner_case(seed, index / 4, SMALL_SIZE),
            (6, _) if is_past_start => self.random_test_up_to(seed, SMALL_SIZE),
            _ => self.random_test_up_to(seed, 8),
        }
    }

    /// Returns a test whose size is the limit of a subtask, or `max_size` if that is lower.
    fn large_test(&self, seed: u64, mut index: u64) -> Result<Test> {
        if let Some(extreme_index) = index.checked_sub(self.pass_length()) {
            if let Some(recipe) = self.extreme_tests().get(extreme_index as usize) {
                return self.scaled_down(seed, Some(recipe), MAX_LENGTH);
            }
            index -= self.extreme_tests().len() as u64;
        }
        let pass = index / self.pass_length();
        let subtask = (index % self.pass_length()) as usize + 1;
        let limit = SUBTASKS[subtask].max_length;
        let recipes = &self.pack.by_subtask[subtask];
        let at_limit: Vec<&Recipe> = recipes.iter().filter(|it| it.size() == limit).collect();
        let recipe = get_cyclic(&at_limit, pass % recipes.len().max(1) as u64);
        self.scaled_down(seed, recipe.copied(), limit)
    }

    /// Returns a test just above the usual thresholds. One test in four has the size
    /// `sizes.above_all`, and the others have `sizes.above_most`. At each size, lifted tests and
    /// corner cases alternate.
    fn test_above_threshold(
        &self,
        seed: u64,
        index: u64,
        sizes: SizesAboveFallbackThresholds,
    ) -> Result<Test> {
        let (size, index_at_size) = match index % 4 {
            3 => (sizes.above_all, index / 4),
            _ => (sizes.above_most, index - index / 4),
        };
        let test = match index_at_size % 2 {
            0 => self.try_lift(seed, index_at_size / 2, size),
            _ => get_cyclic(&self.pack.above_threshold, index_at_size / 2)
                .and_then(|recipe| self.try_recipe(&recipe.map_lengths(|_| size), seed)),
        };
        self.or_random(test, seed, [size; 2])
    }

    /// Builds a lifted test whose shorter programme has `size` positions, if that is possible. The
    /// first indexes give the pack's lifted tests in order. Later indexes repeat those tests with
    /// random seeds and orientations.
    fn try_lift(&self, seed: u64, index: u64, size: usize) -> Option<Test> {
        let mut recipe = get_cyclic(&self.pack.lifts, index)?.clone();
        if let Recipe::Lifted(_, lift) = &mut recipe
            && index >= self.pack.lifts.len() as u64
        {
            let mut random = Random::new(seed, "orientation");
            *lift =
                Lift { seed, orientation: random.below(8) as u8, nudge: random.coin(), ..*lift };
        }
        let [n, m] = recipe.lengths()?;
        let scaled = recipe.scaled(size, n.min(m));
        self.try_recipe(&scaled.map_lengths(|length| length.min(self.limits.max_size)), seed)
    }

    /// Builds the recipe within the limits, if that is possible.
    fn try_recipe(&self, recipe: &Recipe, seed: u64) -> Option<Test> {
        recipe.within(self.limits).generate(seed).ok()
    }

    /// Returns a corner case of subtask 1, with n and m at most `size_limit`.
    fn corner_case(&self, seed: u64, index: u64, size_limit: usize) -> Result<Test> {
        self.scaled_down(seed, get_cyclic(self.pack.corner_cases(), index), size_limit)
    }

    /// Returns a test of the pack, scaled down until n and m are at most `size_limit`.
    fn scaled_down(&self, seed: u64, recipe: Option<&Recipe>, size_limit: usize) -> Result<Test> {
        let max_size = size_limit.min(self.limits.max_size);
        let max_rating = if max_size <= TINY_SIZE { READABLE_RATING } else { MAX_RATING };
        let recipe =
            recipe.map(|it| it.within(InputLimits { max_size, max_rating, ..self.limits }));
        let lengths = recipe.as_ref().and_then(Recipe::lengths).unwrap_or([max_size; 2]);
        self.or_random(recipe.and_then(|recipe| self.try_recipe(&recipe, seed)), seed, lengths)
    }

    /// Returns `test`, or a random test with these `lengths` if `test` is `None`. Every test taken
    /// from the pack goes through here, because the pack may have no test of the wanted kind, and a
    /// family or a lift may be impossible at the wanted size.
    fn or_random(&self, test: Option<Test>, seed: u64, lengths: [usize; 2]) -> Result<Test> {
        test.map_or_else(|| self.random_test(seed, lengths), Ok)
    }

    /// Returns a test of a random family, with random lengths up to `size_limit`.
    fn random_test_up_to(&self, seed: u64, size_limit: usize) -> Result<Test> {
        let mut random = Random::new(seed, "lengths");
        // Take the larger of two random numbers, because the very smallest tests catch few bugs.
        let mut length = || random.between(1, size_limit).max(random.between(1, size_limit));
        self.random_test(seed, [length(), length()])
    }

    /// Returns a test of a random family, with a random limit on its ratings.
    fn random_test(&self, seed: u64, lengths: [usize; 2]) -> Result<Test> {
        let mut request = Request::new(seed);
        [request.n, request.m] = lengths.map(|length| Some(length.min(self.limits.max_size)));
        let max_ratings =
            [Some(1), Some(2), Some(3), Some(10), Some(10), Some(READABLE_RATING), None, None];
        request.max_rating = Random::new(seed, "rating").pick(&max_ratings);
        Recipe::Family(request).within(self.limits).generate(seed)
    }
}

/// Returns the item at `index` modulo the number of items, or `None` if there are no items.
fn get_cyclic<T>(items: &[T], index: u64) -> Option<&T> {
    let index = index.checked_rem(items.len() as u64)?;
    Some(&items[index as usize])
}

/// Lists the known inputs other than the samples, each in all eight orientations. The opening tests
/// have already run in orientation 0, and are not repeated in that orientation.
fn known_inputs_after_opening() -> Vec<KnownInputOrientation> {
    let mut inputs = Vec::new();
    let mut add = |name: &str, orientations: Range<u8>| {
        inputs.extend(
            orientations
                .map(|orientation| KnownInputOrientation { name: name.into(), orientation }),
        );
    };
    let (opening, rest) = KNOWN.split_at(OPENING_TEST_COUNT);
    for (name, _) in &opening[SAMPLE_COUNT as usize..] {
        add(name, 1..8);
    }
    for tiny_name in known_inputs::names().skip(KNOWN.len()) {
        add(&tiny_name, 0..8);
    }
    for (name, _) in rest {
        add(name, 0..8);
    }
    inputs
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns the sizes of the first `count` tests.
    fn sizes(sequence: &TestSequence, count: u64) -> Vec<usize> {
        let lengths = (0..count).map(|number| sequence.test(number).unwrap().input.lengths());
        lengths.map(|[n, m]| n.max(m)).collect()
    }

    fn count_just_above(sizes: &[usize], threshold: usize) -> usize {
        sizes.iter().filter(|size| (threshold + 1..threshold * 3 / 2).contains(size)).count()
    }

    #[test]
    fn the_first_sixty_tests_reach_the_limit_of_every_subtask() {
        let sizes = sizes(&TestSequence::new(1, InputLimits::with_size(500_000)), 60);
        assert!(SUBTASKS.iter().all(|subtask| sizes.contains(&subtask.max_length)), "{sizes:?}");
    }

    #[test]
    fn the_first_150_tests_include_every_test_of_the_last_subtask() {
        let sequence = TestSequence::new(1, InputLimits::with_size(MAX_LENGTH));
        let commands: Vec<_> =
            (0..150).map(|number| sequence.test(number).unwrap().command).collect();
        for recipe in &sequence.pack.by_subtask[11] {
            let Recipe::Family(request) = recipe else { panic!("{recipe:?} has no family") };
            let [n, m] = [request.n, request.m].map(Option::unwrap);
            let family = format!("--family {} -n {n} -m {m} ", request.family.as_ref().unwrap());
            let orientation = format!("--orientation {}", request.orientation.unwrap());
            let is_same =
                |command: &String| command.contains(&family) && command.ends_with(&orientation);
            assert!(commands.iter().any(is_same), "{request:?}");
        }
    }

    #[test]
    fn tests_just_above_a_threshold_come_early_and_often() {
        let sizes = sizes(&TestSequence::new(1, InputLimits::with_size(10_000)), 300);
        assert!(count_just_above(&sizes[..80], 5000) > 0, "{sizes:?}");
        assert!(count_just_above(&sizes, 5000) > 15, "{sizes:?}");
    }

    #[test]
    fn tests_aim_at_a_lower_threshold_after_a_timeout() {
        let mut sequence = TestSequence::new(1, InputLimits::with_size(500_000));
        sequence.lower_max_size(10_000);
        let first_length = |number| sequence.test(number).unwrap().input.lengths()[0];
        let lengths: Vec<usize> = (0..300).map(first_length).collect();
        assert_eq!(count_just_above(&lengths, 5000), 0, "{lengths:?}");
        assert!(count_just_above(&lengths, 2000) > 15, "{lengths:?}");
    }

    #[test]
    fn the_size_limit_is_reached_and_never_exceeded() {
        for max_size in [1, 2, 5, 7, 20, 50, 51, 64, 777] {
            let sequence = TestSequence::new(1, InputLimits::with_size(max_size));
            assert_eq!(sizes(&sequence, 60).into_iter().max(), Some(max_size));
            assert_eq!(sizes(&sequence, 900).into_iter().max(), Some(max_size));
        }
    }

    #[test]
    fn the_limits_on_ratings_and_shared_disciplines_are_reached_and_never_exceeded() {
        for (max_rating, max_shared) in [(1, 200), (7, 0), (1000, 3), (MAX_RATING, 40)] {
            let limits = InputLimits { max_size: 300, max_rating, max_shared };
            let sequence = TestSequence::new(1, limits);
            let extra = (0..50)
                .flat_map(|it| [sequence.extra_tiny_test(it), sequence.extra_small_test(it)]);
            let tests = (0..1500).map(|number| sequence.test(number)).chain(extra);
            let reached: Vec<_> = tests.map(|test| test.unwrap().input.reached_limits()).collect();
            assert!(reached.iter().all(|test| test.are_within(limits)));
            assert!(reached.iter().any(|test| test.max_rating == max_rating));
            assert!(reached.iter().any(|test| test.max_shared == max_shared));
        }
    }

    fn family_case(subtask: usize, family: &str, lengths: [usize; 2]) -> Case {
        let mut request = Request::new(0);
        request.family = Some(family.into());
        [request.n, request.m] = lengths.map(Some);
        Case { subtask, recipe: Recipe::Family(request) }
    }

    fn lifted_case(known_input: &str, lengths: [usize; 2]) -> Case {
        Case { subtask: 11, recipe: Recipe::Lifted(known_input.into(), Lift::new(0, lengths)) }
    }

    /// Returns valid cases that the test sequence cannot use as they are.
    fn awkward_cases() -> Vec<Case> {
        // With this rating limit, the family is possible only at small sizes.
        let mut only_small = family_case(1, "exact-half", [4, 4]);
        if let Recipe::Family(request) = &mut only_small.recipe {
            request.max_rating = Some(400);
        }
        vec![
            // This case is among the samples.
            family_case(0, "random", [5, 5]),
            only_small,
            // No case of this subtask reaches its size limit.
            family_case(2, "random", [60, 60]),
            // This known input is longer than the sizes to which it will be lifted.
            lifted_case("off-centre", [500_000, 500_000]),
            lifted_case("tiny-1", [500_000, 20]),
        ]
    }

    #[test]
    fn random_tests_replace_pack_cases_that_are_missing_or_cannot_be_built() {
        for case in awkward_cases().iter().filter(|case| case.subtask < 11) {
            case.recipe.generate(1).unwrap();
        }
        let sequence = TestSequence::from_cases(awkward_cases(), 1, InputLimits::with_size(64));
        assert!(
            sequence.try_recipe(&sequence.pack.above_threshold[0].map_lengths(|_| 64), 1).is_none()
        );
        assert!(sequence.try_lift(1, 0, 64).is_none());

        for max_size in [1, 5, 70, 300] {
            for cases in [awkward_cases(), Vec::new()] {
                let sequence = TestSequence::from_cases(cases, 1, InputLimits::with_size(max_size));
                let sizes = sizes(&sequence, 300);
                assert_eq!(sizes.iter().max(), Some(&max_size));
                if max_size == 70 {
                    assert!(count_just_above(&sizes, 60) > 15, "{sizes:?}");
                }
                for index in 0..30 {
                    sequence.extra_tiny_test(index).unwrap();
                }
            }
        }
    }
}
