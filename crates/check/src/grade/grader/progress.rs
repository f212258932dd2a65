//! The progress bar, which shows the current submission and an estimate of the time left.

use std::collections::BTreeMap;

use indicatif::{HumanDuration, ProgressBar};
use trajectory_support::progress;

use super::scheduler::{Task, TaskKind};
use crate::text;

const BAR_STEPS: u64 = 1000;
/// Starting a run takes about as long as reading this many bytes of input.
const STARTUP_COST_BYTES: u64 = 50_000;
const NAME_WIDTH: usize = 30;

pub struct GradingProgress {
    bar: ProgressBar,
    /// For each test, the fraction of a submission's work that comes before it.
    fraction_before_test: Vec<f64>,
    submissions: usize,
    finished: usize,
    /// For each submission that is being tested, the fraction of its work that is done.
    fractions_done: BTreeMap<usize, f64>,
}

impl GradingProgress {
    pub fn new(submissions: usize, test_bytes: impl Iterator<Item = u64>) -> GradingProgress {
        let mut total = 0;
        let mut bytes_before_test = Vec::new();
        for bytes in test_bytes {
            bytes_before_test.push(total);
            total += bytes + STARTUP_COST_BYTES;
        }
        let bar = progress::bar("{bar:12} {wide_msg}");
        bar.set_length(BAR_STEPS);
        GradingProgress {
            bar,
            fraction_before_test: bytes_before_test
                .iter()
                .map(|&bytes| bytes as f64 / total as f64)
                .collect(),
            submissions,
            finished: 0,
            fractions_done: BTreeMap::new(),
        }
    }

    /// Shows that `task` is starting for the submission called `name`.
    pub fn start_task(&mut self, task: Task, name: &str) {
        let activity = match task.kind {
            TaskKind::Build => "compiling".to_string(),
            TaskKind::Test(test) => {
                self.fractions_done.insert(task.submission, self.fraction_before_test[test]);
                format!("test {}", test + 1)
            }
        };
        let GradingProgress { finished, submissions, .. } = *self;
        let done =
            (finished as f64 + self.fractions_done.values().sum::<f64>()) / submissions as f64;
        let time_left = if done > 0.01 {
            format!("{:#}", HumanDuration(self.bar.elapsed().mul_f64((1.0 - done).max(0.0) / done)))
        } else {
            "?".into()
        };
        let name = text::shorten_middle(&text::escape(name), NAME_WIDTH);
        self.bar.set_position((done * BAR_STEPS as f64) as u64);
        self.bar.set_message(format!(
            "{finished}/{submissions} done, {time_left} left: {name}, {activity}"
        ));
    }

    pub fn finish(&mut self, submission: usize) {
        self.fractions_done.remove(&submission);
        self.finished += 1;
    }
}
