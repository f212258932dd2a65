//! Describes each part of the swept programme by its weight and by what it cuts off the anchored
//! one.

use crate::answer::Plan;
use crate::problem::Programme;

/// What a plan gains and loses by taking a whole *segment*, which is a run of consecutive swept
/// positions.
#[derive(Clone, Copy)]
pub struct WeightAndLosses {
    /// The sum of the segment's ratings.
    pub weight: i64,
    /// The sums of the anchored ratings that the segment cuts off: the prefix, then the suffix.
    pub losses: [i64; 2],
}

/// The swept programme, together with the anchored programme's prefix sums and median.
///
/// A shared discipline at or before the median cuts off a prefix of the anchored programme, and one
/// after the median cuts off a suffix. A cut at the median leaves an anchored plan without the
/// median. This sweep does not need such answers, but they are valid, so it does not filter them
/// out.
pub struct AnchoredView<'a> {
    /// The swept programme's prefix sums.
    pub prefix: &'a [u64],
    /// For each swept position, the position of the same discipline in the anchored programme, or 0
    /// if the discipline is not shared. That position is the discipline's *cut*.
    pub partners: &'a [u32],
    anchored_prefix: &'a [u64],
    anchored_total: u64,
    median: u32,
}

impl<'a> AnchoredView<'a> {
    pub fn new(swept: &'a Programme, anchored: &'a Programme) -> AnchoredView<'a> {
        let anchored_total = anchored.total();
        AnchoredView {
            prefix: &swept.prefix,
            partners: &swept.partners,
            anchored_prefix: &anchored.prefix,
            anchored_total,
            median: anchored.prefix.partition_point(|&sum| 2 * sum < anchored_total) as u32,
        }
    }

    pub fn length(&self) -> usize {
        self.prefix.len() - 1
    }

    pub fn weight(&self, plan: Plan) -> u64 {
        self.prefix[plan.last] - self.prefix[plan.first - 1]
    }

    /// Splits `plan` into segments, and calls `visit` with each segment and its last position. Each
    /// shared discipline is a segment. A run of unshared disciplines is one segment, because taking
    /// all of it adds no loss.
    #[inline]
    pub fn for_each_segment(&self, plan: Plan, mut visit: impl FnMut(WeightAndLosses, usize)) {
        let mut last = plan.first - 1;
        while last < plan.last {
            let first = last + 1;
            let cut = self.partners[first] as usize;
            last = first;
            if cut == 0 {
                last += self.partners[first + 1..=plan.last]
                    .iter()
                    .take_while(|&&cut| cut == 0)
                    .count();
            }
            let losses = if cut <= self.median as usize {
                [self.anchored_prefix[cut] as i64, 0]
            } else {
                [0, (self.anchored_total - self.anchored_prefix[cut - 1]) as i64]
            };
            visit(
                WeightAndLosses { weight: self.weight(Plan::new(first, last)) as i64, losses },
                last,
            );
        }
    }

    /// Returns `plan` as one segment, given its [`nearest_cuts`](AnchoredView::nearest_cuts).
    pub fn segment(&self, plan: Plan, [low, high]: [usize; 2]) -> WeightAndLosses {
        let losses =
            [self.anchored_prefix[low], self.anchored_total - self.anchored_prefix[high - 1]];
        WeightAndLosses { weight: self.weight(plan) as i64, losses: losses.map(|loss| loss as i64) }
    }

    /// Returns the range `start..end` of anchored positions at which a cut loses at least `loss`.
    /// `loss` must be positive.
    pub fn cuts_losing(&self, loss: i64) -> (u32, u32) {
        let prefix = self.anchored_prefix;
        let loss = loss as u64;
        let start = prefix.partition_point(|&sum| sum < loss) as u32;
        let end = prefix.partition_point(|&sum| self.anchored_total - sum >= loss) as u32 + 1;
        (start.min(self.median + 1), end.max(self.median + 1))
    }

    /// Returns a swept plan that ends at `end` and an anchored plan, whose ratings add up to `sum`.
    pub fn plans_ending_at(&self, end: usize, sum: u64) -> [Plan; 2] {
        // The anchored plan is `first..=last`. Only the few cuts that fall inside it change it.
        let (mut first, mut last) = (1, self.anchored_prefix.len() - 1);
        let mut kept = self.anchored_total;
        for start in (1..end + 1).rev() {
            let cut = self.partners[start] as usize;
            if cut.wrapping_sub(first) < last + 1 - first {
                if cut <= self.median as usize {
                    first = cut + 1;
                } else {
                    last = cut - 1;
                }
                kept = self.anchored_prefix[last] - self.anchored_prefix[first - 1];
            }
            if self.prefix[end] - self.prefix[start - 1] + kept == sum {
                return [Plan::new(start, end), Plan::new(first, last)];
            }
        }
        unreachable!("the sweep saw a plan with this sum")
    }

    /// Returns the cuts of `plan` that are nearest to the median, one on each side. A side without
    /// a cut gets the position just outside the anchored programme.
    pub fn nearest_cuts(&self, plan: Plan) -> [usize; 2] {
        // Measure each cut from just after the median, with wrapping. The nearest cut above is then
        // the least offset, and the nearest cut below is the greatest. In this form the loop
        // vectorises.
        let origin = self.median + 1;
        let mut least = self.anchored_prefix.len() as u32 - origin;
        let mut greatest = origin.wrapping_neg();
        for cut in &self.partners[plan.positions()] {
            let offset = cut.wrapping_sub(origin);
            least = least.min(offset);
            greatest = greatest.max(offset);
        }
        [greatest, least].map(|offset| offset.wrapping_add(origin) as usize)
    }
}
