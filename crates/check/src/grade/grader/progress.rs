//! The bar that shows who is running, and the time left.

use std::collections::BTreeMap;

use indicatif::{HumanDuration, ProgressBar};
use trajectory_support::progress;

use super::queue::Task;
use crate::text;

const STEPS: u64 = 1000;
/// Starting a run takes about as long as reading so many bytes.
const START_BYTES: u64 = 50_000;
const NAME_COLUMNS: usize = 30;

pub struct Progress {
    bar: ProgressBar,
    /// For each test, the share of a student's work that comes before it.
    shares: Vec<f64>,
    students: usize,
    finished: usize,
    /// By student, for those who are running.
    reached: BTreeMap<usize, f64>,
}

impl Progress {
    /// `sizes` are the tests', in bytes.
    pub fn new(students: usize, sizes: impl Iterator<Item = u64>) -> Progress {
        let (mut total, mut before) = (0, Vec::new());
        for size in sizes {
            before.push(total);
            total += size + START_BYTES;
        }
        let bar = progress::bar("{bar:12} {wide_msg}");
        bar.set_length(STEPS);
        let shares = before.into_iter().map(|bytes| bytes as f64 / total as f64).collect();
        Progress { bar, shares, students, finished: 0, reached: BTreeMap::new() }
    }

    /// The `task` of the student called `name` is starting.
    pub fn show(&mut self, task: Task, name: &str) {
        let doing = match task {
            Task::Build { .. } => "compiling".to_string(),
            Task::Run { student, test } => {
                self.reached.insert(student, self.shares[test]);
                format!("test {}", test + 1)
            }
        };
        let done =
            (self.finished as f64 + self.reached.values().sum::<f64>()) / self.students as f64;
        let left = match done > 0.01 {
            true => format!(
                "{:#}",
                HumanDuration(self.bar.elapsed().mul_f64((1.0 - done).max(0.0) / done))
            ),
            false => "?".into(),
        };
        let (count, name) = (
            format!("{}/{}", self.finished, self.students),
            text::elide(&text::escape(name), NAME_COLUMNS),
        );
        self.bar.set_position((done * STEPS as f64) as u64);
        self.bar.set_message(format!("{count} done, {left} left: {name}, {doing}"));
    }

    pub fn finish(&mut self, student: usize) {
        self.reached.remove(&student);
        self.finished += 1;
    }
}
