//! Who runs what next. It knows tests and students only by number, and has no threads of its own.
//!
//! A free job takes the earliest task of the earliest student who has one. So students are finished
//! one after another, and the next is compiled while the last tests of this one run.
//!
//! A slow solution mostly fails on the first test of a larger subtask, and would fail on the next
//! too. So while such a test runs, the other jobs turn to later students, if there are any.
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

#[derive(Default)]
struct Runs {
    /// The tests before this have been handed out.
    next: usize,
    /// Those from this on are not needed.
    end: usize,
    /// The first test of a subtask, while it runs.
    scout: Option<usize>,
    /// To be run again, alone.
    doubted: BTreeSet<usize>,
    /// It has timed out for certain, and would do so again, so its tests run alone from the start.
    is_slow: bool,
}

impl Runs {
    fn is_all_out(&self) -> bool {
        self.doubted.first().unwrap_or(&self.next) >= &self.end
    }

    fn needs_quiet(&self) -> bool {
        self.is_slow || !self.doubted.is_empty()
    }
}

pub struct Queue {
    stages: Vec<Stage>,
    /// For each test, whether it is the first of its subtask.
    openers: Vec<bool>,
    /// All students before this are done.
    first: usize,
    running: usize,
    /// Two tasks have overlapped since nothing was last running.
    is_crowded: bool,
    /// The one task that is running must stay alone.
    is_reserved: bool,
}

impl Queue {
    pub fn new(students: usize, openers: Vec<bool>) -> Queue {
        let stages = (0..students).map(|_| Stage::Waiting).collect();
        Queue { stages, openers, first: 0, running: 0, is_crowded: false, is_reserved: false }
    }

    pub fn take(&mut self) -> Next {
        while let Some(Stage::Done) = self.stages.get(self.first) {
            self.first += 1;
        }
        if self.first == self.stages.len() {
            return Next::Leave;
        }
        let Some(student) = self.earliest().filter(|_| !self.is_reserved) else {
            return Next::Wait;
        };
        let task = match &mut self.stages[student] {
            Stage::Running(runs) if runs.needs_quiet() && self.running > 0 => return Next::Wait,
            Stage::Running(runs) => {
                self.is_reserved = runs.needs_quiet();
                let test = runs.doubted.pop_first().unwrap_or(runs.next);
                runs.next = runs.next.max(test + 1);
                runs.scout = runs.scout.or(self.openers[test].then_some(test));
                Task::Run { student, test }
            }
            waiting => {
                *waiting = Stage::Building;
                Task::Build { student }
            }
        };
        self.is_crowded = self.running > 0;
        self.running += 1;
        Next::Do(task)
    }

    /// The student whose turn it is.
    fn earliest(&self) -> Option<usize> {
        let mut scouting = None;
        for (student, stage) in self.stages.iter().enumerate().skip(self.first) {
            match stage {
                Stage::Running(runs) if runs.is_all_out() => {}
                Stage::Running(runs) if runs.scout.is_some() => _ = scouting.get_or_insert(student),
                Stage::Running(_) | Stage::Waiting => return Some(student),
                Stage::Building | Stage::Done => {}
            }
        }
        scouting
    }

    /// Returns whether the `task`, which has ended, had the machine to itself all along.
    pub fn release(&mut self, task: Task) -> bool {
        if let Task::Run { student, test } = task {
            self.change(student, |runs| _ = runs.scout.take_if(|scout| *scout == test));
        }
        (self.running, self.is_reserved) = (self.running - 1, false);
        self.is_alone()
    }

    /// Whether the task that is running has had the machine to itself so far.
    pub fn is_alone(&self) -> bool {
        !self.is_crowded
    }

    pub fn built(&mut self, student: usize) {
        let runs = Runs { end: self.openers.len(), ..Runs::default() };
        self.stages[student] = Stage::Running(runs);
    }

    pub fn rerun_alone(&mut self, student: usize, test: usize) {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn run(student: usize, test: usize) -> Task {
        Task::Run { student, test }
    }

    /// With two students, both built.
    fn queue(openers: [bool; 3]) -> Queue {
        let mut queue = Queue::new(2, openers.into());
        let builds = [0, 1].map(|student| Task::Build { student });
        assert_eq!([queue.take(), queue.take()], builds.map(Next::Do));
        for build in builds {
            queue.release(build);
            queue.built(build.student());
        }
        queue
    }

    #[test]
    fn a_doubted_test_is_run_again_with_nothing_beside_it() {
        let mut queue = queue([false; 3]);
        assert_eq!([queue.take(), queue.take()], [run(0, 0), run(0, 1)].map(Next::Do));
        assert!(!queue.release(run(0, 1)));
        queue.rerun_alone(0, 1);
        assert_eq!(queue.take(), Next::Wait);
        assert!(!queue.release(run(0, 0)));
        assert_eq!([queue.take(), queue.take()], [Next::Do(run(0, 1)), Next::Wait]);
        assert!(queue.release(run(0, 1)));
        queue.stop_after(0, 1);
        assert_eq!(queue.take(), Next::Do(run(1, 0)));
        (0..2).for_each(|student| queue.done(student));
        assert_eq!(queue.take(), Next::Leave);
    }

    #[test]
    fn a_subtasks_first_test_goes_ahead_unless_a_job_would_idle() {
        let mut queue = queue([true, false, false]);
        let expected = [run(0, 0), run(1, 0), run(0, 1)];
        assert_eq!([queue.take(), queue.take(), queue.take()], expected.map(Next::Do));
        queue.release(run(1, 0));
        assert_eq!(queue.take(), Next::Do(run(1, 1)));
    }
}
