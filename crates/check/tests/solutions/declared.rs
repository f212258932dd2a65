//! Every solution gets the verdicts that its header declares.
//!
//! `expect NAME: OK 0-4, WA 5-6` means that, run with the argument NAME, the solution passes
//! subtasks 0 to 4, and first fails with WA somewhere in subtasks 5 to 6.

use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::LazyLock;

use rayon::prelude::*;
use trajectory_core::limits::SUBTASKS;
use trajectory_core::{Verdict, judge, solve};
use trajectory_gen::Input;
use trajectory_gen::known::known;
use trajectory_gen::pack::{self, Case, Format, lineup};

use crate::{Command, SMALL_PACK, check, program, report, source};

/// The default pack, made afresh once for all these tests.
static PACK: LazyLock<String> = LazyLock::new(|| {
    let folder = format!("{}/pack", env!("CARGO_TARGET_TMPDIR"));
    let _ = fs::remove_dir_all(&folder);
    let options = pack::Options { seed: 0, format: Format::Plain, time_limit: None };
    pack::write(Path::new(&folder), &options, &indicatif::ProgressBar::hidden()).unwrap();
    folder
});

pub struct Declaration {
    pub name: String,
    /// The first failure, if any. All subtasks before its range pass.
    pub failure: Option<(String, RangeInclusive<usize>)>,
}

pub fn declarations(file: &str) -> Vec<Declaration> {
    let parse = |line: &str| {
        let (name, verdicts) = line.split_once("expect")?.1.split_once(": ")?;
        let mut words = verdicts.rsplit(", ").next()?.split([' ', '-']);
        let (verdict, first, last) = (words.next()?, words.next()?, words.next()?);
        let range = first.parse().unwrap()..=last.parse().unwrap();
        let failure = (verdict != "OK").then(|| (verdict.to_string(), range));
        Some(Declaration { name: name.trim().to_string(), failure })
    };
    let found: Vec<_> =
        fs::read_to_string(source(file)).unwrap().lines().filter_map(parse).collect();
    assert!(!found.is_empty(), "{file} declares nothing");
    found
}

/// The slips that are declared to fail without a large test.
pub fn small_bugs() -> Vec<String> {
    let is_small =
        |slip: &Declaration| slip.failure.as_ref().is_some_and(|failure| *failure.1.end() <= 3);
    declarations("bugs.rs").into_iter().filter(is_small).map(|slip| slip.name).collect()
}

fn assert_as_declared(pack: &str, file: &str, limits: &[&str]) {
    let grade = |arguments: &[&str]| report(check(&["grade", pack, "--json"]).args(arguments));
    for Declaration { name, failure } in declarations(file) {
        // Only a declared timeout is held to the real limit: a busy machine must not fail the rest.
        let is_slow = failure.as_ref().is_some_and(|failure| failure.0 == "TLE");
        let limits = if is_slow { limits } else { &["--time-limit", "60"] };
        let report = match file.strip_suffix(".rs") {
            Some(stem) => grade(&[limits, &["--", &program(stem), &name]].concat()),
            None => grade(&[limits, &[source(file).to_str().unwrap()]].concat()),
        };
        let rows = report["subtasks"].as_array().unwrap();
        let failed = rows.iter().position(|row| row["verdict"] != "OK");
        let earned: u32 = SUBTASKS[..failed.unwrap_or(rows.len())].iter().map(|s| s.points).sum();
        assert_eq!(report["score"], earned);
        match (failed, failure) {
            (None, None) => {}
            (Some(at), Some((verdict, range)))
                if range.contains(&at) && rows[at]["verdict"] == verdict => {}
            (_, declared) => {
                panic!("{file} {name}: declared {declared:?}, got {:#}", rows[failed.unwrap_or(0)])
            }
        }
    }
}

#[test]
#[ignore = "slow"]
fn the_pack_catches_every_bug() {
    assert!(small_bugs().len() >= 30);
    assert_as_declared(&PACK, "bugs.rs", &[]);
}

#[test]
#[ignore = "slow"]
fn the_pack_catches_every_shortcut() {
    assert_as_declared(&PACK, "shortcuts.rs", &[]);
}

