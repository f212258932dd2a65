//! The olympiad problem "Learning Trajectory": reading, solving and judging.
//!
//! Two universities each teach a *programme*, a sequence of rated disciplines. A student takes
//! one contiguous *plan* from each, or skips either. The plans may share no discipline, and the
//! sum of their ratings is to be as large as possible.
//!
//! ```
//! use trajectory_core::{Problem, Verdict, judge, solve};
//!
//! let problem = Problem::read("3 3\n4 2 1\n10 1 2\n5 4 2\n1 2 9\n".as_bytes())?;
//! let answer = solve(&problem);
//! assert_eq!(answer.to_string(), "19\n1 1\n3 3");
//! assert_eq!(judge(&problem, answer.sum, b"13 1 3 0 0").verdict, Verdict::WrongAnswer);
//! # Ok::<(), trajectory_core::InputError>(())
//! ```
//!
//! Positions count from 1, as in the statement. Items that this documentation hides are only for
//! the project's own binaries, and may change in any release.

mod answer;
mod error;
mod huge_page_vec;
mod input_limits;
mod judge;
pub mod limits;
mod pipeline;
mod prefetch;
mod problem;
mod problem_builder;
#[doc(hidden)]
pub mod protocol;
mod read;
#[doc(hidden)]
pub mod reference;
#[doc(hidden)]
pub mod single_file;
mod solve;
mod validate;

pub use crate::answer::{Answer, Plan};
pub use crate::error::InputError;
#[doc(hidden)]
pub use crate::input_limits::InputLimits;
pub use crate::judge::{Judgement, Verdict, judge};
#[doc(hidden)]
pub use crate::judge::{claimed_plans, non_numeric_token, offending_line};
pub use crate::problem::{Problem, Programme};
pub use crate::solve::solve;
pub use crate::validate::validate;
