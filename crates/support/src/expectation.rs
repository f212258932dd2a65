//! The result that a solution states in a comment, such as `expect: OK 0-1, TLE 2-5`.
//! `check grade --expect` and the project's own tests both use this. docs/grade.md has the syntax.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, ensure};

const VERDICTS: [&str; 8] = ["OK", "WA", "PE", "TLE", "MLE", "OLE", "RE", "CE"];
/// The characters that can open or close a comment or a docstring.
const COMMENT_MARKS: &str = "/*#!{}()\"'";

/// One `expect` line.
#[derive(Debug)]
pub struct Expectation {
    /// In `expect NAME: ...`, the argument that the program is run with. It is usually empty.
    pub name: String,
    /// The text after the colon.
    pub text: String,
    claims: Vec<Claim>,
}

#[derive(Debug)]
enum Claim {
    Score(u32),
    /// All these subtasks pass.
    Pass(RangeInclusive<usize>),
    Fail(Failure),
}

/// A claim that some subtask in a range fails.
#[derive(Clone, Debug)]
pub struct Failure {
    /// The verdict on the first subtask that fails in the range.
    pub verdict: String,
    /// The range.
    pub subtasks: RangeInclusive<usize>,
    /// After `on`, the family of tests that is designed to cause the failure.
    pub family: Option<String>,
}

impl Expectation {
    /// Returns the expectations in a source. An error names the line that cannot be understood.
    pub fn find_all(source: &str) -> Result<Vec<Expectation>> {
        let mut found = Vec::new();
        for (number, line) in (1..).zip(source.lines()) {
            let Some((name, text)) = split_line(line) else { continue };
            let claims = text.split(',').map(Claim::parse).collect::<Result<_>>();
            // Prose such as "expect this: ..." looks like a line with a name.
            if claims.is_ok() || name.is_empty() {
                let claims = claims.with_context(|| format!("line {number}"))?;
                found.push(Expectation { name: name.into(), text: text.into(), claims });
            }
        }
        Ok(found)
    }

    /// Returns the first failure that is expected, if any is.
    pub fn first_failure(&self) -> Option<&Failure> {
        let failures = self.claims.iter().filter_map(|claim| match claim {
            Claim::Fail(failure) => Some(failure),
            _ => None,
        });
        failures.min_by_key(|failure| failure.subtasks.start())
    }

    /// Returns whether a result is the expected one. `verdicts` has the verdict of each subtask,
    /// from 0. A subtask that needs a failed one has that one's verdict.
    pub fn is_met(&self, score: u32, verdicts: &[String]) -> bool {
        let first_failed = |subtasks: &RangeInclusive<usize>| {
            let in_range = verdicts.iter().enumerate().filter(|(at, _)| subtasks.contains(at));
            in_range.map(|(_, verdict)| verdict).find(|&verdict| verdict != "OK")
        };
        let holds = |claim: &Claim| match claim {
            // A source that does not compile gets no points, but seldom for the intended reason.
            Claim::Score(expected) => score == *expected && verdicts[0] != "CE",
            Claim::Pass(range) => *range.start() < verdicts.len() && first_failed(range).is_none(),
            Claim::Fail(failure) => first_failed(&failure.subtasks) == Some(&failure.verdict),
        };
        let passed_before = self.first_failure().map_or(0, |failure| *failure.subtasks.start());
        self.claims.iter().all(holds) && verdicts.iter().take(passed_before).all(|it| it == "OK")
    }
}

/// If `expect` starts the line or a comment in it, returns the name and the text after the colon.
fn split_line(line: &str) -> Option<(&str, &str)> {
    let is_mark = |character| COMMENT_MARKS.contains(character);
    let lowercase = line.to_ascii_lowercase();
    lowercase.match_indices("expect").find_map(|(start, word)| {
        let before = line[..start].trim_start_matches('\u{FEFF}').trim_end();
        let (name, text) = line[start + word.len()..].split_once(':')?;
        let is_name = name.is_empty() || (name.starts_with(' ') && !name.trim().contains(' '));
        let text = text.split(is_mark).next()?.trim();
        (is_name && before.chars().next_back().is_none_or(is_mark)).then_some((name.trim(), text))
    })
}

impl Claim {
    fn parse(text: &str) -> Result<Claim> {
        let error = || {
            format!(
                "cannot understand {:?}; write a score, as in `expect: 50`, or verdicts on \
                 subtasks, as in `expect: OK 0-1, TLE 2-5`",
                text.trim()
            )
        };
        let words: Vec<&str> = text.split_whitespace().collect();
        let (verdict, range, family) = match words[..] {
            [word] => match word.parse() {
                Ok(score) => return Ok(Claim::Score(score)),
                Err(_) => (word, None, None),
            },
            [verdict, range] => (verdict, Some(range), None),
            [verdict, range, "on", family] => (verdict, Some(range), Some(family.into())),
            _ => anyhow::bail!(error()),
        };
        let verdict = verdict.to_uppercase();
        ensure!(VERDICTS.contains(&verdict.as_str()), error());
        let subtasks = range.map_or(Some(0..=usize::MAX), parse_range).with_context(error)?;
        Ok(match verdict.as_str() {
            "OK" => Claim::Pass(subtasks),
            _ => Claim::Fail(Failure { verdict, subtasks, family }),
        })
    }
}

fn parse_range(text: &str) -> Option<RangeInclusive<usize>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Some(first.parse().ok()?..=last.parse().ok()?).filter(|range| !range.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_found_in_any_kind_of_comment() {
        for line in [
            "// expect: 50",
            "\u{FEFF}# Expect:50\r",
            "/* expect: 50 */",
            " * expect: 50",
            "{ expect: 50 }",
            "(* expect: 50 *)",
            "\"\"\"expect: 50\"\"\"",
            "x.expect(\"a: b\"); // expect: 50",
        ] {
            let found = Expectation::find_all(line).unwrap();
            assert_eq!(Vec::from_iter(found.iter().map(|it| &it.text)), ["50"], "{line}");
        }
        for line in
            ["// We expect: nothing", "// expected: 5", "// expect this: a bug", "expect(x)"]
        {
            assert!(Expectation::find_all(line).unwrap().is_empty(), "{line}");
        }
    }

    #[test]
    fn a_mistake_names_its_line() {
        for text in ["", "fifty", "-5", "AC 1", "OK 3-1", "OK 1 2", "OK 0-1 TLE 2", "50,"] {
            let error = Expectation::find_all(&format!("\n// expect: {text}")).unwrap_err();
            assert!(format!("{error:#}").starts_with("line 2: cannot understand"), "{text}");
        }
    }

    #[test]
    fn every_claim_must_hold() {
        let verdicts = ["OK", "OK", "TLE", "OK", "TLE"].map(String::from);
        let is_met = |text| {
            Expectation::find_all(&format!("expect: {text}")).unwrap()[0].is_met(40, &verdicts)
        };
        for text in ["40", "TLE", "OK 0-1, TLE 2-5", "TLE 1-2, OK 3, TLE 4", "40, OK 3"] {
            assert!(is_met(text), "{text}");
        }
        for text in ["50", "OK", "WA", "OK 0-2", "TLE 0-1", "TLE 4", "OK 5", "50, TLE 2"] {
            assert!(!is_met(text), "{text}");
        }
    }
}
