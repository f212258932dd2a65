//! Checks that each family is valid at every size, and has the property that it promises.

use trajectory_core::limits::MAX_LENGTH;
use trajectory_core::reference::{brute_force, tree_method};
use trajectory_core::{
    Answer, InputLimits, Plan, Problem, Programme, Verdict, judge, solve, validate,
};
use trajectory_gen::{Input, Request, Test, families};

const SIZES: [(usize, usize); 6] =
    [(24, 24), (50, 25), (24, 50), (300, 300), (5000, 30), (30, 5000)];

fn request(seed: u64, family: &str, (n, m): (usize, usize)) -> Request {
    let mut request = Request::new(seed);
    request.family = Some(family.into());
    request.n = Some(n);
    request.m = Some(m);
    request
}

/// Generates many tests of `family` in orientation 0, and calls `check` with the programmes and the
/// answer of each.
fn check_many_tests(family: &str, check: impl Fn(&[Programme; 2], Answer)) {
    let mut checked = 0;
    for (seed, size) in (0..120).zip(SIZES.into_iter().cycle()) {
        let mut request = request(seed, family, size);
        request.orientation = Some(0);
        if let Ok(test) = request.generate() {
            let problem = test.input.problem().unwrap();
            println!("{}", test.command);
            check(problem.programmes(), solve(&problem));
            checked += 1;
        }
    }
    assert!(checked >= 40, "{family} rejected too many sizes");
}

fn median(programme: &Programme) -> usize {
    (1..).find(|&at| 2 * programme.sum(Plan::new(1, at)) >= programme.total()).unwrap()
}

/// Returns whether each plan contains its programme's median.
fn medians_taken(programmes: &[Programme; 2], answer: Answer) -> [bool; 2] {
    [0, 1].map(|side| answer.plans[side].positions().contains(&median(&programmes[side])))
}

#[test]
fn at_every_size_a_family_gives_a_valid_test_or_says_what_it_needs() {
    let tiny = (1..=7).flat_map(|n| (1..=7).map(move |m| (n, m)));
    let sizes: Vec<_> = tiny.chain(SIZES).chain([(1, 400), (400, 1), (3, 400), (400, 4)]).collect();
    for (family, &(n, m)) in
        families().flat_map(|family| sizes.iter().map(move |size| (family, size)))
    {
        let ratings = [1, 2, 5, 32 * (n + m) as u32, 32 * (n + m) as u32 + 1, 1_000_000_000];
        for (seed, max_rating) in (0..18).zip(ratings.into_iter().cycle()) {
            let mut request = request(seed, &family.name(), (n, m));
            request.max_rating = Some(max_rating);
            let Test { input, planted_sum, command, .. } = match request.generate() {
                Ok(test) => test,
                Err(failure) => {
                    assert!(failure.to_string().contains(" needs "), "{failure}");
                    assert!(n != m || n < 24 || max_rating < 100, "{failure}");
                    continue;
                }
            };
            let problem = validate(&input.text()[..], MAX_LENGTH).expect(&command);
            assert_eq!(input.lengths(), [n, m], "{command}");
            assert!(
                input.ratings.iter().flatten().all(|&rating| rating <= max_rating),
                "{command}"
            );
            let optimum =
                if n + m < 80 { brute_force(&problem) } else { tree_method(&problem) }.sum;
            assert_eq!(solve(&problem).sum, optimum, "{command}");
            assert!(planted_sum.is_none_or(|sum| sum == optimum), "{command}");
        }
    }
}

/// Returns the sums of all valid answers, the highest first.
fn all_sums(problem: &Problem) -> Vec<u64> {
    let [first, second] = problem.programmes();
    let plans =
        |n| (1..=n).flat_map(move |l| (l..=n).map(move |r| Plan::new(l, r))).chain([Plan::SKIP]);
    let pairs = plans(first.length()).flat_map(|a| plans(second.length()).map(move |b| [a, b]));
    let valid = pairs.filter(|&pair| problem.clashes(pair).next().is_none());
    let mut sums: Vec<u64> = valid.map(|[a, b]| first.sum(a) + second.sum(b)).collect();
    sums.sort_by_key(|&sum| std::cmp::Reverse(sum));
    sums
}

