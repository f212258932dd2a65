//! Contest files: reading them, and the tests and the statement that they give.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};
use trajectory_core::reference::brute_force;
use trajectory_core::{InputLimits, Problem, validate};
use trajectory_gen::contest::{Contest, TEMPLATE};
use trajectory_gen::pack::{choose, lineup};
use trajectory_gen::random::Random;

const GEN: &str = env!("CARGO_BIN_EXE_gen");
const SMALL: &str = "[[subtask]]\npoints = 7\nmax_size = 12\n";

/// A setter's folder, which has the contest file `c.toml`.
struct Folder(TempDir);

impl Folder {
    fn new(contest: impl AsRef<[u8]>) -> Folder {
        let folder = Folder(tempdir().unwrap());
        folder.write("c.toml", contest);
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn contest(&self) -> Contest {
        Contest::read(&self.0.path().join("c.toml")).unwrap()
    }

    /// Runs `gen` with the contest file, and returns its standard output and its standard error.
    fn run(&self, arguments: &str, code: i32) -> [String; 2] {
        let mut command = Command::new(GEN);
        command.current_dir(&self.0).args(arguments.split(' ')).args(["--config", "c.toml"]);
        let output = command.assert().code(code).get_output().clone();
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
    }

    fn manifest(&self, flags: &str) -> Value {
        let _ = fs::remove_dir_all(self.0.path().join("p"));
        self.run(format!("pack p {flags}").trim(), 0);
        serde_json::from_str(&self.read("p/manifest.json")).unwrap()
    }

    /// Returns the error of `gen pack`, and checks that nothing was written.
    fn error(&self, flags: &str) -> String {
        let entry_count = || fs::read_dir(&self.0).unwrap().count();
        let before = entry_count();
        let [_, message] = self.run(format!("pack new {flags}").trim(), 2);
        assert_eq!(entry_count(), before);
        message
    }
}

fn needs(contest: &Contest) -> Vec<Vec<usize>> {
    contest.rules.subtasks[1..].iter().map(|subtask| subtask.needs.clone()).collect()
}

#[test]
fn a_subtask_needs_those_with_tighter_limits_and_the_samples_if_they_fit() {
    assert_eq!(needs(&Folder::new(TEMPLATE).contest()), [&[0][..], &[0, 1], &[], &[0, 1, 2, 3]]);
    let uncommented = TEMPLATE.lines().map(|line| match line.strip_prefix("# ") {
        Some(setting) if setting.contains(" = ") => format!("{setting}\n"),
        _ => format!("{line}\n"),
    });
    let folder = Folder::new(uncommented.collect::<String>());
    folder.write("mine/1.in", "1 1 1 1 1 1");
    folder.write("x.in", "1 1 1 1 2 1");
    let Contest { seed, rules, own_tests, .. } = folder.contest();
    assert_eq!((seed, rules.show_source, own_tests.len()), (2027, false, 2));
}

#[test]
fn there_is_a_warning_if_no_subtask_has_the_limits_of_the_whole_problem() {
    let contest = Folder::new(format!("{SMALL}[[subtask]]\npoints = 1\nmax_rating = 1")).contest();
    assert!(contest.warnings[0].contains("n and m up to 500000, ratings up to 1000000000"));
    assert!(Folder::new(TEMPLATE).contest().warnings.is_empty());
}

#[test]
fn an_empty_file_and_a_large_budget_give_the_standard_pack() {
    let expected: Vec<_> = lineup().iter().map(|it| (it.subtask, it.recipe.name())).collect();
    for text in ["", "max_tests = 1000\nmax_megabytes = 400\nseed = 5"] {
        let tests = choose(&Folder::new(text).contest()).unwrap().into_iter();
        assert_eq!(Vec::from_iter(tests.map(|test| (test.subtask, test.name))), expected);
    }
}

#[test]
fn only_other_subtasks_or_another_memory_limit_make_the_manifest_version_2() {
    let folder = Folder::new("max_tests = 14\ntime_limit = 3\nseed = 4\nshow_source = false");
    let manifest = folder.manifest("--memory-limit 512 --seed 5");
    assert_eq!(["version", "seed"].map(|key| &manifest[key]), [1, 5]);
    assert!(manifest["time_limit"] == 3.0 && manifest.get("subtasks").is_none());
    let manifest = folder.manifest("--memory-limit 64");
    assert_eq!(["version", "seed", "memory_limit"].map(|key| &manifest[key]), [2, 4, 64]);

    let manifest = Folder::new(SMALL).manifest("");
    let subtask = json!({"number": 1, "points": 7, "needs": [0],
        "max_size": 12, "max_rating": 1_000_000_000, "max_shared": 500_000});
    assert_eq!(json!([manifest["version"], manifest["subtasks"][1]]), json!([2, subtask]));
}

#[test]
fn a_mistake_names_its_line_and_key_and_nothing_is_written() {
    let subtask = |limits: &str| format!("[[subtask]]\npoints = 1\n{limits}\n");
    for (text, line, cause) in [
        ("\nsead = 1".into(), 2, "unknown key `sead`"),
        (subtask("max_sise = 5"), 3, "unknown key `max_sise`"),
        (subtask("seed = 5"), 3, "must come before the first [[subtask]]"),
        ("[subtask]\npoints = 1".into(), 1, "two pairs of brackets"),
        ("\n[[subtask]]\nmax_size = 9".into(), 2, "missing key `points`"),
        ("[[subtask]]\npoints = 0".into(), 2, "points is 0, expected 1 to"),
        ("[[subtask]]\npoints = 2.5".into(), 2, "expected a whole number"),
        (subtask("max_size = 500001"), 3, "max_size is 500001, expected 1 to 500000"),
        (subtask("max_rating = 0"), 3, "max_rating is 0"),
        (subtask("max_shared = -1"), 3, "max_shared is -1"),
        (subtask("max_rating = 1"), 1, "sample-3 needs a subtask with at least max_rating = 10"),
        (subtask("") + &subtask("max_size = 9"), 4, "move subtask 2 before subtask 1"),
        (subtask("max_size = 9").repeat(2), 4, "subtasks 1 and 2 have the same limits"),
        (subtask("max_size = 9\nmax_shared = 9") + &subtask("max_size = 9"), 5, "same limits"),
        ("seed = 1\nseed = 2".into(), 2, "duplicate key"),
        ("time_limit = 0".into(), 1, "(time_limit = 0): the time limit is 0"),
        ("time_limit = \"2\"".into(), 1, "expected a number"),
        ("memory_limit = 0".into(), 1, "(memory_limit = 0): the memory limit is 0"),
        ("max_megabytes = nan".into(), 1, "expected a positive number"),
        (format!("max_tests = 3\n{SMALL}"), 1, "The smallest that would do is 4 tests and 1 MB"),
        ("time_limit = 1,5".into(), 1, "as in time_limit = 1.5"),
        (subtask("max_rating = 10^9"), 3, "as in max_rating = 1000000"),
        ("show_source = no".into(), 1, "expected true or false"),
        ("max_size = 5".into(), 1, "must come after a line [[subtask]]"),
        (r#"tests = ["C:\Users"]"#.into(), 1, "a backslash starts an escape"),
        ("tests = \"mine\"".into(), 1, "expected a list"),
        ("tests = [\n\"missing.in\"]".into(), 2, "in tests: \"missing.in\""),
        (r#"tests = ["mine\x.in"]"#.into(), 1, "a backslash starts an escape"),
        (r#"tests = ["mine\t.in"]"#.into(), 1, "a backslash starts an escape"),
    ] {
        let message = Folder::new(&text).error("");
        let place = format!("\"c.toml\", line {line} (");
        assert!(message.contains(&place) && message.contains(cause), "{text}\n{message}");
    }
    assert!(Folder::new(b"\n# \xEF\xF0\n").error("").contains("line 2: not UTF-8"));
}

#[test]
fn a_file_that_was_saved_on_windows_reads_the_same() {
    let text = format!("tests = ['mine\\a.in', \"mine\\\\b.in\"]\nmax_tests = 9\n{SMALL}");
    let with_mark = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16: Vec<u8> = with_mark.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let unix = text.replace("\\\\", "/").replace('\\', "/");
    let [expected, others @ ..] = [unix.into(), with_mark.into(), utf16].map(|bytes: Vec<u8>| {
        let folder = Folder::new(bytes);
        folder.write("mine/a.in", "1 1 1 4 1 5");
        folder.write("mine/b.in", "1 1 1 4 2 5");
        folder.manifest("")
    });
    assert_eq!(others, [expected.clone(), expected]);
}

#[test]
fn own_tests_join_the_first_subtask_that_fits_and_the_budget_keeps_them() {
    let contest = "tests = ['mine', 'mine/b & c.txt']\n[[subtask]]\npoints = 1\nmax_rating = 1\nmax_size = 9\n";
    let folder = Folder::new(format!("{contest}{SMALL}"));
    folder.write("mine/a.in", "\u{FEFF}1 1\r\n2\r\n  7 \r\n2 8");
    folder.write("mine/a.ans", "8 0 0 1 1");
    folder.write("mine/b & c.txt", "1 2 1 1 2 3 1 1");
    folder.write("mine/notes.txt", "These were written on paper.");
    let [summary, warnings] = folder.run("pack first", 0);
    assert!(summary.contains("Your tests in subtask 2: \"mine"), "{summary}");
    assert!(
        warnings.contains("notes.txt\", whose text does not start with a number")
            && warnings.contains("repeats")
    );

    assert!(folder.error("--max-tests 6").contains("would do is 7 tests"));
    let manifest = folder.manifest("--max-tests 7");
    let fields =
        |index: usize| ["name", "subtask", "command"].map(|key| &manifest["tests"][index][key]);
    assert_eq!(json!([fields(3), fields(5)]), json!([["own-2-b-c", 1, ""], ["own-1-a", 2, ""]]));
    assert_eq!(folder.read("p/tests/006.in"), "1 1\n2\n7\n2\n8\n");

    folder.write("mine/d.in", "2 1 1 1 5 5 2 5");
    assert!(folder.error("").contains("d.in\": line 1"));
    folder.write("mine/d.in", Command::new(GEN).args(["1", "-n", "13"]).output().unwrap().stdout);
    let message = folder.error("");
    assert!(message.contains("d.in\" meets the limits of no subtask"), "{message}");
    assert!(message.contains("subtask 2: the larger of n and m is 13, but the limit is 12"));
}

/// Returns a valid contest file with small limits, and the limits of its subtasks.
fn random_contest(random: &mut Random) -> (String, Vec<InputLimits>) {
    let mut list = vec![InputLimits::with_size(random.pick(&[3, 7, 30, 70]))];
    for _ in 0..random.below(6) {
        let limits = InputLimits {
            max_size: random.pick(&[1, 2, 3, 5, 10, 30, 51, 120]),
            max_rating: random.pick(&[1, 1, 2, 9, 1000, 1_000_000, 1_000_000_000]),
            max_shared: random.pick(&[0, 1, 2, 5, 29, 500_000, 500_000]),
        };
        if list.iter().all(|other| other.reachable() != limits.reachable()) {
            list.push(limits);
        }
    }
    list.sort_by_key(|limits| (limits.max_size, limits.max_rating, limits.max_shared));
    let mut text = format!("seed = {}\n", random.below(1000));
    if random.below(4) > 0 {
        text += &format!("max_tests = {}\n", 3 + list.len() + random.pick(&[0, 0, 5, 40]));
    }
    for InputLimits { max_size, max_rating, max_shared } in &list {
        text += &format!(
            "[[subtask]]\npoints = {}\nmax_size = {max_size}\nmax_rating = {max_rating}\n\
             max_shared = {max_shared}\n",
            random.between(1, 60)
        );
    }
    (text, list)
}

/// Measures an input from its text alone.
fn measure(text: &str) -> InputLimits {
    let numbers = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect();
    let [_, a, x, b, y]: [HashSet<u32>; 5] =
        text.lines().map(numbers).collect::<Vec<_>>().try_into().unwrap();
    InputLimits {
        max_size: a.len().max(b.len()),
        max_rating: *x.union(&y).max().unwrap(),
        max_shared: a.intersection(&b).count(),
    }
}

#[test]
fn the_tests_of_a_random_contest_meet_and_reach_every_limit() {
    for seed in 0..40 {
        let (text, list) = random_contest(&mut Random::new(seed, "contest"));
        let folder = Folder::new(&text);
        let manifest = folder.manifest("");
        let tests = manifest["tests"].as_array().unwrap();
        let distinct = |key| tests.iter().map(|test| &test[key]).collect::<HashSet<_>>().len();
        assert_eq!(["name", "input_sha256"].map(distinct), [tests.len(); 2], "{text}");
        let allowed = folder.contest().budget.tests.map_or(300, |limit| limit.value);
        assert!(tests.len() as u64 <= allowed, "{text}");

        for (number, limits) in (1..).zip(list) {
            let mut is_reached = false;
            for test in tests.iter().filter(|test| test["subtask"] == number) {
                let read = |key: &str| folder.read(&format!("p/{}", test[key].as_str().unwrap()));
                let input = read("input");
                let reached = measure(&input);
                assert!(reached.are_within(limits), "{text}{test}");
                // A limit that the file could have left out need not be reached in every subtask.
                is_reached |= reached.max_size == limits.max_size
                    && [reached.max_rating, 1_000_000_000].contains(&limits.max_rating)
                    && (reached.max_shared == limits.reachable().max_shared
                        || limits.max_shared == 500_000);
                let problem = validate(input.as_bytes(), limits.max_size).unwrap();
                if reached.max_size <= 30 {
                    let sum = brute_force(&problem).sum;
                    assert!(read("answer").starts_with(&format!("{sum}\n")), "{test}");
                }
            }
            assert!(is_reached, "subtask {number} of\n{text}");
        }
        for test in tests.iter().step_by(7) {
            let arguments = test["command"].as_str().unwrap().split(' ').skip(1);
            let input = folder.read(&format!("p/{}", test["input"].as_str().unwrap()));
            Command::new(GEN).args(arguments).assert().success().stdout(input);
        }
    }
}

fn folder_bytes(folder: &Path) -> u64 {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().metadata().unwrap().len()).sum()
}

#[test]
fn a_budget_is_kept_and_the_smallest_one_that_is_suggested_works() {
    let folder = Folder::new("");
    let message = folder.error("--max-tests 13");
    let (_, smallest) = message.trim().split_once("would do is 14 tests and ").expect(&message);
    let smallest: u64 = smallest.trim_end_matches(" MB").parse().unwrap();
    assert!(folder.error(&format!("--max-megabytes {}", smallest - 1)).contains("--max-megabytes"));
    for (tests, megabytes) in [(14, smallest), (100, smallest), (30, 50)] {
        let manifest = folder.manifest(&format!("--max-tests {tests} --max-megabytes {megabytes}"));
        assert_eq!(manifest["count"], tests);
        assert!(folder_bytes(&folder.0.path().join("p/tests")) <= megabytes * 1_000_000);
    }
    let [summary, _] = folder.run("pack smallest --max-tests 14", 0);
    let summary = summary.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(summary.contains("Left out: n = 1;") && summary.contains("the largest answer"));
}

#[test]
fn the_statement_has_the_limits_and_the_subtasks_of_its_contest() {
    let statement = |text: &str, flags: &str| {
        let [statement, _] = Folder::new(text).run(format!("statement {flags}").trim(), 0);
        statement
    };
    let standard = statement("", "");
    for part in ["500\\,000", "10^9", "Olympiad", "| 11 | 10 |", "2 s", "512 MiB", "27 + 12 = 39"] {
        assert!(standard.contains(part), "{part}");
    }
    let contest = "time_limit = 1.5\nmemory_limit = 64\nshow_source = false\n\
        [[subtask]]\npoints = 3\nmax_size = 2000\nmax_rating = 1\nmax_shared = 0\n\
        [[subtask]]\npoints = 4\nmax_size = 2000\nmax_rating = 1234567\nmax_shared = 9\n";
    let english = statement(contest, "");
    for part in [
        "Time limit: 1.5 s. Memory limit: 64 MiB.",
        "($1 \\le n, m \\le 2\\,000$)",
        "($1 \\le y_i \\le 1\\,234\\,567$)",
        "At most $9$ of the disciplines",
        "| 1 | 3 | $n, m \\le 2\\,000$; $x_i = y_i = 1$; $k = 0$ | — |",
        "$k \\le 9$ | examples, 1 |",
    ] {
        assert!(english.contains(part), "no {part} in {english}");
    }
    for language in ["en", "ru"] {
        for format in ["md", "html", "tex"] {
            let text = statement(contest, &format!("--language {language} --format {format}"));
            assert!(["1.5", "64", "234", "39"].iter().all(|part| text.contains(part)), "{text}");
            assert!(["2017", "500", "@IF"].iter().all(|part| !text.contains(part)), "{text}");
        }
    }
}

#[test]
fn a_sample_outside_the_limits_is_left_out_and_the_next_one_is_explained() {
    for (limits, sample_count) in [("max_size = 3", 2), ("max_rating = 10", 1)] {
        let folder = Folder::new(format!(
            "max_tests = 9\n[[subtask]]\npoints = 1\n{limits}\nmax_shared = 2\n"
        ));
        let manifest = folder.manifest("--max-tests 3");
        let tests = manifest["tests"].as_array().unwrap();
        assert_eq!(tests.iter().filter(|test| test["subtask"] == 0).count(), sample_count);
        let input = folder.read("p/tests/001.in");
        let sum = brute_force(&Problem::read(input.as_bytes()).unwrap()).sum;
        for language in ["en", "ru"] {
            let [text, _] = folder.run(&format!("statement --language {language}"), 0);
            assert_eq!(text.matches("```").count(), 4 * sample_count);
            assert!(text.contains(&input) && text.contains(&format!("= {sum}$")), "{text}");
        }
    }
}
