//! Checks that every program in `testdata/solutions` gets the verdicts that its header declares.
//!
//! The line `expect NAME: OK 0-4, WA 5-6` means that the program, run with the argument NAME, passes
//! subtasks 0 to 4 and first fails, with WA, in subtask 5 or 6. The line may end with `on FAMILY`,
//! which names the family that is designed to cause the failure. `check grade --expect` reads the
//! same lines, but only those with no NAME.

use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};

use rayon::prelude::*;
use trajectory_core::limits::SUBTASKS;
use trajectory_core::{Verdict, judge, solve};
use trajectory_gen::contest::{Contest, ContestFlags, TEMPLATE};
use trajectory_gen::known_inputs::known;
use trajectory_gen::pack::{self, Case, ChosenTest, Format, choose, lineup};
use trajectory_gen::{Input, Request};
use trajectory_support::expectation::{Expectation, Failure};

use crate::{Command, SMALL_PACK, TestFolder, check, program, report, source};

/// The path of the default pack, which is generated once for all the tests in this file.
static PACK: LazyLock<String> = LazyLock::new(|| {
    let folder = format!("{}/pack", env!("CARGO_TARGET_TMPDIR"));
    let _ = fs::remove_dir_all(&folder);
    let progress = indicatif::ProgressBar::hidden();
    pack::write(Path::new(&folder), &Contest::default(), Format::Plain, &progress).unwrap();
    folder
});

fn declarations(file: &str) -> Vec<Expectation> {
    let found = Expectation::find_all(&fs::read_to_string(source(file)).unwrap()).unwrap();
    assert!(!found.is_empty(), "{file} has no `expect` line");
    found
}

/// Returns the name and the failure of each declaration in `file` that has a failure.
fn declared_failures(file: &str) -> impl Iterator<Item = (String, Failure)> + use<> {
    declarations(file)
        .into_iter()
        .filter_map(|each| Some((each.name.clone(), each.first_failure()?.clone())))
}

/// Returns the bugs in `bugs.rs` that are declared to fail by subtask 3.
fn small_bug_failures() -> impl Iterator<Item = (String, Failure)> {
    declared_failures("bugs.rs").filter(|(_, failure)| *failure.subtasks.end() <= 3)
}

/// Returns the names of the bugs in `bugs.rs` that are declared to fail by subtask 3.
pub fn small_bugs() -> Vec<String> {
    small_bug_failures().map(|(name, _)| name).collect()
}

fn assert_as_declared(pack: &str, file: &str, limit_flags: &[&str]) {
    assert_grades(pack, file, limit_flags, declarations(file));
}

/// Grades `file` on `pack` once for each of the `declarations`. `limit_flags` apply only where TLE
/// is declared. The other runs get a long time limit, so that a busy machine cannot fail them.
fn assert_grades(pack: &str, file: &str, limit_flags: &[&str], declarations: Vec<Expectation>) {
    for declaration in declarations {
        let name = &declaration.name;
        let should_time_out =
            declaration.first_failure().is_some_and(|failure| failure.verdict == "TLE");
        let mut command = check(&["grade", pack, "--json"]);
        command.args(if should_time_out { limit_flags } else { &["--time-limit", "60"] });
        match file.strip_suffix(".rs") {
            Some(stem) => command.args(["--", &program(stem), name]),
            None => command.arg(source(file)),
        };
        let report = report(&mut command);
        // The programs panic on an unknown name, and that must not pass for a declared RE.
        assert!(!report.to_string().contains("unknown name"), "{file} does not know {name}");

        let results = report["subtasks"].as_array().unwrap();
        let first_failed = results.iter().position(|result| result["verdict"] != "OK");
        let passed = &SUBTASKS[..first_failed.unwrap_or(results.len())];
        assert_eq!(report["score"], passed.iter().map(|subtask| subtask.points).sum::<u32>());
        // Every standard subtask needs all the earlier ones, so it takes over their failure.
        let verdict = |subtask: usize| {
            let deciding = subtask.min(first_failed.unwrap_or(subtask));
            results[deciding]["verdict"].as_str().unwrap().to_string()
        };
        let verdicts: Vec<String> = (0..results.len()).map(verdict).collect();
        let is_met = declaration.is_met(report["score"].as_u64().unwrap() as u32, &verdicts);
        let result = &results[first_failed.unwrap_or(0)];
        assert!(is_met, "{file} {name}: declared {}, got {result:#}", declaration.text);
    }
}

