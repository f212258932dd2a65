//! Decides what each job does next. The scheduler knows submissions and tests only by their
//! indices, and has no threads of its own.
//!
//! A free job takes the first remaining task of the first submission that has one. So submissions
//! are finished in order, and the next one is compiled while the last tests of this one run.
//!
//! A slow solution usually fails on the first test of a larger subtask, and would fail on the tests
//! after it too. So while the first test of a subtask runs, the other jobs prefer later submissions.
//!
//! Parallel runs slow one another down. If that may have caused a result, the result is discarded,
//! and the test is run again while all the other jobs wait.

use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Build { submission: usize },
    Run { submission: usize, test: usize },
}

impl Task {
    pub fn submission(self) -> usize {
        match self {
            Task::Build { submission } | Task::Run { submission, .. } => submission,
        }
    }
}

/// What a free job should do.
#[derive(Debug, PartialEq)]
pub enum NextStep {
    Do(Task),
    /// Ask again after another task has ended.
    Wait,
    Exit,
}

enum SubmissionStage {
    NotStarted,
    Building,
    Testing(PendingTests),
    Done,
}

/// The tests that one submission still has to run.
#[derive(Default)]
struct PendingTests {
    /// The first test that has not been started.
    next: usize,
    /// This test and all later ones are not needed.
    end: usize,
    /// The first test of a subtask, if one is running now.
    running_subtask_start: Option<usize>,
    /// The tests that must be run again, alone.
    reruns: BTreeSet<usize>,
    /// The solution has had a confirmed timeout. It would probably time out again, so all its later
    /// tests run alone from the start.
    is_slow: bool,
}

impl PendingTests {
    fn are_all_started(&self) -> bool {
        self.reruns.first().unwrap_or(&self.next) >= &self.end
    }

    fn must_run_alone(&self) -> bool {
        self.is_slow || !self.reruns.is_empty()
    }
}

pub struct Scheduler {
    stages: Vec<SubmissionStage>,
    /// For each test, whether it is the first of its subtask.
    starts_subtask: Vec<bool>,
    first_unfinished: usize,
    running_tasks: usize,
    /// Whether two tasks have run at once since the last moment when nothing was running.
    tasks_have_overlapped: bool,
    /// Whether the task that is running now must stay alone.
    is_exclusive: bool,
}

impl Scheduler {
    pub fn new(submissions: usize, starts_subtask: Vec<bool>) -> Scheduler {
        Scheduler {
            stages: (0..submissions).map(|_| SubmissionStage::NotStarted).collect(),
            starts_subtask,
            first_unfinished: 0,
            running_tasks: 0,
            tasks_have_overlapped: false,
            is_exclusive: false,
        }
    }

    pub fn next_step(&mut self) -> NextStep {
        while let Some(SubmissionStage::Done) = self.stages.get(self.first_unfinished) {
            self.first_unfinished += 1;
        }
        if self.first_unfinished == self.stages.len() {
            return NextStep::Exit;
        }
        let Some(submission) = self.next_submission().filter(|_| !self.is_exclusive) else {
            return NextStep::Wait;
        };
        let task = match &mut self.stages[submission] {
            SubmissionStage::Testing(tests) if tests.must_run_alone() && self.running_tasks > 0 => {
                return NextStep::Wait;
            }
            SubmissionStage::Testing(tests) => {
                self.is_exclusive = tests.must_run_alone();
                let test = tests.reruns.pop_first().unwrap_or(tests.next);
                tests.next = tests.next.max(test + 1);
                if self.starts_subtask[test] {
                    tests.running_subtask_start.get_or_insert(test);
                }
                Task::Run { submission, test }
            }
            not_started => {
                *not_started = SubmissionStage::Building;
                Task::Build { submission }
            }
        };
        self.tasks_have_overlapped = self.running_tasks > 0;
        self.running_tasks += 1;
        NextStep::Do(task)
    }

