//! The reference solution. It is the usual O(n log n) method, in which a segment tree keeps the
//! value of every start. `docs/algorithm.md` defines *swept*, *anchored*, *cut* and *loss*.

use crate::{Answer, Plan, Problem, Programme};

/// Finds an optimal answer with a segment tree for range addition and range maximum.
pub fn tree_method(problem: &Problem) -> Answer {
    let [first, second] = problem.programmes();
    let mut swapped = around_median(second, first);
    swapped.plans.reverse();
    let answers = [
        Answer {
            sum: prefix_sums(first)[first.length()] as u64,
            plans: [first.whole(), Plan::SKIP],
        },
        Answer {
            sum: prefix_sums(second)[second.length()] as u64,
            plans: [Plan::SKIP, second.whole()],
        },
        around_median(first, second),
        swapped,
    ];
    *answers.iter().max_by_key(|answer| answer.sum).expect("the array is not empty")
}

/// Returns the best answer that takes the median of `anchored` and something from `swept`.
fn around_median(swept: &Programme, anchored: &Programme) -> Answer {
    let (n, m) = (swept.length(), anchored.length());
    let swept_prefix = prefix_sums(swept);
    let anchored_prefix = prefix_sums(anchored);
    let median = anchored_prefix.partition_point(|&sum| 2 * sum < anchored_prefix[m]);
    let cuts = positions_in(anchored, swept);

    // Leaf `l` is the value of the plan `l + 1..=r`, minus `swept_prefix[r]`. The leaves from `r`
    // on are not plans yet. They do no harm, because their value is at most the anchored total,
    // which is the initial `best`.
    let mut tree =
        SegmentTree::new(swept_prefix[..n].iter().map(|before| anchored_prefix[m] - before));
    // Each side of the median has a stack of cuts, as (position, loss). A cut stays there until a
    // later cut has a larger loss.
    let mut stacks = [Vec::new(), Vec::new()];
    let mut best = anchored_prefix[m];
    let mut plan = Plan::SKIP;
    for r in 1..=n {
        match cuts[r] {
            0 => {}
            j if j <= median => cut(&mut tree, &mut stacks[0], r, anchored_prefix[j]),
            j => cut(&mut tree, &mut stacks[1], r, anchored_prefix[m] - anchored_prefix[j - 1]),
        }
        if tree.maximum() + swept_prefix[r] > best {
            best = tree.maximum() + swept_prefix[r];
            plan = Plan::new(tree.leaf_of_maximum() + 1, r);
        }
    }

    let cuts = cuts[plan.positions()].iter().copied();
    let low = cuts.clone().filter(|&j| j <= median).max().unwrap_or(0);
    let high = cuts.filter(|&j| j > median).min().unwrap_or(m + 1);
    Answer { sum: best as u64, plans: [plan, Plan::new(low + 1, high - 1)] }
}

/// Makes every plan that contains position `r` lose at least `loss` on the side of `stack`.
fn cut(tree: &mut SegmentTree, stack: &mut Vec<(usize, i64)>, r: usize, loss: i64) {
    let mut end = r;
    let mut previous_loss = 0;
    while let Some(&(position, older)) = stack.last().filter(|top| top.1 < loss) {
        tree.add(position, end, previous_loss - loss);
        end = position;
        previous_loss = older;
        stack.pop();
    }
    tree.add(stack.last().map_or(0, |top| top.0), end, previous_loss - loss);
    stack.push((r, loss));
}

fn prefix_sums(programme: &Programme) -> Vec<i64> {
    let mut sums = vec![0];
    for position in 1..=programme.length() {
        sums.push(sums[position - 1] + i64::from(programme.rating(position)));
    }
    sums
}

/// Returns, for each position of `swept`, the position of the same discipline in `anchored`, or 0.
fn positions_in(anchored: &Programme, swept: &Programme) -> Vec<usize> {
    let mut by_id = vec![0_u32; anchored.length() + swept.length() + 1];
    for j in 1..=anchored.length() {
        by_id[anchored.discipline(j) as usize] = j as u32;
    }
    let found = (1..=swept.length()).map(|i| by_id[swept.discipline(i) as usize] as usize);
    std::iter::once(0).chain(found).collect()
}

/// A bottom-up segment tree whose number of leaves is a power of two. Ranges are half-open.
struct SegmentTree {
    leaves: usize,
    /// For each node, the maximum of its leaves, not counting what was added at the node's
    /// ancestors.
    maxima: Vec<i64>,
}

impl SegmentTree {
    fn new(values: impl ExactSizeIterator<Item = i64>) -> SegmentTree {
        let leaves = values.len().next_power_of_two();
        let mut maxima = vec![i64::MIN / 2; 2 * leaves];
        for (leaf, value) in maxima[leaves..].iter_mut().zip(values) {
            *leaf = value;
        }
        for node in (1..leaves).rev() {
            maxima[node] = maxima[2 * node].max(maxima[2 * node + 1]);
        }
        SegmentTree { leaves, maxima }
    }

    fn maximum(&self) -> i64 {
        self.maxima[1]
    }

    fn leaf_of_maximum(&self) -> usize {
        let mut node = 1;
        while node < self.leaves {
            node = 2 * node + usize::from(self.maxima[2 * node] < self.maxima[2 * node + 1]);
        }
        node - self.leaves
    }

    /// Adds `amount` to the leaves `start..end`. The range must not be empty.
    fn add(&mut self, start: usize, end: usize, amount: i64) {
        let (mut left, mut right) = (self.leaves + start, self.leaves + end - 1);
        let (mut left_change, mut right_change) = (amount, amount);
        // Climb from both ends. The siblings that lie between the two paths are inside the range.
        while left / 2 != right / 2 {
            left_change = self.change_pair(left, left_change, amount * i64::from(left % 2 == 0));
            right_change =
                self.change_pair(right, right_change, amount * i64::from(right % 2 == 1));
            (left, right) = (left / 2, right / 2);
        }
        let mut sibling_change = right_change * i64::from(left != right);
        while left > 1 {
            left_change = self.change_pair(left, left_change, sibling_change);
            (left, sibling_change) = (left / 2, 0);
        }
        self.maxima[1] += left_change;
    }

    /// Changes `node` and its sibling, and returns by how much their parent must change.
    fn change_pair(&mut self, node: usize, change: i64, sibling_change: i64) -> i64 {
        let before = self.maxima[node].max(self.maxima[node ^ 1]);
        self.maxima[node] += change;
        self.maxima[node ^ 1] += sibling_change;
        self.maxima[node].max(self.maxima[node ^ 1]) - before
    }
}
