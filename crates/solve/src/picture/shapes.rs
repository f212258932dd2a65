//! SVG elements with rounded coordinates.

use svg::node::element::{Circle, Rectangle, Text};

pub fn circle([x, y]: [f64; 2], radius: f64) -> Circle {
    Circle::new().set("cx", round(x)).set("cy", round(y)).set("r", radius)
}

/// Returns a rectangle that is at least one pixel wide and high, so that it is always visible.
pub fn rectangle([left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> Rectangle {
    let size = |from: f64, to: f64| round((to - from).max(1.0));
    let corner = Rectangle::new().set("x", round(left)).set("y", round(top));
    corner.set("width", size(left, right)).set("height", size(top, bottom))
}

pub fn text(words: &str, x: f64, y: f64) -> Text {
    Text::new(words).set("x", round(x)).set("y", round(y))
}

/// Rounds to a tenth of a pixel, which is precise enough and keeps the file small.
pub fn round(coordinate: f64) -> f64 {
    (coordinate * 10.0).round() / 10.0
}
