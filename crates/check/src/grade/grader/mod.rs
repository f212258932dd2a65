//! Builds and runs the students' solutions, on several jobs.
//!
//! The [`queue`] hands out tasks and the [`collector`] takes in their results. The jobs here do the
//! slow part between the two, outside the lock.

mod collector;
mod progress;
mod queue;

use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread;

use anyhow::{Result, anyhow};
use trajectory_core::limits::SUBTASKS;

use self::collector::{Attempt, ResultCollector};
use self::queue::{Next, Task};
use super::results::{GradingStatus, SubmissionResult};
use super::submissions::{SubmissionList, Work};
use super::suite::{OpenTest, Test, TestSuite};
use crate::counterexample::Counterexample;
use crate::runner::{MemoryAccuracy, RunResult};
use crate::solution::{CompileError, Solution, SolutionRunner};

pub struct Grader<'a> {
    suite: &'a TestSuite,
    /// Each with the index of its group.
    tests: Vec<(usize, &'a Test)>,
    roster: SubmissionList,
    /// Whether to go on after a failure.
    goes_on: bool,
}

struct Shared<'a> {
    ledger: Mutex<ResultCollector<'a>>,
    changed: Condvar,
}

/// A job keeps a launcher only for the student whom it is running.
type CachedRunner = Option<(usize, SolutionRunner)>;

impl Grader<'_> {
    /// On a pack one failure settles the score, so the rest is run only if `all` are wanted.
    pub fn new(suite: &TestSuite, roster: SubmissionList, all: bool) -> Grader<'_> {
        Grader { suite, tests: suite.tests(), roster, goes_on: all || !suite.is_scored() }
    }

    /// Returns a sheet for each student, and what cut the sitting short, if anything did.
    pub fn run(&self, jobs: usize) -> (Vec<SubmissionResult>, Result<()>) {
        let shared =
            Shared { ledger: Mutex::new(ResultCollector::new(self)), changed: Condvar::new() };
        thread::scope(|scope| {
            // If a thread cannot be had, the others do its share.
            for _ in 1..jobs {
                let _ = thread::Builder::new().spawn_scoped(scope, || self.work(&shared));
            }
            self.work(&shared);
        });
        shared.ledger.into_inner().expect("nothing panics with it").close()
    }

    fn is_settled_by(&self, run: &RunResult) -> bool {
        !run.passed() && !self.goes_on
    }

    fn work(&self, shared: &Shared) {
        let (_watch, mut seat) = (PanicWatch(shared), None);
        while let Some((task, solution)) = shared.next() {
            match task {
                Task::Build { student } => {
                    seat = None;
                    let built = self.build(student);
                    shared.lock().built(student, built);
                }
                Task::Run { student, test } => {
                    let solution = solution.expect("it was built");
                    let attempt = self.attempt(shared, &mut seat, student, &solution, test);
                    shared.lock().ran(student, test, attempt);
                }
            }
            shared.changed.notify_all();
        }
    }

    fn build(&self, student: usize) -> Result<Arc<Solution>, GradingStatus> {
        match &self.roster.students[student].work {
            Work::Built(solution) => Ok(solution.clone()),
            Work::Nothing(why) => Err(GradingStatus::NoSource(why.clone())),
            Work::Source(source) => {
                self.roster.builder.build(source).map(Arc::new).map_err(|error| {
                    let cause =
                        error.downcast_ref::<CompileError>().map(|error| error.cause.clone());
                    let error = format!("{error:#}");
                    match cause {
                        Some(cause) => GradingStatus::DoesNotCompile { cause, error },
                        None => GradingStatus::NotTested(error),
                    }
                })
            }
        }
    }

    fn attempt(
        &self,
        shared: &Shared,
        seat: &mut CachedRunner,
        student: usize,
        solution: &Arc<Solution>,
        test: usize,
    ) -> Attempt {
        let opened = match self.tests[test].1.open() {
            Ok(opened) => opened,
            Err(error) => return Attempt::BadTest(error),
        };
        let mut run = || {
            let mut tester = match seat.take().filter(|seat| seat.0 == student) {
                Some((_, tester)) => tester,
                None => SolutionRunner::new(
                    solution,
                    self.roster.builder.limits,
                    MemoryAccuracy::Exact,
                )?,
            };
            let mut run = tester.run(&opened)?;
            *seat = Some((student, tester));
            // A timeout in company is run again, and company would slow the reference too.
            if run.timed_out() && shared.lock().is_alone() {
                run.reference_seconds = opened.reference_seconds();
            }
            examine(run, &opened)
        };
        run().unwrap_or_else(Attempt::Trouble)
    }
}

/// Adds what a report will need, while the test is at hand, and lets go of the output.
fn examine(mut run: RunResult, test: &OpenTest) -> Result<Attempt> {
    let output = std::mem::take(&mut run.output);
    let is_worth_showing =
        !run.passed() && !run.uses_other_file_names && test.longest() <= SUBTASKS[1].max_length;
    let input = is_worth_showing.then(|| test.input()).transpose()?;
    Ok(Attempt::Ran(
        Box::new(run),
        input.map(|input| Counterexample::new(&input, test.answer(), &output)),
    ))
}

impl<'a> Shared<'a> {
    fn lock(&self) -> MutexGuard<'_, ResultCollector<'a>> {
        self.ledger.lock().expect("nothing panics with it")
    }

    /// A task, and its student's solution if that is built.
    fn next(&self) -> Option<(Task, Option<Arc<Solution>>)> {
        let mut ledger = self.lock();
        loop {
            match ledger.take() {
                Next::Do(task) => return Some((task, ledger.solution(task.student()))),
                Next::Wait => ledger = self.changed.wait(ledger).expect("nothing panics with it"),
                Next::Leave => return None,
            }
        }
    }
}

/// Wakes the other jobs when this one leaves, even by a panic.
struct PanicWatch<'a, 'b>(&'a Shared<'b>);

impl Drop for PanicWatch<'_, '_> {
    fn drop(&mut self) {
        if let (true, Ok(mut ledger)) = (thread::panicking(), self.0.ledger.lock()) {
            ledger.abandon(anyhow!("a job has panicked"));
        }
        self.0.changed.notify_all();
    }
}
