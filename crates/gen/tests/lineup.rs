//! Parsing `lineup.txt`, the list of a pack's tests.

use trajectory_gen::pack::{lineup, parse_lineup};

#[test]
fn the_lineup_has_no_mistakes() {
    assert!(!lineup().is_empty());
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
