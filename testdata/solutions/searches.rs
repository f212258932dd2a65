//! Heuristic searches, which try only some of the plans. Usage: `searches NAME[+NAME…] [SEED]`.
//!
//! Each search is as strong as we could make it. All of them use the medians, compute a plan's gain
//! in constant time, and stop a scan once it cannot improve. Work is counted in steps instead of
//! seconds, so that results are repeatable. Each search gets more steps than fit the time limit.
//!
//! A declaration ends with the family that is designed to defeat the search. `off-centre` includes
//! the families whose names start with that word.
//!
//! expect stack-ends+restarts: WA 1-10 on needle
//! expect restarts: WA 1-10 on needle
//! expect annealing: WA 1-10 on needle
//! expect shuffled-starts: WA 1-10 on needle
//! expect heaviest-first: WA 1-10 on needle
//! expect annealing+heaviest-first+stack-ends+restarts: WA 1-10 on needle
//!
//! `centres=C` finds the best plan through any of C evenly spaced positions. `beam=B` sweeps in both
//! directions, and keeps the B best starts.
//! expect centres=8+beam=64: WA 1-10 on off-centre
//! expect centres=16+beam=4096: WA 1-10 on off-centre
//! expect centres=100+beam=600: WA 1-10 on off-centre
//! expect centres=32+beam=512+stack-ends: WA 1-10 on off-centre-stairs
//! expect centres=32+beam=512+restarts: WA 1-10 on off-centre
//!
//! `top-starts=T` sweeps in both directions, and compares only the top T of a stack of starts.
//! expect top-starts=3: WA 1-10 on decoy-starts
//! expect top-starts=100: WA 1-10 on decoy-starts

mod anchored;

use anchored::{Sweep, max_losses};

/// The number of steps for one sweep. A step of a scan takes one or two nanoseconds.
const STEP_BUDGET: i64 = 1_000_000_000;
/// The cost, in steps, of trying a plan at a random place, which misses the processor's cache.
const RANDOM_ACCESS_STEPS: i64 = 40;
/// The number of moves in one run of simulated annealing.
const MOVES_PER_COOLING: i64 = 2000;
/// `top-starts` compares all of its starts once in this many steps.
const CLEANING_INTERVAL: usize = 1024;

struct Search<'a> {
    sweep: &'a mut Sweep,
    steps_left: i64,
    random_state: u64,
}

