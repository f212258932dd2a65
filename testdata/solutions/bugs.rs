//! The usual tree method, with a believable slip of your choice: `slips NAME [THRESHOLD]`. It does not
//! slip while n and m are at most THRESHOLD.
//!
//! expect: OK 0-11
//!
//! The medians:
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
//! The sweep:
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
//! The tree:
//! expect tags-not-reset: WA 0-3
//! expect tag-not-cleared: WA 0-3
//! expect tag-overwritten: WA 0-3
//! expect tag-pushed-left-only: WA 0-3
//! expect no-push-in-update: WA 0-3
//! expect query-floor-of-zero: WA 0-3
//! expect tree-too-small: RE 0-3
//!
//! Numbers and ids:
//! expect sum-in-32-bits: WA 0-3
//! expect tag-in-32-bits: WA 0-3
//! expect loss-in-32-bits: WA 0-3
//! expect compare-as-float: WA 0-3
//! expect small-infinity: WA 0-3
//! expect last-id-lost: WA 0-3
//! expect first-id-lost: WA 0-3
//!
//! The right sum with wrong plans:
//! expect plans-not-swapped: WA 0-3
//! expect start-from-a-later-tie: WA 0-3
//! expect end-from-a-later-tie: WA 0-3
//! expect other-plan-from-a-later-tie: WA 0-3
//! expect bounds-from-whole-prefix: WA 0-3
//! expect plan-found-by-its-sum: WA 0-3
//! expect skip-printed-as-1-0: WA 0-3
//!
//! Slips that need size:
//! expect stack-of-300: OK 0-4, RE 5-5
//! expect positions-in-16-bits: OK 0-8, WA 9-9
//! expect value-packed-with-index: OK 0-6, WA 7-9
//! expect infinity-of-1e14: OK 0-9, WA 10-11
//! expect ids-up-to-500000: OK 0-10, WA 11-11
//! expect ids-below-1000000: OK 0-10, WA 11-11
//! expect first-prefix-stack-of-300000: OK 0-10, RE 11-11
//! expect first-suffix-stack-of-300000: OK 0-10, RE 11-11
//! expect second-prefix-stack-of-300000: OK 0-10, RE 11-11
//! expect second-suffix-stack-of-300000: OK 0-10, RE 11-11
//! expect arrays-of-500000: OK 0-10, RE 11-11

use std::io::Read;
use std::sync::OnceLock;

static BUG: OnceLock<String> = OnceLock::new();

/// Whether the slip called `$name` was asked for.
macro_rules! bug {
    ($name:literal) => {{
        static ON: OnceLock<bool> = OnceLock::new();
        *ON.get_or_init(|| BUG.get().is_some_and(|slip| slip == $name))
    }};
}

struct Programme {
    ids: Vec<usize>,
    prefix: Vec<i64>,
}

