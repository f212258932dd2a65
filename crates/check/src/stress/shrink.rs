//! Makes a failing input as simple as possible, while the solution still fails in the same way.

use std::time::Instant;

use anyhow::Result;
use indicatif::ProgressBar;
use trajectory_core::InputLimits;
use trajectory_gen::known_inputs::{KNOWN, known};
use trajectory_gen::{Input, Test};

use super::edits::{Edit, lower_all_ratings, merge_to_size, renumber_ids};
use super::failing_solution::FailingSolution;
use super::fallback_thresholds;
use super::test_run::TestRun;
use super::test_sequence::TestSequence;
use crate::runner::MemoryAccuracy;
use crate::solution::SolutionRunner;

/// An input with n + m up to this is small enough to check by hand.
const HAND_CHECKABLE_LENGTH: usize = 12;
/// An input with n + m up to this takes few runs to shrink by edits.
const QUICK_TO_EDIT_LENGTH: usize = 8 * HAND_CHECKABLE_LENGTH;

/// The number of new tests to try in a short search for a smaller failing input.
const SHORT_SEARCH_TESTS: u64 = 300;
/// The number of new tests to try while the failure is too large to check by hand.
const LONG_SEARCH_TESTS: u64 = 10_000;

const SHORTENING_EDITS: [Edit; 4] =
    [Edit::RemoveFromBoth, Edit::Remove, Edit::MergeIntoNext, Edit::MergeIntoPrevious];
/// The ways to lower a rating, from the largest step to the smallest.
const RATING_REDUCTIONS: [fn(u32) -> u32; 5] = [
    |_| 1,
    |rating| rating / 100,
    |rating| rating / 2,
    round_down_to_leading_digit,
    |rating| if rating < 20 { rating - 1 } else { rating },
];

pub struct ShrinkOutcome {
    /// Whether the shrinker ran out of edits before it ran out of time.
    pub fully_shrunk: bool,
    /// The size above which the failure appears, if that size is close to a round number such as
    /// 5000. See [`fallback_thresholds`].
    pub threshold: Option<usize>,
    /// The number of new small tests that passed before the input was edited.
    pub small_tests_passed: usize,
}

/// Replaces `best` with the simplest failing run that can be found in the time allowed.
pub fn shrink(
    best: &mut TestRun,
    failing: &FailingSolution,
    sequence: &TestSequence,
) -> Result<ShrinkOutcome> {
    let mut limits = failing.builder.limits;
    if best.result.timed_out() {
        // An input that only just exceeds the time limit would not time out reliably.
        limits.cpu = limits.cpu.mul_f64(1.5);
    }
    let runner = SolutionRunner::new(failing.solution, limits, MemoryAccuracy::Approximate)?;
    let start = Instant::now();
    let mut shrinker = Shrinker {
        runner,
        passes: 0,
        best,
        fully_shrunk: false,
        threshold: None,
        deadline: start + failing.shrink_time,
        input_limits: failing.input_limits,
        progress: failing.progress,
    };
    shrinker.try_small_replacements(sequence, start + failing.shrink_time / 4)?;
    let small_tests_passed = shrinker.passes;
    shrinker.shorten_to_threshold()?;
    shrinker.edit_until_stuck()?;
    shrinker.restart_from_new_tests(sequence)?;
    Ok(ShrinkOutcome {
        fully_shrunk: shrinker.fully_shrunk,
        threshold: shrinker.threshold_below_best(),
        small_tests_passed,
    })
}

struct Shrinker<'a> {
    runner: SolutionRunner,
    /// The simplest failing run so far.
    best: &'a mut TestRun,
    /// Whether every edit has been tried on `best`.
    fully_shrunk: bool,
    /// The threshold that `shorten_to_threshold` found.
    threshold: Option<usize>,
    /// The number of inputs that were tried and passed.
    passes: usize,
    deadline: Instant,
    input_limits: InputLimits,
    progress: &'a ProgressBar,
}