/// The result of running a program on one input.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Correct,
    /// The plans are valid and add up to the printed sum, but better plans exist.
    Suboptimal,
    /// The plans are invalid, or do not add up to the printed sum.
    InvalidAnswer,
    /// The output is not five integers.
    Unreadable,
    /// The program panicked on an index that was out of bounds.
    OutOfBounds,
}

impl Outcome {
    fn verdict(self) -> &'static str {
        match self {
            Outcome::Correct => "OK",
            Outcome::Suboptimal | Outcome::InvalidAnswer => "WA",
            Outcome::Unreadable => "PE",
            Outcome::OutOfBounds => "RE",
        }
    }
}

/// Runs `command` on `input`. Panics on any result that is not an [`Outcome`], such as a usage error,
/// because a broken test program must not count as a caught bug.
fn run(command: &[&str], input: &Input) -> Outcome {
    let output =
        Command::new(command[0]).args(&command[1..]).write_stdin(input.text()).output().unwrap();
    if !output.status.success() {
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(stderr.contains("index out of bounds"), "{command:?} crashed: {output:?}");
        return Outcome::OutOfBounds;
    }
    let problem = input.problem().unwrap();
    let optimum = solve(&problem).sum;
    let verdict_against = |optimum| judge(&problem, optimum, &output.stdout).verdict;
    match verdict_against(optimum) {
        Verdict::Accepted => Outcome::Correct,
        Verdict::WrongAnswer => {
            let stdout = String::from_utf8_lossy(&output.stdout);
            let printed_sum = stdout.split_whitespace().next().unwrap().parse();
            // A valid answer would be accepted if its own sum were the optimum.
            if printed_sum.is_ok_and(|sum| verdict_against(sum) == Verdict::Accepted) {
                Outcome::Suboptimal
            } else {
                Outcome::InvalidAnswer
            }
        }
        Verdict::PresentationError => Outcome::Unreadable,
        verdict => panic!("{command:?} got {verdict:?}: {output:?}"),
    }
}

/// Returns whether one of `inputs` makes `command` fail with the declared verdict.
fn is_caught(command: &[&str], failure: &Failure, inputs: &[Input]) -> bool {
    inputs.iter().any(|input| run(command, input).verdict() == failure.verdict)
}

/// Returns whether `command`, a method that skips some plans, misses the optimum of `input`. Panics
/// if the method crashes or prints an invalid answer.
fn misses_optimum(command: &[&str], input: &Input) -> bool {
    match run(command, input) {
        Outcome::Correct => false,
        Outcome::Suboptimal => true,
        outcome => panic!("{command:?} should print a valid answer, but got {outcome:?}"),
    }
}

/// Generates the inputs of the wanted tests of the pack with this `seed`.
fn pack_inputs(seed: u64, is_wanted: impl Fn(&Case) -> bool) -> Vec<Input> {
    lineup()
        .into_iter()
        .filter(is_wanted)
        .map(|case| case.recipe.generate_for_pack(seed).unwrap().input)
        .collect()
}

/// Generates the last subtask's inputs from the family that `failure` names, if it names one.
fn family_inputs(failure: &Failure) -> Option<Vec<Input>> {
    let family = failure.family.as_ref()?;
    Some(pack_inputs(0, |case| case.subtask == 11 && case.recipe.name().starts_with(family)))
}

