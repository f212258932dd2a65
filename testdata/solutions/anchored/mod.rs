//! The code that `searches.rs` and `centres.rs` share: input and output, the gain of a swept plan in
//! constant time, and two methods that are exact for some plans. docs/algorithm.md defines the
//! terms: swept, anchored, cut, loss and gain.

use std::collections::VecDeque;
use std::io::Read;
use std::ops::RangeInclusive;

/// The ratings that are cut off the anchored programme: from its prefix, and from its suffix.
pub type Losses = [i64; 2];

pub fn max_losses(a: Losses, b: Losses) -> Losses {
    [a[0].max(b[0]), a[1].max(b[1])]
}

/// The swept plan `l..=r` and its gain. The order of the fields makes a larger gain compare greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    gain: i64,
    pub l: usize,
    pub r: usize,
}

/// The input as one of the two sweeps sees it. Positions count from 1.
pub struct Sweep {
    /// The prefix sums of the swept programme's ratings.
    pub prefix: Vec<i64>,
    /// The losses that each swept position causes.
    pub losses: Vec<Losses>,
    /// `sparse_table[k][i]` has the largest losses of the 2^k positions that start at i.
    sparse_table: Vec<Vec<Losses>>,
    /// The best plan that has been tried.
    pub best: Candidate,
}

/// One end of a plan, with the weight and the largest losses between a fixed point and that end.
struct End {
    position: usize,
    weight: i64,
    losses: Losses,
}

impl Sweep {
    fn new(prefix: Vec<i64>, losses: Vec<Losses>) -> Sweep {
        let n = prefix.len() - 1;
        let mut sparse_table = vec![losses.clone()];
        for level in 0..n.ilog2() as usize {
            let row = &sparse_table[level];
            let pairs = row.iter().zip(&row[1 << level..]);
            sparse_table.push(pairs.map(|(&a, &b)| max_losses(a, b)).collect());
        }
        Sweep { prefix, losses, sparse_table, best: Candidate { gain: 0, l: 1, r: 0 } }
    }

    pub fn n(&self) -> usize {
        self.prefix.len() - 1
    }

    pub fn rating(&self, position: usize) -> i64 {
        self.prefix[position] - self.prefix[position - 1]
    }

    /// Returns the gain of the plan `l..=r`, and keeps the plan if it is the best so far.
    pub fn try_plan(&mut self, l: usize, r: usize) -> i64 {
        let level = (r - l + 1).ilog2() as usize;
        let row = &self.sparse_table[level];
        let losses = max_losses(row[l], row[r + 1 - (1 << level)]);
        let gain = self.prefix[r] - self.prefix[l - 1] - losses[0] - losses[1];
        self.best = self.best.max(Candidate { gain, l, r });
        gain
    }

    /// Walks through `positions`, away from a centre, and returns the ends that can be optimal. An
    /// end is left out if the plan can take the next position without a further loss.
    fn useful_ends(&self, positions: impl Iterator<Item = usize>, mut losses: Losses) -> Vec<End> {
        let mut ends: Vec<End> = Vec::new();
        let mut weight = 0;
        for position in positions {
            weight += self.rating(position);
            losses = max_losses(losses, self.losses[position]);
            ends.pop_if(|end| end.losses == losses);
            ends.push(End { position, weight, losses });
        }
        ends
    }

    /// Finds the best plan that starts in `left` and ends in `right`, in linear time.
    ///
    /// Each of a plan's two losses is set by its left part or by its right part, which makes four
    /// cases. In each case, the ends that suit a start form a sliding window.
    pub fn try_across(&mut self, left: RangeInclusive<usize>, right: RangeInclusive<usize>) {
        let between = self.losses.iter().take(*right.start()).skip(left.end() + 1);
        let losses_between = between.fold([0; 2], |largest, &next| max_losses(largest, next));
        let starts = self.useful_ends(left.rev(), losses_between);
        let ends = self.useful_ends(right, losses_between);
        for end_sets in [[false, false], [false, true], [true, false], [true, true]] {
            let value = |end: &End| {
                let loss = |side: usize| if end_sets[side] { end.losses[side] } else { 0 };
                end.weight - loss(0) - loss(1)
            };
            let mut window: VecDeque<&End> = VecDeque::new();
            let mut waiting = ends.iter().peekable();
            for start in &starts {
                let loses_more = |end: &End, side: usize| end.losses[side] > start.losses[side];
                let is_too_far =
                    |end: &End| (0..2).any(|side| !end_sets[side] && loses_more(end, side));
                let is_too_near =
                    |end: &End| (0..2).any(|side| end_sets[side] && !loses_more(end, side));
                while let Some(end) = waiting.next_if(|end| !is_too_far(end)) {
                    while window.back().is_some_and(|last| value(last) <= value(end)) {
                        window.pop_back();
                    }
                    window.push_back(end);
                }
                while window.front().is_some_and(|first| is_too_near(first)) {
                    window.pop_front();
                }
                if let Some(end) = window.front() {
                    self.try_plan(start.position, end.position);
                }
            }
        }
    }

