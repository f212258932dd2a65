//! The checker and the validator as judges call them.
//!
//! These are whole programs, from arguments to exit code, because they also ship as single files.
//! They give WA or PE only for a mistake in the contestant's output. Every other error is FAIL.

mod arguments;
mod checker;
mod convention;
mod files;
mod panics;
mod report;
mod validator;

pub use self::checker::run_checker;
pub use self::convention::Protocol;
pub use self::files::{open, read_output};
pub use self::validator::run_validator;
