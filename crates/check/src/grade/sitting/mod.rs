//! Builds and runs the students' solutions, on several jobs.
//!
//! The [`queue`] hands out tasks and the [`ledger`] takes in their results. The jobs here do the
//! slow part between the two, outside the lock.

mod ledger;
mod progress;
mod queue;

use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread;

use anyhow::{Result, anyhow};
use trajectory_core::limits::SUBTASKS;

use self::ledger::{Attempt, Ledger};
use self::queue::{Next, Task};
use super::roster::{Roster, Work};
use super::sheet::{Sheet, Standing};
use super::suite::{Opened, Suite, Test};
use crate::evidence::Evidence;
use crate::runner::{Peak, Run};
use crate::solution::{CompileError, Solution, Tester};

pub struct Sitting<'a> {
    suite: &'a Suite,
    /// Each with the index of its group.
    tests: Vec<(usize, &'a Test)>,
    roster: Roster,
    /// Whether to go on after a failure.
    goes_on: bool,
}

struct Shared<'a> {
    ledger: Mutex<Ledger<'a>>,
    changed: Condvar,
}

/// A job keeps a launcher only for the student whom it is running.
type Seat = Option<(usize, Tester)>;

impl Sitting<'_> {
    /// On a pack one failure settles the score, so the rest is run only if `all` are wanted.
    pub fn new(suite: &Suite, roster: Roster, all: bool) -> Sitting<'_> {
        Sitting { suite, tests: suite.tests(), roster, goes_on: all || !suite.is_scored() }
    }

    /// Returns a sheet for each student, and what cut the sitting short, if anything did.
    pub fn hold(&self, jobs: usize) -> (Vec<Sheet>, Result<()>) {
        let shared = Shared { ledger: Mutex::new(Ledger::new(self)), changed: Condvar::new() };
        thread::scope(|scope| {
            // If a thread cannot be had, the others do its share.
            for _ in 1..jobs {
                let _ = thread::Builder::new().spawn_scoped(scope, || self.work(&shared));
            }
            self.work(&shared);
        });
        shared.ledger.into_inner().expect("nothing panics with it").close()
    }

    fn is_settled_by(&self, run: &Run) -> bool {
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

    fn build(&self, student: usize) -> Result<Arc<Solution>, Standing> {
        match &self.roster.students[student].work {
            Work::Built(solution) => Ok(solution.clone()),
            Work::Nothing(why) => Err(Standing::NoSource(why.clone())),
            Work::Source(source) => {
                self.roster.builder.build(source).map(Arc::new).map_err(|error| {
                    let cause =
                        error.downcast_ref::<CompileError>().map(|error| error.cause.clone());
                    let error = format!("{error:#}");
                    match cause {
                        Some(cause) => Standing::DoesNotCompile { cause, error },
                        None => Standing::NotTested(error),
                    }
                })
            }
        }
    }

    fn attempt(
        &self,
        shared: &Shared,
        seat: &mut Seat,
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
                None => Tester::new(solution, self.roster.builder.limits, Peak::Exact)?,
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
fn examine(mut run: Run, test: &Opened) -> Result<Attempt> {
    let output = std::mem::take(&mut run.output);
    let is_worth_showing =
        !run.passed() && !run.has_other_files && test.longest() <= SUBTASKS[1].max_length;
    let input = is_worth_showing.then(|| test.input()).transpose()?;
    Ok(Attempt::Ran(
        Box::new(run),
        input.map(|input| Evidence::new(&input, test.answer(), &output)),
    ))
}

impl<'a> Shared<'a> {
    fn lock(&self) -> MutexGuard<'_, Ledger<'a>> {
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