#[test]
fn many_answers_are_worse_by_the_lead_that_a_family_promises() {
    for (family, lead) in [("congruent-sums", 1 << 32), ("distant-sums", 3 << 30)] {
        let sums =
            all_sums(&request(0, family, (34, 33)).generate().unwrap().input.problem().unwrap());
        assert!(sums[0] > sums[1]);
        assert!(sums.iter().filter(|&&sum| sums[0] - sum == lead).count() >= 10, "{family}");
        check_many_tests(family, |programmes, answer| {
            assert_eq!(medians_taken(programmes, answer), [true, false])
        });
    }
}

#[test]
fn a_planted_optimum_is_unique_and_the_second_best_is_worse_by_one() {
    for family in [
        "planted",
        "planted-edge",
        "planted-corner",
        "near-miss",
        "median-lighter",
        "late-start",
        "deep-stack-popped",
    ] {
        for seed in 0..20 {
            let problem =
                request(seed, family, (9, 8)).generate().unwrap().input.problem().unwrap();
            let sums = all_sums(&problem);
            assert_eq!(sums[0], sums[1] + 1, "{family} {seed}");
        }
    }
}

#[test]
fn planted_plans_lie_where_their_families_say() {
    let ends_touched = |programmes: &[Programme; 2], answer: Answer| {
        let touched =
            |plan: Plan, length| usize::from(plan.first == 1) + usize::from(plan.last == length);
        [0, 1].map(|side| touched(answer.plans[side], programmes[side].length()))
    };
    for (family, expected) in [
        ("planted", [0, 0]),
        ("planted-edge", [1, 0]),
        ("planted-corner", [1, 1]),
        ("planted-whole", [2, 0]),
    ] {
        check_many_tests(family, |programmes, answer| {
            assert_eq!(ends_touched(programmes, answer), expected)
        });
    }
    check_many_tests("planted-skip", |_, answer| assert!(answer.plans.contains(&Plan::SKIP)));
    check_many_tests("planted-single", |_, answer| {
        assert!(answer.plans.iter().any(|p| p.positions().len() == 1))
    });
    check_many_tests("extreme-ids", |[a, b], answer| {
        let neighbours =
            [answer.plans[0].first - 1, answer.plans[0].last + 1].map(|at| a.discipline(at));
        assert_eq!(neighbours, [1, (a.length() + b.length()) as u32]);
    });
    check_many_tests("high-ids", |[a, b], _| {
        assert!(a.whole().positions().all(|at| a.discipline(at) as usize > b.length()))
    });
}

#[test]
fn a_hidden_optimum_is_unique_and_many_plans_are_worse_by_one_or_two() {
    for (family, seed) in
        ["rivals", "needle", "nest"].into_iter().flat_map(|f| (0..6).map(move |s| (f, s)))
    {
        let mut request = request(seed, family, (90, 80));
        request.orientation = Some(0);
        let problem = request.generate().unwrap().input.problem().unwrap();
        let answer = solve(&problem);
        let [first, second] = problem.programmes();
        let best_with = |plan: Plan| {
            let free =
                |j: &usize| second.partner(*j).is_none_or(|i| !plan.positions().contains(&i));
            let positions: Vec<usize> = second.whole().positions().collect();
            let runs = positions
                .split(|j| !free(j))
                .map(|run| run.iter().map(|&j| u64::from(second.rating(j))).sum());
            first.sum(plan) + runs.fold(0, u64::max)
        };
        let plans = (1..=90).flat_map(|l| (l..=90).map(move |r| Plan::new(l, r)));
        let deficits: Vec<u64> = plans.map(|plan| answer.sum - best_with(plan)).collect();
        let [best, rivals] = [0..=0, 1..=2]
            .map(|range| deficits.iter().filter(|deficit| range.contains(*deficit)).count());
        assert!(best == 1 && rivals >= 7, "{family} {seed}: {best} {rivals}");
    }
}

