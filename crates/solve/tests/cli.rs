//! Tests the `solve` binary.

use std::fs;

use assert_cmd::Command;
use tempfile::tempdir;
use trajectory_gen::Request;

const SAMPLE: &str = "../../testdata/samples/sample-1.in";

fn solve() -> Command {
    Command::new(env!("CARGO_BIN_EXE_solve"))
}

fn stdout_of(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

fn error_of(command: &mut Command) -> String {
    String::from_utf8(command.assert().code(2).stdout("").get_output().stderr.clone()).unwrap()
}

fn generated(seed: u64, family: Option<&str>, n: Option<usize>) -> Vec<u8> {
    let mut request = Request::new(seed);
    (request.family, request.n) = (family.map(String::from), n);
    request.generate().unwrap().input.text()
}

#[test]
fn known_inputs_get_their_answers_from_a_file_or_a_pipe() {
    for name in
        ["samples/sample-1", "samples/sample-2", "samples/sample-3", "regressions/median-first"]
    {
        let input = format!("../../testdata/{name}.in");
        let answer = fs::read_to_string(format!("../../testdata/{name}.ans")).unwrap();
        assert_eq!(stdout_of(solve().arg(&input)), answer);
        assert_eq!(stdout_of(solve().pipe_stdin(&input).unwrap()), answer);
    }
}

#[test]
fn a_sample_pasted_with_its_answer_is_read_with_a_note() {
    let pasted = format!("Input\n{}Output\n39\n2 6\n2 4\n", fs::read_to_string(SAMPLE).unwrap());
    let note = "solve: standard input: ignored the heading on line 7 and everything below it\n";
    solve().write_stdin(pasted).assert().success().stdout("39\n2 6\n2 4\n").stderr(note);
}

#[test]
fn bad_input_exits_2_with_one_line() {
    assert_eq!(
        error_of(solve().write_stdin("4 4\n8 1 4 8\n1 1 1 1\n1 2 3 4\n1 1 1 1\n")),
        "solve: standard input: line 2, item 4: discipline 8 already appears as item 1\n"
    );
    assert!(error_of(solve().arg("no\nsuch")).starts_with(r#"solve: "no\nsuch": "#));
    assert!(error_of(solve().arg(".")).starts_with(r#"solve: ".": "#));
}

#[cfg(target_os = "linux")]
#[test]
fn huge_sizes_with_no_data_fail_within_1_gib() {
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"ulimit -v 1048576; exec "$0""#, env!("CARGO_BIN_EXE_solve")]);
    let message = error_of(limited.write_stdin("10000000 10000000\n1 2 3\n"));
    assert!(message.contains("line 2: found 3 numbers, expected 10000000"), "{message}");
}

#[test]
fn the_explanation_names_what_stops_each_end() {
    let expected = "\
The best sum is 39 = 27 + 12.

At the first university, take positions 2 to 6 of 7. The plan's ratings add up to 27 of 32.
  Before it: discipline 3 (position 1), which the other plan takes at position 4.
  After it: discipline 2 (position 7), which the other plan takes at position 2.

At the second university, take positions 2 to 4 of 5. The plan's ratings add up to 12 of 27.
  Before it: discipline 9 (position 1), which the other plan takes at position 6.
  After it: discipline 8 (position 5), which the other plan takes at position 4.
";
    assert_eq!(stdout_of(solve().args([SAMPLE, "--explain"])), expected);
    let skipped = stdout_of(solve().args(["../../testdata/samples/sample-2.in", "--explain"]));
    assert!(
        skipped.contains("first university, take nothing")
            && skipped.contains("programme ends there")
    );
}

#[test]
fn the_picture_rings_exactly_the_points_inside_the_contestants_rectangle() {
    let svg =
        stdout_of(solve().args([SAMPLE, "--svg", "-", "--compare", "-"]).write_stdin("42 2 6 1 4"));
    let document = roxmltree::Document::parse(&svg).unwrap();
    let number =
        |node: roxmltree::Node, name: &str| node.attribute(name).unwrap().parse::<f64>().unwrap();
    let centres = |radius: &str| -> Vec<[f64; 2]> {
        let circles = document.descendants().filter(|node| node.attribute("r") == Some(radius));
        circles.map(|circle| [number(circle, "cx"), number(circle, "cy")]).collect()
    };
    let inside = |dashes: &str| {
        let outline =
            document.descendants().find(|node| node.attribute("stroke-dasharray") == Some(dashes));
        let [x, y, width, height] =
            ["x", "y", "width", "height"].map(|name| number(outline.unwrap(), name));
        let contains =
            |[cx, cy]: &[f64; 2]| (x..x + width).contains(cx) && (y..y + height).contains(cy);
        centres("4.5").into_iter().filter(contains).collect::<Vec<_>>()
    };
    assert_eq!((centres("4.5").len(), inside("none").len(), centres("9").len()), (4, 0, 1));
    assert_eq!(inside("8 5"), centres("9"));
}

#[test]
#[ignore = "slow"]
fn the_largest_picture_is_under_1_mb() {
    let scratch = tempdir().unwrap();
    let output = scratch.path().join("output");
    fs::write(&output, "1 1 500000 1 500000").unwrap();
    let input = generated(1, Some("permutation"), Some(500_000));
    let svg = stdout_of(solve().args(["--svg", "-", "--compare"]).arg(output).write_stdin(input));
    assert!(svg.len() < 1_000_000 && roxmltree::Document::parse(&svg).is_ok());
}

#[test]
fn a_picture_replaces_only_an_earlier_picture() {
    let scratch = tempdir().unwrap();
    let (picture, foreign_file) = (scratch.path().join("a.svg"), scratch.path().join("b.svg"));
    fs::write(&foreign_file, "<svg/>").unwrap();
    for _ in 0..2 {
        assert_eq!(stdout_of(solve().args([SAMPLE, "--svg"]).arg(&picture)), "39\n2 6\n2 4\n");
    }
    assert!(
        error_of(solve().args([SAMPLE, "--svg"]).arg(&foreign_file)).contains("did not draw it")
    );
    let png = scratch.path().join("c.PNG");
    assert!(error_of(solve().args([SAMPLE, "--svg"]).arg(png)).contains("draws only SVG"));
    assert_eq!(fs::read_to_string(foreign_file).unwrap(), "<svg/>");
    assert_eq!(fs::read_dir(&scratch).unwrap().count(), 2);
}

#[test]
#[ignore = "slow"]
fn the_single_file_solver_agrees_with_the_binary() {
    let scratch = tempdir().unwrap();
    let source = trajectory_core::single_file::solver();
    assert!(source.len() < 64_000 && !source.contains("thread::"));
    fs::write(scratch.path().join("solver.rs"), source).unwrap();
    for edition in ["2015", "2021"] {
        let mut rustc = Command::new("rustc");
        rustc
            .current_dir(&scratch)
            .args(["-O", "--edition", edition, "solver.rs"])
            .assert()
            .success()
            .stderr("");
        let large = ["band", "hole"].map(|family| generated(1, Some(family), Some(100_000)));
        for input in (0..60).map(|seed| generated(seed, None, None)).chain(large) {
            let pasted =
                stdout_of(Command::new(scratch.path().join("solver")).write_stdin(input.clone()));
            assert_eq!(pasted, stdout_of(solve().write_stdin(input)));
        }
    }
}

#[test]
fn a_contestants_plans_are_compared_in_words() {
    let compare = |output: &str| {
        stdout_of(solve().args([SAMPLE, "--explain", "--compare", "-"]).write_stdin(output))
    };
    let clash = compare("42 2 6 1 4");
    assert!(
        clash.starts_with("The best sum is 39") && clash.contains("both plans take"),
        "{clash}"
    );
    assert!(clash.contains("That is the plan above") && clash.contains("3 more than"), "{clash}");
    assert!(compare("0 0 0 0 0").contains("takes nothing, for 0"));
}
