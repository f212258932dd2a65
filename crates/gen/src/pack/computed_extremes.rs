//! Lists the extremes of what a solution computes, and says which of them a full-size test reaches.
//!
//! A bug in a number's type or an array's size shows only near such an extreme. docs/algorithm.md
//! defines the terms: sweep, swept, anchored, median, cut and loss.

use trajectory_core::limits::MAX_RATING;
use trajectory_core::{Answer, Plan, Problem, Programme};

use super::coverage_goal::CoverageGoal;

const PROGRAMME_NAMES: [&str; 2] = ["first", "second"];
const CUT_KINDS: [&str; 2] = ["prefix", "suffix"];

/// Collects the goals for one full-size test.
struct GoalCollector<'a> {
    /// The limit on n and m.
    size: usize,
    programmes: &'a [Programme; 2],
    answer: Answer,
    medians: [usize; 2],
    goals: Vec<CoverageGoal>,
}

/// Returns a goal for each extreme, which says whether this test reaches it. The order is the same
/// for all tests. The list is empty if neither n nor m is at the limit, `size`.
pub fn extreme_goals(
    size: usize,
    problem: &Problem,
    answer: Answer,
    input_bytes: usize,
) -> Vec<CoverageGoal> {
    let programmes = problem.programmes();
    let lengths = programmes.each_ref().map(Programme::length);
    if !lengths.contains(&size) {
        return Vec::new();
    }
    let medians = programmes.each_ref().map(median);
    let mut collector = GoalCollector { size, programmes, answer, medians, goals: Vec::new() };
    collector.add_largest_values(input_bytes);
    for side in 0..2 {
        collector.add_programme(side);
        collector.add_stacks(side);
        collector.add_optimum_of_one_sweep(side);
    }
    // The goals added so far count only if both n and m are at the limit.
    for goal in &mut collector.goals {
        goal.is_met &= lengths == [size; 2];
    }
    (0..2).for_each(|side| collector.add_unequal_lengths(side));
    collector.goals
}

