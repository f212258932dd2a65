//! The reference solution with one realistic bug switched on. Usage: `bugs [NAME [THRESHOLD]]`.
//!
//! The bug stays off while n and m are both at most THRESHOLD, which imitates a solution with a
//! fallback for small inputs. A THRESHOLD such as `k=5000` applies to the number of shared
//! disciplines instead. Without a NAME, or with an unknown one, the program is correct.
//! The mutant study sets the variable BATCH, and then gives one input on each line.
//! docs/algorithm.md defines the terms: swept, anchored, median, cut and loss.
//!
//! expect: OK 0-11
//!
//! Bugs in finding and using the medians:
//! expect median-too-early: WA 0-3
//! expect median-too-late: WA 0-3
//! expect median-half-rounded-down: WA 0-3
//! expect median-never-first: WA 0-3
//! expect median-never-last: WA 0-3
//! expect median-by-index: WA 0-3
//! expect median-by-heaviest: WA 0-3
//! expect median-of-wrong-total: WA 0-3
//! expect median-in-float: WA 0-1
//! expect median-past-half-in-float: WA 0-1
//! expect median-cut-ignored: WA 0-3
//! expect only-first-sweep: WA 0-3
//! expect only-second-sweep: WA 0-3
//! expect anchor-on-heavier: WA 0-3
//! expect anchor-on-lighter: WA 0-3
//! expect anchor-on-longer: WA 0-3
//! expect anchor-on-shorter: WA 0-3
//!
//! Bugs in the sweep:
//! expect no-whole-programme: WA 0-3
//! expect first-start-skipped: WA 0-3
//! expect last-end-skipped: WA 0-3
//! expect no-single-plans: WA 0-3
//! expect best-only-at-cuts: WA 0-3
//! expect no-end-before-median-cut: WA 0-3
//! expect no-start-after-median-cut: WA 0-3
//! expect pruning-omits-first-rating: WA 0-3
//! expect prefix-loss-short: WA 0-3
//! expect suffix-loss-short: WA 0-3
//! expect cut-at-1-ignored: WA 0-3
//! expect cut-at-end-ignored: WA 0-3
//! expect bound-zero-is-none: WA 0-3
//! expect pop-once: WA 0-3
//! expect pop-without-refund: WA 0-3
//! expect range-starts-early: WA 0-3
//! expect range-starts-late: WA 0-3
//! expect stacks-not-reset: WA 0-3
//!
//! Bugs in the segment tree:
//! expect tags-not-reset: WA 0-3
//! expect tag-not-cleared: WA 0-3
//! expect tag-overwritten: WA 0-3
//! expect tag-pushed-left-only: WA 0-3
//! expect no-push-in-update: WA 0-3
//! expect query-floor-of-zero: WA 0-3
//! expect tree-too-small: RE 0-3
//!
//! Bugs in number types and ids:
//! expect sum-in-32-bits: WA 0-3
//! expect tag-in-32-bits: WA 0-3
//! expect loss-in-32-bits: WA 0-3
//! expect compare-as-float: WA 0-3
//! expect small-infinity: WA 0-3
//! expect last-id-lost: WA 0-3
//! expect first-id-lost: WA 0-3
//!
//! Bugs that print the right sum with wrong plans:
//! expect plans-not-swapped: WA 0-3
//! expect start-from-a-later-tie: WA 0-3
//! expect end-from-a-later-tie: WA 0-3
//! expect other-plan-from-a-later-tie: WA 0-3
//! expect bounds-from-whole-prefix: WA 0-3
//! expect plan-found-by-its-sum: WA 0-3
//! expect skip-printed-as-1-0: WA 0-3
//!
//! Bugs that only a large input shows:
//! expect stack-of-300: OK 0-4, RE 5-5
//! expect positions-in-16-bits: OK 0-8, WA 9-9
//! expect value-packed-with-index: OK 0-6, WA 7-9
//! expect infinity-of-1e14: OK 0-9, WA 10-11
//! expect ids-up-to-500000: OK 0-10, WA 11-11 on all-max-same-order
//! expect ids-below-1000000: OK 0-10, WA 11-11 on late-start
//! expect first-prefix-stack-of-300000: OK 0-10, RE 11-11 on deep-stack-popped
//! expect first-suffix-stack-of-300000: OK 0-10, RE 11-11 on deep-stack-popped
//! expect second-prefix-stack-of-300000: OK 0-10, RE 11-11 on deep-stack-popped
//! expect second-suffix-stack-of-300000: OK 0-10, RE 11-11 on deep-stack-popped
//! expect arrays-of-500000: OK 0-10, RE 11-11 on late-start
//!
//! Bugs that only an extreme of the answer, or of a quantity in the sweep, shows:
//! expect median-penalty-of-1e14: OK 0-10, WA 11-11 on all-max-half-shared
//! expect later-median-penalty-of-1e14: OK 0-10, WA 11-11 on all-max-half-shared
//! expect infinity-of-4e14: OK 0-10, WA 11-11 on all-max-same-order
//! expect sum-printed-with-15-digits: OK 0-10, PE 11-11 on all-max-disjoint
//! expect input-buffer-of-18-mb: OK 0-10, RE 11-11 on all-max-same-order
//! expect starts-up-to-490000: OK 0-10, WA 11-11 on late-start
//! expect anchored-start-in-18-bits: OK 0-10, WA 11-11 on distant-sums
//! expect prefix-pops-up-to-300000: OK 0-10, WA 11-11 on deep-stack-popped
//! expect suffix-pops-up-to-300000: OK 0-10, WA 11-11 on deep-stack-popped
//! expect last-id-lost-if-lengths-differ-much: OK 0-10, WA 11-11 on extreme-ids
//! expect start-found-by-32-bits: OK 0-10, WA 11-11 on congruent-sums
//! expect sweeps-equal-in-32-bits: OK 0-10, WA 11-11 on congruent-sums
//! expect sweeps-subtracted-in-32-bits: WA 0-11 on distant-sums

