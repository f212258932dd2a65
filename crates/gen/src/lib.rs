//! Seeded tests for the olympiad problem "Learning Trajectory".
//!
//! ```
//! use trajectory_gen::Request;
//!
//! let mut request = Request::new(42);
//! request.family = Some("planted".to_string());
//! let test = request.generate()?;
//! assert_eq!(test.planted_sum, Some(trajectory_core::solve(&test.input.problem()?).sum));
//! # Ok::<(), anyhow::Error>(())
//! ```
//!
//! A request gives the same bytes on every platform and in every release. Items that are hidden from
//! this documentation are for the project's own binaries, and may change in any release.

#[doc(hidden)]
pub mod contest;
mod context;
#[doc(hidden)]
pub mod cpp;
mod derived_programme;
mod families;
mod input;
mod input_without_ids;
#[doc(hidden)]
pub mod known_inputs;
#[doc(hidden)]
pub mod lift;
#[doc(hidden)]
pub mod pack;
mod plant;
#[doc(hidden)]
pub mod random;
mod request;
#[doc(hidden)]
pub mod statement;

pub use families::{Family, families};
pub use input::Input;
pub use request::{Request, Test};
