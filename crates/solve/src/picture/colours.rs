//! The picture's colours.
//!
//! The picture brings its own paper, so that it reads the same on any page. Blue and orange stay
//! apart under colour blindness, and the contestant's rectangle is dashed as well.

pub const BACKGROUND: &str = "#fcfcfa";
pub const FOREGROUND: &str = "#24292f";
pub const OPTIMUM: &str = "#0969da";
pub const CONTESTANT: &str = "#c4620a";
pub const CLASH: &str = "#cf0a2c";