#[test]
fn split_starts_in_the_middle_and_contains_one_median() {
    check_many_tests("split", |programmes, answer| {
        assert_eq!(answer.plans[0].first, programmes[0].length().div_ceil(2));
        assert_eq!(medians_taken(programmes, answer), [false, true]);
    });
}

#[test]
fn split_all_shared_also_starts_in_the_middle_of_the_shared_disciplines() {
    check_many_tests("split-all-shared", |programmes @ [a, b], answer| {
        let shared: Vec<usize> =
            a.whole().positions().filter(|&at| a.partner(at).is_some()).collect();
        assert_eq!(shared.len(), a.length().min(b.length() - 2));
        assert_eq!(answer.plans[0].first, a.length().div_ceil(2));
        assert_eq!(answer.plans[0].first, shared[shared.len().div_ceil(2) - 1]);
        assert_eq!(medians_taken(programmes, answer), [false, true]);
    });
}

#[test]
fn an_off_centre_plan_nearly_fills_a_gap_between_evenly_spaced_centres() {
    const N: usize = 20_000;
    for (shape, gaps) in [("-wide", 16), ("-stairs", 32), ("", 64), ("-narrow", 256)] {
        let mut gaps_used = std::collections::HashSet::new();
        for seed in 0..8 {
            let mut request = request(seed, &format!("off-centre{shape}"), (N, N));
            request.orientation = Some(0);
            let problem = request.generate().unwrap().input.problem().unwrap();
            let answer = solve(&problem);
            let Plan { first, last } = answer.plans[0];
            assert_eq!(first * gaps / N, last * gaps / N, "{shape} {seed}");
            assert!((last - first) * gaps > N * 3 / 4);
            assert_eq!(medians_taken(problem.programmes(), answer), [false, true]);
            gaps_used.insert(first * gaps / N);
        }
        assert!(gaps_used.len() > 2);
    }
}

#[test]
fn deep_stack_has_both_medians_first_and_shares_in_order() {
    check_many_tests("deep-stack", |[a, b], _| {
        let cuts: Vec<usize> = a.whole().positions().filter_map(|at| a.partner(at)).collect();
        assert!(median(a) == 1 && median(b) == 1 && cuts.is_sorted());
        assert_eq!(cuts.len(), a.length().min(b.length()));
    });
}

#[test]
fn medians_lie_where_their_families_say() {
    for family in ["median-heavier", "median-lighter", "median-edge", "exact-half", "median-first"]
    {
        check_many_tests(family, |programmes, answer| {
            assert_eq!(medians_taken(programmes, answer), [true, false])
        });
    }
    check_many_tests("median-heavier", |[a, b], _| assert!(a.total() > b.total()));
    check_many_tests("median-lighter", |[a, b], _| assert!(a.total() < b.total()));
    check_many_tests("median-edge", |[a, _], answer| assert_eq!(answer.plans[0].first, median(a)));
    check_many_tests("exact-half", |[a, _], answer| {
        assert_eq!(2 * a.sum(Plan::new(1, answer.plans[0].first)), a.total())
    });
    check_many_tests("median-first", |[a, _], _| assert_eq!(median(a), 1));
    check_many_tests("median-first-shared", |[a, _], _| {
        assert!(median(a) == 1 && a.partner(1).is_some())
    });
    check_many_tests("median-shared", |[a, b], _| {
        assert_eq!(a.partner(median(a)), Some(median(b)))
    });
    check_many_tests("median-alone", |programmes, answer| {
        let side = answer.plans.iter().position(|&plan| plan == Plan::new(1, 1)).unwrap();
        assert_eq!(medians_taken(programmes, answer), [side == 0, side == 1]);
    });
    check_many_tests("bare-majority", |programmes, answer| {
        assert!(
            programmes.iter().zip(answer.plans).all(|(p, plan)| 2 * p.sum(plan) == p.total() + 1)
        );
    });
    check_many_tests("median-hidden", |programmes, answer| {
        for (programme, plan) in programmes.iter().zip(answer.plans) {
            assert!(plan.first > programme.length() / 2 + 1);
            assert!(plan.positions().all(|at| programme.rating(at) < programme.rating(1)));
        }
    });
}

