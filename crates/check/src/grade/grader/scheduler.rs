//! Decides what each job (worker thread) does next. The scheduler knows submissions and tests only
//! by their indices, and has no threads of its own.
//!
//! A free job takes the first submission that no other job is working on. Two jobs share a
//! submission only when there is no other work. Sharing can waste time, because a failed test
//! usually makes the later tests unnecessary.
//!
//! Parallel runs slow one another down. If that may have caused a result, the result is discarded,
//! and the task is repeated while all the other jobs wait.

use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Task {
    pub submission: usize,
    pub kind: TaskKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TaskKind {
    Build,
    /// Run the test with this index.
    Test(usize),
}

/// What an idle worker thread should do.
#[derive(Debug, PartialEq)]
pub enum NextStep {
    Do(Task),
    /// Ask again after another task has ended.
    Wait,
    Exit,
}

/// The work that remains for one submission.
#[derive(Default)]
struct RemainingWork {
    has_started: bool,
    /// The test after the last one that has been started.
    next_test: usize,
    /// The tests that can still affect the result. This is empty until the submission is built.
    needed_tests: BTreeSet<usize>,
    running_tasks: usize,
    /// The tasks that must be repeated, alone.
    reruns: BTreeSet<TaskKind>,
    /// The solution has timed out even when it ran alone. It would probably do so again, so its
    /// later tests run alone from the start.
    is_slow: bool,
    is_done: bool,
}

impl RemainingWork {
    fn next_task(&self) -> Option<TaskKind> {
        let build = (!self.has_started).then_some(TaskKind::Build);
        let tests = self.needed_tests.range(self.next_test..).map(|&test| TaskKind::Test(test));
        let mut tasks = self.reruns.iter().copied().chain(build).chain(tests);
        tasks.find(|&kind| self.needs(kind))
    }

    fn needs(&self, kind: TaskKind) -> bool {
        match kind {
            TaskKind::Build => !self.is_done,
            TaskKind::Test(test) => self.needed_tests.contains(&test),
        }
    }
}

pub struct Scheduler {
    submissions: Vec<RemainingWork>,
    tests: usize,
    first_unfinished: usize,
    running_tasks: usize,
    /// Whether the tasks that are now running may have slowed one another down. This is cleared
    /// when a task starts while nothing else is running.
    tasks_have_overlapped: bool,
    is_exclusive: bool,
}

impl Scheduler {
    pub fn new(submissions: usize, tests: usize) -> Scheduler {
        Scheduler {
            submissions: (0..submissions).map(|_| RemainingWork::default()).collect(),
            tests,
            first_unfinished: 0,
            running_tasks: 0,
            tasks_have_overlapped: false,
            is_exclusive: false,
        }
    }

    pub fn next_step(&mut self) -> NextStep {
        while self.submissions.get(self.first_unfinished).is_some_and(|work| work.is_done) {
            self.first_unfinished += 1;
        }
        if self.first_unfinished == self.submissions.len() {
            return NextStep::Exit;
        }
        let Some(task) = self.choose_task().filter(|_| !self.is_exclusive) else {
            return NextStep::Wait;
        };
        let work = &mut self.submissions[task.submission];
        let must_run_alone = work.is_slow || work.reruns.contains(&task.kind);
        if must_run_alone && self.running_tasks > 0 {
            return NextStep::Wait;
        }
        work.has_started = true;
        work.running_tasks += 1;
        work.reruns.remove(&task.kind);
        if let TaskKind::Test(test) = task.kind {
            work.next_test = work.next_test.max(test + 1);
        }
        self.is_exclusive = must_run_alone;
        self.tasks_have_overlapped = self.running_tasks > 0;
        self.running_tasks += 1;
        NextStep::Do(task)
    }

    fn choose_task(&self) -> Option<Task> {
        let mut shared_task = None;
        for (submission, work) in self.submissions.iter().enumerate().skip(self.first_unfinished) {
            let Some(kind) = work.next_task() else { continue };
            if work.running_tasks == 0 {
                return Some(Task { submission, kind });
            }
            shared_task.get_or_insert(Task { submission, kind });
        }
        shared_task
    }

    /// Whether the running task must run alone, so that no other task may start until it ends.
    pub fn is_exclusive(&self) -> bool {
        self.is_exclusive
    }

    /// Whether the outcome of `task` can still affect its submission's result.
    pub fn is_needed(&self, task: Task) -> bool {
        self.submissions[task.submission].needs(task.kind)
    }

    /// Records that `task` has ended. Returns whether it ran alone from start to end.
    pub fn end_task(&mut self, task: Task) -> bool {
        self.submissions[task.submission].running_tasks -= 1;
        self.running_tasks -= 1;
        self.is_exclusive = false;
        !self.tasks_have_overlapped
    }

    pub fn start_testing(&mut self, submission: usize) {
        self.submissions[submission].needed_tests = (0..self.tests).collect();
    }

    pub fn rerun_alone(&mut self, task: Task) {
        self.submissions[task.submission].reruns.insert(task.kind);
    }

    pub fn mark_slow(&mut self, submission: usize) {
        self.submissions[submission].is_slow = true;
    }

    /// Drops the tests for which `is_useless` is true, because they cannot change the score.
    pub fn drop_tests(&mut self, submission: usize, is_useless: impl Fn(usize) -> bool) {
        self.submissions[submission].needed_tests.retain(|&test| !is_useless(test));
    }

    /// Returns the first test from `start` on that can still affect the submission's result.
    pub fn first_needed_test(&self, submission: usize, start: usize) -> Option<usize> {
        self.submissions[submission].needed_tests.range(start..).next().copied()
    }

    pub fn finish(&mut self, submission: usize) {
        let work = &mut self.submissions[submission];
        work.is_done = true;
        work.needed_tests.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::NextStep::{Do, Exit, Wait};
    use super::*;

    fn build(submission: usize) -> Task {
        Task { submission, kind: TaskKind::Build }
    }

    fn test(submission: usize, test: usize) -> Task {
        Task { submission, kind: TaskKind::Test(test) }
    }

    fn with_two_built_submissions() -> Scheduler {
        let mut scheduler = Scheduler::new(2, 3);
        assert_eq!([scheduler.next_step(), scheduler.next_step()], [Do(build(0)), Do(build(1))]);
        for submission in 0..2 {
            scheduler.end_task(build(submission));
            scheduler.start_testing(submission);
        }
        scheduler
    }

    #[test]
    fn a_rerun_has_no_other_task_beside_it() {
        let mut scheduler = with_two_built_submissions();
        assert_eq!(
            [scheduler.next_step(), scheduler.next_step()],
            [Do(test(0, 0)), Do(test(1, 0))]
        );
        assert!(!scheduler.end_task(test(0, 0)));
        scheduler.rerun_alone(test(0, 0));
        assert_eq!(scheduler.next_step(), Wait);
        assert!(!scheduler.end_task(test(1, 0)));
        assert_eq!([scheduler.next_step(), scheduler.next_step()], [Do(test(0, 0)), Wait]);
        assert!(scheduler.end_task(test(0, 0)));
        scheduler.drop_tests(0, |test| test > 0);
        assert_eq!(scheduler.next_step(), Do(test(1, 1)));
        (0..2).for_each(|submission| scheduler.finish(submission));
        assert_eq!(scheduler.next_step(), Exit);
    }

    #[test]
    fn jobs_share_a_submission_only_if_one_would_be_idle() {
        let mut scheduler = with_two_built_submissions();
        for expected in [test(0, 0), test(1, 0), test(0, 1)] {
            assert_eq!(scheduler.next_step(), Do(expected));
        }
        scheduler.end_task(test(1, 0));
        assert_eq!(scheduler.next_step(), Do(test(1, 1)));
        scheduler.drop_tests(0, |test| test == 1);
        assert!(scheduler.is_needed(test(0, 0)) && !scheduler.is_needed(test(0, 1)));
        assert_eq!(scheduler.next_step(), Do(test(0, 2)));
    }
}
