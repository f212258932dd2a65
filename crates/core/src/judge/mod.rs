//! Judges a contestant's output.

mod output;

use self::output::{ParsedOutput, parse};
pub use self::output::{non_numeric_token, offending_line};
use crate::answer::Plan;
use crate::problem::{Problem, Programme};

/// The checker's verdict on an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The plans are valid and share no discipline, and their sum is both the printed sum and the
    /// optimum.
    Accepted,
    /// The output has five integers, but they are not a right answer.
    WrongAnswer,
    /// The output is not five plain integers, or it is a right answer followed by something else.
    PresentationError,
    /// The jury's files or the checker are at fault. The contestant is not.
    Fail,
}

/// A verdict and its reason. Each reason is one line, and never quotes bytes of the output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Judgement {
    /// The verdict.
    pub verdict: Verdict,
    /// The full reason, for the jury.
    pub reason: String,
    /// The reason for the contestant. It contains no sum, so it cannot reveal the optimum. It has
    /// at most 50 characters, because some judges show no more.
    pub public_reason: String,
}

impl Judgement {
    /// Creates a judgement whose reason may also be shown to the contestant.
    pub(crate) fn new(verdict: Verdict, reason: impl Into<String>) -> Judgement {
        let reason = reason.into();
        Judgement { verdict, public_reason: reason.clone(), reason }
    }

    pub(crate) fn with_public_reason(self, reason: &str) -> Judgement {
        Judgement { public_reason: reason.to_string(), ..self }
    }
}

/// Judges `output`, given the problem's `optimum`, in O(n + size of the output).
///
/// ```
/// use trajectory_core::{Problem, judge};
/// let problem = Problem::new(&[1, 2], &[1, 4], &[2, 3, 1], &[17, 2, 15]).unwrap();
/// assert_eq!(
///     judge(&problem, 34, b"35\n1 1\n1 3\n").reason,
///     "both plans take discipline 1: position 1 of the first programme and 3 of the second"
/// );
/// ```
pub fn judge(problem: &Problem, optimum: u64, output: &[u8]) -> Judgement {
    let (parsed, plans) = match parse_plans(problem, output) {
        Ok(result) => result,
        Err(judgement) => return judgement,
    };
    let [first, second] = problem.programmes();
    if let Some([i, j]) = problem.clashes(plans).next() {
        let summary = format!("both plans take discipline {}", first.discipline(i));
        let places = format!("position {i} of the first programme and {j} of the second");
        return wrong_answer(format!("{summary}: {places}")).with_public_reason(&summary);
    }
    let first_sum = first.sum(plans[0]);
    let second_sum = second.sum(plans[1]);
    let sum = first_sum + second_sum;
    if sum > optimum {
        let reason = format!("valid plans add up to {sum}, more than the jury's optimum {optimum}");
        Judgement::new(Verdict::Fail, reason)
            .with_public_reason("valid plans beat the jury's optimum")
    } else if parsed.sum != sum as i64 {
        let printed = parsed.sum;
        let reason = format!(
            "the plans add up to {sum} ({first_sum} + {second_sum}), not the printed {printed}"
        );
        wrong_answer(reason).with_public_reason("the plans do not add up to the printed sum")
    } else if sum < optimum {
        let gap = optimum - sum;
        let reason =
            format!("the plans add up to {sum}, which is {gap} short of the optimum {optimum}");
        wrong_answer(reason).with_public_reason("the plans are valid, but better ones exist")
    } else if parsed.has_extra_output {
        Judgement::new(Verdict::PresentationError, "there is more output after the five integers")
    } else {
        Judgement::new(Verdict::Accepted, format!("the plans reach the optimum {optimum}"))
            .with_public_reason("the plans are optimal")
    }
}

/// Returns the plans in `output`, or the judgement that rejects it if it is malformed or a plan
/// does not lie within its programme.
pub fn claimed_plans(problem: &Problem, output: &[u8]) -> Result<[Plan; 2], Judgement> {
    parse_plans(problem, output).map(|(_, plans)| plans)
}

fn parse_plans(problem: &Problem, output: &[u8]) -> Result<(ParsedOutput, [Plan; 2]), Judgement> {
    let parsed = parse(output).map_err(|error| {
        Judgement::new(Verdict::PresentationError, error.full_reason())
            .with_public_reason(&error.summary())
    })?;
    let [first, second] = problem.programmes();
    let first_plan = check_plan(parsed.plans[0], first, "first")?;
    let second_plan = check_plan(parsed.plans[1], second, "second")?;
    Ok((parsed, [first_plan, second_plan]))
}

/// Turns two printed positions into a plan of `programme`. `which` is "first" or "second".
fn check_plan(
    [first, last]: [i64; 2],
    programme: &Programme,
    which: &str,
) -> Result<Plan, Judgement> {
    let length = programme.length() as i64;
    let reject =
        |mistake: &str| wrong_answer(format!("the {which} plan, {first} {last}, {mistake}"));
    if first == 0 && last == 0 {
        Ok(Plan::SKIP)
    } else if first == 0 || last == 0 {
        let advice = "use 0 0, or two positions from 1";
        Err(reject(&format!("has only one 0: {advice}"))
            .with_public_reason(&format!("{which} plan: {advice}")))
    } else if first.min(last) < 0 || first.max(last) > length {
        Err(reject(&format!("is out of range: its programme has positions 1 to {length}"))
            .with_public_reason(&format!("the {which} plan is out of range")))
    } else if first > last {
        Err(reject("ends before it starts")
            .with_public_reason(&format!("the {which} plan ends before it starts")))
    } else {
        Ok(Plan::new(first as usize, last as usize))
    }
}

fn wrong_answer(reason: String) -> Judgement {
    Judgement::new(Verdict::WrongAnswer, reason)
}