use std::collections::HashSet;
use std::io::Read;
use std::sync::OnceLock;

/// The name of the bug that is switched on, or an empty string.
static BUG: OnceLock<String> = OnceLock::new();

/// Returns whether the bug called `$name` is switched on. Each use caches its answer, because many
/// are in hot loops.
macro_rules! bug {
    ($name:literal) => {{
        static IS_ON: OnceLock<bool> = OnceLock::new();
        *IS_ON.get_or_init(|| BUG.get().is_some_and(|bug| bug == $name))
    }};
}

/// The first and last positions of a plan, counted from 1.
type Plan = (usize, usize);

struct Programme {
    /// The discipline at each position. Index 0 is unused.
    ids: Vec<usize>,
    /// The prefix sums of the ratings.
    prefix: Vec<i64>,
}

impl Programme {
    fn read(length: usize, numbers: &mut impl Iterator<Item = usize>) -> Programme {
        overflow_array_if(bug!("arrays-of-500000") && length >= 500_000);
        let ids = [0].into_iter().chain(numbers.take(length)).collect();
        let mut prefix = vec![0];
        for (i, rating) in numbers.take(length).enumerate() {
            prefix.push(truncate_if(bug!("sum-in-32-bits"), prefix[i] + rating as i64));
        }
        Programme { ids, prefix }
    }

    fn length(&self) -> usize {
        self.ids.len() - 1
    }

    fn total(&self) -> i64 {
        self.prefix[self.length()]
    }
}

/// Imitates storing `value` in a 32-bit integer.
fn truncate_if(condition: bool, value: i64) -> i64 {
    if condition { value as i32 as i64 } else { value }
}

/// Imitates writing past the end of a fixed array.
fn overflow_array_if(condition: bool) {
    assert!(!condition, "index out of bounds");
}

/// A possible start of the swept plan, and its value in the tree.
#[derive(Clone, Copy, Default)]
struct Start {
    value: i64,
    position: usize,
}

fn better(left: Start, right: Start) -> Start {
    let key = |value: i64| if bug!("value-packed-with-index") { value << 20 } else { value };
    if key(right.value) > key(left.value) { right } else { left }
}

/// Returns the value that stands for the maximum of an empty range.
fn minus_infinity() -> i64 {
    if bug!("query-floor-of-zero") {
        0
    } else if bug!("small-infinity") {
        -2_000_000_000
    } else if bug!("infinity-of-1e14") {
        -100_000_000_000_000
    } else if bug!("infinity-of-4e14") {
        -400_000_000_000_000
    } else if bug!("value-packed-with-index") {
        i64::MIN >> 20
    } else {
        i64::MIN >> 1
    }
}

