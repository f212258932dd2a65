//! Runs the `gen` binary to make single tests.

use std::collections::HashSet;
use std::fs;
use std::process::Stdio;

use assert_cmd::Command;
use trajectory_core::reference::{brute_force, tree_method};
use trajectory_core::validate;
use trajectory_gen::pack::manifest::checksum;
use trajectory_gen::{Input, Request, families, known_inputs};

const GEN: &str = env!("CARGO_BIN_EXE_gen");

fn output(arguments: &str) -> Vec<u8> {
    Command::new(GEN).args(arguments.split(' ')).assert().success().get_output().stdout.clone()
}

/// Each line of `seeds.sha256` is a checksum and the arguments that give it. Never change a line.
#[test]
fn released_seeds_keep_their_bytes() {
    let pinned = fs::read_to_string("../../testdata/seeds.sha256").unwrap();
    for (expected, arguments) in pinned.lines().map(|line| line.split_once("  ").unwrap()) {
        assert_eq!(checksum(&output(arguments)), expected, "gen {arguments}");
    }
    for family in families() {
        assert!(
            pinned.contains(&format!("--family {} ", family.name())),
            "add a line for the family {} to testdata/seeds.sha256",
            family.name()
        );
    }
    for name in known_inputs::names() {
        assert!(
            pinned.contains(&format!("  known {name}\n")),
            "add a line for the known input {name} to testdata/seeds.sha256"
        );
    }
}

#[test]
fn a_seed_alone_gives_a_small_test_of_a_default_family_that_its_command_reproduces() {
    let mut seen = HashSet::new();
    for seed in 0..1000 {
        let test = Request::new(seed).generate().unwrap();
        assert!(test.input.lengths().iter().all(|&length| length <= 24));
        if seen.insert(test.command.split(' ').nth(3).unwrap().to_string()) {
            assert_eq!(output(&seed.to_string()), output(&test.command["gen ".len()..]));
        }
    }
    let list = String::from_utf8(output("list")).unwrap();
    assert!(list.lines().all(|line| line.contains(": catches ")));
    assert_eq!(
        seen,
        list.lines().take(42).map(|line| line.split(' ').next().unwrap().to_string()).collect()
    );
}

#[test]
fn the_seed_may_be_a_flag_and_an_oversized_test_gives_a_warning() {
    assert_eq!(output("--seed 5 -n 9"), output("5 -n 9"));
    Command::new(GEN).args(["1", "-n", "1", "-m", "500000"]).assert().success().stderr("");
    let warning = "gen: warning: the statement allows n and m only up to 500000\n";
    Command::new(GEN).args(["1", "-n", "1", "-m", "500001"]).assert().success().stderr(warning);
}

#[test]
fn lifting_by_name_from_a_file_and_from_a_pipe_agree() {
    let by_name = output("lift median-first -n 60 --seed 4");
    assert_eq!(output("lift assets/known/median-first.in -n 60 -m 60 --seed 4"), by_name);
    let mut piped = Command::new(GEN);
    piped.args("lift - -n 60 --seed 4".split(' ')).write_stdin(output("known median-first"));
    piped.assert().success().stdout(by_name);
}

/// Runs `gen lift` on `small`, and returns what it prints on standard error. Checks that `gen`
/// warns exactly when independent solutions find a changed optimum, with or without `--nudge`.
fn checked_lift_warning(small: &[u8], arguments: &str) -> String {
    let lift = |extra: &[&str]| {
        let mut command = Command::new(GEN);
        command.args(["lift", "-"]).args(arguments.split(' ')).args(extra).write_stdin(small);
        command.assert().success().get_output().clone()
    };
    let lifted = lift(&[]);
    assert_eq!(lift(&["--nudge"]).stderr, lifted.stderr);

    let small = validate(small, usize::MAX).unwrap();
    let large = validate(&lifted.stdout[..], usize::MAX).unwrap();
    let max_rating = Input::from(&small).ratings.into_iter().flatten().max().unwrap();
    let scale = u64::from(1_000_000_000 / max_rating);
    let increase = tree_method(&large).sum - scale * brute_force(&small).sum;
    let warning = String::from_utf8(lifted.stderr).unwrap();
    if increase == 0 {
        assert_eq!(warning, "");
    } else {
        let start = format!("gen: warning: the padding raised the optimum by {increase}, ");
        assert!(warning.starts_with(&start), "{warning:?}");
    }
    warning
}

#[test]
fn a_lift_warns_exactly_when_the_optimum_changes() {
    let mut warnings = 0;
    for seed in 0..60 {
        let small = Request::new(seed).generate().unwrap().input.text();
        let warning = checked_lift_warning(&small, &format!("-n 200 -m 150 --seed {seed}"));
        warnings += usize::from(!warning.is_empty());
    }
    assert!((1..60).contains(&warnings), "{warnings} of 60 lifts gave a warning");
}

#[test]
fn a_lift_warns_of_a_low_rating_until_the_padding_is_short_enough() {
    // Nothing is shared, and the rating 1 is scaled to 100.
    let small = b"1 1\n1\n1\n2\n10000000\n";
    let warning = checked_lift_warning(small, "-n 101 --seed 0");
    assert!(warning.contains("A rating is too low"), "{warning:?}");
    assert_eq!(checked_lift_warning(small, "-n 100 --seed 0"), "");
}

#[test]
fn a_lift_warns_of_padding_that_a_plan_takes_without_its_shared_discipline() {
    let warning = checked_lift_warning(b"1 1\n1\n2\n1\n1\n", "-n 1 -m 50 --seed 0");
    assert!(warning.contains("next to a shared discipline"), "{warning:?}");
}

#[test]
fn a_random_seed_is_reported() {
    let unseeded = Command::new(GEN).output().unwrap();
    let message = String::from_utf8(unseeded.stderr).unwrap();
    assert_eq!(unseeded.stdout, output(message.trim().strip_prefix("seed ").unwrap()));
}

#[test]
fn bad_arguments_exit_2_with_the_cause() {
    for (arguments, cause) in [
        ("1 -n 0", "-n is 0, expected 1 to 10000000"),
        ("1 -m 10000001", "-m is 10000001"),
        ("1 --max-rating 0", "--max-rating is 0"),
        ("1 --orientation 8", "expected 0 to 7"),
        ("1 --family nope", "no family \"nope\""),
        ("1 --family planted -n 3", "family planted needs n and m of at least 4"),
        ("1 --family median-edge -n 5 --max-rating 9", "a --max-rating of at least 320"),
        ("known tiny-0", "tiny-1 to tiny-"),
        (
            "lift tiny-1 -n 40 -m 8",
            "-m is 8, expected 9 (the length in the small input) to 10000000",
        ),
        ("lift tiny-1 -n 40 --orientation 8", "expected 0 to 7"),
        ("lift tiny-0 -n 40", "\"tiny-0\" is neither a file nor a known input"),
        ("lift Cargo.toml -n 40", "Cargo.toml"),
        ("pack p --time-limit 0", "expected 0.001 to 3600 seconds"),
        ("seven", "invalid value 'seven'"),
        ("source validator --protocol cms", "testlib or kattis"),
    ] {
        let failure = Command::new(GEN).args(arguments.split(' ')).assert().code(2).stdout("");
        let message = String::from_utf8_lossy(&failure.get_output().stderr);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut command = std::process::Command::new(GEN);
    command.args(["1", "-n", "100000"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let result = child.wait_with_output().unwrap();
    assert_eq!((result.status.code(), result.stderr), (Some(0), vec![]));
}
