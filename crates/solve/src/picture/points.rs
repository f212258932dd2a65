//! The shared disciplines: as dots while they are few, and binned when they are many.

use std::collections::BTreeMap;

use svg::Node;
use svg::node::element::{Circle, Group, Path};
use trajectory_core::Plan;

use super::axes::{Axes, LEFT, TOP};
use super::{CLASH, round, text};

const MOST_LABELLED: usize = 30;
const MOST_DOTS: usize = 3000;
/// The side of a bin, in pixels. Two layers of 114 × 114 bins keep the file under 1 MB.
const BIN: usize = 5;
const SHADES: usize = 4;
const MOST_RINGS: usize = 100;

/// All shared disciplines, and a line for the legend.
pub fn shared(axes: &Axes) -> (Group, String) {
    let wholes = axes.problem.programmes().each_ref().map(|programme| programme.whole());
    let count = axes.problem.clashes(wholes).count();
    if count > MOST_DOTS {
        let key = format!("Shared disciplines: {count}, binned; darker bins hold more");
        return (shaded(axes, wholes), key);
    }
    let labelled = count <= MOST_LABELLED;
    let mut group = Group::new();
    for [i, j] in axes.problem.clashes(wholes) {
        let (x, y) = (axes.centre(0, i), axes.centre(1, j));
        group.append(circle([x, y], if labelled { 4.5 } else { 2.0 }));
        if labelled {
            let id = axes.problem.programmes()[0].discipline(i).to_string();
            let baseline = if y > TOP + 26.0 { y - 13.0 } else { y + 23.0 };
            group.append(text(&id, x, baseline).set("text-anchor", "middle"));
        }
    }
    (
        group,
        format!("Shared disciplines: {count}{}", if labelled { ", labelled by id" } else { "" }),
    )
}

/// The disciplines that both `plans` take, in red, and a line for the legend if there are any.
pub fn clashes(axes: &Axes, plans: [Plan; 2]) -> Option<(Group, String)> {
    let count = axes.problem.clashes(plans).count();
    if count > MOST_RINGS {
        return Some((shaded(axes, plans).set("fill", CLASH), format!("Clashes (red): {count}")));
    }
    let mut group = Group::new().set("fill", "none").set("stroke", CLASH).set("stroke-width", 2.5);
    for [i, j] in axes.problem.clashes(plans) {
        group.append(circle([axes.centre(0, i), axes.centre(1, j)], 9.0));
    }
    (count > 0).then(|| (group, format!("Clashes (ringed): {count}")))
}

/// The points inside `plans`, as bins that are darker where they hold more.
fn shaded(axes: &Axes, plans: [Plan; 2]) -> Group {
    let mut bins = BTreeMap::new();
    for [i, j] in axes.problem.clashes(plans) {
        let offsets = [axes.centre(0, i) - LEFT, axes.centre(1, j) - TOP];
        *bins.entry(offsets.map(|offset| offset as usize / BIN * BIN)).or_insert(0) += 1;
    }
    let fullest = bins.values().copied().fold(1, usize::max);
    let mut paths = vec![String::new(); SHADES];
    for ([x, y], count) in bins {
        paths[(count * SHADES - 1) / fullest] += &format!("M{x} {y}h{BIN}v{BIN}h-{BIN}z");
    }
    let group = Group::new().set("transform", format!("translate({LEFT} {TOP})"));
    paths.into_iter().enumerate().fold(group, |group, (shade, squares)| {
        let opacity = (shade + 1) as f64 / (SHADES + 1) as f64;
        group.add(Path::new().set("d", squares).set("fill-opacity", opacity))
    })
}

fn circle([x, y]: [f64; 2], radius: f64) -> Circle {
    Circle::new().set("cx", round(x)).set("cy", round(y)).set("r", radius)
}
