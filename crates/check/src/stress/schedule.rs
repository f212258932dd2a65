//! Which test comes at each step of a search.
//!
//! A test depends only on the seed and its number, never on time or on the number of jobs. Most
//! are tiny, because they are fast and their failures easy to read. Now and then comes a large
//! one, climbing through the subtasks and starting over.

use anyhow::{Context, Result};
use trajectory_core::limits::SUBTASKS;
use trajectory_gen::known::{KNOWN, known};
use trajectory_gen::pack::{Case, lineup};
use trajectory_gen::random::{Random, derive_seed};
use trajectory_gen::{Request, Test};

/// So many tests come before the first large one.
const WARM_UP: u64 = 300;
/// The first climb is quick, so that a solution that is slow to start still meets every size.
const FIRST_GAP: u64 = 16;
const GAP: u64 = 128;

const TINY: usize = 6;
/// Low, yet high enough for every family at a tiny size.
const READABLE_RATING: u32 = 400;

pub struct Schedule {
    seed: u64,
    max_size: usize,
    /// The pack's first subtask: the corner cases that chance is slow to meet.
    corners: Vec<Case>,
    /// Each later subtask that fits. Large runs are too few to leave to chance.
    rungs: Vec<Vec<Case>>,
}

impl Schedule {
    pub fn new(seed: u64, max_size: usize) -> Schedule {
        let mut by_subtask = SUBTASKS.map(|_| Vec::new());
        for case in lineup() {
            by_subtask[case.subtask].push(case);
        }
        let [_, corners, later @ ..] = by_subtask;
        let fitting = SUBTASKS[2..].iter().filter(|subtask| subtask.max_length <= max_size).count();
        Schedule { seed, max_size, corners, rungs: later.into_iter().take(fitting).collect() }
    }

    /// The test with this `number`, from 0.
    pub fn test(&self, number: u64) -> Result<Test> {
        if let Some((name, _)) = KNOWN.get(number as usize) {
            return known(name).context("no such known input");
        }
        let seed = derive_seed(self.seed, &number.to_string());
        if let Some(step) = self.large_step(number) {
            let rung = &self.rungs[step % self.rungs.len()];
            return rung[step / self.rungs.len() % rung.len()].generate(seed);
        }
        let (small, warm) = (SUBTASKS[1].max_length, number > WARM_UP / 4);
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

    /// A corner case, scaled down until n and m are at most `most`. If its family cannot go so
    /// small, any test of that size.
    fn corner(&self, seed: u64, index: u64, most: usize) -> Result<Test> {
        let request = self.corners[index as usize % self.corners.len()].request.clone();
        let scaled = request.and_then(|mut request| {
            let longest = request.n.max(request.m)?;
            let scale =
                |length: usize| (length * longest.min(most).min(self.max_size)).div_ceil(longest);
            (request.seed, request.n, request.m) =
                (seed, request.n.map(scale), request.m.map(scale));
            if most <= TINY {
                request.max_rating = request.max_rating.or(Some(READABLE_RATING));
            }
            request.generate().ok()
        });
        scaled.map_or_else(|| self.up_to(seed, most), Ok)
    }

    /// How many large tests came before, if this is one.
    fn large_step(&self, number: u64) -> Option<usize> {
        let rungs = Some(self.rungs.len() as u64).filter(|&rungs| rungs > 0)?;
        let number = number.checked_sub(WARM_UP)?;
        let (before, offset, gap) = match number.checked_sub(rungs * FIRST_GAP) {
            None => (0, number, FIRST_GAP),
            Some(offset) => (rungs, offset, GAP),
        };
        (offset % gap == 0).then_some((before + offset / gap) as usize)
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
