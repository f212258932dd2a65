//! Methods that are too slow, or that save time by skipping plans. Usage: `shortcuts [NAME]`.
//! The default is `quadratic`.
//!
//! Correct but slow methods:
//! expect cubic: OK 0-3, TLE 5-7
//! expect quadratic: OK 0-6, TLE 7-9
//! expect quadratic-pruned: OK 0-6, TLE 7-9
//!
//! Greedy methods:
//! expect one-programme: WA 0-1
//! expect prefixes-and-suffixes: WA 0-3
//! expect both-medians: WA 0-3
//! expect hill-climb: WA 0-3
//!
//! The quadratic method, with only some of the plans tried:
//! expect short-plans: OK 0-4, WA 5-6
//! expect few-cuts: OK 0-2, WA 3-5
//! expect starts-near-the-ends: OK 0-4, WA 5-6
//! expect sampled-starts: OK 0-4, WA 5-7

use std::io::Read;

struct Programme {
    /// The prefix sums of the ratings.
    prefix: Vec<i64>,
    /// For each position, the other programme's position with the same discipline, or 0.
    partners: Vec<usize>,
    median: usize,
}

impl Programme {
    /// Each argument has a programme's ids followed by its ratings, as in the input.
    fn new(own: &[usize], other: &[usize]) -> Programme {
        let (ids, ratings) = own.split_at(own.len() / 2);
        let other_ids = &other[..other.len() / 2];
        let mut position_of = vec![0; ids.len() + other_ids.len() + 1];
        for (index, &id) in other_ids.iter().enumerate() {
            position_of[id] = index + 1;
        }
        let mut prefix = vec![0];
        for (i, &rating) in ratings.iter().enumerate() {
            prefix.push(prefix[i] + rating as i64);
        }
        let median = prefix.partition_point(|&sum| 2 * sum < prefix[ids.len()]);
        let partners = [0].into_iter().chain(ids.iter().map(|&id| position_of[id])).collect();
        Programme { prefix, partners, median }
    }

    fn length(&self) -> usize {
        self.prefix.len() - 1
    }
}

/// The first and last positions of a plan, counted from 1. The plan is empty if first > last.
type Plan = (usize, usize);

const EMPTY: Plan = (1, 0);

struct Answer {
    sum: i64,
    /// The swept programme's plan, and then the other programme's plan.
    plans: [Plan; 2],
}

/// The state of a plan that is being extended to the right.
struct Progress {
    end: usize,
    /// The number of shared disciplines in the plan.
    cuts: usize,
    /// Whether a longer plan might still beat the best answer.
    can_improve: bool,
}

struct Search<'a> {
    swept: &'a Programme,
    other: &'a Programme,
    best: Answer,
}

impl Search<'_> {
    /// Returns the sum of a swept plan and a plan of the other programme, and keeps the two plans
    /// if they are the best so far.
    fn try_plans(&mut self, (l, r): Plan, (low, high): Plan) -> i64 {
        let swept_sum = self.swept.prefix[r] - self.swept.prefix[l - 1];
        let sum = swept_sum + self.other.prefix[high] - self.other.prefix[low - 1];
        if sum > self.best.sum {
            self.best = Answer { sum, plans: [(l, r), (low, high)] };
        }
        sum
    }

    /// Extends a plan from `l` to the right while `should_continue` returns true. Each plan is paired
    /// with the widest free plan around the other programme's median.
    fn extend_while(&mut self, l: usize, should_continue: impl Fn(Progress) -> bool) {
        let n = self.swept.length();
        let median = self.other.median;
        let mut low = 1;
        let mut high = self.other.length();
        let mut cuts = 0;
        for r in l..=n {
            let j = self.swept.partners[r];
            cuts += usize::from(j != 0);
            if j <= median {
                low = low.max(j + 1);
            } else {
                high = high.min(j - 1);
            }
            let sum = self.try_plans((l, r), (low, high));
            let can_improve = sum + self.swept.prefix[n] - self.swept.prefix[r] > self.best.sum;
            if !should_continue(Progress { end: r, cuts, can_improve }) {
                break;
            }
        }
    }

    fn try_all_ends(&mut self, l: usize) {
        self.extend_while(l, |_| true);
    }

    /// Pairs a swept plan with every run of the other programme that shares no discipline with it,
    /// and returns the best of these sums.
    fn try_free_runs(&mut self, (l, r): Plan) -> i64 {
        let mut low = 1;
        let mut best_sum = 0;
        for (high, partner) in self.other.partners.iter().enumerate() {
            if (l..=r).contains(partner) {
                low = high + 1;
            }
            best_sum = best_sum.max(self.try_plans((l, r), (low, high)));
        }
        best_sum
    }

    /// Starts from the whole programme, and moves one end by one position while the sum improves.
    fn hill_climb(&mut self) {
        let n = self.swept.length();
        let mut plan = (1, n);
        let mut sum = self.try_free_runs(plan);
        loop {
            let (l, r) = plan;
            let best_move = [(l + 1, r), (l - 1, r), (l, r - 1), (l, r + 1)]
                .into_iter()
                .filter(|&(l, r)| 1 <= l && l <= r && r <= n)
                .map(|moved| (self.try_free_runs(moved), moved))
                .max();
            match best_move {
                Some((new_sum, new_plan)) if new_sum > sum => {
                    sum = new_sum;
                    plan = new_plan;
                }
                _ => return,
            }
        }
    }

    fn run(&mut self, method: &str) {
        let n = self.swept.length();
        self.try_plans((1, n), EMPTY);
        let starts = 1..=n;
        match method {
            "cubic" => {
                for l in starts {
                    for r in l..=n {
                        self.try_free_runs((l, r));
                    }
                }
            }
            "quadratic" => starts.for_each(|l| self.try_all_ends(l)),
            "quadratic-pruned" => {
                starts.for_each(|l| self.extend_while(l, |plan| plan.can_improve))
            }
            "one-programme" => {}
            "prefixes-and-suffixes" => {
                for position in 1..=n {
                    self.try_free_runs((1, position));
                    self.try_free_runs((position, n));
                }
            }
            "both-medians" => (1..=self.swept.median).for_each(|l| self.try_all_ends(l)),
            "hill-climb" => self.hill_climb(),
            "short-plans" => starts.for_each(|l| self.extend_while(l, |plan| plan.end - l < 500)),
            "few-cuts" => starts.for_each(|l| self.extend_while(l, |plan| plan.cuts <= 100)),
            "starts-near-the-ends" => {
                starts.filter(|&l| l.min(n - l) <= 250).for_each(|l| self.try_all_ends(l));
            }
            "sampled-starts" => starts.step_by(n.div_ceil(500)).for_each(|l| self.try_all_ends(l)),
            _ => panic!("unknown name {method}: see the header of shortcuts.rs"),
        }
    }
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let numbers: Vec<usize> =
        text.split_ascii_whitespace().map(|word| word.parse().unwrap()).collect();
    let (first, second) = numbers[2..].split_at(2 * numbers[0]);
    let a = Programme::new(first, second);
    let b = Programme::new(second, first);

    let method = std::env::args().nth(1).unwrap_or("quadratic".to_string());
    let mut best = Answer { sum: 0, plans: [EMPTY; 2] };
    for (swept, other) in [(&a, &b), (&b, &a)] {
        let mut search = Search { swept, other, best };
        search.run(&method);
        best = search.best;
        // The programmes change roles after each sweep.
        best.plans.reverse();
    }
    println!("{}", best.sum);
    for (first, last) in best.plans {
        if first <= last { println!("{first} {last}") } else { println!("0 0") }
    }
}