impl Programme {
    fn read(length: usize, numbers: &mut impl Iterator<Item = usize>) -> Programme {
        assert!(!bug!("arrays-of-500000") || length < 500_000, "index out of bounds");
        let ids = [0].into_iter().chain(numbers.take(length)).collect();
        let mut prefix = vec![0];
        for (i, rating) in numbers.take(length).enumerate() {
            prefix.push(truncate_if(prefix[i] + rating as i64, bug!("sum-in-32-bits")));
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

fn truncate_if(value: i64, to_32_bits: bool) -> i64 {
    if to_32_bits { value as i32 as i64 } else { value }
}

/// Range add and range maximum, with lazy tags. Ranges are inclusive.
#[derive(Default)]
struct Tree {
    best: Vec<(i64, usize)>,
    tags: Vec<i64>,
}

type Node = (usize, usize, usize);

fn children((index, low, high): Node) -> [Node; 2] {
    [(2 * index, low, (low + high) / 2), (2 * index + 1, (low + high) / 2 + 1, high)]
}

fn better(left: (i64, usize), right: (i64, usize)) -> (i64, usize) {
    let key = |value: i64| if bug!("value-packed-with-index") { value << 20 } else { value };
    if key(right.0) > key(left.0) { right } else { left }
}

impl Tree {
    fn build(&mut self, node: Node, values: &[i64]) {
        if !bug!("tags-not-reset") {
            self.tags[node.0] = 0;
        }
        if node.1 == node.2 {
            self.best[node.0] = (values[node.1 - 1], node.1);
        } else {
            children(node).into_iter().for_each(|child| self.build(child, values));
            self.best[node.0] = better(self.best[2 * node.0], self.best[2 * node.0 + 1]);
        }
    }

    fn apply(&mut self, index: usize, amount: i64) {
        self.best[index].0 += amount;
        let kept = if bug!("tag-overwritten") { 0 } else { self.tags[index] };
        self.tags[index] = truncate_if(kept + amount, bug!("tag-in-32-bits"));
    }

    fn push(&mut self, index: usize) {
        self.apply(2 * index, self.tags[index]);
        if !bug!("tag-pushed-left-only") {
            self.apply(2 * index + 1, self.tags[index]);
        }
        if !bug!("tag-not-cleared") {
            self.tags[index] = 0;
        }
    }

    fn add(&mut self, node: Node, from: usize, to: usize, amount: i64) {
        if from <= node.1 && node.2 <= to {
            self.apply(node.0, amount);
        } else if from <= node.2 && node.1 <= to && from <= to {
            if !bug!("no-push-in-update") {
                self.push(node.0);
            }
            children(node).into_iter().for_each(|child| self.add(child, from, to, amount));
            self.best[node.0] = better(self.best[2 * node.0], self.best[2 * node.0 + 1]);
        }
    }

    fn maximum(&mut self, node: Node, from: usize, to: usize) -> (i64, usize) {
        if from <= node.1 && node.2 <= to {
            self.best[node.0]
        } else if from <= node.2 && node.1 <= to && from <= to {
            self.push(node.0);
            let [left, right] = children(node).map(|child| self.maximum(child, from, to));
            better(left, right)
        } else {
            let none = i64::MIN >> if bug!("value-packed-with-index") { 20 } else { 1 };
            let floors = [
                (bug!("query-floor-of-zero"), 0),
                (bug!("small-infinity"), -2_000_000_000),
                (bug!("infinity-of-1e14"), -100_000_000_000_000),
            ];
            (floors.iter().find(|floor| floor.0).map_or(none, |floor| floor.1), 0)
        }
    }
}

fn median(anchored: &Programme, swept: &Programme) -> usize {
    let (m, prefix) = (anchored.length(), &anchored.prefix);
    let total = if bug!("median-of-wrong-total") { swept.total() } else { anchored.total() };
    let half = if bug!("median-half-rounded-down") { total / 2 } else { (total + 1) / 2 };
    let exact = (1..=m).find(|&j| prefix[j] >= half).unwrap_or(m);
    let in_float = |reaches: fn(&f32, &f32) -> bool| {
        (1..=m).find(|&j| reaches(&(prefix[j] as f32), &(total as f32 / 2.0))).unwrap_or(m)
    };
    let slips = [
        (bug!("median-in-float"), in_float(f32::ge)),
        (bug!("median-past-half-in-float"), in_float(f32::gt)),
        (bug!("median-too-early"), exact - 1),
        (bug!("median-too-late"), exact + 1),
        (bug!("median-never-first"), exact.max(2)),
        (bug!("median-never-last"), exact.min(m - 1)),
        (bug!("median-by-index"), m.div_ceil(2)),
        (bug!("median-by-heaviest"), (1..=m).max_by_key(|&j| prefix[j] - prefix[j - 1]).unwrap()),
    ];
    slips.iter().find(|slip| slip.0).map_or(exact, |slip| slip.1).clamp(1, m)
}

/// For each swept position, where the anchored programme has its discipline, or 0.
fn partners(swept: &Programme, anchored: &Programme) -> Vec<usize> {
    let last_id = swept.length() + anchored.length();
    let mut by_id = vec![0; last_id + 1];
    for (j, &id) in anchored.ids.iter().enumerate() {
        let lost = (bug!("last-id-lost") && id == last_id)
            || (bug!("first-id-lost") && id == 1)
            || (bug!("ids-up-to-500000") && id > 500_000)
            || (bug!("ids-below-1000000") && id >= 1_000_000)
            || (bug!("cut-at-1-ignored") && j == 1)
            || (bug!("cut-at-end-ignored") && j == anchored.length());
        if !lost {
            by_id[id] = if bug!("positions-in-16-bits") { j as u16 as usize } else { j };
        }
    }
    swept.ids.iter().map(|&id| by_id[id]).collect()
}

#[derive(Default)]
struct Solver {
    tree: Tree,
    stacks: [Vec<(usize, i64)>; 2],
    best: i64,
    sweeps: usize,
}

impl Solver {
    fn cut(&mut self, root: Node, side: usize, r: usize, loss: i64) {
        let loss = truncate_if(loss, bug!("loss-in-32-bits"));
        let start = |stack: &[(usize, i64)]| {
            let after = stack.last().map_or(0, |top| top.0) + 1;
            after + usize::from(bug!("range-starts-late")) - usize::from(bug!("range-starts-early"))
        };
        let stack = &mut self.stacks[side];
        while let Some((position, older)) = stack.last().copied().filter(|top| top.1 <= loss) {
            stack.pop();
            if !bug!("pop-without-refund") {
                self.tree.add(root, start(stack), position, older);
            }
            if bug!("pop-once") {
                break;
            }
        }
        self.tree.add(root, start(stack), r, -loss);
        assert!(!bug!("stack-of-300") || stack.len() < 300, "index out of bounds");
        let is_short = match (self.sweeps, side) {
            (1, 0) => bug!("first-prefix-stack-of-300000"),
            (1, _) => bug!("first-suffix-stack-of-300000"),
            (_, 0) => bug!("second-prefix-stack-of-300000"),
            _ => bug!("second-suffix-stack-of-300000"),
        };
        assert!(!is_short || stack.len() < 300_000, "index out of bounds");
        stack.push((r, loss));
    }

    /// The plans, swept then anchored, if this sweep beats the best so far.
    fn sweep(&mut self, swept: &Programme, anchored: &Programme) -> Option<[(usize, usize); 2]> {
        let (n, total) = (swept.length(), anchored.total());
        let (root, median, partners) =
            ((1, 1, n), median(anchored, swept), partners(swept, anchored));
        self.tree.build(root, &swept.prefix.iter().map(|before| -before).collect::<Vec<_>>());
        if !bug!("stacks-not-reset") {
            self.stacks = Default::default();
        }
        self.sweeps += 1;
        let (mut found, mut latest) = (None, (0, 0));
        for r in 1..=n - usize::from(bug!("last-end-skipped")) {
            let j = partners[r];
            if j != 0 && !(bug!("median-cut-ignored") && j == median) {
                if j <= median {
                    self.cut(
                        root,
                        0,
                        r,
                        anchored.prefix[j - usize::from(bug!("prefix-loss-short"))],
                    );
                }
                if j >= median && !(bug!("bound-zero-is-none") && j - 1 == 0) {
                    let kept = anchored.prefix[j - 1 + usize::from(bug!("suffix-loss-short"))];
                    self.cut(root, 1, r, total - kept);
                }
            }
            let next = partners.get(r + 1).copied().unwrap_or(0);
            if (bug!("best-only-at-cuts") && next == 0)
                || (bug!("no-end-before-median-cut") && next == median)
            {
                continue;
            }
            let from = 1 + usize::from(bug!("first-start-skipped"));
            let (value, l) =
                self.tree.maximum(root, from, r - usize::from(bug!("no-single-plans")));
            let (sum, reach) = (value + swept.prefix[r] + total, swept.total() - swept.prefix[l]);
            if (bug!("no-start-after-median-cut") && partners[l - 1] == median)
                || (bug!("pruning-omits-first-rating") && total + reach <= self.best)
            {
                continue;
            }
            if if bug!("compare-as-float") {
                sum as f32 > self.best as f32
            } else {
                sum > self.best
            } {
                (self.best, found, latest) = (sum, Some((l, r)), (l, r));
            } else if sum == self.best {
                latest = (l, r);
            }
        }
        let (l, r) = match found? {
            (_, r) if bug!("start-from-a-later-tie") => (latest.0, r),
            (l, _) if bug!("end-from-a-later-tie") => (l, latest.1),
            plan => plan,
        };
        let (from, to) = if bug!("other-plan-from-a-later-tie") { latest } else { (l, r) };
        let from = if bug!("bounds-from-whole-prefix") { 1 } else { from };
        let own = swept.prefix[r] - swept.prefix[l.saturating_sub(1)];
        Some([
            (l, r),
            anchored_plan(anchored, median, &partners[from.min(to)..=to], self.best - own),
        ])
    }
}

/// The anchored plan that goes with the swept plan's `cuts`. It should add up to `sum`.
fn anchored_plan(anchored: &Programme, median: usize, cuts: &[usize], sum: i64) -> (usize, usize) {
    if bug!("plan-found-by-its-sum") {
        let end = |start: usize| anchored.prefix.binary_search(&(anchored.prefix[start - 1] + sum));
        return (1..=median)
            .rev()
            .find_map(|start| Some((start, end(start).ok()?)))
            .unwrap_or((0, 0));
    }
    let low = cuts.iter().filter(|&&j| j <= median).max().unwrap_or(&0) + 1;
    let high = cuts.iter().filter(|&&j| j >= median).min().map_or(anchored.length(), |j| j - 1);
    if low <= high { (low, high) } else { (0, 0) }
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let mut numbers = text.split_ascii_whitespace().map(|word| word.parse().unwrap());
    let (n, m) = (numbers.next().unwrap(), numbers.next().unwrap());
    let threshold = std::env::args().nth(2).map_or(0, |threshold| threshold.parse().unwrap());
    BUG.get_or_init(|| {
        std::env::args().nth(1).filter(|_| n > threshold || m > threshold).unwrap_or_default()
    });
    let (a, b) = (Programme::read(n, &mut numbers), Programme::read(m, &mut numbers));

    let nodes = if bug!("tree-too-small") { 2 * n.max(m) + 2 } else { 4 * n.max(m) };
    let tree = Tree { best: vec![(0, 0); nodes], tags: vec![0; nodes] };
    let mut solver = Solver { tree, best: a.total().max(b.total()), ..Solver::default() };
    let skip = (usize::from(bug!("skip-printed-as-1-0")), 0);
    let mut plans = if a.total() >= b.total() { [(1, n), skip] } else { [skip, (1, m)] };
    if bug!("no-whole-programme") {
        solver.best = 0;
    }
    let only = [
        (bug!("only-first-sweep"), true),
        (bug!("only-second-sweep"), false),
        (bug!("anchor-on-heavier"), b.total() >= a.total()),
        (bug!("anchor-on-lighter"), b.total() < a.total()),
        (bug!("anchor-on-longer"), m >= n),
        (bug!("anchor-on-shorter"), m < n),
    ];
    let only_first = only.iter().find(|slip| slip.0).map(|slip| slip.1);
    if only_first != Some(false) {
        plans = solver.sweep(&a, &b).unwrap_or(plans);
    }
    if only_first != Some(true) {
        let swap =
            |[x, y]: [(usize, usize); 2]| if bug!("plans-not-swapped") { [x, y] } else { [y, x] };
        plans = solver.sweep(&b, &a).map_or(plans, swap);
    }
    println!("{}\n{} {}\n{} {}", solver.best, plans[0].0, plans[0].1, plans[1].0, plans[1].1);
}
