//! Compares the C++ checker and validator with the Rust ones, as whole programs.
//!
//! The variables `OUTPUTS` and `INPUTS` set how many mutated outputs and inputs are compared. For
//! example: `OUTPUTS=100000 INPUTS=4500 cargo test --release --test cpp -- --ignored`.
#![cfg(unix)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use rayon::prelude::*;
use tempfile::{TempDir, tempdir};
use trajectory_core::protocol::Protocol;
use trajectory_core::{judge, solve};
use trajectory_gen::contest::{Contest, Subtasks};
use trajectory_gen::random::Random;
use trajectory_gen::{Request, cpp};

const CHECK: &str = env!("CARGO_BIN_EXE_check");
/// The checker's arguments for each protocol, in the order of [`Protocol::NAMES`].
const CALLS: [&str; 5] =
    ["in out ans", "in out ans info", "in out ans", "in ans feedback --flag", "in ans out"];

/// Returns the number in the environment variable `name`, or `default` if the variable is not set.
fn count_from_env(name: &str, default: u64) -> u64 {
    match std::env::var(name) {
        Ok(text) => {
            text.parse().unwrap_or_else(|_| panic!("{name} must be a number, not {text:?}"))
        }
        Err(_) => default,
    }
}

fn compile(folder: &Path, name: &str, source: &str) -> PathBuf {
    let file = folder.join(format!("{name}.cpp"));
    let program = folder.join(name);
    fs::write(&file, source).unwrap();
    let flags = "-std=c++11 -pedantic -O2 -Wall -Wextra -Werror -DEJUDGE -static".split(' ');
    let status = Command::new("c++").args(flags).arg(file).arg("-o").arg(&program).status();
    assert!(status.unwrap().success());
    program
}

fn compile_checkers(folder: &Path) -> [PathBuf; 5] {
    Protocol::NAMES.map(|name| compile(folder, name, &cpp::checker(Protocol::named(name).unwrap())))
}

/// The part of a program's result that must be equal in C++ and in Rust.
#[derive(Clone, Debug, PartialEq)]
struct Response {
    code: i32,
    /// All the text that a contestant may see.
    public_text: String,
}

/// A temporary folder with the files that a judge passes: `in`, `ans`, `out` and `feedback/`.
struct JudgeFolder {
    root: TempDir,
}

impl JudgeFolder {
    fn new(input: &[u8], answer: &[u8]) -> JudgeFolder {
        let folder = JudgeFolder { root: tempdir().unwrap() };
        fs::create_dir(folder.path("feedback")).unwrap();
        folder.write("in", input).write("ans", answer);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    fn write(&self, name: &str, contents: &[u8]) -> &JudgeFolder {
        let _ = fs::remove_file(self.path(name));
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Runs `program` in this folder, with the file `out` on standard input. `protocol` decides
    /// which text is public.
    fn run(&self, program: impl AsRef<Path>, protocol: &str, arguments: &str) -> Response {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.root).args(arguments.split(' '));
        let result = command.stdin(File::open(self.path("out")).unwrap()).output().unwrap();
        let code = result.status.code().unwrap();
        let message = self.path("feedback/teammessage.txt");
        let shown = match protocol {
            "dmoj" => [result.stdout, result.stderr].concat(),
            "cms" if code == 0 => [result.stdout, result.stderr].concat(),
            "kattis" => fs::read(&message)
                .inspect(|_| fs::remove_file(&message).unwrap())
                .unwrap_or_default(),
            _ => result.stdout,
        };
        Response { code, public_text: String::from_utf8(shown).unwrap() }
    }

    fn run_rust(&self, protocol: usize) -> Response {
        let name = Protocol::NAMES[protocol];
        self.run(CHECK, name, &format!("--protocol {name} {}", CALLS[protocol]))
    }

    fn assert_cpp_gives(&self, cpp_checkers: &[PathBuf; 5], protocol: usize, expected: &Response) {
        let name = Protocol::NAMES[protocol];
        let output = || fs::read(self.path("out")).unwrap().escape_ascii().to_string();
        assert_eq!(
            &self.run(&cpp_checkers[protocol], name, CALLS[protocol]),
            expected,
            "{name}: {:.99}",
            output()
        );
    }
}

/// Returns `text` after one to three random edits: a changed number, a deletion, or inserted junk.
fn mutated(text: &[u8], random: &mut Random) -> Vec<u8> {
    const NUMBERS: &str = "0 1 2 3 -1 1000000000 1000000001 2147483648 4294967297 9223372036854775807 \
        9223372036854775808 -9223372036854775808 -9223372036854775809 18446744073709551617 -0 00";
    let junk: Vec<&[u8]> =
        b" |\n|\r\n|\t|\r|0|7|-|+|.0|e1|x|,|\0|\x0B|\x0C|\x1A|\xFF|\xFF\xFE|\xC2\xA0|\xEF\xBB\xBF"
            .split(|&byte| byte == b'|')
            .collect();
    let mut text = text.to_vec();
    for _ in 0..random.pick(&[1, 1, 1, 2, 3]) {
        let anywhere = random.below(text.len() + 1);
        let at = random.pick(&[0, text.len(), anywhere, anywhere, anywhere]);
        let start =
            text[..at].iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |found| found + 1);
        let end = at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let number: i64 = String::from_utf8_lossy(&text[start..end]).parse().unwrap_or(0);
        let (range, new): (_, Vec<u8>) = match random.below(9) {
            0 | 1 => (start..end, number.wrapping_add(random.pick(&[-1, 1])).to_string().into()),
            2 => (start..end, random.below(11).to_string().into()),
            3 => (start..end, random.pick(&NUMBERS.split(' ').collect::<Vec<_>>()).into()),
            4 => (at..text.len().min(at + 1), vec![]),
            5 => (at..text.len(), vec![]),
            _ => (at..at, random.pick(&junk).into()),
        };
        text.splice(range, new);
    }
    text
}

