//! Parsing `lineup.txt`, the list of a pack's tests, and `ranking.txt`.

use trajectory_gen::pack::{Recipe, lineup, parse_lineup, parse_ranking, ranking};

#[test]
fn the_lineup_has_no_mistakes() {
    assert!(!lineup().is_empty());
}

#[test]
fn the_help_says_how_many_tests_do_not_depend_on_the_seed() {
    let fixed = lineup().iter().filter(|case| !matches!(case.recipe, Recipe::Family(_))).count();
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_gen"));
    let help =
        String::from_utf8(command.args(["pack", "--help"]).output().unwrap().stdout).unwrap();
    let help = help.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(help.contains(&format!("{fixed} of the standard pack's {} tests", lineup().len())));
}

#[test]
fn every_test_of_the_lineup_has_a_rank() {
    let ranked: Vec<_> = ranking().iter().map(|it| (it[0].subtask, it[0].recipe.name())).collect();
    for case in lineup().into_iter().filter(|case| case.subtask > 0) {
        let name = case.recipe.name();
        assert!(ranked.contains(&(case.subtask, name.clone())), "add {name} to ranking.txt");
    }
    for (text, cause) in [("1 tiny-1 0,1", "separately"), ("1 tiny-1 |", "the subtask must be")] {
        assert!(format!("{:#}", parse_ranking(text).err().unwrap()).contains(cause));
    }
}

#[test]
fn a_mistake_is_reported_with_its_line() {
    for (line, cause) in [
        ("1 funel 50 50 0", "there is no family \"funel\""),
        ("1 sampel-1", "there is no known input \"sampel-1\""),
        ("1 sampel-1 0,3", "there is no known input \"sampel-1\""),
        ("1 tinny-*", "no known input matches \"tinny-*\""),
        ("1 lift tiny-0 50 50 0 1", "there is no known input \"tiny-0\""),
        ("12 funnel 50 50 0", "the subtask must be 0 to 11, not \"12\""),
        ("funnel 50 50 0", "the subtask must be 0 to 11, not \"funnel\""),
        ("0 sample-2", "subtask 0 comes after subtask 1"),
        ("1 funnel 50 51 0", "m in subtask 1 must be 1 to 50, not \"51\""),
        ("1 lift tiny-1 51 50 0 1", "n in subtask 1 must be 1 to 50, not \"51\""),
        ("1 off-centre", "but subtask 1 allows only 50"),
        ("1 lift tiny-1 50 2 0 1", "a lift cannot shorten tiny-1"),
        ("1 funnel 50 50 0,8", "an orientation must be 0 to 7, not \"8\""),
        ("1 tiny-1 0,", "an orientation must be 0 to 7, not \"\""),
        ("1 funnel 50 50 0 0", "the highest rating must be 1 to 1000000000"),
        ("1 funnel 50 50 0 9 extra", "unexpected word \"extra\""),
        ("1 tiny-1 0 extra", "unexpected word \"extra\""),
        ("1 lift tiny-1 50 50 0 1 nugde", "unexpected word \"nugde\""),
        ("1 lift tiny-1 50 50 0 1 nudge extra", "unexpected word \"extra\""),
        ("1", "expected a family"),
        ("1 funnel 50", "expected n, m and orientations"),
        ("1 lift tiny-1 50 50 0", "and a seed"),
        ("2 sample-1", "the test sample-1 is already listed"),
    ] {
        let error =
            parse_lineup(&format!("# A comment\n1 sample-1\n\n{line}\n")).err().expect(line);
        let message = format!("{error:#}");
        assert!(message.starts_with(&format!("lineup.txt, line 4 ({line:?}): ")), "{message}");
        assert!(message.contains(cause), "{message}");
    }
}
