use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::anchored_view::{AnchoredView, WeightAndLosses};
use super::blocks::blocks;
use super::bounds::{BestGain, upper_bounds};
use super::start_gains::StartGains;
use super::sweep::Sweep;
use super::{solve, solve_in_blocks};
use crate::reference::{brute_force, tree_method};
use crate::{Answer, Plan, Problem};

/// Builds a problem. `partners[j]` is the position in the first programme (from 1) of the second
/// programme's discipline `j`, or 0 if that discipline is not shared.
fn problem(partners: &[u32], x: &[u32], y: &[u32]) -> Problem {
    let a: Vec<u32> = (1..=x.len() as u32).collect();
    let own = x.len() as u32 + 1..;
    let b: Vec<u32> =
        partners.iter().zip(own).map(|(&i, own)| if i == 0 { own } else { i }).collect();
    Problem::new(&a, x, &b, y).unwrap()
}

/// Asserts that `answer` is valid and has the sum `optimum`. It does not use the crate's partner
/// tables or prefix sums, so that a bug in them cannot hide.
fn assert_reaches(problem: &Problem, answer: Answer, optimum: u64) {
    let mut taken = Vec::new();
    let mut sum = 0;
    for (programme, plan) in problem.programmes().iter().zip(answer.plans) {
        assert!(plan.first <= plan.last && (plan.first == 0) == (plan.last == 0));
        for position in plan.positions() {
            assert!(!taken.contains(&programme.discipline(position)), "{:?} {:?}", problem, answer);
            taken.push(programme.discipline(position));
            sum += u64::from(programme.rating(position));
        }
    }
    assert_eq!((answer.sum, sum), (optimum, optimum), "{problem:?} {answer:?}");
}

/// Returns every list of `length` items from `values`.
fn all_lists(values: &[u32], length: usize) -> Vec<Vec<u32>> {
    (0..length).fold(vec![vec![]], |lists, _| {
        lists
            .iter()
            .flat_map(|list| values.iter().map(move |&v| [list, &[v][..]].concat()))
            .collect()
    })
}

#[test]
#[ignore = "slow"]
fn all_three_methods_agree_on_every_pattern_up_to_4_by_4() {
    let mut patterns = 0;
    for (n, m) in (1..=4).flat_map(|n| (1..=4).map(move |m| (n, m))) {
        let ratings = all_lists(&[1, 2, 5], n + m);
        for partners in all_lists(&[0, 1, 2, 3, 4][..=n], m) {
            if (0..m).any(|j| partners[j] != 0 && partners[..j].contains(&partners[j])) {
                continue;
            }
            patterns += 1;
            for (index, ratings) in ratings.iter().enumerate() {
                let problem = problem(&partners, &ratings[..n], &ratings[n..]);
                let expected = brute_force(&problem);
                let solved = [64, 1 + index % 2].map(|block| solve_in_blocks(&problem, block));
                for answer in [expected, tree_method(&problem), solved[0], solved[1]] {
                    assert_reaches(&problem, answer, expected.sum);
                }
            }
        }
    }
    assert_eq!(patterns, 490, "the number of partial matchings");
}

/// Generates problems that range from the same order to fully shuffled, from disjoint to all
/// shared, and from many ties to large ratings. Some also have a few huge ratings.
fn problems(longest: usize) -> impl Strategy<Value = Problem> {
    let maximum = select(vec![1, 3, 50, 1_000_000_000_u32]);
    let disorder = select(vec![1, 4, 30, 100_000_u32]);
    let shared = select(vec![0.01, 0.05, 0.2, 0.5, 0.9, 1.0]);
    let kinds = (1..=longest, 1..=longest, maximum, disorder, shared, select(vec![0, 0, 3]));
    let lists = kinds.prop_flat_map(|(n, m, maximum, disorder, shared, huge_weight)| {
        let kept = vec(prop::bool::weighted(shared), m);
        let rating = || prop_oneof![100 => 1..=maximum, huge_weight => 1..=1_000_000_000_u32];
        (vec(rating(), n), vec(rating(), m), vec(0..disorder, n), kept, any::<bool>())
    });
    lists.prop_map(|(x, y, shifts, kept, reversed)| {
        let mut partners: Vec<u32> = (1..=x.len() as u32).collect();
        partners.sort_by_key(|&i| i + shifts[i as usize - 1]);
        partners.resize(y.len(), 0);
        partners.iter_mut().zip(kept).for_each(|(link, kept)| *link *= u32::from(kept));
        if reversed {
            partners.reverse();
        }
        problem(&partners, &x, &y)
    })
}