#[test]
#[ignore = "slow, and needs a C++ compiler"]
fn the_checkers_agree_on_mutated_outputs() {
    let outputs = count_from_env("OUTPUTS", 20_000);
    let build_folder = tempdir().unwrap();
    let cpp_checkers = compile_checkers(build_folder.path());
    // Starting a program takes most of the time. The response of `check` depends only on the
    // protocol, the verdict and the public reason, so `check` runs once for each combination of
    // them.
    let responses = Mutex::new(BTreeMap::new());
    (0..outputs / 100).into_par_iter().for_each(|seed| {
        let input = Request::new(seed).generate().unwrap().input;
        let problem = input.problem().unwrap();
        let mut random = Random::new(seed, "outputs");
        let best = solve(&problem);
        let answer = format!("{best}\n");
        // Half of the outputs are edits of the right answer, and half are edits of a valid answer
        // that may not be optimal.
        let suboptimal = format!("{}\n1 1\n0 0\n", problem.programmes()[0].rating(1));
        let folder = JudgeFolder::new(&input.text(), answer.as_bytes());
        for (round, protocol) in (0..100).zip((0..5).cycle()) {
            let output = mutated([&answer, &suboptimal][round % 2].as_bytes(), &mut random);
            let judgement = judge(&problem, best.sum, &output);
            let kind = (protocol, judgement.verdict as u8, judgement.public_reason);
            folder.write("out", &output);
            let expected = responses
                .lock()
                .unwrap()
                .entry(kind)
                .or_insert_with(|| folder.run_rust(protocol))
                .clone();
            folder.assert_cpp_gives(&cpp_checkers, protocol, &expected);
        }
    });
    let kinds = responses.into_inner().unwrap().into_keys();
    let verdicts: BTreeSet<_> = kinds.map(|(protocol, verdict, _)| (protocol, verdict)).collect();
    assert_eq!(verdicts.len(), 5 * 3, "OK, WA and PE under every protocol");
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_checkers_agree_on_jury_errors_and_unusual_files() {
    let build_folder = tempdir().unwrap();
    let cpp_checkers = compile_checkers(build_folder.path());
    let sample = trajectory_gen::known_inputs::KNOWN[0].1;
    let right = "39 2 6 2 4";
    let huge = format!("{right}{}", " ".repeat(16 << 20));
    for (input, answer, output, code) in [
        (&*format!("\u{FEFF}{}", sample.replace('\n', "\r\n")), right, right, 0),
        (sample, right, &huge, 2),
        ("7 5 1", right, right, 3),
        (&sample.replace("3 1 4", "3 1 3"), right, right, 3),
        (&format!("{sample} 1"), right, right, 3),
        (sample, "38 2 6 2 4", "junk", 3),
        (sample, "42 2 6 1 4", "42 2 6 1 4", 3),
        (sample, "2 1 1 0 0", "2 1 1 0 0", 3),
    ] {
        let folder = JudgeFolder::new(input.as_bytes(), answer.as_bytes());
        folder.write("out", output.as_bytes());
        assert_eq!(folder.run_rust(0).code, code);
        (0..5).for_each(|protocol| {
            folder.assert_cpp_gives(&cpp_checkers, protocol, &folder.run_rust(protocol))
        });
    }
    let folder = JudgeFolder::new(sample.as_bytes(), right.as_bytes());
    folder.write("out", right.as_bytes()).write("short", b"32 1 7 0 0").write("bare", b"39");
    for (arguments, code) in [
        ("in out short", 3),
        ("in out bare", 3),
        ("in out", 3),
        ("in missing ans", 2),
        ("in feedback ans", 2),
        ("in out ans out", 3),
        ("in out ans missing/report", 3),
        ("--testset t in short ans report -appes --group 1", 1),
    ] {
        assert_eq!(folder.run(&cpp_checkers[0], "testlib", arguments).code, code, "{arguments}");
    }
    assert!(fs::read_to_string(folder.path("report")).unwrap().contains("= \"wrong-answer\">"));
}

#[test]
#[ignore = "slow, and needs a C++ compiler"]
fn the_validators_agree_on_mutated_inputs() {
    let build_folder = tempdir().unwrap();
    let protocols = ["testlib", "ejudge", "kattis"];
    let inputs_per_protocol = count_from_env("INPUTS", 1_800).div_ceil(protocols.len() as u64);
    for name in protocols {
        let protocol = Protocol::named(name).unwrap();
        let validator = compile(
            build_folder.path(),
            name,
            &cpp::validator(protocol, &Subtasks::default()).unwrap(),
        );
        let codes = (0..inputs_per_protocol).into_par_iter().map(|seed| {
            let mut request = Request::new(seed);
            let mut random = Random::new(seed, "inputs");
            request.n = random.pick(&[None, None, Some(50), Some(51)]);
            let mut text = request.generate().unwrap().input.text();
            if random.below(8) > 0 {
                text = mutated(&text, &mut random);
            }
            let arguments = random.pick(&[
                "in",
                "-",
                "--subtask 1",
                "--group st1 --testset t",
                "--group=x",
                "--subtask 12",
            ]);
            let folder = JudgeFolder::new(&text, b"");
            folder.write("out", &text);
            let rust = folder.run(CHECK, "", &format!("validate --protocol {name} {arguments}"));
            let cpp = folder.run(&validator, "", arguments);
            assert_eq!(cpp, rust, "{arguments}: {}", text.escape_ascii());
            rust.code as u8
        });
        let codes: Vec<u8> = codes.collect();
        assert!(protocol.validator_codes().unwrap().iter().all(|code| codes.contains(code)));
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_validators_agree_on_the_subtasks_of_a_contest() {
    let contest = Contest::read("../../testdata/contest/contest.toml".as_ref()).unwrap();
    let subtasks = contest.rules.subtasks;
    let build_folder = tempdir().unwrap();
    let source = cpp::validator(Protocol::Testlib, &subtasks).unwrap();
    let validator = compile(build_folder.path(), "contest", &source);
    for subtask in &subtasks[1..] {
        let limits = subtask.limits;
        let flags = format!(
            "validate in --max-size {} --max-rating {} --max-shared {}",
            limits.max_size, limits.max_rating, limits.max_shared
        );
        let codes = (0..60).map(|seed| {
            let mut random = Random::new(seed, "limits");
            let mut request = Request::new(seed);
            request.n = Some(limits.max_size + random.below(2));
            request.max_rating = Some(random.pick(&[1, 2]));
            request.max_shared = Some(random.pick(&[3, 4]));
            let folder = JudgeFolder::new(&request.generate().unwrap().input.text(), b"");
            folder.write("out", b"");
            let cpp = folder.run(&validator, "", &format!("in --subtask {}", subtask.number));
            assert_eq!(cpp.code, folder.run(CHECK, "", &flags).code, "{request:?}");
            cpp.code
        });
        let codes: Vec<_> = codes.collect();
        assert!(codes.contains(&0) && codes.contains(&3));
    }
}