    /// Finds the best plan that contains a centre. The centres are the swept programme's median and
    /// the points that divide the programme into `parts` equal parts.
    pub fn try_centres(&mut self, parts: usize) {
        let n = self.n();
        let median = median(&self.prefix);
        for centre in (1..parts).map(|k| (k * n / parts).max(1)).chain([median]) {
            self.try_across(1..=centre, centre..=n);
        }
    }

    /// Sweeps in one direction, and keeps only the `width` best starts among those that beat every
    /// earlier start.
    pub fn beam_search(&mut self, width: usize, is_forward: bool) {
        let mut beam: Vec<End> = Vec::new();
        let mut swept_weight = 0;
        for step in 1..=self.n() {
            let position = if is_forward { step } else { self.n() + 1 - step };
            // Weights are relative to the beginning of the sweep, so they never need updating.
            beam.push(End { position, weight: -swept_weight, losses: [0; 2] });
            swept_weight += self.rating(position);
            let mut highest_gain = i64::MIN;
            beam.retain_mut(|start| {
                start.losses = max_losses(start.losses, self.losses[position]);
                let gain = start.weight - start.losses[0] - start.losses[1];
                let beats_earlier_starts = gain > highest_gain;
                highest_gain = highest_gain.max(gain);
                beats_earlier_starts
            });
            beam.drain(..beam.len().saturating_sub(width));
            let start = beam[beam.len() - 1].position;
            self.try_plan(start.min(position), start.max(position));
        }
    }
}

/// Returns the position of the weighted median, given the prefix sums of the ratings.
fn median(prefix: &[i64]) -> usize {
    let total = prefix[prefix.len() - 1];
    prefix.partition_point(|&sum| 2 * sum < total)
}

struct Programme<'a> {
    ids: &'a [usize],
    prefix: Vec<i64>,
}

impl Programme<'_> {
    /// Takes the programme's ids followed by its ratings, as in the input.
    fn new(numbers: &[usize]) -> Programme<'_> {
        let (ids, ratings) = numbers.split_at(numbers.len() / 2);
        let mut prefix = vec![0];
        for (i, &rating) in ratings.iter().enumerate() {
            prefix.push(prefix[i] + rating as i64);
        }
        Programme { ids, prefix }
    }
}

/// Runs `search` on one sweep. Returns the best sum, with the swept plan and the anchored plan.
fn run_sweep(
    swept: &Programme,
    anchored: &Programme,
    search: &impl Fn(&mut Sweep),
) -> (i64, [(usize, usize); 2]) {
    let m = anchored.ids.len();
    let total = anchored.prefix[m];
    let median = median(&anchored.prefix);
    let mut position_of = vec![0; swept.ids.len() + m + 1];
    for (index, &id) in anchored.ids.iter().enumerate() {
        position_of[id] = index + 1;
    }
    let mut losses = vec![[0; 2]];
    for &id in swept.ids {
        let j = position_of[id];
        let prefix_loss = if j <= median { anchored.prefix[j] } else { 0 };
        let suffix_loss = if j >= median { total - anchored.prefix[j - 1] } else { 0 };
        losses.push([prefix_loss, suffix_loss]);
    }
    let mut sweep = Sweep::new(swept.prefix.clone(), losses);
    search(&mut sweep);

    let Candidate { gain, l, r } = sweep.best;
    let cuts = swept.ids[l - 1..r].iter().map(|&id| position_of[id]);
    let low = cuts.clone().filter(|&j| j < median).max().unwrap_or(0) + 1;
    let high = cuts.filter(|&j| j >= median).min().map_or(m, |j| j - 1);
    (total + gain, [(l, r), (low, high)])
}

/// Reads the input, calls `search` for each of the two sweeps, and prints the best plans it tried.
pub fn solve(search: impl Fn(&mut Sweep)) {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let numbers: Vec<usize> =
        text.split_ascii_whitespace().map(|word| word.parse().unwrap()).collect();
    let (first, second) = numbers[2..].split_at(2 * numbers[0]);
    let [a, b] = [first, second].map(Programme::new);

    let first_answer = run_sweep(&a, &b, &search);
    let (second_sum, [b_plan, a_plan]) = run_sweep(&b, &a, &search);
    let (sum, plans) = first_answer.max((second_sum, [a_plan, b_plan]));
    println!("{sum}");
    for (first, last) in plans {
        if first <= last { println!("{first} {last}") } else { println!("0 0") }
    }
}
