//! Reports a judgement in the form that a judge expects.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::convention::Protocol;
use crate::judge::{Judgement, Verdict};

/// Where the judge expects the reason, in addition to the standard streams.
#[derive(Clone, Copy)]
pub enum ReportDestination<'a> {
    StreamsOnly,
    TextFile(&'a Path),
    XmlFile(&'a Path),
    FeedbackFolder(&'a Path),
}

/// Reports `judgement` and returns the exit code. If the report cannot be saved, the verdict
/// becomes FAIL.
pub fn report(
    protocol: Protocol,
    destination: &ReportDestination<'_>,
    judgement: &Judgement,
) -> u8 {
    if let Err(error) = save(destination, judgement) {
        return report(
            protocol,
            &ReportDestination::StreamsOnly,
            &Judgement::new(Verdict::Fail, error),
        );
    }
    let Judgement { verdict, reason, public_reason } = judgement;
    let prefix = select_by_verdict(*verdict, ["ok", "wrong answer", "wrong output format", "FAIL"]);
    // DMOJ shows the contestant the first 50 characters of both streams, including any newline. CMS
    // shows the first line of standard error, unless the checker fails.
    let (stdout, stderr) = match (protocol, verdict) {
        (Protocol::Dmoj, _) => (public_reason.clone(), String::new()),
        (Protocol::Cms, Verdict::Accepted) => ("1.0\n".into(), "translate:success\n".into()),
        (Protocol::Cms, Verdict::WrongAnswer | Verdict::PresentationError) => {
            ("0.0\n".into(), format!("{prefix}: {public_reason}\n"))
        }
        _ => (String::new(), format!("{prefix} {reason}\n")),
    };
    // A failed write matters only to CMS, which reads the score from standard output. The other
    // judges take the verdict from the exit code.
    let _ = io::stderr().write_all(stderr.as_bytes());
    let printed = io::stdout().write_all(stdout.as_bytes()).is_ok();
    let codes = match protocol {
        Protocol::Testlib | Protocol::Dmoj => [0, 1, 2, 3],
        Protocol::Ejudge => [0, 5, 4, 6],
        Protocol::Kattis => [42, 43, 43, 3],
        Protocol::Cms if printed => [0, 0, 0, 3],
        Protocol::Cms => [3; 4],
    };
    select_by_verdict(*verdict, codes)
}

fn select_by_verdict<T: Copy>(
    verdict: Verdict,
    [accepted, wrong, presentation, fail]: [T; 4],
) -> T {
    match verdict {
        Verdict::Accepted => accepted,
        Verdict::WrongAnswer => wrong,
        Verdict::PresentationError => presentation,
        Verdict::Fail => fail,
    }
}

fn save(destination: &ReportDestination<'_>, judgement: &Judgement) -> Result<(), String> {
    let write = |path: &Path, text: &str| {
        fs::write(path, text).map_err(|error| format!("cannot write {path:?}: {error}"))
    };
    match *destination {
        ReportDestination::StreamsOnly => Ok(()),
        ReportDestination::TextFile(path) => write(path, &judgement.reason),
        ReportDestination::XmlFile(path) => write(path, &xml(judgement)),
        ReportDestination::FeedbackFolder(folder) => {
            let line = format!("{}\n", judgement.reason);
            if judgement.verdict == Verdict::Fail {
                write(&folder.join("judgeerror.txt"), &line)?;
            }
            write(&folder.join("judgemessage.txt"), &line)?;
            // Without this file, Hydro would show the contestant the jury's message.
            write(&folder.join("teammessage.txt"), &format!("{}\n", judgement.public_reason))
        }
    }
}

/// Returns the XML report that testlib writes for `-appes`. The report is pure ASCII, so it is
/// valid in the encoding that it declares.
fn xml(judgement: &Judgement) -> String {
    let outcomes = ["accepted", "wrong-answer", "presentation-error", "fail"];
    let outcome = select_by_verdict(judgement.verdict, outcomes);
    let escape = |character| match character {
        '&' => "&amp;".to_string(),
        '<' => "&lt;".to_string(),
        '>' => "&gt;".to_string(),
        '"' => "&quot;".to_string(),
        ' '..='~' => character.to_string(),
        _ if character.is_control() => ".".to_string(),
        _ => format!("&#{};", u32::from(character)),
    };
    let text: String = judgement.reason.chars().map(escape).collect();
    let declaration = r#"<?xml version="1.0" encoding="windows-1251"?>"#;
    format!("{declaration}<result outcome = \"{outcome}\">{text}</result>\n")
}
