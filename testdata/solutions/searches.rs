//! Searches that do not try every plan, and hope: `searches NAME[+NAME…] [SEED]`.
//!
//! Each is as strong as we could make it. All know about the medians, value a plan in constant
//! time, and stop a scan once it cannot win. Work is counted in steps, not seconds, so that results
//! repeat; each is given more than fits the time limit.
//!
//! expect stack-ends+restarts: WA 1-10
//! expect restarts: WA 1-10
//! expect annealing: WA 1-10
//! expect shuffled-starts: WA 1-10
//! expect heaviest-first: WA 1-10
//! expect annealing+heaviest-first+stack-ends+restarts: WA 1-10
//!
//! Exact for plans through so many centres, and for the starts in a beam so wide, sweeping both ways:
//! expect centres=8+beam=64: WA 1-10
//! expect centres=16+beam=4096: WA 1-10
//! expect centres=100+beam=600: WA 1-10
//! expect centres=32+beam=512+stack-ends: WA 1-10
//! expect centres=32+beam=512+restarts: WA 1-10

mod anchored;

use anchored::{Sweep, max_losses};

/// For one sweep. A step of a scan takes a nanosecond or two.
const STEP_BUDGET: i64 = 1_000_000_000;
/// Valuing a plan at random misses the cache, and costs about this many steps.
const RANDOM_ACCESS_STEPS: i64 = 40;

struct Search<'a> {
    sweep: &'a mut Sweep,
    steps: i64,
    random: u64,
}

impl Search<'_> {
    fn random_below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.random >> 33) as usize % bound
    }

    /// The best other end for a plan with one end at `from`, the other lying in `direction`.
    fn scan(&mut self, from: usize, direction: isize) -> usize {
        let reach = if direction > 0 {
            self.sweep.own[self.sweep.n()] - self.sweep.own[from - 1]
        } else {
            self.sweep.own[from]
        };
        let (mut at, mut weight, mut lost, mut best) = (from, 0, [0; 2], (i64::MIN, from));
        while (1..=self.sweep.n()).contains(&at) && reach - lost[0] - lost[1] > best.0 {
            weight += self.sweep.own[at] - self.sweep.own[at - 1];
            lost = max_losses(lost, self.sweep.losses[at]);
            if weight - lost[0] - lost[1] > best.0 {
                best = (weight - lost[0] - lost[1], at);
            }
            at = at.wrapping_add_signed(direction);
        }
        self.steps -= at.abs_diff(from) as i64 + RANDOM_ACCESS_STEPS;
        self.sweep.try_plan(from.min(best.1), from.max(best.1));
        best.1
    }

    /// The best end for this start, the best start for that end, and so on until it repeats.
    fn climb(&mut self, mut from: usize, mut direction: isize) {
        let mut before = 0;
        while self.steps > 0 {
            let next = self.scan(from, direction);
            if next == before {
                return;
            }
            (before, from, direction) = (from, next, -direction);
        }
    }

    /// For each end, the starts nearest to the top and to the bottom of both stacks.
    fn stack_ends(&mut self) {
        let (mut stacks, depth) = ([vec![0], vec![0]], (self.steps / 16) as usize / self.sweep.n());
        for r in 1..=self.sweep.n() {
            for (side, stack) in stacks.iter_mut().enumerate() {
                let loss = self.sweep.losses[r][side];
                while stack.len() > 1 && self.sweep.losses[stack[stack.len() - 1]][side] < loss {
                    stack.pop();
                }
                stack.extend((loss > 0).then_some(r));
                let depth = depth.min(stack.len());
                for &cut in stack[..depth].iter().chain(&stack[stack.len() - depth..]) {
                    self.sweep.try_plan(r.min(cut + 1), r);
                }
            }
        }
    }

    fn restarts(&mut self) {
        self.climb(self.sweep.best.1, 1);
        for _ in 0..20 * self.sweep.n() {
            let (from, direction) =
                (1 + self.random_below(self.sweep.n()), [1, -1][self.random_below(2)]);
            self.climb(from, direction);
        }
    }

    /// Many short coolings. A move shifts one end or both, by a distance of any magnitude.
    fn anneal(&mut self) {
        let n = self.sweep.n();
        for _ in 0..(self.steps / RANDOM_ACCESS_STEPS / 2000).min(n as i64) {
            let ends = [(); 2].map(|()| 1 + self.random_below(n));
            let (mut l, mut r) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            let (mut gain, mut heat) = (self.sweep.try_plan(l, r), self.sweep.own[n] as f64 / 10.0);
            let cooling = heat.max(1.0).powf(-1.0 / 1500.0);
            for _ in 0..2000 {
                let scale = self.random_below(n.ilog2() as usize + 1);
                let distance =
                    (1 + self.random_below(1 << scale) as isize) * [1, -1][self.random_below(2)];
                let [left, right] = [[1, 0], [0, 1], [1, 1], [1, -1]][self.random_below(4)];
                let to_l = l.saturating_add_signed(left * distance).clamp(1, n);
                let to_r = r.saturating_add_signed(right * distance).clamp(to_l, n);
                let (next, luck) = (
                    self.sweep.try_plan(to_l, to_r),
                    self.random_below(1 << 20) as f64 / 1048576.0,
                );
                if (next - gain) as f64 >= heat * luck.ln() {
                    (l, r, gain) = (to_l, to_r, next);
                }
                heat *= cooling;
            }
        }
    }

    /// The quadratic method, in the order of `key`, until the steps run out.
    fn truncated_quadratic(&mut self, key: impl Fn(&mut Search, usize) -> i64) {
        let mut starts: Vec<_> = (1..=self.sweep.n()).map(|l| (key(self, l), l)).collect();
        starts.sort();
        for (_, l) in starts {
            if self.steps > 0 {
                self.scan(l, 1);
            }
        }
    }

    fn run(&mut self, method: &str) {
        let (name, number) = method.split_once('=').unwrap_or((method, "0"));
        match name {
            "centres" => self.sweep.try_centres(number.parse().unwrap()),
            "beam" => {
                self.sweep.beam_search(number.parse().unwrap(), true);
                self.sweep.beam_search(number.parse().unwrap(), false);
            }
            "stack-ends" => self.stack_ends(),
            "restarts" => self.restarts(),
            "annealing" => self.anneal(),
            "shuffled-starts" => {
                self.truncated_quadratic(|search, _| search.random_below(1 << 30) as i64)
            }
            "heaviest-first" => {
                self.truncated_quadratic(|search, l| search.sweep.own[l - 1] - search.sweep.own[l]);
            }
            _ => panic!("no method {name}"),
        }
    }
}

fn main() {
    let words: Vec<String> = std::env::args().collect();
    let methods = words[1].split('+');
    let share =
        STEP_BUDGET / methods.clone().filter(|method| !method.contains('=')).count().max(1) as i64;
    anchored::solve(|sweep| {
        let random = words.get(2).map_or(1, |seed| seed.parse().unwrap());
        let mut search = Search { sweep, steps: 0, random };
        for method in methods.clone() {
            search.steps = share;
            search.run(method);
        }
        // Whatever was found is polished.
        search.steps = share;
        search.climb(search.sweep.best.1, 1);
        search.climb(search.sweep.best.2, -1);
    });
}
