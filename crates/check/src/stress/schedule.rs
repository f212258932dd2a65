//! Which test comes at each step of a search.
//!
//! A test depends only on the seed, its number and the limit on its size, never on time or on the
//! number of jobs. Most are tiny, because they are fast and their failures easy to read. Now and
//! then comes a large one, climbing through the subtasks and starting over. More often comes one
//! just past the usual guards, which no slow method shields.

use anyhow::Result;
use trajectory_core::limits::SUBTASKS;
use trajectory_gen::known::{self, KNOWN, known};
use trajectory_gen::lift::Lift;
use trajectory_gen::pack::{Source, lineup};
use trajectory_gen::random::{Random, derive_seed};
use trajectory_gen::{Request, Test};

use super::thresholds;

/// The first tests are the samples.
pub const SAMPLES: u64 = 3;
/// The longest programme of a tiny test.
pub const TINY: usize = 6;

/// So many known inputs open the search. The rest wait for the tiny ones, which kill more.
const OPENING: usize = 6;
/// So many tests come before the first large one.
const WARM_UP: u64 = 16;
/// One test in so many is large, on the first climb, the second, and all later ones. The first is
/// over by test 60, so that a solution that manages four tests a second meets every size.
const GAPS: [u64; 3] = [4, 24, 128];

/// Low, yet high enough for every family at a tiny size.
const READABLE_RATING: u32 = 400;

pub struct Schedule {
    pub seed: u64,
    max_size: usize,
    /// The pack's generated tests, by subtask from the first, up to the one that holds `max_size`.
    /// The first's are the corner cases that chance is slow to meet. Large runs, too, are too few to
    /// leave to chance.
    rungs: Vec<Vec<Request>>,
    /// The known inputs other than the samples, the deadliest first, in every orientation.
    deadly: Vec<(String, u8)>,
    /// The pack's lifted tests, the deadliest first.
    lifts: Vec<(String, Lift)>,
    /// The corner cases that the pack has past a guard, and then those of the first subtask.
    edges: Vec<Request>,
    past_guards: Option<[usize; 2]>,
}

/// Which large or which small test, each counted from 0.
enum TestSlot {
    Large(usize),
    Small(u64),
}

impl Schedule {
    pub fn new(seed: u64, max_size: usize) -> Schedule {
        let (mut rungs, mut lifts) = (vec![Vec::new(); SUBTASKS.len() - 1], Vec::new());
        for case in lineup() {
            match case.source {
                Source::Family(request) => rungs[case.subtask - 1].push(request),
                Source::Lifted(name, lift) => lifts.push((name, lift)),
                Source::Known(..) => {}
            }
        }
        let is_past = |request: &&Request| request.n.is_some_and(thresholds::is_just_past_all);
        let edges = rungs.iter().flatten().filter(is_past).chain(&rungs[0]).cloned().collect();
        rungs.truncate(rungs_up_to(max_size));
        let past_guards = thresholds::sizes(max_size);
        Schedule { seed, max_size, rungs, deadly: deadly(), lifts, edges, past_guards }
    }

    /// From now on, no programme is longer than `max_size`, at which the solution is slow.
    pub fn lower(&mut self, max_size: usize) {
        (self.max_size, self.past_guards) = (max_size, thresholds::sizes(max_size / 3));
        self.rungs.truncate(rungs_up_to(max_size));
    }

    /// The test with this `number`, from 0.
    pub fn test(&self, number: u64) -> Result<Test> {
        let seed = derive_seed(self.seed, &number.to_string());
        let number = match self.turn(number) {
            TestSlot::Large(step) => return self.large(seed, step),
            TestSlot::Small(number) => number,
        };
        // The samples come first. Then two tests in three are deadly ones, for as long as they last.
        let (fixed, number) = match number.checked_sub(OPENING as u64) {
            None => (Some((KNOWN[number as usize].0, 0)), number),
            Some(offset) => {
                let used = (offset - offset / 3).min(self.deadly.len() as u64);
                let deadly = self.deadly.get(used as usize).filter(|_| offset % 3 != 2);
                (deadly.map(|(name, orientation)| (&**name, *orientation)), offset - used)
            }
        };
        if let Some((name, orientation)) = fixed {
            let test = known(name, orientation)?;
            let fits = test.input.lengths().iter().all(|&length| length <= self.max_size);
            return if fits { Ok(test) } else { self.up_to(seed, self.max_size) };
        }
        let (small, warm) = (SUBTASKS[1].max_length, number > 24);
        match (number % 8, self.past_guards) {
            // By then the first climb has shown how slow the solution is.
            (0 | 4, Some(sizes)) if number >= 16 => self.past_guard(seed, number / 4 - 4, sizes),
            (1 | 5, _) => self.corner(seed, number / 4, TINY),
            (3 | 7, _) if warm => self.corner(seed, number / 4, small),
            (6, _) if warm => self.up_to(seed, small),
            _ => self.up_to(seed, 8),
        }
    }