/// A bug that names a family passes most of the pack, which takes half a minute to show. So it runs
/// only on that family, unless the variable `GRADE_ALL_BUGS` is set.
#[test]
#[ignore = "slow"]
fn the_pack_catches_every_bug() {
    assert!(small_bugs().len() >= 30);
    let bugs = program("bugs");
    for (name, failure) in declared_failures("bugs.rs") {
        if let Some(inputs) = family_inputs(&failure) {
            assert!(is_caught(&[&bugs, &name], &failure, &inputs), "{name} passes its family");
        }
    }
    let mut graded = declarations("bugs.rs");
    if env::var_os("GRADE_ALL_BUGS").is_none() {
        graded.retain(|each| each.first_failure().is_none_or(|failure| failure.family.is_none()));
    }
    assert_grades(&PACK, "bugs.rs", &[], graded);
}

#[test]
#[ignore = "slow"]
fn the_pack_catches_every_shortcut() {
    assert_as_declared(&PACK, "shortcuts.rs", &[]);
}

#[test]
#[ignore = "slow"]
fn the_pack_catches_every_method_that_uses_centres() {
    assert_as_declared(&PACK, "centres.rs", &[]);
}

/// A fallback may last while n and m are small, or while few disciplines are shared. Bugs that first
/// fail in subtask 9 or later are left out of the first case, because their tests are large anyway.
#[test]
#[ignore = "slow"]
fn the_pack_catches_every_bug_behind_a_fallback() {
    let bugs = program("bugs");
    let mut smaller_inputs = pack_inputs(0, |case| case.subtask == 9);
    smaller_inputs.sort_by_key(Input::lengths);
    let largest_inputs = pack_inputs(0, |case| case.subtask == 11);
    let survives = |name: &str, failure: &Failure, threshold| {
        let command = [&bugs, name, threshold];
        let is_caught_by = |inputs: &[Input]| is_caught(&command, failure, inputs);
        match family_inputs(failure) {
            Some(inputs) => !is_caught_by(&inputs),
            None => !is_caught_by(&smaller_inputs) && !is_caught_by(&largest_inputs),
        }
    };
    let hidden = |threshold, last_subtask| {
        let failures = declared_failures("bugs.rs");
        let mut names: Vec<_> = failures
            .filter(|(_, failure)| *failure.subtasks.start() <= last_subtask)
            .par_bridge()
            .filter_map(|(name, failure)| survives(&name, &failure, threshold).then_some(name))
            .collect();
        names.sort();
        names
    };
    assert_eq!(hidden("30000", 8), [""; 0]);
    // No input with 30,000 shared disciplines has an answer of 16 digits.
    assert_eq!(hidden("k=30000", 11), ["sum-printed-with-15-digits"]);
}

/// A search takes seconds on each large test, so it runs only on the family that its declaration
/// names. The variable `SEARCH_SEEDS` gives the number of seeds for each search, and defaults to 1.
#[test]
#[ignore = "slow"]
fn every_search_fails_by_subtask_10() {
    let seed_count: u64 = env::var("SEARCH_SEEDS")
        .map_or(1, |count| count.parse().expect("SEARCH_SEEDS must be a number"));
    assert!(seed_count > 0, "SEARCH_SEEDS must be at least 1");
    let searches = program("searches");
    // Each search starts from a different seed, so that even a short run covers many seeds.
    for (declaration, first_seed) in declarations("searches.rs").iter().zip(0..) {
        let name = &declaration.name;
        let family = declaration.first_failure().and_then(|failure| failure.family.as_ref());
        let family = family.unwrap_or_else(|| panic!("the declaration of {name} names no family"));
        for seed in first_seed..first_seed + seed_count {
            let mut cases =
                lineup().into_iter().filter(|case| case.recipe.name().starts_with(family));
            let caught = cases.any(|case| {
                assert!(case.subtask <= 10);
                let input = case.recipe.generate_for_pack(seed).unwrap().input;
                misses_optimum(&[&searches, name, &seed.to_string()], &input)
            });
            assert!(caught, "{name} passes the family {family} under seed {seed}");
        }
    }
}

