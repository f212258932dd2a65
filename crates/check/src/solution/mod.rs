//! Turns the user's source file or command into a [`Solution`] that can be run, and explains why a
//! run failed.
//!
//! The table lists only the main modules. None of them imports one from a later row.
//!
//! | Module | Job |
//! |---|---|
//! | [`build_dir`] | Runs one compiler command in a temporary folder. It knows no language. |
//! | [`dialect`] | Chooses how to try a rejected source again, from the compiler's first error. |
//! | [`build_context`] | Holds the source, options and folder for a language's build. |
//! | [`language`], [`languages`] | Define the `Language` type and the supported languages. |
//! | [`source`] | Decides which files are programs and which are helpers. |
//! | [`submission_files`] | Finds the helpers and headers of one program. |
//! | [`builder`] | Lists the attempts to build a source, and takes the first that compiles. |
//! | [`solution_runner`] | Runs a solution, and turns a failed run into a verdict and a cause. |

mod build_context;
mod build_dir;
mod builder;
mod compile_error;
mod crash;
mod dialect;
mod encoding;
mod failed_check;
mod file_advice;
mod language;
pub mod languages;
mod opened_file_clues;
mod options;
mod regex_pattern;
mod runnable;
mod sandbox;
mod scan_rules;
mod solution_runner;
mod source;
mod source_summary;
mod static_size;
mod submission_files;
mod tools;
mod user_command;

pub use self::builder::Builder;
pub use self::compile_error::CompileError;
pub use self::failed_check::{CHECKS_MEMORY_FACTOR, CHECKS_TIME_FACTOR, FailedCheck};
pub use self::languages::is_source;
pub use self::options::BuildOptions;
pub use self::runnable::Solution;
pub use self::sandbox::Sandbox;
pub use self::solution_runner::SolutionRunner;
pub use self::source::Source;
