//! Draws the shared disciplines. A few are drawn as dots, and many are counted in square bins.

use std::collections::BTreeMap;

use svg::Node;
use svg::node::element::{Group, Path};
use trajectory_core::Plan;

use super::axes::{Axes, LEFT, TOP};
use super::colours::CLASH;
use super::shapes::{circle, text};

const MAX_LABELLED_DOTS: usize = 30;
const MAX_DOTS: usize = 3000;
/// The side of a bin. At this size, two layers of 114 × 114 bins keep the file under 1 MB.
const BIN_PIXELS: usize = 5;
const SHADES: usize = 4;
const MAX_RINGS: usize = 100;

/// Draws all shared disciplines. Also returns their line for the legend.
pub fn draw_shared(axes: &Axes) -> (Group, String) {
    let whole_programmes = axes.problem.programmes().each_ref().map(|programme| programme.whole());
    let count = axes.problem.clashes(whole_programmes).count();
    if count > MAX_DOTS {
        let legend_entry =
            format!("Shared disciplines: {count}, grouped in squares; darker squares contain more");
        return (draw_bins(axes, whole_programmes), legend_entry);
    }
    let labelled = count <= MAX_LABELLED_DOTS;
    let mut group = Group::new();
    for [i, j] in axes.problem.clashes(whole_programmes) {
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

/// Marks in red the disciplines that both `plans` take, and also returns their line for the legend.
/// Returns `None` if there are none.
pub fn clashes(axes: &Axes, plans: [Plan; 2]) -> Option<(Group, String)> {
    let count = axes.problem.clashes(plans).count();
    if count > MAX_RINGS {
        return Some((
            draw_bins(axes, plans).set("fill", CLASH),
            format!("Taken by both plans (red): {count}"),
        ));
    }
    let mut group = Group::new().set("fill", "none").set("stroke", CLASH).set("stroke-width", 2.5);
    for [i, j] in axes.problem.clashes(plans) {
        group.append(circle([axes.centre(0, i), axes.centre(1, j)], 9.0));
    }
    (count > 0).then(|| (group, format!("Taken by both plans (circled): {count}")))
}

/// Draws the points inside `plans` as bins. A bin with more points is darker.
fn draw_bins(axes: &Axes, plans: [Plan; 2]) -> Group {
    let mut bins = BTreeMap::new();
    for [i, j] in axes.problem.clashes(plans) {
        let offsets = [axes.centre(0, i) - LEFT, axes.centre(1, j) - TOP];
        *bins
            .entry(offsets.map(|offset| offset as usize / BIN_PIXELS * BIN_PIXELS))
            .or_insert(0) += 1;
    }
    let fullest = bins.values().copied().fold(1, usize::max);
    let mut paths = vec![String::new(); SHADES];
    for ([x, y], count) in bins {
        paths[(count * SHADES - 1) / fullest] +=
            &format!("M{x} {y}h{BIN_PIXELS}v{BIN_PIXELS}h-{BIN_PIXELS}z");
    }
    let group = Group::new().set("transform", format!("translate({LEFT} {TOP})"));
    paths.into_iter().enumerate().fold(group, |group, (shade, squares)| {
        let opacity = (shade + 1) as f64 / (SHADES + 1) as f64;
        group.add(Path::new().set("d", squares).set("fill-opacity", opacity))
    })
}
