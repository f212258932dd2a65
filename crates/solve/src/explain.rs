//! An optimal answer, in words.

use trajectory_core::{Answer, Plan, Problem, Programme};

const UNIVERSITIES: [&str; 2] = ["first", "second"];

pub fn explain(problem: &Problem, answer: &Answer) -> String {
    let programmes = problem.programmes();
    let [first, second] = [0, 1].map(|side| programmes[side].sum(answer.plans[side]));
    let mut text = format!("The best sum is {} = {first} + {second}.\n", answer.sum);
    for (side, (programme, plan)) in programmes.iter().zip(answer.plans).enumerate() {
        text += &format!("\nAt the {} university, ", UNIVERSITIES[side]);
        if plan == Plan::SKIP {
            text += "take nothing: the other plan holds every discipline taught here.\n";
            continue;
        }
        let Plan { first, last } = plan;
        let positions = if first == last {
            format!("position {first}")
        } else {
            format!("positions {first} to {last}")
        };
        let (length, sum, total) = (programme.length(), programme.sum(plan), programme.total());
        text += &format!("take {positions} of {length}, rated {sum} of {total}.\n");
        text += &format!("  Before it: {}.\n", describe_boundary(programme, first - 1, "starts"));
        text += &format!("  After it: {}.\n", describe_boundary(programme, last + 1, "ends"));
    }
    text
}

/// Why a plan cannot grow to `position`. Ratings are positive, so an optimal one always would.
fn describe_boundary(programme: &Programme, position: usize, edge: &str) -> String {
    if !programme.whole().positions().contains(&position) {
        return format!("nothing, the programme {edge} there");
    }
    let discipline = programme.discipline(position);
    let partner = programme.partner(position).expect("an optimal plan cannot grow");
    let taken = format!("which the other plan takes at position {partner}");
    format!("discipline {discipline} (position {position}), {taken}")
}