/// A node of the tree, which covers the positions `low..=high`.
#[derive(Clone, Copy)]
struct Node {
    index: usize,
    low: usize,
    high: usize,
}

impl Node {
    fn children(self) -> [Node; 2] {
        let middle = (self.low + self.high) / 2;
        [
            Node { index: 2 * self.index, low: self.low, high: middle },
            Node { index: 2 * self.index + 1, low: middle + 1, high: self.high },
        ]
    }

    fn is_inside(self, from: usize, to: usize) -> bool {
        from <= self.low && self.high <= to
    }

    fn overlaps(self, from: usize, to: usize) -> bool {
        from <= self.high && self.low <= to && from <= to
    }
}

/// A segment tree with lazy tags, for range addition and range maximum. Ranges are inclusive.
#[derive(Default)]
struct Tree {
    best: Vec<Start>,
    tags: Vec<i64>,
}

impl Tree {
    fn build(&mut self, node: Node, values: &[i64]) {
        if !bug!("tags-not-reset") {
            self.tags[node.index] = 0;
        }
        if node.low == node.high {
            self.best[node.index] = Start { value: values[node.low - 1], position: node.low };
        } else {
            for child in node.children() {
                self.build(child, values);
            }
            self.pull_up(node.index);
        }
    }

    fn apply(&mut self, index: usize, amount: i64) {
        self.best[index].value += amount;
        let old_tag = if bug!("tag-overwritten") { 0 } else { self.tags[index] };
        self.tags[index] = truncate_if(bug!("tag-in-32-bits"), old_tag + amount);
    }

    fn push_down(&mut self, index: usize) {
        self.apply(2 * index, self.tags[index]);
        if !bug!("tag-pushed-left-only") {
            self.apply(2 * index + 1, self.tags[index]);
        }
        if !bug!("tag-not-cleared") {
            self.tags[index] = 0;
        }
    }

    fn pull_up(&mut self, index: usize) {
        self.best[index] = better(self.best[2 * index], self.best[2 * index + 1]);
    }

    fn add(&mut self, node: Node, from: usize, to: usize, amount: i64) {
        if node.is_inside(from, to) {
            self.apply(node.index, amount);
        } else if node.overlaps(from, to) {
            if !bug!("no-push-in-update") {
                self.push_down(node.index);
            }
            for child in node.children() {
                self.add(child, from, to, amount);
            }
            self.pull_up(node.index);
        }
    }

    fn maximum(&mut self, node: Node, from: usize, to: usize) -> Start {
        if node.is_inside(from, to) {
            self.best[node.index]
        } else if node.overlaps(from, to) {
            self.push_down(node.index);
            let [left, right] = node.children().map(|child| self.maximum(child, from, to));
            better(left, right)
        } else {
            Start { value: minus_infinity(), position: 0 }
        }
    }
}

/// Returns the position of the anchored programme's weighted median.
fn median(anchored: &Programme, swept: &Programme) -> usize {
    let m = anchored.length();
    let prefix = &anchored.prefix;
    let total = if bug!("median-of-wrong-total") { swept.total() } else { anchored.total() };
    let half = if bug!("median-half-rounded-down") {
        total / 2
    } else if bug!("later-median-penalty-of-1e14") {
        total / 2 + 1 // This median is correct too.
    } else {
        (total + 1) / 2
    };
    let exact = (1..=m).find(|&j| prefix[j] >= half).unwrap_or(m);
    let median = if bug!("median-in-float") {
        (1..=m).find(|&j| prefix[j] as f32 >= total as f32 / 2.0).unwrap_or(m)
    } else if bug!("median-past-half-in-float") {
        (1..=m).find(|&j| prefix[j] as f32 > total as f32 / 2.0).unwrap_or(m)
    } else if bug!("median-too-early") {
        exact - 1
    } else if bug!("median-too-late") {
        exact + 1
    } else if bug!("median-never-first") {
        exact.max(2)
    } else if bug!("median-never-last") {
        exact.min(m - 1)
    } else if bug!("median-by-index") {
        m.div_ceil(2)
    } else if bug!("median-by-heaviest") {
        (1..=m).max_by_key(|&j| prefix[j] - prefix[j - 1]).unwrap()
    } else {
        exact
    };
    median.clamp(1, m)
}

