//! Who runs what next. It knows tests and students only by number, and has no threads of its own.
//!
//! A free job takes the earliest task of the earliest student who has one. So students are finished
//! one after another, and the next is compiled while the last tests of this one run.
//!
//! Jobs slow one another down. So a result that their company may have caused is thrown away, and
//! the test is run again once all else has ended.

use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Build { student: usize },
    Run { student: usize, test: usize },
}

impl Task {
    pub fn student(self) -> usize {
        match self {
            Task::Build { student } | Task::Run { student, .. } => student,
        }
    }
}

#[derive(Debug, PartialEq)]
pub enum Next {
    Do(Task),
    /// Until a task ends.
    Wait,
    Leave,
}

enum Stage {
    Waiting,
    Building,
    Running(Runs),
    Done,
}

struct Runs {
    /// The tests before this have been handed out.
    next: usize,
    /// Those from this on are not needed.
    end: usize,
    /// To be run again, alone.
    doubted: BTreeSet<usize>,
    /// It has timed out for certain, and would do so again, so its tests run alone from the start.
    is_slow: bool,
}

pub struct Queue {
    stages: Vec<Stage>,
    tests: usize,
    /// All students before this are done.
    first: usize,
    running: usize,
    /// Two tasks have overlapped since nothing was last running.
    is_crowded: bool,
    /// The one task that is running must stay alone.
    is_reserved: bool,
}

impl Queue {
    pub fn new(students: usize, tests: usize) -> Queue {
        let stages = (0..students).map(|_| Stage::Waiting).collect();
        Queue { stages, tests, first: 0, running: 0, is_crowded: false, is_reserved: false }
    }

    pub fn take(&mut self) -> Next {
        while let Some(Stage::Done) = self.stages.get(self.first) {
            self.first += 1;
        }
        if self.first == self.stages.len() {
            return Next::Leave;
        }
        let Some(task) = (!self.is_reserved).then(|| self.earliest()).flatten() else {
            return Next::Wait;
        };
        self.is_crowded = self.running > 0;
        self.running += 1;
        Next::Do(task)
    }

    fn earliest(&mut self) -> Option<Task> {
        for (student, stage) in self.stages.iter_mut().enumerate().skip(self.first) {
            let runs = match stage {
                Stage::Waiting => {
                    *stage = Stage::Building;
                    return Some(Task::Build { student });
                }
                Stage::Running(runs) => runs,
                Stage::Building | Stage::Done => continue,
            };
            let test = runs.doubted.first().copied().unwrap_or(runs.next);
            if test >= runs.end {
                continue;
            }
            let needs_quiet = runs.is_slow || test < runs.next;
            if needs_quiet && self.running > 0 {
                return None;
            }
            runs.doubted.remove(&test);
            (runs.next, self.is_reserved) = (runs.next.max(test + 1), needs_quiet);
            return Some(Task::Run { student, test });
        }
        None
    }

    /// A task has ended. Returns whether it had the machine to itself all along.
    pub fn release(&mut self) -> bool {
        (self.running, self.is_reserved) = (self.running - 1, false);
        !self.is_crowded
    }

    pub fn built(&mut self, student: usize) {
        let runs = Runs { next: 0, end: self.tests, doubted: BTreeSet::new(), is_slow: false };
        self.stages[student] = Stage::Running(runs);
    }

    pub fn doubt(&mut self, student: usize, test: usize) {
        self.change(student, |runs| _ = runs.doubted.insert(test));
    }

    pub fn found_slow(&mut self, student: usize) {
        self.change(student, |runs| runs.is_slow = true);
    }

    /// The tests after this one cannot change the student's mark.
    pub fn stop_after(&mut self, student: usize, test: usize) {
        self.change(student, |runs| runs.end = runs.end.min(test + 1));
    }

    pub fn done(&mut self, student: usize) {
        self.stages[student] = Stage::Done;
    }

    fn change(&mut self, student: usize, change: impl FnOnce(&mut Runs)) {
        if let Stage::Running(runs) = &mut self.stages[student] {
            change(runs);
        }
    }
}

#[test]
fn a_doubted_test_is_run_again_with_nothing_beside_it() {
    let run = |test| Next::Do(Task::Run { student: 0, test });
    let mut queue = Queue::new(2, 3);
    assert_eq!(queue.take(), Next::Do(Task::Build { student: 0 }));
    assert!(queue.release());
    queue.built(0);
    assert_eq!([queue.take(), queue.take()], [run(0), run(1)]);
    assert!(!queue.release());
    queue.doubt(0, 1);
    assert_eq!(queue.take(), Next::Wait);
    assert!(!queue.release());
    assert_eq!([queue.take(), queue.take()], [run(1), Next::Wait]);
    assert!(queue.release());
    queue.stop_after(0, 1);
    assert_eq!([queue.take(), queue.take()], [Next::Do(Task::Build { student: 1 }), Next::Wait]);
    (0..2).for_each(|student| queue.done(student));
    assert_eq!(queue.take(), Next::Leave);
}