    /// The known inputs that the search goes through.
    pub fn deadly(&self) -> impl Iterator<Item = Result<Test>> {
        self.deadly.iter().map(|(name, orientation)| known(name, *orientation))
    }

    /// One of an endless supply of tests with n + m at most 12.
    pub fn tiny(&self, number: u64) -> Result<Test> {
        let seed = derive_seed(self.seed, &format!("tiny {number}"));
        let mut random = Random::new(seed, "size");
        let n = random.between(2, 2 * TINY - 2);
        match number % 3 {
            0 => self.corner(seed, number / 3, random.between(2, TINY)),
            1 => self.up_to(seed, TINY),
            _ => self.sized(seed, [n, 2 * TINY - n]),
        }
    }

    /// One of an endless supply of tests within the first subtask's limit.
    pub fn small(&self, number: u64) -> Result<Test> {
        self.up_to(derive_seed(self.seed, &format!("small {number}")), SUBTASKS[1].max_length)
    }

    fn turn(&self, number: u64) -> TestSlot {
        let Some(mut offset) = number.checked_sub(WARM_UP) else { return TestSlot::Small(number) };
        let (rungs, mut large) = (self.rungs.len() as u64, 0);
        let [quick @ .., mut gap] = GAPS;
        for quick_gap in quick {
            if offset < rungs * quick_gap {
                gap = quick_gap;
                break;
            }
            (offset, large) = (offset - rungs * quick_gap, large + rungs);
        }
        large += offset.div_ceil(gap);
        if offset % gap == 0 {
            TestSlot::Large(large as usize)
        } else {
            TestSlot::Small(number - large)
        }
    }

    /// A test at the very limit of a subtask, or at `max_size` in the last.
    fn large(&self, seed: u64, step: usize) -> Result<Test> {
        let (climb, rung) = (step / self.rungs.len(), step % self.rungs.len());
        let limit = Some(SUBTASKS[rung + 1].max_length);
        let mut full =
            self.rungs[rung].iter().filter(|request| request.n.max(request.m) == limit).cycle();
        let request = full.nth(climb % self.rungs[rung].len());
        self.scaled(request.expect("every subtask reaches its limit"), seed, usize::MAX)
    }

    /// One test in four has the higher of the `sizes`. At each, lifts and corner cases take turns.
    fn past_guard(&self, seed: u64, step: u64, [usual, highest]: [usize; 2]) -> Result<Test> {
        let (size, step) =
            if step % 4 == 3 { (highest, step / 4) } else { (usual, step - step / 4) };
        let step = step as usize;
        if step.is_multiple_of(2) {
            return self.lifted(seed, step / 2, size);
        }
        let mut request = self.edges[step / 2 % self.edges.len()].clone();
        (request.seed, request.n, request.m) = (seed, Some(size), Some(size));
        request.generate()
    }

    /// The pack's lifts come first. After them, their inputs are lifted in ever new ways.
    fn lifted(&self, seed: u64, index: usize, size: usize) -> Result<Test> {
        let (name, mut lift) = self.lifts[index % self.lifts.len()].clone();
        if index >= self.lifts.len() {
            let mut random = Random::new(seed, "orientation");
            lift = Lift { seed, orientation: random.below(8) as u8, nudge: random.coin(), ..lift };
        }
        let shorter = lift.lengths[0].min(lift.lengths[1]);
        lift.lengths = lift.lengths.map(|n| (n * size).div_ceil(shorter).min(self.max_size));
        lift.of_known(&name)
    }

