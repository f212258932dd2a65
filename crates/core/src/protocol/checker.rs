//! The checker program. It verifies the jury's files, and then judges the contestant's output.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::arguments::Arguments;
use super::convention::Protocol;
use super::files::{open, read_output};
use super::panics::catch_panic;
use super::report::{ReportDestination, report};
use crate::judge::{Judgement, Verdict, judge};
use crate::problem::Problem;
use crate::read::decode::Decoder;
use crate::solve::solve;

/// Runs the checker on `args`, the arguments after the program's name, and returns the exit code. A
/// `--protocol` among them overrides `protocol`.
pub fn run_checker(args: Vec<OsString>, protocol: Protocol) -> u8 {
    let arguments = Arguments::parse(args, protocol, &["--testset", "--group"]);
    match CheckerCall::new(&arguments) {
        Ok(call) => {
            let judgement = catch_panic(|| call.check().unwrap_or_else(|error| error));
            report(arguments.protocol, &call.destination, &judgement.unwrap_or_else(fail))
        }
        Err(usage_error) => {
            report(arguments.protocol, &ReportDestination::StreamsOnly, &fail(usage_error))
        }
    }
}

/// The files that one call of the checker reads, and the place for its report.
struct CheckerCall<'a> {
    input: &'a Path,
    output: &'a Path,
    answer: Option<&'a Path>,
    destination: ReportDestination<'a>,
}

impl<'a> CheckerCall<'a> {
    fn new(arguments: &'a Arguments) -> Result<CheckerCall<'a>, String> {
        use self::ReportDestination::{FeedbackFolder, StreamsOnly, TextFile, XmlFile};
        use super::convention::Protocol::*;

        let usage = |usage_error: &str| {
            let files = match arguments.protocol {
                Testlib => "INPUT OUTPUT [ANSWER [REPORT [-appes]]]",
                Ejudge => "INPUT OUTPUT [ANSWER ...]",
                Dmoj => "INPUT OUTPUT ANSWER",
                Kattis => "INPUT ANSWER FEEDBACK_DIR < OUTPUT",
                Cms => "INPUT ANSWER OUTPUT",
            };
            format!("{usage_error}; usage: check [--protocol NAME] {files}, or check --help")
        };
        if let Some(usage_error) = &arguments.usage_error {
            return Err(usage(usage_error));
        }
        let is_appes = |flag: &Path| matches!(flag.to_str(), Some("-appes" | "-APPES"));
        let files: Vec<&Path> = arguments.files.iter().map(PathBuf::as_path).collect();
        let (input, output, answer, destination) = match (arguments.protocol, &files[..]) {
            (Testlib | Ejudge, &[i, o]) => (i, o, None, StreamsOnly),
            (Testlib | Dmoj, &[i, o, a]) | (Ejudge, &[i, o, a, ..]) => (i, o, Some(a), StreamsOnly),
            (Testlib, &[i, o, a, file]) if !is_appes(file) => (i, o, Some(a), TextFile(file)),
            (Testlib, &[i, o, a, file, flag]) if is_appes(flag) => (i, o, Some(a), XmlFile(file)),
            (Kattis, &[i, a, folder, ..]) => (i, Path::new("-"), Some(a), FeedbackFolder(folder)),
            (Cms, &[i, a, o]) => (i, o, Some(a), StreamsOnly),
            _ => return Err(usage("wrong number or order of arguments")),
        };

        let sources = || answer.into_iter().chain([input, output]);
        if sources().filter(|&path| path == Path::new("-")).count() > 1 {
            return Err(usage("only one file can come from standard input"));
        }
        if let TextFile(file) | XmlFile(file) = destination {
            let real_path = file.canonicalize().ok().filter(|real_path| real_path.is_file());
            if real_path.is_some() && sources().any(|path| path.canonicalize().ok() == real_path) {
                return Err(format!("the report {file:?} would overwrite a file being checked"));
            }
        }
        Ok(CheckerCall { input, output, answer, destination })
    }

    /// Judges the output. The jury's files are verified first, because no verdict on the contestant
    /// can be trusted if they are invalid.
    fn check(&self) -> Result<Judgement, Judgement> {
        let problem = open(self.input).map_err(Into::into).and_then(Problem::read);
        let problem = problem.map_err(|error| {
            fail(format!("input {:?}: {error}", self.input))
                .with_public_reason("the jury's input is invalid")
        })?;
        let optimum = solve(&problem).sum;
        if let Some(path) = self.answer {
            verify_jury_answer(path, optimum).map_err(|error| {
                fail(format!("answer {path:?}: {error}"))
                    .with_public_reason("the jury's answer is invalid")
            })?;
        }
        match open(self.output).and_then(read_output) {
            Ok(output) => Ok(judge(&problem, optimum, &output)),
            Err(error) if error.kind() == ErrorKind::NotFound || self.output.is_dir() => {
                Ok(Judgement::new(Verdict::PresentationError, "there is no output file"))
            }
            Err(error) => Err(fail(format!("output {:?}: {error}", self.output))),
        }
    }
}

/// Checks that the jury's answer is empty or begins with the optimum.
fn verify_jury_answer(path: &Path, optimum: u64) -> Result<(), String> {
    let bytes = open(path).and_then(|mut file| read_output(Decoder::new(&mut file)?));
    let bytes = bytes.map_err(|error| error.to_string())?;
    match String::from_utf8_lossy(&bytes).split_whitespace().next().map(str::parse::<u64>) {
        Some(Ok(sum)) if sum != optimum => {
            Err(format!("its sum is {sum}, but the optimum is {optimum}"))
        }
        Some(Err(_)) => Err("it does not begin with a sum".to_string()),
        _ => Ok(()),
    }
}

fn fail(reason: String) -> Judgement {
    Judgement::new(Verdict::Fail, reason)
}