/// Returns, for each swept position, the anchored position with the same discipline, or 0.
fn partners(swept: &Programme, anchored: &Programme) -> Vec<usize> {
    let last_id = swept.length() + anchored.length();
    let lengths_differ_much = anchored.length() > 10_000 && swept.length() >= 3 * anchored.length();
    let mut position_of = vec![0; last_id + 1];
    for (j, &id) in anchored.ids.iter().enumerate() {
        let is_lost = (bug!("last-id-lost") && id == last_id)
            || (bug!("last-id-lost-if-lengths-differ-much")
                && lengths_differ_much
                && id == last_id)
            || (bug!("first-id-lost") && id == 1)
            || (bug!("ids-up-to-500000") && id > 500_000)
            || (bug!("ids-below-1000000") && id >= 1_000_000)
            || (bug!("cut-at-1-ignored") && j == 1)
            || (bug!("cut-at-end-ignored") && j == anchored.length());
        if !is_lost {
            position_of[id] = if bug!("positions-in-16-bits") { j as u16 as usize } else { j };
        }
    }
    swept.ids.iter().map(|&id| position_of[id]).collect()
}

/// The end of the anchored programme that a cut removes.
#[derive(Clone, Copy)]
enum Side {
    Prefix,
    Suffix,
}

#[derive(Clone, Copy)]
struct Cut {
    position: usize,
    loss: i64,
}

#[derive(Default)]
struct Solver {
    tree: Tree,
    /// For each side, the cuts that no later cut exceeds in loss.
    stacks: [Vec<Cut>; 2],
    best_sum: i64,
    sweeps_started: usize,
}

impl Solver {
    /// Pushes `cut` on its stack, and charges its loss to the starts for which it is the largest.
    fn push_cut(&mut self, root: Node, side: Side, cut: Cut) {
        let loss = truncate_if(bug!("loss-in-32-bits"), cut.loss);
        let range_start = |stack: &[Cut]| {
            let after_top = stack.last().map_or(0, |top| top.position) + 1;
            after_top + usize::from(bug!("range-starts-late"))
                - usize::from(bug!("range-starts-early"))
        };
        let has_pop_limit = match side {
            Side::Prefix => bug!("prefix-pops-up-to-300000"),
            Side::Suffix => bug!("suffix-pops-up-to-300000"),
        };
        let stack = &mut self.stacks[side as usize];
        let old_depth = stack.len();
        while let Some(popped) = stack.pop_if(|top| top.loss <= loss) {
            if !bug!("pop-without-refund") {
                self.tree.add(root, range_start(stack), popped.position, popped.loss);
            }
            if bug!("pop-once") || (has_pop_limit && old_depth - stack.len() == 300_000) {
                break;
            }
        }
        self.tree.add(root, range_start(stack), cut.position, -loss);
        overflow_array_if(bug!("stack-of-300") && stack.len() >= 300);
        let is_stack_short = match (self.sweeps_started, side) {
            (1, Side::Prefix) => bug!("first-prefix-stack-of-300000"),
            (1, Side::Suffix) => bug!("first-suffix-stack-of-300000"),
            (_, Side::Prefix) => bug!("second-prefix-stack-of-300000"),
            (_, Side::Suffix) => bug!("second-suffix-stack-of-300000"),
        };
        overflow_array_if(is_stack_short && stack.len() >= 300_000);
        stack.push(Cut { position: cut.position, loss });
    }

