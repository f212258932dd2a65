//! What `searches.rs` and `centres.rs` share: one sweep's view of the input, in which a plan is valued
//! in constant time, and the two methods that are exact for some plans.

use std::collections::VecDeque;
use std::io::Read;
use std::ops::RangeInclusive;

pub struct Sweep {
    pub own: Vec<i64>,
    /// What each position cuts off the other programme: a prefix, and a suffix.
    pub losses: Vec<[i64; 2]>,
    /// The largest losses in each run of 1, 2, 4… positions.
    table: Vec<Vec<[i64; 2]>>,
    /// The gain, and the plan.
    pub best: (i64, usize, usize),
}

/// One end of a plan, and the weight and the losses from a centre to there.
struct End {
    at: usize,
    weight: i64,
    lost: [i64; 2],
}

pub fn max_losses(a: [i64; 2], b: [i64; 2]) -> [i64; 2] {
    [a[0].max(b[0]), a[1].max(b[1])]
}

impl Sweep {
    pub fn n(&self) -> usize {
        self.own.len() - 1
    }

    pub fn try_plan(&mut self, l: usize, r: usize) -> i64 {
        let level = (r - l + 1).ilog2() as usize;
        let lost = max_losses(self.table[level][l], self.table[level][r + 1 - (1 << level)]);
        let gain = self.own[r] - self.own[l - 1] - lost[0] - lost[1];
        self.best = self.best.max((gain, l, r));
        gain
    }

    /// Walks `positions` away from a centre, with `lost` so far, and lists those that the next does
    /// not follow at no loss.
    fn ends(&self, positions: impl Iterator<Item = usize>, mut lost: [i64; 2]) -> Vec<End> {
        let (mut ends, mut weight) = (Vec::<End>::new(), 0);
        for at in positions {
            weight += self.own[at] - self.own[at - 1];
            lost = max_losses(lost, self.losses[at]);
            ends.pop_if(|end| end.lost == lost);
            ends.push(End { at, weight, lost });
        }
        ends
    }

    /// The best plan with a start in `left` and an end in `right`. Each loss is set by one part or
    /// the other, and the ends of each kind are a window that only moves on.
    pub fn try_across(&mut self, left: RangeInclusive<usize>, right: RangeInclusive<usize>) {
        let between = self.losses.iter().take(*right.start()).skip(left.end() + 1);
        let lost = between.fold([0; 2], |lost, &loss| max_losses(lost, loss));
        let (starts, ends) = (self.ends(left.rev(), lost), self.ends(right, lost));
        for sets in [[0, 0], [0, 1], [1, 0], [1, 1]] {
            let worth = |end: &End| end.weight - sets[0] * end.lost[0] - sets[1] * end.lost[1];
            let (mut window, mut next) = (VecDeque::<&End>::new(), ends.iter().peekable());
            for start in &starts {
                let breaks = |end: &End, role: i64| {
                    let exceeds = |side: usize| i64::from(end.lost[side] > start.lost[side]);
                    (0..2).any(|side| sets[side] == role && exceeds(side) != role)
                };
                while let Some(end) = next.next_if(|end| !breaks(end, 0)) {
                    while window.back().is_some_and(|last| worth(last) <= worth(end)) {
                        window.pop_back();
                    }
                    window.push_back(end);
                }
                while window.front().is_some_and(|first| breaks(first, 1)) {
                    window.pop_front();
                }
                if let Some(end) = window.front() {
                    self.try_plan(start.at, end.at);
                }
            }
        }
    }

    /// Exact for plans through this programme's median, or any of the points that divide it into
    /// `gaps` equal parts.
    pub fn try_centres(&mut self, gaps: usize) {
        let n = self.n();
        let median = self.own.partition_point(|&sum| 2 * sum < self.own[n]);
        for centre in (1..gaps).map(|k| (k * n / gaps).max(1)).chain([median]) {
            self.try_across(1..=centre, centre..=n);
        }
    }

    /// Sweeps one way, keeping the `width` best starts of those that no earlier one beats.
    pub fn beam_search(&mut self, width: usize, is_forward: bool) {
        let (mut beam, mut swept) = (Vec::<End>::new(), 0);
        for step in 1..=self.n() {
            let at = if is_forward { step } else { self.n() + 1 - step };
            // A start's weight is counted from the sweep's beginning, and so is never updated.
            beam.push(End { at, weight: -swept, lost: [0; 2] });
            swept += self.own[at] - self.own[at - 1];
            let mut highest = i64::MIN;
            beam.retain_mut(|start| {
                start.lost = max_losses(start.lost, self.losses[at]);
                let (gain, before) = (start.weight - start.lost[0] - start.lost[1], highest);
                highest = highest.max(gain);
                gain > before
            });
            beam.drain(..beam.len().saturating_sub(width));
            let start = beam[beam.len() - 1].at;
            self.try_plan(start.min(at), start.max(at));
        }
    }
}

/// Reads an input, calls `search` for each sweep, and prints the best that it offered.
pub fn solve(search: impl Fn(&mut Sweep)) {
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
    let mut best = (0, [(1, 0); 2]);
    for side in 0..2 {
        let ((ids, own), (other_ids, other)) = (&programmes[side], &programmes[1 - side]);
        let (total, mut by_id) = (other[other_ids.len()], vec![0; numbers[0] + numbers[1] + 1]);
        other_ids.iter().zip(1..).for_each(|(&id, j)| by_id[id] = j);
        let median = other.partition_point(|&sum| 2 * sum < total);
        let prefix = |j: usize| if j <= median { other[j] } else { 0 };
        let loss = |j: usize| [prefix(j), if j >= median { total - other[j - 1] } else { 0 }];
        let losses: Vec<_> = [0].iter().chain(*ids).map(|&id| loss(by_id[id])).collect();
        let mut table = vec![losses.clone()];
        for width in (0..ids.len().ilog2()).map(|level| 1 << level) {
            let last = &table[table.len() - 1];
            table.push(last.iter().zip(&last[width..]).map(|(&a, &b)| max_losses(a, b)).collect());
        }
        let mut view = Sweep { own: own.clone(), losses, table, best: (0, 1, 0) };
        search(&mut sweep);

        let (gain, l, r) = sweep.best;
        let cuts = ids[l - 1..r].iter().map(|&id| by_id[id]);
        let low = cuts.clone().filter(|&j| j < median).max().unwrap_or(0) + 1;
        let high = cuts.filter(|&j| j >= median).min().map_or(other_ids.len(), |j| j - 1);
        let mut plans = [(l, r), (low, high)];
        plans.rotate_left(side);
        best = best.max((total + gain, plans));
    }
    println!("{}", best.0);
    for (first, last) in best.1.map(|plan| if plan.0 <= plan.1 { plan } else { (0, 0) }) {
        println!("{first} {last}");
    }
}