/// Returns a fixed shuffle of `1..=n`, and two lists of ratings up to 1,000.
fn shuffled_permutation(n: u32) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
    let hash = |i: u32| (u64::from(i).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as u32;
    let mut partners: Vec<u32> = (1..=n).collect();
    partners.sort_by_key(|&i| hash(i));
    let [x, y] = [n, 2 * n].map(|from| (from..from + n).map(|i| 1 + hash(i) % 1000).collect());
    (partners, x, y)
}

/// If the bounds ruled out no block, the answers would still be right. Only this test would fail.
#[test]
fn the_bounds_rule_out_nearly_all_blocks_even_with_a_huge_rating() {
    let (partners, mut x, mut y) = shuffled_permutation(256_000);
    let sparse: Vec<u32> = partners.iter().map(|&i| if i % 10_000 == 0 { i } else { 0 }).collect();
    let mut problems = vec![problem(&partners, &x, &y), problem(&sparse, &x, &y)];
    (x[partners[9_000] as usize - 1], y[9_000]) = (1_000_000_000, 1_000_000_000);
    problems.push(problem(&partners, &x, &y));
    for problem in problems {
        let [first, second] = problem.programmes();
        let sum = solve(&problem).sum;
        let view = AnchoredView::new(first, second);
        let mut best = BestGain { gain: (sum - second.total()) as i64, end: None };
        let blocks = blocks(&view, 64);
        let open = upper_bounds(&view, &blocks, &mut Sweep::new(0), &mut best)
            .into_iter()
            .filter(|&maximum| maximum > best.gain);
        let open = open.count();
        assert!(open < 400 && blocks.len() < 4010, "{} of {} blocks", open, blocks.len());
    }
}

#[test]
fn a_cut_that_leaves_only_the_gain_to_beat_is_a_blocker() {
    // The only block weighs 4 and loses 3. A better plan must lie on one side of the cut.
    let problem = problem(&[0, 1, 0, 0], &[3], &[1; 4]);
    let [anchored, swept] = problem.programmes();
    let view = AnchoredView::new(swept, anchored);
    let mut best = BestGain { gain: 0, end: None };
    assert_eq!(upper_bounds(&view, &blocks(&view, 4), &mut Sweep::new(0), &mut best), [2]);
}

fn start_gains(differences: &[i64]) -> StartGains {
    let mut start_gains = StartGains::with_capacity(0);
    start_gains.restart();
    for &difference in differences {
        start_gains.lower_from(0, difference);
        start_gains.add_start();
    }
    start_gains
}

/// Without path halving the answers are still right, but a sweep may take quadratic time.
#[test]
fn crossing_dropped_starts_halves_the_path() {
    let mut start_gains = start_gains(&[&[1; 64][..], &[1000]].concat());
    for hops in [64, 32, 16, 8] {
        start_gains.lower_from(1, 64);
        let next = |&start: &usize| {
            Some(-start_gains.differences[start]).filter(|&to| to > 0).map(|to| to as usize)
        };
        assert_eq!(std::iter::successors(Some(1), next).skip(1).count(), hops);
    }
}

#[test]
fn dropping_the_last_start_frees_its_index() {
    let mut start_gains = start_gains(&[5, 3]);
    start_gains.lower_from(2, 10);
    assert_eq!((start_gains.start_count(), start_gains.highest()), (2, -3));
}

/// Checks the highest gain after every step. A comparison of answers would see only the best step.
fn assert_sweep_matches_naive(steps: impl IntoIterator<Item = (i64, [i64; 2])>) {
    let mut sweep = Sweep::new(0);
    let mut plans = Vec::new();
    sweep.restart();
    for (weight, losses) in steps {
        plans.push([0; 3]);
        for [sum, prefix, suffix] in &mut plans {
            *sum += weight;
            (*prefix, *suffix) = (losses[0].max(*prefix), losses[1].max(*suffix));
        }
        let highest = plans.iter().map(|[sum, prefix, suffix]| sum - prefix - suffix).max();
        assert_eq!(Some(sweep.step(WeightAndLosses { weight, losses })), highest);
    }
}

