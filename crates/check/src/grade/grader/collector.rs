//! Takes in results as they come, and enters them in the order of the tests.
//!
//! So a sheet is the same with any number of jobs: what ran beyond a student's first failure is
//! never entered.

use std::collections::BTreeMap;
use std::sync::Arc;

use anyhow::{Error, Result};
use trajectory_support::interrupt;

use super::Grader;
use super::progress::Progress;
use super::queue::{Next, Queue, Task};
use crate::counterexample::Counterexample;
use crate::grade::results::{GradingStatus, SubmissionResult};
use crate::runner::RunResult;
use crate::solution::Solution;

pub enum Attempt {
    Ran(Box<RunResult>, Option<Counterexample>),
    /// The machine's fault. It costs this student's mark, and no other.
    Trouble(Error),
    /// Nobody can be graded.
    BadTest(Error),
}

pub struct ResultCollector<'a> {
    sitting: &'a Grader<'a>,
    queue: Queue,
    progress: Progress,
    /// A student's stays unfinished and empty until the mark is final.
    sheets: Vec<SubmissionResult>,
    /// By student, for those who are running.
    drafts: BTreeMap<usize, Draft>,
    fatal: Option<Error>,
}

struct Draft {
    solution: Arc<Solution>,
    sheet: SubmissionResult,
    /// How many tests are in the sheet.
    entered: usize,
    /// By test, those that wait for an earlier one.
    early: BTreeMap<usize, Attempt>,
}

impl<'a> ResultCollector<'a> {
    pub fn new(sitting: &'a Grader) -> ResultCollector<'a> {
        let Grader { suite, tests, roster, .. } = sitting;
        let blank = roster
            .students
            .iter()
            .map(|student| SubmissionResult::new(&student.name, suite, GradingStatus::Unfinished));
        let openers = (0..tests.len())
            .map(|at| suite.is_scored() && at > 0 && tests[at - 1].0 != tests[at].0);
        ResultCollector {
            sitting,
            queue: Queue::new(roster.students.len(), openers.collect()),
            progress: Progress::new(
                roster.students.len(),
                tests.iter().map(|(_, test)| test.bytes()),
            ),
            sheets: blank.collect(),
            drafts: BTreeMap::new(),
            fatal: None,
        }
    }

    pub fn take(&mut self) -> Next {
        if self.is_over() {
            return Next::Leave;
        }
        let next = self.queue.take();
        if let Next::Do(task) = next {
            self.progress.show(task, &self.sheets[task.student()].source);
        }
        next
    }

    pub fn solution(&self, student: usize) -> Option<Arc<Solution>> {
        self.drafts.get(&student).map(|draft| draft.solution.clone())
    }

    pub fn built(&mut self, student: usize, built: Result<Arc<Solution>, GradingStatus>) {
        self.queue.release(Task::Build { student });
        match built {
            // Whatever failed just now may have failed because of that.
            _ if interrupt::is_requested() => {}
            Err(standing) => self.finish(student, self.sheet(student, standing)),
            Ok(solution) => {
                let sheet = self.sheet(student, GradingStatus::Graded);
                self.drafts
                    .insert(student, Draft { solution, sheet, entered: 0, early: BTreeMap::new() });
                self.queue.built(student);
            }
        }
    }

    pub fn is_alone(&self) -> bool {
        self.queue.is_alone()
    }

    pub fn ran(&mut self, student: usize, test: usize, attempt: Attempt) {
        let was_alone = self.queue.release(Task::Run { student, test });
        let Some(draft) = self.drafts.get_mut(&student).filter(|_| !interrupt::is_requested())
        else {
            return;
        };
        let (timed_out, is_last) = match &attempt {
            Attempt::Ran(run, _) => (run.timed_out(), self.sitting.is_settled_by(run)),
            Attempt::Trouble(_) | Attempt::BadTest(_) => (false, true),
        };
        // Company takes time, and can also use up the machine's memory.
        if !was_alone && (timed_out || matches!(attempt, Attempt::Trouble(_))) {
            return self.queue.rerun_alone(student, test);
        }
        if timed_out {
            self.queue.found_slow(student);
        }
        if is_last {
            self.queue.stop_after(student, test);
        }
        draft.early.insert(test, attempt);
        self.enter(student);
    }

    /// Enters what no longer waits for an earlier test.
    fn enter(&mut self, student: usize) {
        let Some(mut draft) = self.drafts.remove(&student) else { return };
        while let Some(attempt) = draft.early.remove(&draft.entered) {
            let (run, counterexample) = match attempt {
                Attempt::Ran(run, counterexample) => (*run, counterexample),
                Attempt::BadTest(error) => return self.abandon(error),
                Attempt::Trouble(error) => {
                    let standing = GradingStatus::NotTested(format!("{error:#}"));
                    return self.finish(student, self.sheet(student, standing));
                }
            };
            let ((group, test), is_settled) =
                (self.sitting.tests[draft.entered], self.sitting.is_settled_by(&run));
            draft.sheet.rows[group].record(test, run, counterexample);
            draft.entered += 1;
            if is_settled || draft.entered == self.sitting.tests.len() {
                return self.finish(student, draft.sheet);
            }
        }
        self.drafts.insert(student, draft);
    }

    fn sheet(&self, student: usize, standing: GradingStatus) -> SubmissionResult {
        SubmissionResult::new(&self.sheets[student].source, self.sitting.suite, standing)
    }

    fn finish(&mut self, student: usize, sheet: SubmissionResult) {
        self.sheets[student] = sheet;
        self.queue.done(student);
        self.progress.finish(student);
    }

    pub fn abandon(&mut self, error: Error) {
        self.fatal.get_or_insert(error);
    }

    fn is_over(&self) -> bool {
        self.fatal.is_some() || interrupt::is_requested()
    }

    pub fn close(self) -> (Vec<SubmissionResult>, Result<()>) {
        let is_whole = self.sheets.iter().all(SubmissionResult::is_finished);
        let ending = match self.fatal {
            Some(error) => Err(error),
            None if is_whole => Ok(()),
            None => interrupt::check(),
        };
        (self.sheets, ending)
    }
}
