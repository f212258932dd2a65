//! Searches that are too slow, or that save time by looking at too little: `shortcuts NAME`.
//!
//! Right but slow:
//! expect cubic: OK 0-3, TLE 5-7
//! expect quadratic: OK 0-6, TLE 7-9
//! expect quadratic-pruned: OK 0-6, TLE 7-9
//!
//! Greedy:
//! expect one-programme: WA 0-1
//! expect prefixes-and-suffixes: WA 0-3
//! expect both-medians: WA 0-3
//! expect hill-climb: WA 0-3
//!
//! Truncated:
//! expect short-plans: OK 0-4, WA 5-6
//! expect few-cuts: OK 0-2, WA 3-5
//! expect starts-near-the-ends: OK 0-4, WA 5-6
//! expect sampled-starts: OK 0-4, WA 5-7

use std::io::Read;

struct Programme {
    prefix: Vec<i64>,
    /// Where the other programme has each discipline, or 0.
    partners: Vec<usize>,
    median: usize,
}

type Plan = (usize, usize);

struct Search<'a> {
    swept: &'a Programme,
    other: &'a Programme,
    best: (i64, [Plan; 2]),
}

impl Search<'_> {
    fn try_plans(&mut self, (l, r): Plan, (low, high): Plan) -> i64 {
        let (own, other) = (&self.swept.prefix, &self.other.prefix);
        let sum = own[r] - own[l - 1] + other[high] - other[low - 1];
        if sum > self.best.0 {
            self.best = (sum, [(l, r), (low, high)]);
        }
        sum
    }

    /// Grows a plan from `l` against the widest plan round the other median, while `go_on` allows
    /// it. That is given the end, the number of cuts, and how much more than the best is in reach.
    fn grow(&mut self, l: usize, go_on: impl Fn(usize, usize, i64) -> bool) {
        let (n, median) = (self.swept.prefix.len() - 1, self.other.median);
        let (mut low, mut high, mut cuts) = (1, self.other.prefix.len() - 1, 0);
        for r in l..=n {
            let j = self.swept.partners[r];
            cuts += usize::from(j != 0);
            (low, high) = if j <= median { (low.max(j + 1), high) } else { (low, high.min(j - 1)) };
            let reach =
                self.try_plans((l, r), (low, high)) + self.swept.prefix[n] - self.swept.prefix[r];
            if !go_on(r, cuts, reach - self.best.0) {
                break;
            }
        }
    }

    /// Tries a plan against every run of the other programme that it leaves free.
    fn scan(&mut self, (l, r): Plan) -> i64 {
        let (mut low, mut best) = (1, 0);
        for (high, i) in self.other.partners.iter().enumerate() {
            if (l..=r).contains(i) {
                low = high + 1;
            }
            best = best.max(self.try_plans((l, r), (low, high)));
        }
        best
    }

    /// Moves one end at a time, from the whole programme, for as long as that helps.
    fn climb(&mut self, n: usize) {
        let mut at = (self.scan((1, n)), 1, n);
        loop {
            let (_, l, r) = at;
            let moves = [(l + 1, r), (l - 1, r), (l, r - 1), (l, r + 1)].into_iter();
            let valid = moves.filter(|&(l, r)| 1 <= l && l <= r && r <= n);
            match valid.map(|(l, r)| (self.scan((l, r)), l, r)).max() {
                Some(next) if next.0 > at.0 => at = next,
                _ => return,
            }
        }
    }

    fn run(&mut self, method: &str) {
        let (n, median) = (self.swept.prefix.len() - 1, self.swept.median);
        self.try_plans((1, n), (1, 0));
        for l in 1..=n {
            match method {
                "cubic" => (l..=n).for_each(|r| _ = self.scan((l, r))),
                "quadratic" => self.grow(l, |_, _, _| true),
                "quadratic-pruned" => self.grow(l, |_, _, reach| reach > 0),
                "one-programme" => {}
                "prefixes-and-suffixes" => _ = (self.scan((1, l)), self.scan((l, n))),
                "both-medians" if l <= median => self.grow(l, |_, _, _| true),
                "hill-climb" if l == 1 => self.climb(n),
                "short-plans" => self.grow(l, |r, _, _| r - l < 500),
                "few-cuts" => self.grow(l, |_, cuts, _| cuts <= 100),
                "starts-near-the-ends" if l.min(n - l) <= 250 => self.grow(l, |_, _, _| true),
                "sampled-starts" if (l - 1) % n.div_ceil(500) == 0 => self.grow(l, |_, _, _| true),
                _ => {}
            }
        }
    }
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let numbers: Vec<usize> =
        text.split_ascii_whitespace().map(|word| word.parse().unwrap()).collect();
    let (first, second) = numbers[2..].split_at(2 * numbers[0]);
    let [a, b] = [(first, second), (second, first)].map(|(own, other)| {
        let (ids, ratings) = own.split_at(own.len() / 2);
        let mut by_id = vec![0; numbers[0] + numbers[1] + 1];
        other[..other.len() / 2].iter().zip(1..).for_each(|(&id, j)| by_id[id] = j);
        let mut prefix = vec![0];
        ratings.iter().enumerate().for_each(|(i, &rating)| prefix.push(prefix[i] + rating as i64));
        let median = prefix.partition_point(|&sum| 2 * sum < prefix[ids.len()]);
        let partners = [0].into_iter().chain(ids.iter().map(|&id| by_id[id])).collect();
        Programme { prefix, partners, median }
    });

    let method = std::env::args().nth(1).unwrap_or("quadratic".to_string());
    let mut best = (0, [(1, 0); 2]);
    for (swept, other) in [(&a, &b), (&b, &a)] {
        let mut search = Search { swept, other, best };
        search.run(&method);
        best = search.best;
        best.1.reverse();
    }
    println!("{}", best.0);
    for (first, last) in best.1.map(|plan| if plan.0 <= plan.1 { plan } else { (0, 0) }) {
        println!("{first} {last}");
    }
}
