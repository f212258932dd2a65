//! The picture's colours.
//!
//! The picture has its own background, so that it looks the same on light and dark pages.
//! Colour-blind readers can tell blue from orange, and the contestant's rectangle is also dashed.

pub const BACKGROUND: &str = "#fcfcfa";
pub const FOREGROUND: &str = "#24292f";
pub const OPTIMUM: &str = "#0969da";
pub const CONTESTANT: &str = "#c4620a";
/// The colour of a discipline that both of the contestant's plans take.
pub const CLASH: &str = "#cf0a2c";
