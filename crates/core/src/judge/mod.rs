//! The verdict on a contestant's output.

mod output;

pub use self::output::offending_line;
use self::output::{Claim, parse};
use crate::answer::Plan;
use crate::problem::{Problem, Programme};

/// What an output deserves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Valid, disjoint plans whose sum is the one printed and is the optimum.
    Accepted,
    /// Five integers that are not such an answer.
    WrongAnswer,
    /// Not five plain integers, or a right answer with something after it.
    PresentationError,
    /// A fault of the jury, never of the contestant.
    Fail,
}

/// A verdict and its reason. Both texts are one line, and neither repeats bytes of the output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Judgement {
    /// The verdict.
    pub verdict: Verdict,
    /// The full reason, for the jury.
    pub reason: String,
    /// The reason without any sum, so that it cannot give the optimum away to a contestant. It has
    /// at most 50 characters, which is all that some judges show.
    pub public_reason: String,
}

impl Judgement {
    pub(crate) fn new(verdict: Verdict, reason: impl Into<String>) -> Judgement {
        let reason = reason.into();
        Judgement { verdict, public_reason: reason.clone(), reason }
    }

    pub(crate) fn in_public(self, reason: &str) -> Judgement {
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
    let (claim, plans) = match read_plans(problem, output) {
        Ok(read) => read,
        Err(judgement) => return judgement,
    };
    let [first, second] = problem.programmes();
    if let Some([i, j]) = problem.clashes(plans).next() {
        let id = first.discipline(i);
        let places = format!("position {i} of the first programme and {j} of the second");
        let clash = format!("both plans take discipline {id}");
        return wrong(format!("{clash}: {places}")).in_public(&clash);
    }
    let sums = [first.sum(plans[0]), second.sum(plans[1])];
    let sum = sums[0] + sums[1];
    if sum > optimum {
        let reason = format!("valid plans add up to {sum}, more than the jury's optimum {optimum}");
        Judgement::new(Verdict::Fail, reason).in_public("valid plans beat the jury's optimum")
    } else if claim.sum != sum as i64 {
        let ([a, b], printed) = (sums, claim.sum);
        wrong(format!("the plans add up to {sum} ({a} + {b}), not the printed {printed}"))
            .in_public("the plans do not add up to the printed sum")
    } else if sum < optimum {
        let short = optimum - sum;
        wrong(format!("the plans add up to {sum}, which is {short} short of the optimum {optimum}"))
            .in_public("the plans are valid, but better ones exist")
    } else if claim.has_more {
        Judgement::new(Verdict::PresentationError, "there is more output after the five integers")
    } else {
        Judgement::new(Verdict::Accepted, format!("the plans reach the optimum {optimum}"))
            .in_public("the plans are optimal")
    }
}

/// The plans in `output` if both lie within their programmes, and otherwise why they do not.
pub fn claimed_plans(problem: &Problem, output: &[u8]) -> Result<[Plan; 2], Judgement> {
    read_plans(problem, output).map(|(_, plans)| plans)
}

fn read_plans(problem: &Problem, output: &[u8]) -> Result<(Claim, [Plan; 2]), Judgement> {
    let claim = parse(output).map_err(|(fault, detail)| {
        Judgement::new(Verdict::PresentationError, format!("{fault}{detail}")).in_public(&fault)
    })?;
    let [first, second] = problem.programmes();
    let plans = [plan(claim.ends[0], first, "first")?, plan(claim.ends[1], second, "second")?];
    Ok((claim, plans))
}

fn plan([first, last]: [i64; 2], programme: &Programme, which: &str) -> Result<Plan, Judgement> {
    let length = programme.length() as i64;
    let (fault, detail) = if (first, last) == (0, 0) {
        return Ok(Plan::SKIP);
    } else if first == 0 || last == 0 {
        ("half zero", "positions count from 1, and a skipped university is 0 0".to_string())
    } else if first.min(last) < 0 || first.max(last) > length {
        ("out of range", format!("its programme has positions 1 to {length}"))
    } else if first > last {
        ("reversed", "it ends before it starts".to_string())
    } else {
        return Ok(Plan::new(first as usize, last as usize));
    };
    let reason = format!("the {which} plan, {first} {last}, is {fault}: {detail}");
    Err(wrong(reason).in_public(&format!("the {which} plan is {fault}")))
}

fn wrong(reason: String) -> Judgement {
    Judgement::new(Verdict::WrongAnswer, reason)
}
