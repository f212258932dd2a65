//! A contest's subtasks, and which of them each one needs.

use std::ops::Deref;

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};
use trajectory_core::InputLimits;
use trajectory_core::limits::SUBTASKS;

use crate::known_inputs::{SAMPLE_NAMES, known};

/// Kattis orders groups by their folders' names, which have two digits.
const MAX_SUBTASKS: usize = 99;
/// With this limit, the total of all subtasks fits in any judge's integers.
pub const MAX_POINTS: u32 = 1_000_000;

/// A group of tests. It earns its points only if it passes, and so does every subtask that it needs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subtask {
    /// The subtask's number, from 1. The samples have number 0.
    pub number: usize,
    /// The points that the subtask earns.
    pub points: u32,
    /// The limits that each of its tests meets.
    #[serde(flatten, with = "InputLimitsFields")]
    pub limits: InputLimits,
    /// The numbers of all the subtasks that it needs, in increasing order. They are all earlier.
    pub needs: Vec<usize>,
}

/// Core has no dependencies, so its type cannot derive these traits itself.
#[derive(Serialize, Deserialize)]
#[serde(remote = "InputLimits")]
struct InputLimitsFields {
    max_size: usize,
    max_rating: u32,
    max_shared: usize,
}

/// The samples, and then the subtasks. A subtask's index is its number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subtasks(Vec<Subtask>);

/// The reason why a list of subtasks is not allowed.
#[derive(Debug)]
pub struct InvalidSubtask {
    /// The subtask to blame.
    pub number: usize,
    pub reason: String,
}

impl Default for Subtasks {
    /// Returns the subtasks of the original problem.
    fn default() -> Subtasks {
        let list = SUBTASKS.map(|it| (it.points, InputLimits::with_size(it.max_length)));
        Subtasks::new(&list[1..]).expect("the standard subtasks are valid")
    }
}

impl Deref for Subtasks {
    type Target = [Subtask];

    fn deref(&self) -> &[Subtask] {
        &self.0
    }
}

impl Subtasks {
    /// Makes subtasks from the points and the limits of each. `list` must not be empty.
    pub(super) fn new(list: &[(u32, InputLimits)]) -> Result<Subtasks, InvalidSubtask> {
        let problem = loosest(list.iter().map(|&(_, limits)| limits));
        let samples = samples_within(problem);
        if samples.is_empty() {
            let reason = no_sample_reason(problem);
            let loosest_index = list.iter().position(|&(_, limits)| limits == problem);
            return Err(InvalidSubtask {
                number: loosest_index.map_or(list.len(), |at| at + 1),
                reason,
            });
        }
        let max_size = problem.max_size.min(SUBTASKS[0].max_length);
        let limits = InputLimits { max_size, ..problem };
        let mut subtasks = vec![Subtask { number: 0, points: 0, limits, needs: Vec::new() }];
        for (number, &(points, limits)) in (1..).zip(list) {
            let earlier = &subtasks[1..];
            check_new_subtask(earlier, limits)
                .map_err(|error| InvalidSubtask { number, reason: error.to_string() })?;
            let needs_samples = samples.iter().all(|(_, sample)| sample.are_within(limits));
            let tighter = earlier.iter().filter(|other| other.limits.are_within(limits));
            let needs = needs_samples.then_some(0).into_iter().chain(tighter.map(|it| it.number));
            subtasks.push(Subtask { number, points, limits, needs: needs.collect() });
        }
        Ok(Subtasks(subtasks))
    }

    /// Fails unless subtasks that were read from a manifest are consistent.
    pub(crate) fn check(&self) -> Result<()> {
        ensure!((2..=MAX_SUBTASKS + 1).contains(&self.len()), "it must have 1 to 99 subtasks");
        for (index, Subtask { number, points, needs, .. }) in self.iter().enumerate() {
            ensure!(*number == index, "subtask {number} is listed in place of subtask {index}");
            ensure!(*points <= MAX_POINTS, "subtask {number} has more than {MAX_POINTS} points");
            for &needed in needs {
                ensure!(needed < index, "subtask {number} needs {needed}, which is not earlier");
                ensure!(
                    self[needed].needs.iter().all(|indirect| needs.contains(indirect)),
                    "subtask {number} needs {needed}, but not all the subtasks that {needed} needs"
                );
            }
        }
        Ok(())
    }

    /// Returns whether these are the subtasks of the original problem.
    pub fn are_standard(&self) -> bool {
        *self == Subtasks::default()
    }

