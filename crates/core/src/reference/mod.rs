//! Two slower solutions that the solver is tested against: a brute force and a segment-tree
//! solution. The docs call the second one the *reference solution*.
//!
//! They use only the disciplines and ratings, and share no code with the solver or with each other.

mod brute;
mod tree;

pub use self::brute::brute_force;
pub use self::tree::tree_method;