impl GoalCollector<'_> {
    fn add(&mut self, kind: &str, name: impl Into<String>, is_met: bool) {
        self.goals.push(CoverageGoal { name: name.into(), kind: kind.into(), is_met });
    }

    fn max_total(&self) -> u64 {
        self.size as u64 * u64::from(MAX_RATING)
    }

    /// Returns the tolerance for "near the beginning", "near the end" and "nearly n".
    fn near(&self) -> usize {
        self.size / 50
    }

    /// Returns the length of the longest valid input. Each of its programmes has the highest ids,
    /// and only the highest rating.
    fn max_input_bytes(&self) -> usize {
        let bytes = |number: usize| number.ilog10() as usize + 2;
        let ids: usize = (self.size + 1..=2 * self.size).map(bytes).sum();
        2 * (bytes(self.size) + ids + self.size * bytes(MAX_RATING as usize))
    }

    /// A plan's largest sum needs no goal of its own, because the largest answer implies it.
    fn add_largest_values(&mut self, input_bytes: usize) {
        for (name, is_met) in [
            ("the largest answer", self.answer.sum == 2 * self.max_total()),
            ("the longest input file", input_bytes == self.max_input_bytes()),
        ] {
            self.add(name, name, is_met);
        }

        let [first, _] = self.programmes;
        let is_all_max =
            self.programmes.iter().all(|programme| programme.total() == self.max_total());
        let shared = first.whole().positions().filter_map(|at| first.partner(at)).count();
        let kind = "every rating at the maximum";
        for count in [0, self.size / 2, self.size] {
            let name = format!("{kind}, and {count} shared disciplines");
            self.add(kind, name, is_all_max && shared == count);
        }
        let shares_medians = first.partner(self.medians[0]) == Some(self.medians[1]);
        self.add(
            kind,
            format!("{kind}, and one shared discipline, which is the median of both"),
            is_all_max && shared == 1 && shares_medians,
        );
    }

    fn add_programme(&mut self, side: usize) {
        let name = PROGRAMME_NAMES[side];
        self.add_near_both_ends(
            "a median near an end",
            &format!("the {name} programme's median"),
            Some(self.medians[side]),
        );
        for (kind, is_shared) in [("shared", true), ("unshared", false)] {
            let is_met = self.takes_highest_id(side, is_shared);
            self.add(
                "the highest id in a plan",
                format!("the highest id, {kind}, in the {name} plan"),
                is_met,
            );
        }
    }

    fn add_unequal_lengths(&mut self, longer: usize) {
        let name = PROGRAMME_NAMES[longer];
        let is_longer =
            self.programmes[longer].length() >= 3 * self.programmes[1 - longer].length();
        for (kind, is_shared) in [("shared", true), ("unshared", false)] {
            self.add(
                "the highest id in a plan",
                format!(
                    "the highest id, {kind}, in a plan, and a {name} programme that is at least \
                     three times as long as the other"
                ),
                is_longer && (0..2).any(|side| self.takes_highest_id(side, is_shared)),
            );
        }
    }

    /// A solution may sweep in either direction, so both are required.
    fn add_stacks(&mut self, anchored: usize) {
        let sweep = sweep_name(anchored);
        for (cut_kind, mut losses) in CUT_KINDS.into_iter().zip(self.losses(anchored)) {
            let is_largest = losses.iter().any(|&loss| loss >= self.max_total() / 2);
            self.add(
                "the largest loss",
                format!("the largest {cut_kind} loss, {sweep}"),
                is_largest,
            );
            for direction in ["forwards", "backwards"] {
                let stack = format!("the {cut_kind} stack, {sweep}, going {direction}");
                let stats = LossStackStats::of(&losses);
                let nearly_n = self.size - self.near();
                let name = format!("nearly n entries on {stack}");
                self.add("a stack of nearly n entries", name, stats.depth > nearly_n);
                let name = format!("nearly n entries popped at once from {stack}");
                self.add("nearly n pops at once", name, stats.most_pops > nearly_n);
                losses.reverse();
            }
        }
    }

    /// Adds the goals about the optimum. They count only if this sweep alone finds it, because
    /// otherwise the other sweep would hide a bug.
    fn add_optimum_of_one_sweep(&mut self, anchored: usize) {
        let swept = 1 - anchored;
        let sweep = sweep_name(anchored);
        let plans = self.answer.plans;
        let is_only_sweep =
            plans[swept] != Plan::SKIP && !plans[swept].positions().contains(&self.medians[swept]);
        for (role, plan) in [("swept", plans[swept]), ("anchored", plans[anchored])] {
            for (end, position) in [("start", plan.first), ("end", plan.last)] {
                let name = format!("the {end} of the {role} plan, {sweep},");
                let kind = "a plan that starts or ends near an end";
                self.add_near_both_ends(kind, &name, is_only_sweep.then_some(position));
            }
        }
        let sum_to_start = self.programmes[swept].sum(Plan::new(1, plans[swept].first.max(1)));
        self.add(
            "a prefix sum near its limit",
            format!("a prefix sum near its limit at the start of the swept plan, {sweep}"),
            is_only_sweep && sum_to_start > self.max_total() / 10 * 9,
        );

        let lead =
            if is_only_sweep { self.answer.sum - self.best_with_whole_programme() } else { 0 };
        let rival = "the best answer that takes a whole programme";
        let kind = "an optimum that wins by about 2^32";
        self.add(kind, format!("an optimum that beats {rival} by 2^32, {sweep}"), lead == 1 << 32);
        self.add(
            kind,
            format!("an optimum that beats {rival} by between 2^31 and 2^32, {sweep}"),
            1 << 31 < lead && lead < 1 << 32,
        );
    }

    fn add_near_both_ends(&mut self, kind: &str, name: &str, position: Option<usize>) {
        let (size, near) = (self.size, self.near());
        self.add(kind, format!("{name} near the beginning"), position.is_some_and(|at| at <= near));
        self.add(kind, format!("{name} near the end"), position.is_some_and(|at| at > size - near));
    }

    fn takes_highest_id(&self, side: usize, is_shared: bool) -> bool {
        let programme = &self.programmes[side];
        let highest_id = self.programmes.iter().map(Programme::length).sum::<usize>() as u32;
        let mut positions = self.answer.plans[side].positions();
        let position = positions.find(|&at| programme.discipline(at) == highest_id);
        position.is_some_and(|at| programme.partner(at).is_some() == is_shared)
    }

    /// Returns the losses of the prefix cuts and of the suffix cuts, in the swept programme's
    /// order. A cut at the median is in both lists, as it is in many solutions.
    fn losses(&self, anchored: usize) -> [Vec<u64>; 2] {
        let median = self.medians[anchored];
        let [anchored, swept] = [anchored, 1 - anchored].map(|side| &self.programmes[side]);
        let cuts = swept.whole().positions().filter_map(|at| swept.partner(at));
        let prefixes = cuts.clone().filter(|&cut| cut <= median).map(|cut| Plan::new(1, cut));
        let suffixes =
            cuts.filter(|&cut| cut >= median).map(|cut| Plan::new(cut, anchored.length()));
        [
            prefixes.map(|it| anchored.sum(it)).collect(),
            suffixes.map(|it| anchored.sum(it)).collect(),
        ]
    }

    /// Returns the best sum of one whole programme and a run of the other's unshared disciplines.
    fn best_with_whole_programme(&self) -> u64 {
        let mut best = 0;
        for side in 0..2 {
            let (whole, other) = (&self.programmes[side], &self.programmes[1 - side]);
            let mut run = 0;
            for at in other.whole().positions() {
                run =
                    if other.partner(at).is_some() { 0 } else { run + u64::from(other.rating(at)) };
                best = best.max(whole.total() + run);
            }
        }
        best
    }
}

fn sweep_name(anchored: usize) -> String {
    format!("when the {} programme is anchored", PROGRAMME_NAMES[anchored])
}

fn median(programme: &Programme) -> usize {
    let reaches_half = |&at: &usize| 2 * programme.sum(Plan::new(1, at)) >= programme.total();
    programme.whole().positions().find(reaches_half).expect("the last position reaches the total")
}

/// How the reference solution uses a stack of losses. It pops all smaller losses before it pushes a
/// new one.
#[derive(Default)]
struct LossStackStats {
    depth: usize,
    /// The most entries that one loss pops.
    most_pops: usize,
}

impl LossStackStats {
    fn of(losses: &[u64]) -> LossStackStats {
        let mut stats = LossStackStats::default();
        let mut stack = Vec::new();
        for &loss in losses {
            let old_depth = stack.len();
            while stack.pop_if(|top| *top < loss).is_some() {}
            stats.most_pops = stats.most_pops.max(old_depth - stack.len());
            stack.push(loss);
            stats.depth = stats.depth.max(stack.len());
        }
        stats
    }
}