#[test]
#[ignore = "slow"]
fn the_optimum_survives_every_symmetry_at_full_size() {
    fn swap_programmes(input: &mut Input) {
        input.disciplines.reverse();
        input.ratings.reverse();
    }
    fn reverse_first(input: &mut Input) {
        input.disciplines[0].reverse();
        input.ratings[0].reverse();
    }
    fn mirror_ids(input: &mut Input) {
        for id in input.disciplines.iter_mut().flatten() {
            *id = 2 * MAX_LENGTH as u32 + 1 - *id;
        }
    }
    let symmetries: [fn(&mut Input); 3] = [swap_programmes, reverse_first, mirror_ids];
    for family in [
        "permutation",
        "half-shared",
        "few-shared",
        "band",
        "funnel",
        "diamond",
        "hole",
        "median-lighter",
    ] {
        let mut input = request(1, family, (MAX_LENGTH, MAX_LENGTH)).generate().unwrap().input;
        let optimum = tree_method(&input.problem().unwrap()).sum;
        for symmetry in symmetries.iter().cycle().take(6) {
            symmetry(&mut input);
            let problem: Problem = input.problem().unwrap();
            let judgement = judge(&problem, optimum, solve(&problem).to_string().as_bytes());
            assert_eq!(judgement.verdict, Verdict::Accepted, "{family}: {}", judgement.reason);
        }
    }
}

/// Counts the plans of the first programme that a quadratic method tries, if it stops extending a
/// plan as soon as even the rest of the programme could not beat the optimum.
fn plans_tried_with_pruning(problem: &Problem) -> usize {
    let [swept, other] = problem.programmes();
    let (optimum, median, n) = (solve(problem).sum, median(other), swept.length());
    let tried_from = |start: usize| {
        let (mut low, mut high) = (1, other.length());
        let can_improve = |&end: &usize| {
            match swept.partner(end) {
                Some(cut) if cut <= median => low = low.max(cut + 1),
                Some(cut) => high = high.min(cut - 1),
                None => {}
            }
            other.sum(Plan::new(low, high)) + swept.sum(Plan::new(start, n)) > optimum
        };
        (start..=n).take_while(can_improve).count()
    };
    (1..=n).map(tried_from).sum()
}

#[test]
fn a_full_diamond_reaches_its_limits_and_cannot_be_pruned() {
    for (seed, (max_rating, max_shared)) in
        (0..).zip([(1, 20), (1, 401), (9, 399), (1_000_000_000, 0), (1_000_000_000, 300)])
    {
        let mut request = request(seed, "full-diamond", (401, 401));
        (request.max_rating, request.max_shared) = (Some(max_rating), Some(max_shared));
        let problem = request.generate().unwrap().input.problem().unwrap();
        assert_eq!(
            InputLimits::of(&problem),
            InputLimits { max_size: 401, max_rating, max_shared }
        );
        assert!(
            max_shared == 0 || plans_tried_with_pruning(&problem) > 401 * 401 / 5,
            "{request:?}"
        );
    }
    let random = request(0, "permutation", (401, 401)).generate().unwrap().input.problem().unwrap();
    assert!(plans_tried_with_pruning(&random) < 401 * 401 / 20);
}
