//! A brute force that follows the statement literally.

use crate::{Answer, Plan, Problem, Programme};

/// Tries every plan of the first programme against every start in the second: O(n² m²).
pub fn brute_force(problem: &Problem) -> Answer {
    let [first, second] = problem.programmes();
    let mut best = Answer { sum: 0, plans: [Plan::SKIP; 2] };
    for plan in all_plans(first) {
        let mut taken = vec![false; first.length() + second.length() + 1];
        let mut first_sum = 0;
        for i in plan.positions() {
            taken[first.discipline(i) as usize] = true;
            first_sum += u64::from(first.rating(i));
        }
        for start in 1..=second.length() {
            let mut sum = first_sum;
            let mut end = start;
            while end <= second.length() && !taken[second.discipline(end) as usize] {
                sum += u64::from(second.rating(end));
                end += 1;
            }
            if sum > best.sum {
                best = Answer { sum, plans: [plan, Plan::new(start, end - 1)] };
            }
        }
    }
    best
}

fn all_plans(programme: &Programme) -> impl Iterator<Item = Plan> {
    let length = programme.length();
    let runs = (1..=length).flat_map(move |l| (l..=length).map(move |r| Plan::new(l, r)));
    runs.chain([Plan::SKIP])
}
