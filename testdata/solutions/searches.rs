//! Searches that do not try every plan, and hope: `searches NAME [SEED]`.
//!
//! Each is as strong as we could make it. All know about the medians, value a plan in constant
//! time, and stop a scan once it cannot win. Work is counted in steps, not seconds, so that results
//! repeat; each is given more than fits the time limit.
//!
//! expect stack-ends: WA 1-10
//! expect restarts: WA 1-10
//! expect annealing: WA 1-10
//! expect shuffled-starts: WA 1-10
//! expect heaviest-first: WA 1-10
//! expect everything: WA 1-10

use std::io::Read;

/// For one sweep. A step of a scan takes a nanosecond or two.
const STEPS: i64 = 1_000_000_000;
/// Valuing a plan at random misses the cache, and costs about this many steps.
const JUMP: i64 = 40;

struct Search {
    own: Vec<i64>,
    /// What each position cuts off the other programme: a prefix, and a suffix.
    losses: Vec<[i64; 2]>,
    /// The largest losses in each run of 1, 2, 4… positions.
    table: Vec<Vec<[i64; 2]>>,
    /// The gain, and the plan.
    best: (i64, usize, usize),
    steps: i64,
    random: u64,
}

fn larger(a: [i64; 2], b: [i64; 2]) -> [i64; 2] {
    [a[0].max(b[0]), a[1].max(b[1])]
}

