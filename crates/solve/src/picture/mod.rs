//! Draws a problem and its plans as an SVG picture.
//!
//! The first programme is the horizontal axis and the second is the vertical axis. Each discipline
//! takes space in proportion to its rating. A shared discipline is a point. A pair of plans is a
//! rectangle that must contain no point, and its width plus its height stands for its sum.

mod axes;
mod colours;
mod points;
mod shapes;

use svg::node::element::Group;
use svg::{Document, Node};
use trajectory_core::{Answer, Plan, Problem};

use self::axes::{Axes, BOTTOM, LEFT};
use self::colours::{BACKGROUND, CLASH, CONTESTANT, FOREGROUND, OPTIMUM};
use self::shapes::{rectangle, text};

/// The first line of every picture. It marks a file that `solve` may replace.
pub const SIGNATURE: &str = "<!-- Learning Trajectory, drawn by solve -->\n";

const WIDTH: f64 = 720.0;
const LINE_HEIGHT: f64 = 21.0;

pub struct ContestantOutput {
    pub plans: [Plan; 2],
    /// The checker's reason for its verdict on the output.
    pub reason: String,
}

pub fn draw(problem: &Problem, answer: &Answer, contestant: Option<&ContestantOutput>) -> String {
    let axes = Axes::new(problem);
    let mut drawing =
        Group::new().add(axes.draw()).add(draw_plans(&axes, answer.plans, OPTIMUM, false));
    let (points, legend_entry) = points::draw_shared(&axes);
    drawing.append(points);
    let mut legend =
        vec![(FOREGROUND, legend_entry), (OPTIMUM, caption("Optimum", problem, answer.plans))];
    if let Some(ContestantOutput { plans, reason }) = contestant {
        drawing.append(draw_plans(&axes, *plans, CONTESTANT, true));
        legend.push((CONTESTANT, caption("Contestant (dashed)", problem, *plans)));
        if let Some((clashes, legend_entry)) = points::clashes(&axes, *plans) {
            drawing.append(clashes);
            legend.push((CLASH, legend_entry));
        }
        legend.push((FOREGROUND, format!("Checker: {reason}")));
    }

    let mut bottom = BOTTOM + 72.0;
    for (colour, entry) in legend {
        for line in textwrap::wrap(&entry, 84) {
            bottom += LINE_HEIGHT;
            drawing.append(text(&line, LEFT - 60.0, bottom).set("fill", colour));
        }
    }
    let height = bottom + LINE_HEIGHT;
    let background = rectangle([0.0, WIDTH], [0.0, height]).set("rx", 8).set("fill", BACKGROUND);
    let document = Document::new()
        .set("viewBox", (0.0, 0.0, WIDTH, height))
        .set("width", WIDTH)
        .set("height", height)
        .set("font-family", "sans-serif")
        .set("font-size", 14)
        .set("fill", FOREGROUND);
    format!("{SIGNATURE}{}\n", document.add(background).add(drawing))
}

/// Draws the plans as a rectangle, and each plan as a bar on its axis. If one university is
/// skipped, there is no rectangle and only the other plan's bar is drawn.
fn draw_plans(axes: &Axes, plans: [Plan; 2], colour: &str, dashed: bool) -> Group {
    let [horizontal, vertical] = [0, 1].map(|side| axes.span(side, plans[side]));
    let offset = if dashed { 10.0 } else { 3.0 };
    let mut group = Group::new().set("fill", colour);
    if let Some(horizontal) = horizontal {
        group.append(rectangle(horizontal, [BOTTOM + offset, BOTTOM + offset + 5.0]));
    }
    if let Some(vertical) = vertical {
        group.append(rectangle([LEFT - offset - 5.0, LEFT - offset], vertical));
    }
    if let (Some(horizontal), Some(vertical)) = (horizontal, vertical) {
        let outline = rectangle(horizontal, vertical).set("stroke", colour).set("stroke-width", 2);
        let (dashes, fill) = if dashed { ("8 5", 0.0) } else { ("none", 0.13) };
        group.append(outline.set("fill-opacity", fill).set("stroke-dasharray", dashes));
    }
    group
}

fn caption(label: &str, problem: &Problem, plans: [Plan; 2]) -> String {
    let [a, b] = [0, 1].map(|side| problem.programmes()[side].sum(plans[side]));
    let [first, second] = plans.map(|plan| match plan {
        Plan::SKIP => "skipped".to_string(),
        Plan { first, last } => format!("{first}\u{2013}{last}"),
    });
    format!("{label}: first plan {first}, second plan {second}, sum {}", a + b)
}