/// A search that was simply broken would fail on the large tests too, and prove nothing about them.
#[test]
#[ignore = "slow"]
fn every_search_solves_the_first_three_subtasks() {
    let searches = program("searches");
    let inputs = pack_inputs(0, |case| case.subtask <= 3);
    for Expectation { name, .. } in declarations("searches.rs") {
        for input in &inputs {
            let outcome = run(&[&searches, &name], input);
            assert_eq!(outcome, Outcome::Correct, "{name} on lengths {:?}", input.lengths());
        }
    }
}

#[test]
fn a_bug_at_a_split_is_caught_under_any_seed_and_with_large_leaves() {
    let centres = program("centres");
    for seed in 0..3 {
        let inputs = pack_inputs(seed, |case| case.recipe.name().starts_with("split"));
        let fails = |name| inputs.iter().any(|input| misses_optimum(&[&centres, name], input));
        assert!(fails("no-start-at-split=200"));
        assert!(fails("no-end-at-split=200"));
        assert!(!fails("halves=16"));
    }
}

#[test]
fn known_inputs_break_the_programs_that_they_were_found_for() {
    for (input, stem, name) in [
        ("float-median", "bugs", "median-in-float"),
        ("start-at-split", "centres", "no-start-at-split=16"),
        ("off-centre", "centres", "fixed=8"),
    ] {
        let input = known(input, 0).unwrap().input;
        assert!(misses_optimum(&[&program(stem), name], &input), "{name}");
    }
}

#[test]
fn misbehaviour_gets_its_verdict() {
    assert_as_declared(SMALL_PACK, "unruly.rs", &["--time-limit", "0.2"]);
}

#[test]
#[ignore = "needs C and C++ compilers, Python and a JDK"]
fn other_languages_get_their_verdicts() {
    for style in ["lazy", "merged", "bottom-up", "halves", "differences", "shared-only", "suffixes"]
    {
        assert_as_declared(&PACK, &format!("styles/{style}.cpp"), &[]);
    }
    for file in ["tree.cpp", "greedy.cpp", "quadratic.c", "brute.py", "overflow.java"] {
        assert_as_declared(&PACK, file, &[]);
    }
}

#[test]
fn the_first_three_subtasks_catch_the_small_bugs() {
    assert_small_bugs_are_caught(0..=0);
}

#[test]
#[ignore = "slow"]
fn the_first_three_subtasks_catch_the_small_bugs_under_other_seeds() {
    assert_small_bugs_are_caught(1..=8);
}

fn assert_small_bugs_are_caught(seeds: RangeInclusive<u64>) {
    let bugs = program("bugs");
    for seed in seeds {
        let inputs = pack_inputs(seed, |case| case.subtask <= 3);
        for (name, failure) in small_bug_failures() {
            assert!(is_caught(&[&bugs, &name], &failure, &inputs), "{name} survives seed {seed}");
        }
    }
}

/// Returns the wrong answers and crashes of `bugs.rs` and `shortcuts.rs`, with each one's program.
fn named_bugs() -> Vec<(String, String, Failure)> {
    let in_file = |stem| {
        let failures = declared_failures(&format!("{stem}.rs"));
        let wrong = failures.filter(|(_, failure)| failure.verdict != "TLE");
        wrong.map(move |(name, failure)| (program(stem), name, failure))
    };
    ["bugs", "shortcuts"].into_iter().flat_map(in_file).collect()
}

/// Returns the names of the `bugs` that pass all the `tests`. The smallest tests run first.
fn survivors(bugs: &[(String, String, Failure)], mut tests: Vec<&ChosenTest>) -> Vec<String> {
    tests.sort_by_key(|it| it.test.input.lengths().iter().sum::<usize>());
    let survives = |(program, name, failure): &&(String, String, Failure)| {
        let mut tests = tests.clone();
        // This only saves time.
        tests.sort_by_key(|it| {
            failure.family.as_ref().is_none_or(|family| !it.name.starts_with(family))
        });
        tests.iter().all(|it| run(&[program, name], &it.test.input) == Outcome::Correct)
    };
    bugs.par_iter().filter(survives).map(|(_, name, _)| name.clone()).collect()
}

