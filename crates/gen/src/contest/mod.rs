//! A setter's contest: its subtasks, its limits, their own tests, and a budget for the pack's size.
//! The default value describes the standard pack.

mod budget;
mod file;
mod own_tests;
mod rules;
mod settings;
mod source_text;
mod subtasks;

pub use self::budget::{Budget, BudgetLimit};
pub use self::file::TEMPLATE;
pub use self::own_tests::{ANSWER_EXTENSIONS, OwnTest};
pub use self::rules::{Rules, check_memory_limit, check_time_limit};
pub use self::settings::{Contest, ContestFlags};
pub use self::subtasks::{Subtask, Subtasks};
