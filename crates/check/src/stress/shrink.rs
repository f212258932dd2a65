//! Makes a failing input as simple as it can be while it fails in the same way.

use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::ProgressBar;
use trajectory_gen::Input;

use super::TestRun;
use super::edits::{Edit, lower_all_ratings, merge_to_size, renumber_ids};
use super::search::Search;
use super::thresholds;
use crate::runner::MemoryAccuracy;
use crate::solution::SolutionRunner;

/// An input with n + m up to this can be followed by hand.
const HAND_CHECKABLE_SIZE: usize = 12;
/// How many fresh tests try to beat an input that fits the napkin, and one that does not.
const BRIEF_SEARCH: u64 = 300;
const LONG_SEARCH: u64 = 10_000;

const CUTS: [Edit; 4] = [Edit::DropEverywhere, Edit::Drop, Edit::FoldForward, Edit::FoldBack];
const LOWERINGS: [fn(u32) -> u32; 5] = [
    |_| 1,
    |rating| rating / 100,
    |rating| rating / 2,
    round_down,
    |rating| rating - u32::from(rating < 20),
];

pub struct ShrinkOutcome {
    /// Whether the edits ran out before the time.
    pub fully: bool,
    /// The round size below which the failure would not go.
    pub guard: Option<usize>,
}

/// Makes `best` the simplest failure found.
pub fn shrink(best: &mut TestRun, search: &Search, time: Duration) -> Result<ShrinkOutcome> {
    // A timeout shrunk to the very limit would not repeat, so it must keep a margin.
    let Search { ref solution, mut limits, ref schedule, ref progress, .. } = *search;
    limits.cpu = limits.cpu.mul_f64(if best.run.timed_out() { 1.5 } else { 1.0 });
    let (tester, start) =
        (SolutionRunner::new(solution, limits, MemoryAccuracy::Rough)?, Instant::now());
    let mut shrinker = Shrinker { tester, best, finished: false, deadline: start + time, progress };
    // Editing a large input takes many slow runs, so first see whether a tiny one fails too.
    let fresh = (LONG_SEARCH..LONG_SEARCH + BRIEF_SEARCH).map(|number| schedule.tiny(number));
    for test in fresh.chain(schedule.deadly()) {
        if size(&shrinker.best.input) <= 8 * HAND_CHECKABLE_SIZE || start.elapsed() > time / 4 {
            break;
        }
        let input = test?.input;
        if size(&input) <= 8 * HAND_CHECKABLE_SIZE {
            shrinker.offer(input)?;
        }
    }
    let guard = shrinker.fold_down()?;
    let standing = |best: &TestRun| guard.filter(|&size| size < best.size());
    shrinker.edit_until_stuck()?;
    // Edits can get stuck although a smaller input fails too. So start again from other failures.
    for number in 0..LONG_SEARCH {
        let best = size(&shrinker.best.input);
        let good_enough =
            if number < BRIEF_SEARCH { HAND_CHECKABLE_SIZE / 2 } else { HAND_CHECKABLE_SIZE };
        let is_hopeless = number >= BRIEF_SEARCH && standing(shrinker.best).is_some();
        if best <= good_enough || is_hopeless || !shrinker.has_time() {
            break;
        }
        let go_wider = best > HAND_CHECKABLE_SIZE && number % 2 == 1;
        let fresh = if go_wider { schedule.small(number) } else { schedule.tiny(number) }?.input;
        if go_wider || size(&fresh) < best {
            shrinker.restart_from(fresh)?;
        }
    }
    Ok(ShrinkOutcome { fully: shrinker.finished, guard: standing(shrinker.best) })
}

struct Shrinker<'a> {
    tester: SolutionRunner,
    best: &'a mut TestRun,
    /// Whether every edit has been tried on `best`.
    finished: bool,
    deadline: Instant,
    progress: &'a ProgressBar,
}

impl Shrinker<'_> {
    /// Folds `best` down for as long as it fails, and returns the guard that stopped that, if one did.
    fn fold_down(&mut self) -> Result<Option<usize>> {
        if self.best.run.timed_out() {
            return Ok(None);
        }
        thresholds::locate(self.best.size(), |size| {
            let had_time = self.has_time();
            let fails = self.offer(merge_to_size(&self.best.input, size))?;
            Ok(had_time.then_some(fails))
        })
    }

    /// Shrinks `input` too if it fails in the same way, and keeps the smaller result.
    fn restart_from(&mut self, input: Input) -> Result<()> {
        let trial = TestRun::new(&mut self.tester, input)?;
        if trial.run.fails_the_same_way_as(&self.best.run) {
            let earlier = (std::mem::replace(self.best, trial), self.finished);
            self.edit_until_stuck()?;
            if size(&earlier.0.input) <= size(&self.best.input) {
                (*self.best, self.finished) = earlier;
            }
        }
        Ok(())
    }

    fn edit_until_stuck(&mut self) -> Result<()> {
        loop {
            let before = self.best.input.clone();
            self.try_on_runs(&CUTS)?;
            for lower in LOWERINGS {
                while self.offer(lower_all_ratings(&self.best.input, lower))? {}
            }
            self.try_on_runs(&[Edit::Unshare])?;
            self.try_on_runs(&LOWERINGS.map(Edit::Rate))?;
            self.offer(renumber_ids(&self.best.input))?;
            if !self.has_time() || self.best.input == before {
                self.finished = self.has_time();
                return Ok(());
            }
        }
    }

    /// Tries each edit on halves of each programme, then on quarters, down to single positions.
    fn try_on_runs(&mut self, edits: &[Edit]) -> Result<()> {
        let mut width = self.best.input.lengths().into_iter().fold(1, usize::max);
        loop {
            width = width.div_ceil(2);
            for (&edit, side) in edits.iter().flat_map(|edit| [(edit, 0), (edit, 1)]) {
                let mut start = 0;
                while start < self.best.input.lengths()[side] && self.has_time() {
                    let end = self.best.input.lengths()[side].min(start + width);
                    let edited = edit.apply(&self.best.input, side, start..end);
                    if !edited.map_or(Ok(false), |input| self.offer(input))? {
                        start = end;
                    }
                }
            }
            if width == 1 {
                return Ok(());
            }
        }
    }

    /// Adopts `input` if it is new and fails like the best so far.
    fn offer(&mut self, input: Input) -> Result<bool> {
        if input == self.best.input || !self.has_time() {
            return Ok(false);
        }
        let trial = TestRun::new(&mut self.tester, input)?;
        let adopted = trial.run.fails_the_same_way_as(&self.best.run);
        if adopted {
            *self.best = trial;
        }
        let (verdict, size) = (self.best.run.verdict, size(&self.best.input));
        self.progress.set_message(format!(", then {verdict}; shrinking, n + m = {size}"));
        Ok(adopted)
    }

    fn has_time(&self) -> bool {
        Instant::now() < self.deadline
    }
}

fn size(input: &Input) -> usize {
    input.lengths().iter().sum()
}

/// Keeps only the leading digit.
fn round_down(rating: u32) -> u32 {
    rating - rating % 10_u32.pow(rating.ilog10())
}