    /// Returns the swept plan and the anchored plan, if this sweep improves the best sum.
    fn sweep(&mut self, swept: &Programme, anchored: &Programme) -> Option<[Plan; 2]> {
        let n = swept.length();
        let total = anchored.total();
        let median = median(anchored, swept);
        let partners = partners(swept, anchored);
        let root = Node { index: 1, low: 1, high: n };
        self.tree.build(root, &swept.prefix.iter().map(|sum| -sum).collect::<Vec<_>>());
        if !bug!("stacks-not-reset") {
            self.stacks = Default::default();
        }
        self.sweeps_started += 1;

        let mut best_plan = None;
        let mut last_tie = (0, 0);
        for r in 1..=n - usize::from(bug!("last-end-skipped")) {
            let j = partners[r];
            if j == median
                && (bug!("median-penalty-of-1e14") || bug!("later-median-penalty-of-1e14"))
            {
                // A larger penalty would be correct, because this sweep must keep the median.
                self.tree.add(root, 1, r, -100_000_000_000_000);
            } else if j != 0 && !(bug!("median-cut-ignored") && j == median) {
                if j <= median {
                    let loss = anchored.prefix[j - usize::from(bug!("prefix-loss-short"))];
                    self.push_cut(root, Side::Prefix, Cut { position: r, loss });
                }
                if j >= median && !(bug!("bound-zero-is-none") && j - 1 == 0) {
                    let kept = anchored.prefix[j - 1 + usize::from(bug!("suffix-loss-short"))];
                    self.push_cut(root, Side::Suffix, Cut { position: r, loss: total - kept });
                }
            }
            let next_partner = partners.get(r + 1).copied().unwrap_or(0);
            if (bug!("best-only-at-cuts") && next_partner == 0)
                || (bug!("no-end-before-median-cut") && next_partner == median)
            {
                continue;
            }
            let first_start = 1 + usize::from(bug!("first-start-skipped"));
            let last_start = r - usize::from(bug!("no-single-plans"));
            let last_start =
                if bug!("starts-up-to-490000") { last_start.min(490_000) } else { last_start };
            let Start { value, position: l } = self.tree.maximum(root, first_start, last_start);
            let sum = value + swept.prefix[r] + total;
            let weight_after_start = swept.total() - swept.prefix[l];
            if (bug!("no-start-after-median-cut") && partners[l - 1] == median)
                || (bug!("pruning-omits-first-rating")
                    && total + weight_after_start <= self.best_sum)
            {
                continue;
            }
            let is_better = if bug!("compare-as-float") {
                sum as f32 > self.best_sum as f32
            } else {
                sum > self.best_sum
            };
            if is_better {
                self.best_sum = sum;
                best_plan = Some((l, r));
            }
            if sum == self.best_sum {
                last_tie = (l, r);
            }
        }

        let (best_l, best_r) = best_plan?;
        let (tie_l, tie_r) = last_tie;
        let l = if bug!("start-from-a-later-tie") { tie_l } else { best_l };
        let l = if bug!("start-found-by-32-bits") {
            first_congruent_start(swept, anchored, median, &partners[..=best_r], self.best_sum)
        } else {
            l
        };
        let r = if bug!("end-from-a-later-tie") { tie_r } else { best_r };
        let (from, to) = if bug!("other-plan-from-a-later-tie") { last_tie } else { (l, r) };
        let from = if bug!("bounds-from-whole-prefix") { 1 } else { from };
        let cuts = &partners[from.min(to)..=to];
        let swept_sum = swept.prefix[r] - swept.prefix[l.saturating_sub(1)];
        Some([(l, r), anchored_plan(anchored, median, cuts, self.best_sum - swept_sum)])
    }
}

/// Returns the first start whose plans have the same low 32 bits as `sum`. The swept plan ends at the
/// last position of `partners`.
fn first_congruent_start(
    swept: &Programme,
    anchored: &Programme,
    median: usize,
    partners: &[usize],
    sum: i64,
) -> usize {
    let r = partners.len() - 1;
    let (mut low, mut high) = (0, anchored.length());
    let mut found = r;
    for l in (1..=r).rev() {
        if partners[l] <= median {
            low = low.max(partners[l]);
        } else {
            high = high.min(partners[l] - 1);
        }
        let plans_sum =
            swept.prefix[r] - swept.prefix[l - 1] + anchored.prefix[high] - anchored.prefix[low];
        if plans_sum as i32 == sum as i32 {
            found = l;
        }
    }
    found
}

/// Returns the widest anchored plan that avoids the positions in `cuts`. Its ratings should add up
/// to `sum`.
fn anchored_plan(anchored: &Programme, median: usize, cuts: &[usize], sum: i64) -> Plan {
    if bug!("plan-found-by-its-sum") {
        for start in (1..=median).rev() {
            if let Ok(end) = anchored.prefix.binary_search(&(anchored.prefix[start - 1] + sum)) {
                return (start, end);
            }
        }
        return (0, 0);
    }
    let low = cuts.iter().filter(|&&j| j <= median).max().unwrap_or(&0) + 1;
    let high = cuts.iter().filter(|&&j| j >= median).min().map_or(anchored.length(), |j| j - 1);
    let low = if bug!("anchored-start-in-18-bits") { low % (1 << 18) } else { low };
    if low <= high { (low, high) } else { (0, 0) }
}

