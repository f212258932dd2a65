//! The shared disciplines: as dots while they are few, and binned when they are many.

use std::collections::BTreeMap;

use svg::Node;
use svg::node::element::{Circle, Group, Path};
use trajectory_core::Plan;

use super::axes::{Axes, LEFT, SIZE, TOP};
use super::{CLASH, round, text};

const MOST_LABELLED: usize = 30;
const MOST_DOTS: usize = 3000;
/// The side of a bin, in pixels. At most 190 × 190 bins keep the file under 1 MB.
const BIN: usize = 3;
const SHADES: usize = 4;
/// Clashes closer together than this share a ring.
const RING: usize = 20;

/// All shared disciplines, and a line for the legend.
pub fn shared(axes: &Axes) -> (Group, String) {
    let wholes = axes.problem.programmes().each_ref().map(|programme| programme.whole());
    let count = axes.problem.clashes(wholes).count();
    if count > MOST_DOTS {
        let key = format!("Shared disciplines: {count}, binned; darker bins hold more");
        return (shaded(bins(axes, wholes, BIN)), key);
    }
    let labelled = count <= MOST_LABELLED;
    let mut group = Group::new();
    for [i, j] in axes.problem.clashes(wholes) {
        let (x, y) = (axes.centre(0, i), axes.centre(1, j));
        group.append(circle([x, y], if labelled { 4.5 } else { 2.0 }));
        if labelled {
            let id = axes.problem.programmes()[0].discipline(i).to_string();
            let (shift, anchor) =
                if x < LEFT + SIZE - 70.0 { (12.0, "start") } else { (-12.0, "end") };
            group.append(text(&id, x + shift, y - 6.0).set("text-anchor", anchor));
        }
    }
    (
        group,
        format!("Shared disciplines: {count}{}", if labelled { ", labelled by id" } else { "" }),
    )
}

/// A ring round each discipline that both `plans` take.
pub fn clashes(axes: &Axes, plans: [Plan; 2]) -> Group {
    let group = Group::new().set("fill", "none").set("stroke", CLASH).set("stroke-width", 2.5);
    bins(axes, plans, RING).values().fold(group, |group, bin| group.add(circle(bin.first, 9.0)))
}

struct Bin {
    first: [f64; 2],
    count: usize,
}

/// The points inside `plans`, by the offset of their bin from the frame's top left corner.
fn bins(axes: &Axes, plans: [Plan; 2], side: usize) -> BTreeMap<[usize; 2], Bin> {
    let mut bins = BTreeMap::new();
    for [i, j] in axes.problem.clashes(plans) {
        let first = [axes.centre(0, i), axes.centre(1, j)];
        let corner = [first[0] - LEFT, first[1] - TOP].map(|offset| offset as usize / side * side);
        bins.entry(corner).or_insert(Bin { first, count: 0 }).count += 1;
    }
    bins
}

fn shaded(bins: BTreeMap<[usize; 2], Bin>) -> Group {
    let fullest = bins.values().map(|bin| bin.count).fold(1, usize::max);
    let mut paths = vec![String::new(); SHADES];
    for ([x, y], bin) in bins {
        paths[(bin.count * SHADES - 1) / fullest] += &format!("M{x} {y}h{BIN}v{BIN}h-{BIN}z");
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
