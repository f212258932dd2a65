//! Describes an optimal answer in words, for `--explain`, and compares a contestant's plans with it.

use std::cmp::Ordering;

use trajectory_core::{Answer, Plan, Problem, Programme};

const UNIVERSITIES: [&str; 2] = ["first", "second"];

pub fn explain(problem: &Problem, answer: &Answer) -> String {
    let programmes = problem.programmes();
    let [first, second] = [0, 1].map(|side| programmes[side].sum(answer.plans[side]));
    let mut text = format!("The best sum is {} = {first} + {second}.\n", answer.sum);
    for (side, (programme, plan)) in programmes.iter().zip(answer.plans).enumerate() {
        text += &format!("\nAt the {} university, ", UNIVERSITIES[side]);
        if plan == Plan::SKIP {
            text += "take nothing: the other plan takes every discipline taught here.\n";
            continue;
        }
        let Plan { first, last } = plan;
        let positions = describe_positions(plan);
        let length = programme.length();
        let sum = programme.sum(plan);
        let total = programme.total();
        text += &format!(
            "take {positions} of {length}. The plan's ratings add up to {sum} of {total}.\n"
        );
        text += &format!("  Before it: {}.\n", describe_boundary(programme, first - 1, "starts"));
        text += &format!("  After it: {}.\n", describe_boundary(programme, last + 1, "ends"));
    }
    text
}

/// Says how a contestant's `plans` differ from the optimal ones. `reason` is the checker's comment.
pub fn compare(problem: &Problem, answer: &Answer, plans: [Plan; 2], reason: &str) -> String {
    let mut text = format!("\nThe contestant's output: {reason}.\n");
    for (side, programme) in problem.programmes().iter().enumerate() {
        let (own, optimal) = (plans[side], answer.plans[side]);
        let [sum, optimal_sum] = [own, optimal].map(|plan| programme.sum(plan));
        let difference = match sum.cmp(&optimal_sum) {
            _ if own == optimal => "That is the plan above".into(),
            Ordering::Less => format!("That is {} less than the plan above", optimal_sum - sum),
            Ordering::Equal => "That is as much as the plan above".into(),
            Ordering::Greater => format!("That is {} more than the plan above", sum - optimal_sum),
        };
        let (university, positions) = (UNIVERSITIES[side], describe_positions(own));
        text += &format!(
            "  At the {university} university, it takes {positions}, for {sum}. {difference}.\n"
        );
    }
    text
}

fn describe_positions(plan: Plan) -> String {
    match plan {
        _ if plan == Plan::SKIP => "nothing".into(),
        Plan { first, last } if first == last => format!("position {first}"),
        Plan { first, last } => format!("positions {first} to {last}"),
    }
}

/// Says why an optimal plan does not extend to `position`. Ratings are positive, so either the
/// programme has no such position or the other plan takes that discipline.
fn describe_boundary(programme: &Programme, position: usize, edge: &str) -> String {
    if !programme.whole().positions().contains(&position) {
        return format!("nothing, the programme {edge} there");
    }
    let discipline = programme.discipline(position);
    let partner = programme.partner(position).expect("an optimal plan cannot grow");
    let taken = format!("which the other plan takes at position {partner}");
    format!("discipline {discipline} (position {position}), {taken}")
}
