//! The statement's limits and subtasks.

/// The longest programme that the statement allows.
pub const MAX_LENGTH: usize = 500_000;

/// The longest programme that a [`Problem`](crate::Problem) can have. It exceeds the statement's
/// limit, so that algorithms can be compared on larger inputs.
pub const MAX_READ_LENGTH: usize = 10_000_000;

/// The highest rating. The lowest is 1.
pub const MAX_RATING: u32 = 1_000_000_000;

/// The limit on a solution's processor time for one test, in seconds.
pub const TIME_LIMIT_SECONDS: u64 = 2;

/// The limit on a solution's memory, in MiB.
pub const MEMORY_LIMIT_MIB: u64 = 512;

/// The longest output that the checker accepts, in MiB.
pub const OUTPUT_LIMIT_MIB: u64 = 16;

/// A group of tests. It earns its points only if it and all smaller subtasks pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subtask {
    /// The subtask's number, from 1. The samples have number 0.
    pub number: usize,
    /// The points for the subtask. The points of all subtasks add up to 100.
    pub points: u32,
    /// The limit on both `n` and `m`.
    pub max_length: usize,
}

/// The samples, then the eleven subtasks. A subtask's index is its number.
pub const SUBTASKS: [Subtask; 12] = [
    Subtask { number: 0, points: 0, max_length: 50 },
    Subtask { number: 1, points: 10, max_length: 50 },
    Subtask { number: 2, points: 10, max_length: 100 },
    Subtask { number: 3, points: 10, max_length: 300 },
    Subtask { number: 4, points: 10, max_length: 500 },
    Subtask { number: 5, points: 10, max_length: 2_000 },
    Subtask { number: 6, points: 5, max_length: 5_000 },
    Subtask { number: 7, points: 5, max_length: 10_000 },
    Subtask { number: 8, points: 10, max_length: 30_000 },
    Subtask { number: 9, points: 10, max_length: 100_000 },
    Subtask { number: 10, points: 10, max_length: 250_000 },
    Subtask { number: 11, points: 10, max_length: MAX_LENGTH },
];