    /// Returns whether every subtask needs the samples and all the earlier subtasks.
    pub fn are_a_chain(&self) -> bool {
        self.iter().all(|subtask| subtask.needs.len() == subtask.number)
    }

    /// Returns the problem's own limits, which are the loosest of the subtasks' limits.
    pub fn problem_limits(&self) -> InputLimits {
        loosest(self[1..].iter().map(|subtask| subtask.limits))
    }

    /// Returns the points of all subtasks together.
    pub fn total_points(&self) -> u32 {
        self.iter().map(|subtask| subtask.points).sum()
    }

    /// Returns the names of the official samples that meet the problem's limits.
    pub fn sample_names(&self) -> Vec<&'static str> {
        samples_within(self.problem_limits()).into_iter().map(|(name, _)| name).collect()
    }

    /// Returns the first subtask, after the samples, that allows an input which reaches `reached`.
    pub fn first_fitting(&self, reached: InputLimits) -> Option<&Subtask> {
        self[1..].iter().find(|subtask| reached.are_within(subtask.limits))
    }

    /// Returns the subtasks that `subtask` needs, except those that it needs through another one.
    pub fn direct_needs(&self, subtask: &Subtask) -> Vec<usize> {
        let needs = &subtask.needs;
        let is_indirect = |number| needs.iter().any(|&other| self[other].needs.contains(number));
        needs.iter().filter(|&number| !is_indirect(number)).copied().collect()
    }
}

impl Subtask {
    /// Lists the subtasks that this one needs, as in "samples, 1–3, 5". `samples` is the word for
    /// subtask 0.
    pub fn needs_in_words(&self, samples: &str) -> String {
        let runs = self.needs.chunk_by(|&number, &next| number > 0 && next == number + 1);
        let words = runs.map(|run| match *run {
            [0] => samples.into(),
            [first, _, .., last] => format!("{first}–{last}"),
            _ => run.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
        });
        if self.needs.is_empty() { "—".into() } else { words.collect::<Vec<_>>().join(", ") }
    }
}

fn check_new_subtask(earlier: &[Subtask], limits: InputLimits) -> Result<()> {
    let number = earlier.len() + 1;
    ensure!(number <= MAX_SUBTASKS, "a contest can have at most {MAX_SUBTASKS} subtasks");
    for Subtask { number: other, limits: other_limits, .. } in earlier {
        ensure!(
            limits.reachable() != other_limits.reachable(),
            "subtasks {other} and {number} have the same limits; change max_size, max_rating or \
             max_shared in one of them"
        );
        ensure!(
            !limits.are_within(*other_limits),
            "subtask {other} needs subtask {number}, whose max_size, max_rating and max_shared are \
             all at least as tight; move subtask {number} before subtask {other}"
        );
    }
    Ok(())
}

fn loosest(limits: impl Iterator<Item = InputLimits>) -> InputLimits {
    let looser = |a: InputLimits, b: InputLimits| InputLimits {
        max_size: a.max_size.max(b.max_size),
        max_rating: a.max_rating.max(b.max_rating),
        max_shared: a.max_shared.max(b.max_shared),
    };
    limits.reduce(looser).expect("there is at least one subtask")
}

/// Returns each official sample that meets `limits`, with the limits that it reaches.
fn samples_within(limits: InputLimits) -> Vec<(&'static str, InputLimits)> {
    let reached = |name| known(name, 0).expect("a sample is a known input").input.reached_limits();
    let samples = SAMPLE_NAMES.into_iter().map(|name| (name, reached(name)));
    samples.filter(|(_, sample)| sample.are_within(limits)).collect()
}

fn no_sample_reason(problem: InputLimits) -> String {
    let mut reason = "no sample meets the loosest limits of the subtasks".to_string();
    for (name, sample) in samples_within(InputLimits::STATEMENT) {
        let needed = [
            ("max_size", sample.max_size, problem.max_size),
            ("max_rating", sample.max_rating as usize, problem.max_rating as usize),
            ("max_shared", sample.max_shared, problem.max_shared),
        ];
        let unmet = needed.iter().filter(|(_, needed, limit)| needed > limit);
        let unmet: Vec<_> = unmet.map(|(key, needed, _)| format!("{key} = {needed}")).collect();
        reason += &format!("\n  {name} needs a subtask with at least {}", unmet.join(" and "));
    }
    reason
}