impl Search {
    fn n(&self) -> usize {
        self.own.len() - 1
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.random >> 33) as usize % bound
    }

    fn offer(&mut self, l: usize, r: usize) -> i64 {
        let level = (r - l + 1).ilog2() as usize;
        let lost = larger(self.table[level][l], self.table[level][r + 1 - (1 << level)]);
        let gain = self.own[r] - self.own[l - 1] - lost[0] - lost[1];
        self.best = self.best.max((gain, l, r));
        gain
    }

    /// The best other end for a plan with one end at `from`, the other lying in `direction`.
    fn scan(&mut self, from: usize, direction: isize) -> usize {
        let reach =
            if direction > 0 { self.own[self.n()] - self.own[from - 1] } else { self.own[from] };
        let (mut at, mut weight, mut lost, mut best) = (from, 0, [0; 2], (i64::MIN, from));
        while (1..=self.n()).contains(&at) && reach - lost[0] - lost[1] > best.0 {
            weight += self.own[at] - self.own[at - 1];
            lost = larger(lost, self.losses[at]);
            if weight - lost[0] - lost[1] > best.0 {
                best = (weight - lost[0] - lost[1], at);
            }
            at = at.wrapping_add_signed(direction);
        }
        self.steps -= at.abs_diff(from) as i64 + JUMP;
        self.offer(from.min(best.1), from.max(best.1));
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
        let (mut stacks, depth) = ([vec![0], vec![0]], (self.steps / 16) as usize / self.n());
        for r in 1..=self.n() {
            for (side, stack) in stacks.iter_mut().enumerate() {
                let loss = self.losses[r][side];
                while stack.len() > 1 && self.losses[stack[stack.len() - 1]][side] < loss {
                    stack.pop();
                }
                stack.extend((loss > 0).then_some(r));
                let depth = depth.min(stack.len());
                for &cut in stack[..depth].iter().chain(&stack[stack.len() - depth..]) {
                    self.offer(r.min(cut + 1), r);
                }
            }
        }
    }

    fn restarts(&mut self) {
        self.climb(self.best.1, 1);
        for _ in 0..20 * self.n() {
            let (from, direction) = (1 + self.below(self.n()), [1, -1][self.below(2)]);
            self.climb(from, direction);
        }
    }

    /// Many short coolings. A move shifts one end or both, by a distance of any magnitude.
    fn anneal(&mut self) {
        let n = self.n();
        for _ in 0..(self.steps / JUMP / 2000).min(n as i64) {
            let ends = [(); 2].map(|()| 1 + self.below(n));
            let (mut l, mut r) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            let (mut gain, mut heat) = (self.offer(l, r), self.own[n] as f64 / 10.0);
            let cooling = heat.max(1.0).powf(-1.0 / 1500.0);
            for _ in 0..2000 {
                let scale = self.below(n.ilog2() as usize + 1);
                let distance = (1 + self.below(1 << scale) as isize) * [1, -1][self.below(2)];
                let [left, right] = [[1, 0], [0, 1], [1, 1], [1, -1]][self.below(4)];
                let to_l = l.saturating_add_signed(left * distance).clamp(1, n);
                let to_r = r.saturating_add_signed(right * distance).clamp(to_l, n);
                let (next, luck) = (self.offer(to_l, to_r), self.below(1 << 20) as f64 / 1048576.0);
                if (next - gain) as f64 >= heat * luck.ln() {
                    (l, r, gain) = (to_l, to_r, next);
                }
                heat *= cooling;
            }
        }
    }

    /// The quadratic method, in the order of `key`, until the steps run out.
    fn time_boxed(&mut self, key: impl Fn(&mut Search, usize) -> i64) {
        let mut starts: Vec<_> = (1..=self.n()).map(|l| (key(self, l), l)).collect();
        starts.sort();
        for (_, l) in starts {
            if self.steps > 0 {
                self.scan(l, 1);
            }
        }
    }

    fn run(&mut self, method: &str, steps: i64) {
        self.steps = steps;
        match method {
            "stack-ends" => {
                self.stack_ends();
                self.run("restarts", steps / 2);
            }
            "restarts" => self.restarts(),
            "annealing" => {
                self.anneal();
                self.climb(self.best.1, 1);
            }
            "shuffled-starts" => self.time_boxed(|search, _| search.below(1 << 30) as i64),
            "heaviest-first" => self.time_boxed(|search, l| search.own[l - 1] - search.own[l]),
            _ => {
                for method in ["annealing", "heaviest-first", "stack-ends"] {
                    self.run(method, steps / 3);
                }
            }
        }
    }
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let numbers: Vec<usize> = text.split_ascii_whitespace().map(|w| w.parse().unwrap()).collect();
    let (first, second) = numbers[2..].split_at(2 * numbers[0]);
    let programmes = [first, second].map(|lists| {
        let (ids, ratings) = lists.split_at(lists.len() / 2);
        let mut prefix = vec![0];
        ratings.iter().enumerate().for_each(|(i, &rating)| prefix.push(prefix[i] + rating as i64));
        (ids, prefix)
    });
    let words: Vec<String> = std::env::args().collect();
    let mut best = (0, [(1, 0); 2]);
    for side in 0..2 {
        let ((ids, own), (other_ids, other)) = (&programmes[side], &programmes[1 - side]);
        let (total, mut by_id) = (other[other_ids.len()], vec![0; numbers[0] + numbers[1] + 1]);
        other_ids.iter().zip(1..).for_each(|(&id, j)| by_id[id] = j);
        let median = other.partition_point(|&sum| 2 * sum < total);
        let loss = |j: usize| if j <= median { [other[j], 0] } else { [0, total - other[j - 1]] };
        let losses: Vec<_> = [0].iter().chain(*ids).map(|&id| loss(by_id[id])).collect();
        let mut table = vec![losses.clone()];
        for width in (0..ids.len().ilog2()).map(|level| 1 << level) {
            let last = &table[table.len() - 1];
            table.push(last.iter().zip(&last[width..]).map(|(&a, &b)| larger(a, b)).collect());
        }
        let random = words.get(2).map_or(1, |seed| seed.parse().unwrap());
        let mut search =
            Search { own: own.clone(), losses, table, best: (0, 1, 0), steps: 0, random };
        search.run(&words[1], STEPS);

        let (gain, l, r) = search.best;
        let cuts = ids[l - 1..r].iter().map(|&id| by_id[id]);
        let low = cuts.clone().filter(|&j| j <= median).max().unwrap_or(0) + 1;
        let high = cuts.filter(|&j| j > median).min().map_or(other_ids.len(), |j| j - 1);
        let mut plans = [(l, r), (low, high)];
        plans.rotate_left(side);
        best = best.max((total + gain, plans));
    }
    println!("{}", best.0);
    for (first, last) in best.1.map(|plan| if plan.0 <= plan.1 { plan } else { (0, 0) }) {
        println!("{first} {last}");
    }
}