#[test]
#[ignore = "slow"]
fn a_small_budget_catches_the_common_mistakes_and_a_larger_one_all_that_need_no_extreme() {
    let common = [
        "sum-in-32-bits",
        "tree-too-small",
        "arrays-of-500000",
        "ids-up-to-500000",
        "stack-of-300",
        "only-first-sweep",
        "only-second-sweep",
        "anchor-on-heavier",
        "median-by-index",
        "median-by-heaviest",
        "median-of-wrong-total",
        "median-half-rounded-down",
        "median-too-early",
        "median-too-late",
        "one-programme",
        "prefixes-and-suffixes",
        "both-medians",
        "hill-climb",
    ];
    for (max_tests, megabytes, seed) in [(30, 50.0, 11), (60, 100.0, 12)] {
        let (max_tests, max_megabytes, seed) = (Some(max_tests), Some(megabytes), Some(seed));
        let flags = ContestFlags { max_tests, max_megabytes, seed, ..Default::default() };
        let tests = choose(&flags.contest().unwrap()).unwrap();
        let mut bugs = named_bugs();
        bugs.retain(|(_, name, failure)| {
            let is_small_array = name.contains("stack-of") || name.starts_with("ids-");
            let needs_no_extreme = failure.family.is_none() || is_small_array;
            common.contains(&name.as_str()) || (tests.len() == 60 && needs_no_extreme)
        });
        assert!(bugs.len() >= common.len());
        assert_eq!(survivors(&bugs, tests.iter().collect()), [""; 0], "{max_tests:?} tests");
    }
}

/// A bug can show under a subtask's limits if one of many random tests within them catches it. Bugs
/// that need a large input are tried only on the last subtask.
#[test]
#[ignore = "slow"]
fn each_subtask_of_the_example_contest_catches_every_bug_that_can_show_in_it() {
    let folder = TestFolder::new();
    let contest = Contest::read(&folder.write("c.toml", TEMPLATE).path("c.toml")).unwrap();
    let tests = choose(&contest).unwrap();
    let (last, others) = contest.rules.subtasks[1..].split_last().unwrap();
    assert_eq!(last.needs.len(), 4);
    assert_eq!(survivors(&named_bugs(), tests.iter().collect()), [""; 0]);

    let mut bugs = named_bugs();
    bugs.retain(|(_, _, failure)| *failure.subtasks.end() <= 6);
    for subtask in others {
        let is_run = |number| number == subtask.number || subtask.needs.contains(&number);
        let max_size = subtask.limits.max_size.min(2000);
        let is_small = |it: &&ChosenTest| it.test.input.reached_limits().max_size <= max_size;
        let run_tests = tests.iter().filter(|it| is_run(it.subtask));
        let random_inputs = (0..300).map(|seed| {
            let mut request = Request::new(seed);
            request.n = Some([4, 9, 20, 50, max_size][seed as usize % 5]);
            request.m = (seed % 7 == 0).then_some(2);
            request.max_rating =
                Some(subtask.limits.max_rating.min([3, u32::MAX][seed as usize % 2]));
            request.generate().unwrap().input
        });
        let random_inputs: Vec<Input> = random_inputs.collect();
        // Most bugs that pass the small tests cannot show at all, and would be slow on large ones.
        let suspects = survivors(&bugs, run_tests.clone().filter(is_small).collect());
        let mut can_show = bugs.clone();
        can_show.retain(|(program, name, _)| {
            let is_wrong = |input| run(&[program, name], input) != Outcome::Correct;
            suspects.contains(name) && random_inputs.par_iter().any(is_wrong)
        });
        assert_eq!(
            survivors(&can_show, run_tests.collect()),
            [""; 0],
            "subtask {}",
            subtask.number
        );
    }
}
