//! Two slower solutions that the solver is tested against: a brute force and the reference
//! solution.
//!
//! They use only the disciplines and ratings, and share no code with the solver or with each other.

mod brute;
mod tree;

pub use self::brute::brute_force;
pub use self::tree::tree_method;