#[test]
#[ignore = "slow"]
fn the_pack_catches_every_method_of_centres() {
    assert_as_declared(&PACK, "centres.rs", &[]);
}

/// The slips that need more size are caught past the guard in any case.
#[test]
#[ignore = "slow"]
fn the_pack_catches_every_bug_behind_a_fallback() {
    let is_reached =
        |slip: &Declaration| slip.failure.as_ref().is_some_and(|failure| *failure.1.start() < 9);
    let names = declarations("bugs.rs").into_iter().filter(is_reached).map(|slip| slip.name);
    let (bugs, mut inputs) = (program("bugs"), inputs(0, |case| case.subtask == 9));
    inputs.extend(self::inputs(0, |case| case.subtask == 10 && case.name.contains("extreme-ids")));
    inputs.sort_by_key(Input::lengths);
    let survives =
        |name: &String| !inputs.iter().any(|input| fails(&[&bugs, name, "30000"], input));
    assert_eq!(names.par_bridge().filter(survives).collect::<Vec<_>>(), [""; 0]);
}

/// A search takes seconds on every large test, so only those that are aimed at it are run.
#[test]
#[ignore = "slow"]
fn every_search_fails_by_subtask_10() {
    let searches = program("searches");
    for (Declaration { name, .. }, seed) in declarations("searches.rs").iter().zip(0..) {
        let aim = match [name.contains("beam"), name.contains("stack-ends")] {
            [true, true] => "off-centre-stairs",
            [true, false] => "off-centre",
            [false, _] => "needle",
        };
        let mut aimed = lineup().into_iter().filter(|case| case.name.starts_with(aim));
        let caught = aimed.any(|case| {
            assert!(case.subtask <= 10);
            fails(&[&searches, name, &seed.to_string()], &case.generate(seed).unwrap().input)
        });
        assert!(caught, "{name} survives seed {seed}");
    }
}

#[test]
fn a_bug_at_a_split_is_caught_under_any_seed_and_with_large_leaves() {
    let centres = program("centres");
    for seed in 0..3 {
        let inputs = inputs(seed, |case| case.name.starts_with("split"));
        let is_caught = |name| inputs.iter().any(|input| fails(&[&centres, name], input));
        assert!(is_caught("no-start-at-split=200") && is_caught("no-end-at-split=200"));
        assert!(!is_caught("halves=16"));
    }
}

#[test]
fn known_inputs_break_the_programs_that_they_were_found_for() {
    for (input, stem, name) in [
        ("float-median", "bugs", "median-in-float"),
        ("start-at-split", "centres", "no-start-at-split=16"),
        ("off-centre", "centres", "fixed=8"),
    ] {
        assert!(fails(&[&program(stem), name], &known(input, 0).unwrap().input), "{name}");
    }
}

/// Some tests of the pack with this `seed`.
fn inputs(seed: u64, is_wanted: impl Fn(&Case) -> bool) -> Vec<Input> {
    lineup().into_iter().filter(is_wanted).map(|case| case.generate(seed).unwrap().input).collect()
}

fn fails(command: &[&str], input: &Input) -> bool {
    let ended =
        Command::new(command[0]).args(&command[1..]).write_stdin(input.text()).output().unwrap();
    let problem = input.problem().unwrap();
    judge(&problem, solve(&problem).sum, &ended.stdout).verdict != Verdict::Accepted
}

#[test]
fn misbehaviour_gets_its_verdict() {
    assert_as_declared(SMALL_PACK, "unruly.rs", &["--time-limit", "0.2"]);
}

#[test]
#[ignore = "needs C and C++ compilers, Python and a JDK"]
fn other_languages_get_their_verdicts() {
    let styles = ["lazy", "merged", "bottom-up", "halves", "differences"]
        .map(|name| format!("styles/{name}.cpp"));
    let others = ["tree.cpp", "greedy.cpp", "quadratic.c", "brute.py", "overflow.java"];
    for file in styles.iter().map(String::as_str).chain(others) {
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
    let (bugs, names) = (program("bugs"), small_bugs());
    for seed in seeds {
        let inputs = inputs(seed, |case| case.subtask <= 3);
        for name in &names {
            let caught = inputs.iter().any(|input| fails(&[&bugs, name], input));
            assert!(caught, "{name} survives seed {seed}");
        }
    }
}
