//! Maps positions to coordinates, and draws the frame, the grid and the axis labels.

use svg::Node;
use svg::node::element::{Group, Path};
use trajectory_core::{Plan, Problem};

use super::shapes::{rectangle, round, text};

pub const PLOT_SIZE: f64 = 570.0;
pub const LEFT: f64 = 116.0;
pub const TOP: f64 = 24.0;
pub const BOTTOM: f64 = TOP + PLOT_SIZE;

/// Up to this length, a programme gets a grid line after every discipline.
const MAX_GRID_LENGTH: usize = 60;

/// The two axes. Side 0 is the first programme and runs to the right. Side 1 is the second and runs
/// up.
pub struct Axes<'a> {
    pub problem: &'a Problem,
}

impl<'a> Axes<'a> {
    pub fn new(problem: &'a Problem) -> Axes<'a> {
        Axes { problem }
    }

    /// Returns the lower and the higher coordinate of `plan`, or `None` if it skips the university.
    pub fn span(&self, side: usize, plan: Plan) -> Option<[f64; 2]> {
        let ends = [plan.first.checked_sub(1)?, plan.last].map(|count| self.edge(side, count));
        Some([ends[0].min(ends[1]), ends[0].max(ends[1])])
    }

    pub fn centre(&self, side: usize, position: usize) -> f64 {
        (self.edge(side, position - 1) + self.edge(side, position)) / 2.0
    }

    /// Returns the coordinate just after the first `count` disciplines.
    fn edge(&self, side: usize, count: usize) -> f64 {
        let programme = &self.problem.programmes()[side];
        let along =
            PLOT_SIZE * programme.sum(Plan::new(1, count)) as f64 / programme.total() as f64;
        if side == 0 { LEFT + along } else { BOTTOM - along }
    }

    pub fn draw(&self) -> Group {
        let frame = rectangle([LEFT, LEFT + PLOT_SIZE], [TOP, BOTTOM]).set("fill", "none");
        let mut group = Group::new().set("text-anchor", "middle");
        for side in 0..2 {
            group.append(self.grid(side));
            group.append(self.labels(side));
        }
        let title = |which| format!("Position in the {which} programme, scaled by rating");
        let rotation = format!("translate(28 {}) rotate(-90)", TOP + PLOT_SIZE / 2.0);
        group
            .add(frame.set("stroke", "#6e7781"))
            .add(text(&title("first"), LEFT + PLOT_SIZE / 2.0, BOTTOM + 58.0))
            .add(text(&title("second"), 0.0, 0.0).set("transform", rotation))
    }

    fn grid(&self, side: usize) -> Path {
        let length = self.problem.programmes()[side].length();
        let line = |count| match round(self.edge(side, count)) {
            x if side == 0 => format!("M{x} {TOP}v{PLOT_SIZE}"),
            y => format!("M{LEFT} {y}h{PLOT_SIZE}"),
        };
        let lines =
            if length <= MAX_GRID_LENGTH { (1..length).map(line).collect() } else { String::new() };
        Path::new().set("d", lines).set("stroke", "#dde1e5")
    }

    /// Labels the positions that are round numbers. A label that would touch the previous one is
    /// left out.
    fn labels(&self, side: usize) -> Group {
        let length = self.problem.programmes()[side].length();
        let steps = (0..8).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
        let max_labels = if length <= MAX_GRID_LENGTH { 30 } else { 10 };
        let step = steps.into_iter().find(|step| length / step <= max_labels).unwrap_or(length);
        let min_spacing =
            if side == 0 { 9.0 * length.to_string().len() as f64 + 6.0 } else { 15.0 };
        let mut group = Group::new().set("font-size", 13);
        let mut previous = f64::INFINITY;
        for position in (step..=length).step_by(step) {
            let at = self.centre(side, position);
            let label = position.to_string();
            if (at - previous).abs() >= min_spacing {
                previous = at;
                group.append(match side {
                    0 => text(&label, at, BOTTOM + 33.0),
                    _ => text(&label, LEFT - 21.0, at + 4.5).set("text-anchor", "end"),
                });
            }
        }
        group
    }
}