    fn corner(&self, seed: u64, index: u64, most: usize) -> Result<Test> {
        self.scaled(&self.rungs[0][index as usize % self.rungs[0].len()], seed, most)
    }

    /// A test of the pack, scaled down until n and m are at most `most`. If its family cannot go so
    /// small, any test of that size.
    fn scaled(&self, request: &Request, seed: u64, most: usize) -> Result<Test> {
        let lengths = [request.n, request.m].map(|length| length.unwrap_or(1) as u64);
        let (longest, most) = (lengths[0].max(lengths[1]), most.min(self.max_size));
        let lengths = lengths.map(|n| (n * longest.min(most as u64)).div_ceil(longest) as usize);
        let mut request = request.clone();
        (request.seed, [request.n, request.m]) = (seed, lengths.map(Some));
        if most <= TINY {
            request.max_rating = request.max_rating.or(Some(READABLE_RATING));
        }
        request.generate().or_else(|_| self.sized(seed, lengths))
    }

    fn up_to(&self, seed: u64, most: usize) -> Result<Test> {
        let mut random = Random::new(seed, "lengths");
        // The greater of two draws, since the very smallest tests show little.
        self.sized(seed, [(); 2].map(|()| random.between(1, most).max(random.between(1, most))))
    }

    fn sized(&self, seed: u64, lengths: [usize; 2]) -> Result<Test> {
        let mut request = Request::new(seed);
        [request.n, request.m] = lengths.map(|length| Some(length.min(self.max_size)));
        let ratings =
            [Some(1), Some(2), Some(3), Some(10), Some(10), Some(READABLE_RATING), None, None];
        request.max_rating = Random::new(seed, "rating").pick(&ratings);
        request.generate()
    }
}

/// The number of subtasks up to the one that holds `max_size`.
fn rungs_up_to(max_size: usize) -> usize {
    SUBTASKS[1..].iter().filter(|subtask| subtask.max_length < max_size).count() + 1
}

fn deadly() -> Vec<(String, u8)> {
    let (opening, rest) = KNOWN.split_at(OPENING);
    let turned = opening[SAMPLES as usize..].iter().map(|known| (known.0.to_string(), 1..8));
    let later = known::names().skip(KNOWN.len()).chain(rest.iter().map(|known| known.0.into()));
    let inputs = turned.chain(later.map(|name| (name, 0..8)));
    inputs.flat_map(|(name, turns)| turns.map(move |turn| (name.clone(), turn))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sizes(max_size: usize, count: u64) -> Vec<usize> {
        let schedule = Schedule::new(1, max_size);
        let lengths = (0..count).map(|number| schedule.test(number).unwrap().input.lengths());
        lengths.map(|[n, m]| n.max(m)).collect()
    }

    #[test]
    fn sixty_tests_reach_every_subtasks_limit() {
        let sizes = sizes(500_000, 60);
        assert!(SUBTASKS.iter().all(|subtask| sizes.contains(&subtask.max_length)), "{sizes:?}");
    }

    #[test]
    fn tests_come_early_and_often_just_past_the_guards_that_a_solution_can_afford() {
        let just_past = |sizes: &[usize], guard: usize| {
            sizes.iter().filter(|size| (guard + 1..guard * 3 / 2).contains(size)).count()
        };
        let early = sizes(10_000, 300);
        assert!(just_past(&early[..80], 5000) > 0 && just_past(&early, 5000) > 15, "{early:?}");

        let mut slow = Schedule::new(1, 500_000);
        slow.lower(10_000);
        let later: Vec<_> = (0..300).map(|k| slow.test(k).unwrap().input.lengths()[0]).collect();
        assert!(just_past(&later, 5000) == 0 && just_past(&later, 2000) > 15, "{later:?}");
    }

    #[test]
    fn the_limit_on_size_is_reached_and_never_passed() {
        for max_size in [1, 2, 5, 7, 20, 50, 51, 64, 777] {
            assert_eq!(sizes(max_size, 60).into_iter().max(), Some(max_size));
            assert_eq!(sizes(max_size, 900).into_iter().max(), Some(max_size));
        }
    }
}
