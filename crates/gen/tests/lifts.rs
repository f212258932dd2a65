//! Checks that a lift is valid, and keeps the properties that make its input catch bugs.

use std::collections::BTreeSet;

use trajectory_core::reference::{brute_force, tree_method};
use trajectory_core::{Plan, Problem, Programme, validate};
use trajectory_gen::known_inputs::{known, names};
use trajectory_gen::lift::Lift;
use trajectory_gen::{Input, Request};

fn lift(small: &Input, seed: u64, lengths: [usize; 2]) -> Problem {
    let large = Lift::new(seed, lengths).of(small.clone()).unwrap();
    assert_eq!(large.lengths(), lengths);
    validate(&large.text()[..], usize::MAX).unwrap()
}

fn tiny_inputs() -> impl Iterator<Item = Input> {
    names().filter(|name| name.starts_with("tiny")).map(|name| known(&name, 0).unwrap().input)
}

fn prefix_sums(programme: &Programme, scale: u64) -> BTreeSet<u64> {
    programme.whole().positions().map(|at| scale * programme.sum(Plan::new(1, at))).collect()
}

#[test]
fn any_input_lifts_to_any_size() {
    for seed in 0..600 {
        let small = Request::new(seed).generate().unwrap().input;
        let [n, m] = small.lengths();
        let more = [0, 1, 2, 7, 100];
        lift(&small, seed, [n + more[seed as usize % 5], m + more[seed as usize / 5 % 5]]);
    }
}

#[test]
fn sums_and_the_optimum_are_only_scaled() {
    for (small, seed) in tiny_inputs().flat_map(|small| (0..6).map(move |s| (small.clone(), s))) {
        let large = lift(&small, seed, small.lengths().map(|length| length + 200));
        let small = small.problem().unwrap();
        let scale = large.programmes()[0].total() / small.programmes()[0].total();
        for (old, new) in small.programmes().iter().zip(large.programmes()) {
            assert_eq!(scale * old.total(), new.total());
            assert!(prefix_sums(old, scale).is_subset(&prefix_sums(new, 1)));
        }
        assert_eq!(tree_method(&large).sum, scale * brute_force(&small).sum);
    }
}

#[test]
fn padding_goes_everywhere_and_is_shared_or_not() {
    let small = known("tiny-1", 0).unwrap().input;
    // A span is where the first, the sixth and the last original discipline end up.
    let mut spans = BTreeSet::new();
    let mut sharing = BTreeSet::new();
    for seed in 0..200 {
        let large = lift(&small, seed, [1000, 1000]);
        let first = &large.programmes()[0];
        let (old, new): (Vec<_>, Vec<_>) =
            first.whole().positions().partition(|&at| first.rating(at) > 1);
        spans.insert((old[0], old[5], old[11]));
        sharing.insert(new.iter().any(|&at| first.partner(at).is_some()));
    }
    let middles = [499, 500, 501].map(|middle| (middle - 5, middle, middle + 6));
    for span in [(1, 6, 12), (989, 994, 1000), (1, 6, 1000)].into_iter().chain(middles) {
        assert!(spans.contains(&span), "{span:?}");
    }
    assert_eq!(sharing.len(), 2);
}

/// `scripts/mutants` relies on this, because it chooses lifts by running scaled-down copies of
/// them.
#[test]
fn a_seed_gives_the_same_layout_at_every_size() {
    let outline = |large: Problem| {
        large.programmes().each_ref().map(|programme| {
            let mut outline: Vec<_> = programme
                .whole()
                .positions()
                .map(|at| (programme.rating(at) > 1).then_some(at))
                .collect();
            outline.dedup();
            outline.iter().map(Option::is_some).collect::<Vec<_>>()
        })
    };
    for (small, seed) in tiny_inputs().zip(0..) {
        let [low, high] = [64, 1024].map(|length| outline(lift(&small, seed, [length; 2])));
        assert_eq!(low, high, "seed {seed}");
    }
}

#[test]
fn a_nudge_lowers_some_original_ratings_by_one() {
    let [plain, nudged] = [false, true].map(|nudge| {
        let lift = Lift { orientation: 5, nudge, ..Lift::new(1, [99, 90]) };
        lift.of_known("tiny-2").unwrap().input
    });
    assert_eq!(plain.disciplines, nudged.disciplines);
    let pairs = plain.ratings.concat().into_iter().zip(nudged.ratings.concat());
    assert_eq!(pairs.map(|(a, b)| a - b).collect::<BTreeSet<_>>(), [0, 1].into());
}

#[test]
fn a_lift_keeps_within_limits_on_ratings_and_shared_disciplines() {
    let small = known("tiny-1", 0).unwrap().input;
    let limited = |seed, max_rating, max_shared| {
        Lift { max_rating, max_shared: Some(max_shared), ..Lift::new(seed, [99, 90]) }
            .of(small.clone())
    };
    let reached = (0..40).map(|seed| limited(seed, 5000, 20).unwrap().reached_limits());
    let highest = reached.fold((0, 0), |(r, k), it| (it.max_rating.max(r), it.max_shared.max(k)));
    assert_eq!(highest, (5000, 20));
    assert!(
        limited(0, 4, 20).unwrap_err().to_string().starts_with("--max-rating is 4, expected 5")
    );
    assert!(limited(0, 9, 8).unwrap_err().to_string().starts_with("--max-shared is 8, expected 9"));
}