/// Returns whether the input is above the fallback's `threshold`. `numbers` is the whole input.
fn is_above_threshold(threshold: &str, numbers: &[usize]) -> bool {
    let (n, m) = (numbers[0], numbers[1]);
    match threshold.strip_prefix("k=") {
        Some(threshold) => {
            let first_ids: HashSet<_> = numbers[2..][..n].iter().collect();
            let shared = numbers[2 + 2 * n..][..m].iter().filter(|id| first_ids.contains(id));
            shared.count() > threshold.parse().unwrap()
        }
        None => n.max(m) > threshold.parse().unwrap(),
    }
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let name = std::env::args().nth(1).unwrap_or_default();
    if std::env::var_os("BATCH").is_some() {
        BUG.set(name).unwrap();
        std::panic::set_hook(Box::new(|_| println!("0\n0 0\n0 0")));
        return text.lines().for_each(|line| _ = std::panic::catch_unwind(|| solve(parse(line))));
    }
    let numbers = parse(&text);
    let threshold = std::env::args().nth(2).unwrap_or("0".into());
    BUG.set(if is_above_threshold(&threshold, &numbers) { name } else { String::new() }).unwrap();
    overflow_array_if(bug!("input-buffer-of-18-mb") && text.len() > 18_000_000);
    solve(numbers);
}

fn parse(text: &str) -> Vec<usize> {
    text.split_ascii_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn solve(numbers: Vec<usize>) {
    let (n, m) = (numbers[0], numbers[1]);
    let mut numbers = numbers.into_iter().skip(2);
    let a = Programme::read(n, &mut numbers);
    let b = Programme::read(m, &mut numbers);

    let nodes = if bug!("tree-too-small") { 2 * n.max(m) + 2 } else { 4 * n.max(m) };
    let tree = Tree { best: vec![Start::default(); nodes], tags: vec![0; nodes] };
    let best_sum = if bug!("no-whole-programme") { 0 } else { a.total().max(b.total()) };
    let mut solver = Solver { tree, best_sum, ..Solver::default() };
    let skip = if bug!("skip-printed-as-1-0") { (1, 0) } else { (0, 0) };
    let mut plans = if a.total() >= b.total() { [(1, n), skip] } else { [skip, (1, m)] };

    // The first sweep anchors on b, and the second anchors on a.
    let skips_first_sweep = bug!("only-second-sweep")
        || (bug!("anchor-on-heavier") && b.total() < a.total())
        || (bug!("anchor-on-lighter") && b.total() >= a.total())
        || (bug!("anchor-on-longer") && m < n)
        || (bug!("anchor-on-shorter") && m >= n);
    let skips_second_sweep = bug!("only-first-sweep")
        || (bug!("anchor-on-heavier") && b.total() >= a.total())
        || (bug!("anchor-on-lighter") && b.total() < a.total())
        || (bug!("anchor-on-longer") && m >= n)
        || (bug!("anchor-on-shorter") && m < n);
    if !skips_first_sweep {
        plans = solver.sweep(&a, &b).unwrap_or(plans);
    }
    if !skips_second_sweep {
        let first_sum = solver.best_sum;
        let better_plans = solver.sweep(&b, &a);
        let difference = (solver.best_sum - first_sum) as i32;
        if (bug!("sweeps-equal-in-32-bits") && difference == 0)
            || (bug!("sweeps-subtracted-in-32-bits") && difference < 0)
        {
            solver.best_sum = first_sum;
        } else if let Some([b_plan, a_plan]) = better_plans {
            plans = if bug!("plans-not-swapped") { [b_plan, a_plan] } else { [a_plan, b_plan] };
        }
    }
    if bug!("sum-printed-with-15-digits") && solver.best_sum >= 1_000_000_000_000_000 {
        println!("{:e}", solver.best_sum as f64);
    } else {
        println!("{}", solver.best_sum);
    }
    for (first, last) in plans {
        println!("{first} {last}");
    }
}