impl Shrinker<'_> {
    /// Tries to replace a large input with an unrelated small one that also fails, because editing
    /// a large input takes many slow runs.
    fn try_small_replacements(&mut self, sequence: &TestSequence, deadline: Instant) -> Result<()> {
        for test in small_replacements(sequence) {
            if self.best_length() <= QUICK_TO_EDIT_LENGTH || Instant::now() > deadline {
                break;
            }
            self.try_input(test?.input)?;
        }
        Ok(())
    }

    /// Shortens the input by binary search on its size, and records the threshold if it finds one.
    fn shorten_to_threshold(&mut self) -> Result<()> {
        if !self.best.result.timed_out() {
            self.threshold = fallback_thresholds::find(self.best.size(), |size| {
                let fails = self.try_input(merge_to_size(
                    &self.best.input,
                    size,
                    self.input_limits.max_rating,
                ))?;
                Ok(self.has_time().then_some(fails))
            })?;
        }
        Ok(())
    }

    /// Returns the threshold, or `None` if `best` is no longer above it. A failure at such a size
    /// shows that the threshold was wrong.
    fn threshold_below_best(&self) -> Option<usize> {
        self.threshold.filter(|&threshold| threshold < self.best.size())
    }

    /// Looks for other failing inputs and shrinks them too. A smaller failing input may exist even
    /// when no edit makes `best` smaller.
    fn restart_from_new_tests(&mut self, sequence: &TestSequence) -> Result<()> {
        for index in 0..LONG_SEARCH_TESTS {
            let length = self.best_length();
            let is_done = if index < SHORT_SEARCH_TESTS {
                length <= HAND_CHECKABLE_LENGTH / 2
            } else {
                // No tiny test will fail if the failure needs a size above a threshold.
                length <= HAND_CHECKABLE_LENGTH || self.threshold_below_best().is_some()
            };
            if is_done || !self.has_time() {
                break;
            }
            if length > HAND_CHECKABLE_LENGTH && index % 2 == 1 {
                self.restart_from(sequence.extra_small_test(index)?.input)?;
            } else {
                let input = sequence.extra_tiny_test(index)?.input;
                if total_length(&input) < length {
                    self.restart_from(input)?;
                }
            }
        }
        Ok(())
    }

    /// Shrinks `input` if it fails in the same way as `best`, and keeps the shorter of the two.
    fn restart_from(&mut self, input: Input) -> Result<()> {
        if let Some(run) = TestRun::before(self.deadline, &mut self.runner, input)?
            && run.result.fails_the_same_way_as(&self.best.result)
        {
            let previous = std::mem::replace(self.best, run);
            let previous_was_fully_shrunk = self.fully_shrunk;
            self.edit_until_stuck()?;
            if total_length(&previous.input) <= self.best_length() {
                *self.best = previous;
                self.fully_shrunk = previous_was_fully_shrunk;
            }
        }
        Ok(())
    }

    /// Repeats all edits until none of them simplifies the input, or time is up.
    fn edit_until_stuck(&mut self) -> Result<()> {
        loop {
            let before = self.best.input.clone();
            self.try_edits_on_ranges(&SHORTENING_EDITS)?;
            for lower in RATING_REDUCTIONS {
                while self.try_input(lower_all_ratings(&self.best.input, lower))? {}
            }
            self.try_edits_on_ranges(&[Edit::Unshare])?;
            self.try_edits_on_ranges(&RATING_REDUCTIONS.map(Edit::LowerRatings))?;
            self.try_input(renumber_ids(&self.best.input))?;
            if !self.has_time() || self.best.input == before {
                self.fully_shrunk = self.has_time();
                return Ok(());
            }
        }
    }

    /// Tries each edit on halves of each programme, then on quarters, down to single positions.
    fn try_edits_on_ranges(&mut self, edits: &[Edit]) -> Result<()> {
        let mut width = self.best.size();
        loop {
            width = width.div_ceil(2);
            for &edit in edits {
                for side in [0, 1] {
                    self.try_edit_along_programme(edit, side, width)?;
                }
            }
            if width == 1 {
                return Ok(());
            }
        }
    }

    /// Tries `edit` on consecutive ranges of `width` positions. After a success, it tries again at
    /// the same position.
    fn try_edit_along_programme(&mut self, edit: Edit, side: usize, width: usize) -> Result<()> {
        let mut start = 0;
        while start < self.best.input.lengths()[side] && self.has_time() {
            let end = self.best.input.lengths()[side].min(start + width);
            let succeeded = match edit.apply(&self.best.input, side, start..end) {
                Some(edited) => self.try_input(edited)?,
                None => false,
            };
            if !succeeded {
                start = end;
            }
        }
        Ok(())
    }

    /// Makes `input` the new best if it differs from the current best, meets the limits and fails
    /// in the same way. Returns whether it did so.
    fn try_input(&mut self, input: Input) -> Result<bool> {
        let meets_limits = input.reached_limits().are_within(self.input_limits);
        if input == self.best.input || !meets_limits {
            return Ok(false);
        }
        let Some(run) = TestRun::before(self.deadline, &mut self.runner, input)? else {
            return Ok(false);
        };
        let still_fails = run.result.fails_the_same_way_as(&self.best.result);
        self.passes += usize::from(run.result.passed());
        if still_fails {
            *self.best = run;
        }
        let verdict = self.best.result.verdict;
        let length = self.best_length();
        self.progress.set_message(format!(", then {verdict}; shrinking, n + m = {length}"));
        Ok(still_fails)
    }

    fn best_length(&self) -> usize {
        total_length(&self.best.input)
    }

    fn has_time(&self) -> bool {
        Instant::now() < self.deadline
    }
}

/// Returns the tests that may replace a large failing input. New tiny tests take turns with the few
/// inputs that were each made for one rare bug, and then come all the known inputs. Long known inputs
/// are left out, because they would be slow to edit.
fn small_replacements(sequence: &TestSequence) -> impl Iterator<Item = Result<Test>> {
    // `restart_from_new_tests` uses the lower indexes, so it does not repeat these tests.
    let indexes = LONG_SEARCH_TESTS..LONG_SEARCH_TESTS + SHORT_SEARCH_TESTS;
    let tiny_tests = indexes.map(|index| sequence.extra_tiny_test(index));
    let is_long = |test: &Test| total_length(&test.input) > QUICK_TO_EDIT_LENGTH;
    let in_orientation = |orientation| KNOWN.iter().map(move |(name, _)| known(name, orientation));
    let mut for_rare_bugs = (0..8).flat_map(in_orientation);
    let first_tests = tiny_tests.flat_map(move |test| [Some(test), for_rare_bugs.next()]).flatten();
    let tests = first_tests.chain(sequence.known_tests());
    tests.filter(move |test| !test.as_ref().is_ok_and(is_long))
}

/// Returns n + m.
fn total_length(input: &Input) -> usize {
    input.lengths().iter().sum()
}

fn round_down_to_leading_digit(rating: u32) -> u32 {
    rating - rating % 10_u32.pow(rating.ilog10())
}

#[test]
fn a_long_known_input_never_replaces_a_failure() {
    let max_size = 50;
    let sequence = TestSequence::new(1, InputLimits::with_size(max_size));
    let fits = |test: Result<Test>| test.unwrap().input.lengths().iter().all(|&n| n <= max_size);
    assert!(!sequence.known_tests().all(fits), "this test needs a known input that is too long");
    assert!(small_replacements(&sequence).all(fits));
    assert!(small_replacements(&sequence).count() > SHORT_SEARCH_TESTS as usize);
}
