//! Which test comes at each step of a search.
//!
//! A test depends only on the seed, its number and the limit on its size, never on time or on the
//! number of jobs. Most are tiny, because they are fast and their failures easy to read. Now and
//! then comes a large one, climbing through the subtasks and starting over.

use anyhow::Result;
use trajectory_core::limits::SUBTASKS;
use trajectory_gen::known::{self, KNOWN, known};
use trajectory_gen::pack::{Source, lineup};
use trajectory_gen::random::{Random, derive_seed};
use trajectory_gen::{Request, Test};

/// The first tests are the samples.
pub const SAMPLES: u64 = 3;
/// The longest programme of a tiny test.
pub const TINY: usize = 6;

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
}

/// Which large or which small test, each counted from 0.
enum Turn {
    Large(usize),
    Small(u64),
}

impl Schedule {
    pub fn new(seed: u64, max_size: usize) -> Schedule {
        let mut rungs = vec![Vec::new(); SUBTASKS.len() - 1];
        for case in lineup().into_iter().filter(|case| case.subtask > 0) {
            if let Source::Family(request) = case.source {
                rungs[case.subtask - 1].push(request);
            }
        }
        let (named, tiny) = (SAMPLES as usize..KNOWN.len(), known::names().skip(KNOWN.len()));
        let named = KNOWN[named].iter().flat_map(|known| (1..8).map(|turn| (known.0.into(), turn)));
        let deadly =
            named.chain(tiny.flat_map(|name| (0..8).map(move |turn| (name.clone(), turn))));
        let mut schedule = Schedule { seed, max_size, rungs, deadly: deadly.collect() };
        schedule.lower(max_size);
        schedule
    }

    /// From now on, no programme is longer than `max_size`.
    pub fn lower(&mut self, max_size: usize) {
        self.max_size = max_size;
        let below = SUBTASKS[1..].iter().filter(|subtask| subtask.max_length < max_size);
        self.rungs.truncate(below.count() + 1);
    }

    /// The test with this `number`, from 0.
    pub fn test(&self, number: u64) -> Result<Test> {
        let seed = derive_seed(self.seed, &number.to_string());
        let number = match self.turn(number) {
            Turn::Large(step) => return self.large(seed, step),
            Turn::Small(number) => number,
        };
        // The samples come first. Then two tests in three are deadly ones, for as long as they last.
        let (fixed, number) = match number.checked_sub(KNOWN.len() as u64) {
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
        match number % 8 {
            1 | 5 => self.corner(seed, number / 4, TINY),
            3 | 7 if warm => self.corner(seed, number / 4, small),
            6 if warm => self.up_to(seed, small),
            _ => self.up_to(seed, 8),
        }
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

    fn turn(&self, number: u64) -> Turn {
        let Some(mut offset) = number.checked_sub(WARM_UP) else { return Turn::Small(number) };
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
        if offset % gap == 0 { Turn::Large(large as usize) } else { Turn::Small(number - large) }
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
    fn the_limit_on_size_is_reached_and_never_passed() {
        for max_size in [1, 2, 5, 7, 20, 50, 51, 777] {
            assert_eq!(sizes(max_size, 60).into_iter().max(), Some(max_size));
            assert_eq!(sizes(max_size, 900).into_iter().max(), Some(max_size));
        }
    }
}