#[test]
fn a_reused_index_inherits_no_loss_from_deep_in_a_stack() {
    assert_sweep_matches_naive([
        (1, [0, 3]),
        (7, [4, 3]),
        (1, [3, 0]),
        (18, [2, 48]),
        (1, [5, 11]),
    ]);
}

/// A start in a list that never drops any.
struct NaiveStart {
    gain: i64,
    /// The index in `StartGains` of the first start at or after this one.
    index: usize,
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn agrees_with_the_brute_force(problem in problems(25), block in 1..6_usize) {
        let optimum = brute_force(&problem).sum;
        assert_reaches(&problem, solve_in_blocks(&problem, block), optimum);
        assert_reaches(&problem, tree_method(&problem), optimum);
    }

    #[test]
    fn agrees_with_the_reference_solution_at_any_block_length(
        problem in problems(500), block in 1..80_usize,
    ) {
        assert_reaches(&problem, solve_in_blocks(&problem, block), tree_method(&problem).sum);
    }

    /// A bound that is too low seldom changes an answer, so each bound is tested directly.
    #[test]
    fn an_upper_bound_holds_for_every_better_plan_with_part_of_its_block(
        problem in problems(40), length in 2..12_usize, share in 0..=4_i64,
    ) {
        let [first, second] = problem.programmes();
        let view = AnchoredView::new(first, second);
        let n = first.length();
        let plans = (1..=n).flat_map(|l| (l..=n).map(move |r| Plan::new(l, r)));
        let gain = |plan| {
            let segment = view.segment(plan, view.nearest_cuts(plan));
            segment.weight - segment.losses[0] - segment.losses[1]
        };
        // The nearer the gain to beat is to the best, the more the bounds rule out.
        let highest = plans.clone().map(gain).fold(1, i64::max);
        let mut best = BestGain { gain: (highest - 1) * share / 4, end: None };
        let blocks = blocks(&view, length);
        let upper_bounds = upper_bounds(&view, &blocks, &mut Sweep::new(0), &mut best);
        for plan in plans.filter(|&plan| gain(plan) > best.gain) {
            for (block, &bound) in blocks.iter().zip(&upper_bounds) {
                let in_plan = |at: &usize| plan.positions().contains(at);
                let covered = block.plan.positions().filter(in_plan).count();
                let is_partial = 0 < covered && covered < block.plan.positions().len();
                prop_assert!(!is_partial || gain(plan) <= bound, "{plan} in {}", block.plan);
            }
        }
    }

    #[test]
    fn the_blockers_are_exactly_the_cuts_that_lose_enough(
        problem in problems(8), loss in 1..9_i64,
    ) {
        let [first, second] = problem.programmes();
        let view = AnchoredView::new(first, second);
        let (start, end) = view.cuts_losing(loss);
        for position in 1..=first.length() {
            let plan = Plan::new(position, position);
            let lost: i64 = view.segment(plan, view.nearest_cuts(plan)).losses.iter().sum();
            prop_assert_eq!((start..end).contains(&view.partners[position]), lost >= loss);
        }
    }

    #[test]
    fn the_sweep_matches_trying_every_start(
        steps in vec((1..20_i64, [-9..30_i64, -9..30]), 0..60),
    ) {
        // A negative loss becomes 0, so that many steps lose nothing on one side.
        let steps = steps.into_iter().map(|(weight, losses)| (weight, losses.map(|l| l.max(0))));
        assert_sweep_matches_naive(steps);
    }

    #[test]
    fn start_gains_match_a_naive_list(
        moves in vec((0..3, any::<prop::sample::Index>(), 0..9_i64), 0..200),
    ) {
        let mut start_gains = start_gains(&[]);
        let mut naive = vec![NaiveStart { gain: 0, index: 0 }];
        for (kind, index, amount) in moves {
            if kind == 0 {
                naive.push(NaiveStart { gain: 0, index: start_gains.start_count() });
                for start in &mut naive {
                    start.index = start.index.min(start_gains.start_count());
                }
                if start_gains.highest() < 0 {
                    start_gains.add_start();
                }
            } else if kind == 1 {
                start_gains.raise_all(amount / 3);
                naive.iter_mut().for_each(|start| start.gain += amount / 3);
            } else {
                let from = index.index(naive.len());
                start_gains.lower_from(naive[from].index, amount);
                naive[from..].iter_mut().for_each(|start| start.gain -= amount);
            }
            let highest = naive.iter().map(|start| start.gain).max();
            prop_assert_eq!(Some(start_gains.highest()), highest);
        }
    }
}