impl Search<'_> {
    fn random_below(&mut self, bound: usize) -> usize {
        self.random_state = self.random_state.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.random_state >> 33) as usize % bound
    }

    fn random_position(&mut self) -> usize {
        1 + self.random_below(self.sweep.n())
    }

    fn random_direction(&mut self) -> isize {
        [1, -1][self.random_below(2)]
    }

    /// Fixes one end of a plan at `from`, and returns the best other end in `direction` (1 or -1).
    fn scan(&mut self, from: usize, direction: isize) -> usize {
        let n = self.sweep.n();
        let prefix = &self.sweep.prefix;
        let weight_ahead = if direction > 0 { prefix[n] - prefix[from - 1] } else { prefix[from] };
        let mut position = from;
        let mut weight = 0;
        let mut losses = [0; 2];
        let mut best_gain = i64::MIN;
        let mut best_end = from;
        while (1..=n).contains(&position) && weight_ahead - losses[0] - losses[1] > best_gain {
            weight += self.sweep.rating(position);
            losses = max_losses(losses, self.sweep.losses[position]);
            let gain = weight - losses[0] - losses[1];
            if gain > best_gain {
                best_gain = gain;
                best_end = position;
            }
            position = position.wrapping_add_signed(direction);
        }
        self.steps_left -= position.abs_diff(from) as i64 + RANDOM_ACCESS_STEPS;
        self.sweep.try_plan(from.min(best_end), from.max(best_end));
        best_end
    }

    /// Finds the best end for a start, then the best start for that end, and so on until the plan
    /// stops changing.
    fn climb(&mut self, mut from: usize, mut direction: isize) {
        let mut previous = 0;
        while self.steps_left > 0 {
            let next = self.scan(from, direction);
            if next == previous {
                return;
            }
            previous = from;
            from = next;
            direction = -direction;
        }
    }

    /// Tries each end with the starts that are nearest to the top and the bottom of both stacks.
    fn stack_ends(&mut self) {
        let max_depth = (self.steps_left / 16) as usize / self.sweep.n();
        let mut stacks = [vec![0], vec![0]];
        for r in 1..=self.sweep.n() {
            for (side, stack) in stacks.iter_mut().enumerate() {
                let loss = self.sweep.losses[r][side];
                while stack.len() > 1 && self.sweep.losses[stack[stack.len() - 1]][side] < loss {
                    stack.pop();
                }
                if loss > 0 {
                    stack.push(r);
                }
                let depth = max_depth.min(stack.len());
                for &cut in stack[..depth].iter().chain(&stack[stack.len() - depth..]) {
                    self.sweep.try_plan(r.min(cut + 1), r);
                }
            }
        }
    }

    /// Sweeps in one direction with a stack of starts, and drops a start that is no better than an
    /// earlier one. Most steps compare only the top `count` starts. A short programme is cheap, so
    /// there every step compares them all.
    fn top_starts(&mut self, count: usize, is_forward: bool) {
        let n = self.sweep.n();
        let mut starts = Vec::new();
        for step in 1..=n {
            let end = if is_forward { step } else { n + 1 - step };
            starts.push(end);
            let compares_all = n < CLEANING_INTERVAL || step % CLEANING_INTERVAL == 0;
            loop {
                let old_length = starts.len();
                let skipped = if compares_all { 0 } else { old_length.saturating_sub(count) };
                let mut highest_gain = i64::MIN;
                for start in starts.split_off(skipped) {
                    let gain = self.sweep.try_plan(start.min(end), start.max(end));
                    if gain > highest_gain {
                        highest_gain = gain;
                        starts.push(start);
                    }
                }
                if starts.len() == old_length {
                    break;
                }
            }
        }
    }

    /// Climbs from the best plan so far, and then from random positions.
    fn restarts(&mut self) {
        self.climb(self.sweep.best.l, 1);
        for _ in 0..20 * self.sweep.n() {
            let from = self.random_position();
            let direction = self.random_direction();
            self.climb(from, direction);
        }
    }

    /// Makes many short runs of simulated annealing. A move shifts one end of the plan or both, by
    /// a distance whose order of magnitude is random.
    fn anneal(&mut self) {
        let n = self.sweep.n();
        let coolings = (self.steps_left / RANDOM_ACCESS_STEPS / MOVES_PER_COOLING).min(n as i64);
        for _ in 0..coolings {
            let ends = [self.random_position(), self.random_position()];
            let mut l = ends[0].min(ends[1]);
            let mut r = ends[0].max(ends[1]);
            let mut gain = self.sweep.try_plan(l, r);
            let mut temperature = self.sweep.prefix[n] as f64 / 10.0;
            // The temperature falls to 1 after 1,500 moves.
            let cooling_factor = temperature.max(1.0).powf(-1.0 / 1500.0);
            for _ in 0..MOVES_PER_COOLING {
                let scale = self.random_below(n.ilog2() as usize + 1);
                let shift = (1 + self.random_below(1 << scale) as isize) * self.random_direction();
                let [left, right] = [[1, 0], [0, 1], [1, 1], [1, -1]][self.random_below(4)];
                let new_l = l.saturating_add_signed(left * shift).clamp(1, n);
                let new_r = r.saturating_add_signed(right * shift).clamp(new_l, n);
                let new_gain = self.sweep.try_plan(new_l, new_r);
                let uniform = self.random_below(1 << 20) as f64 / f64::from(1 << 20);
                if (new_gain - gain) as f64 >= temperature * uniform.ln() {
                    l = new_l;
                    r = new_r;
                    gain = new_gain;
                }
                temperature *= cooling_factor;
            }
        }
    }

    /// Runs the quadratic method on the starts in increasing order of `key`, until no steps are left.
    fn truncated_quadratic(&mut self, key: impl Fn(&mut Search, usize) -> i64) {
        let mut starts: Vec<_> = (1..=self.sweep.n()).map(|l| (key(self, l), l)).collect();
        starts.sort();
        for (_, l) in starts {
            if self.steps_left > 0 {
                self.scan(l, 1);
            }
        }
    }

    fn run(&mut self, method: &str) {
        let (name, number) = method.split_once('=').unwrap_or((method, "0"));
        let number = number.parse().unwrap();
        match name {
            "centres" => self.sweep.try_centres(number),
            "beam" => {
                self.sweep.beam_search(number, true);
                self.sweep.beam_search(number, false);
            }
            "top-starts" => {
                self.top_starts(number, true);
                self.top_starts(number, false);
            }
            "stack-ends" => self.stack_ends(),
            "restarts" => self.restarts(),
            "annealing" => self.anneal(),
            "shuffled-starts" => {
                self.truncated_quadratic(|search, _| search.random_below(1 << 30) as i64);
            }
            "heaviest-first" => self.truncated_quadratic(|search, l| -search.sweep.rating(l)),
            _ => panic!("unknown name {name}: see the header of searches.rs"),
        }
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let methods: Vec<&str> = arguments[1].split('+').collect();
    let seed = arguments.get(2).map_or(1, |seed| seed.parse().unwrap());
    // A method with a number is limited by that number. The other methods share the step budget.
    let budgeted_methods = methods.iter().filter(|method| !method.contains('=')).count();
    let steps_per_method = STEP_BUDGET / budgeted_methods.max(1) as i64;
    anchored::solve(|sweep| {
        let mut search = Search { sweep, steps_left: 0, random_state: seed };
        for method in &methods {
            search.steps_left = steps_per_method;
            search.run(method);
        }
        // Every search ends by climbing from both ends of its best plan.
        search.steps_left = steps_per_method;
        search.climb(search.sweep.best.l, 1);
        // The best plan may be the empty one, whose end is 0.
        search.climb(search.sweep.best.r.max(1), -1);
    });
}