    fn next_submission(&self) -> Option<usize> {
        let mut last_resort = None;
        for (submission, stage) in self.stages.iter().enumerate().skip(self.first_unfinished) {
            match stage {
                SubmissionStage::Testing(tests) if tests.are_all_started() => {}
                SubmissionStage::Testing(tests) if tests.running_subtask_start.is_some() => {
                    last_resort.get_or_insert(submission);
                }
                SubmissionStage::Testing(_) | SubmissionStage::NotStarted => {
                    return Some(submission);
                }
                SubmissionStage::Building | SubmissionStage::Done => {}
            }
        }
        last_resort
    }

    /// Records that `task` has ended. Returns whether it ran alone from start to end.
    pub fn end_task(&mut self, task: Task) -> bool {
        if let Task::Run { submission, test } = task
            && let Some(tests) = self.pending_tests(submission)
        {
            tests.running_subtask_start.take_if(|running| *running == test);
        }
        self.running_tasks -= 1;
        self.is_exclusive = false;
        self.has_run_alone()
    }

    /// Whether the task that is running now has run alone so far.
    pub fn has_run_alone(&self) -> bool {
        !self.tasks_have_overlapped
    }

    pub fn start_testing(&mut self, submission: usize) {
        let tests = PendingTests { end: self.starts_subtask.len(), ..PendingTests::default() };
        self.stages[submission] = SubmissionStage::Testing(tests);
    }

    pub fn rerun_alone(&mut self, submission: usize, test: usize) {
        if let Some(tests) = self.pending_tests(submission) {
            tests.reruns.insert(test);
        }
    }

    pub fn mark_slow(&mut self, submission: usize) {
        if let Some(tests) = self.pending_tests(submission) {
            tests.is_slow = true;
        }
    }

    /// Drops the tests after `test`, because they cannot change the submission's score.
    pub fn stop_after(&mut self, submission: usize, test: usize) {
        if let Some(tests) = self.pending_tests(submission) {
            tests.end = tests.end.min(test + 1);
        }
    }

    pub fn finish(&mut self, submission: usize) {
        self.stages[submission] = SubmissionStage::Done;
    }

    fn pending_tests(&mut self, submission: usize) -> Option<&mut PendingTests> {
        match &mut self.stages[submission] {
            SubmissionStage::Testing(tests) => Some(tests),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(submission: usize, test: usize) -> Task {
        Task::Run { submission, test }
    }

    fn with_two_built_submissions(starts_subtask: [bool; 3]) -> Scheduler {
        let mut scheduler = Scheduler::new(2, starts_subtask.into());
        let builds = [0, 1].map(|submission| Task::Build { submission });
        assert_eq!([scheduler.next_step(), scheduler.next_step()], builds.map(NextStep::Do));
        for build in builds {
            scheduler.end_task(build);
            scheduler.start_testing(build.submission());
        }
        scheduler
    }

    #[test]
    fn a_rerun_has_no_other_task_beside_it() {
        let mut scheduler = with_two_built_submissions([false; 3]);
        assert_eq!(
            [scheduler.next_step(), scheduler.next_step()],
            [run(0, 0), run(0, 1)].map(NextStep::Do)
        );
        assert!(!scheduler.end_task(run(0, 1)));
        scheduler.rerun_alone(0, 1);
        assert_eq!(scheduler.next_step(), NextStep::Wait);
        assert!(!scheduler.end_task(run(0, 0)));
        assert_eq!(
            [scheduler.next_step(), scheduler.next_step()],
            [NextStep::Do(run(0, 1)), NextStep::Wait]
        );
        assert!(scheduler.end_task(run(0, 1)));
        scheduler.stop_after(0, 1);
        assert_eq!(scheduler.next_step(), NextStep::Do(run(1, 0)));
        (0..2).for_each(|submission| scheduler.finish(submission));
        assert_eq!(scheduler.next_step(), NextStep::Exit);
    }

    #[test]
    fn a_subtask_waits_for_its_first_test_unless_a_job_would_be_idle() {
        let mut scheduler = with_two_built_submissions([true, false, false]);
        for expected in [run(0, 0), run(1, 0), run(0, 1)] {
            assert_eq!(scheduler.next_step(), NextStep::Do(expected));
        }
        scheduler.end_task(run(1, 0));
        assert_eq!(scheduler.next_step(), NextStep::Do(run(1, 1)));
    }
}
