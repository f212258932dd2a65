//! Two slower methods that the solver is checked against.
//!
//! They see only disciplines and ratings, and share no code with the solver or with each other.

mod brute;
mod tree;

pub use self::brute::brute_force;
pub use self::tree::tree_method;
