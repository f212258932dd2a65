//! Checks every detail of a package that mattered when it was tried on a real judge. The packs here
//! have only a few small tests.

use std::fs::{self, File};
use std::path::Path;

use indicatif::ProgressBar;
use roxmltree::{Document, Node};
use serde_json::{Value, json};
use tempfile::TempDir;
use trajectory_gen::pack::{Case, Format, Options, StagingDir, lineup, write_cases};

const POINTS: [u32; 12] = [0, 10, 10, 10, 10, 10, 5, 5, 10, 10, 10, 10];

/// A pack with three samples, two tests in each subtask, and a time limit of 2.5 s.
struct SmallPack {
    scratch: TempDir,
    next_step: String,
}

impl SmallPack {
    fn new(format: Format) -> SmallPack {
        SmallPack::named("p", format)
    }

    fn named(name: &str, format: Format) -> SmallPack {
        let small = lineup().into_iter().take(25).enumerate();
        let cases =
            small.map(|(index, case)| Case { subtask: index.saturating_sub(1) / 2, ..case });
        let cases: Vec<Case> = cases.collect();
        let scratch = tempfile::tempdir().unwrap();
        let target = scratch.path().join(name);
        let options = Options { seed: 0, format, time_limit: Some(2.5) };
        let next_step =
            write_cases(&target, &options, &cases, |_| Ok(String::new()), &ProgressBar::hidden());
        SmallPack { scratch, next_step: next_step.unwrap() }
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.scratch.path().join("p").join(name)).expect(name)
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    fn yaml(&self, name: &str) -> Value {
        serde_norway::from_str(&self.text(name)).unwrap()
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.scratch.path().join("p").join(folder)).expect(folder);
        let mut names: Vec<_> =
            entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

fn elements<'a>(document: &'a Document, tag: &str) -> Vec<Node<'a, 'a>> {
    document.descendants().filter(|node| node.has_tag_name(tag)).collect()
}

/// Returns the value at `key` in each element of the array `rows`.
fn column(rows: &Value, key: impl serde_json::value::Index + Copy) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn assert_contains_all(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in {text}"));
}

#[test]
fn ejudge() {
    let pack = SmallPack::new(Format::Ejudge);
    let section = pack.text("problem.cfg");
    let lines: Vec<&str> = section.lines().collect();
    for line in [
        "time_limit_millis = 2500",
        "real_time_limit = 8",
        "max_file_size = 64M",
        "xml_file = \"statement.xml\"",
        "test_checker_cmd = \"validate\"",
        "interactive_valuer",
        "team_enable_rep_view",
        "open_tests = \"1-3:full,4-25:brief\"",
        "test_score_list = \"0 0 0 0 10 0 10 0 10 0 10 0 10 0 5 0 5 0 10 0 10 0 10 0 10\"",
    ] {
        assert!(lines.contains(&line), "{line}");
    }
    assert!(!lines.iter().any(|line| line.starts_with("id ") || line.starts_with("long_name_en")));
    let files =
        ["attachments", "check.cpp", "statement.xml", "tests", "validate.cpp", "valuer.cfg"];
    assert_eq!(pack.list("problems/trajectory"), files);
    assert_eq!(pack.list("problems/trajectory/tests")[..2], ["001", "001.a"]);
    assert_contains_all(
        &pack.next_step,
        &["chown -R", "unused id", "3.13.0", "valuer_cmd = \"gvaluer\""],
    );
    let valuer = pack.text("problems/trajectory/valuer.cfg");
    assert_eq!(valuer.lines().nth(2), Some("group 2 { tests 6-7; score 10; requires 0,1; }"));

    let xml = pack.text("problems/trajectory/statement.xml");
    let document = Document::parse(&xml).unwrap();
    assert_eq!(elements(&document, "statement")[0].attribute("language"), Some("ru_RU"));
    assert_eq!((elements(&document, "example").len(), elements(&document, "tr").len()), (3, 12));
    assert_eq!(elements(&document, "a")[0].attribute("href"), Some("${getfile}=statement.pdf"));
    assert!(xml.matches('$').count() == 1 && xml.contains("10<sup>9</sup>"));
}

#[test]
fn cms() {
    let pack = SmallPack::new(Format::Cms);
    let task = pack.yaml("task.yaml");
    let groups = &task["score_type_parameters"];
    assert_eq!(
        json!([task["n_input"], task["time_limit"], column(groups, 0)]),
        json!([25, 2.5, POINTS])
    );
    let score_if_failing = |test: &str| -> u64 {
        let passes =
            |group: &&Value| !group[1].as_str().unwrap().split('|').any(|name| name == test);
        groups
            .as_array()
            .unwrap()
            .iter()
            .filter(passes)
            .map(|group| group[0].as_u64().unwrap())
            .sum()
    };
    assert_eq!(["000", "003", "009", "024"].map(score_if_failing), [0, 0, 30, 90]);
    assert_eq!(pack.list("statement"), ["english.pdf", "russian.pdf"]);
    assert_eq!(pack.list("check"), ["checker", "checker.cpp"]);
    assert!(!pack.list("").contains(&"gen".into()) && pack.next_step.contains("cmsImportTask"));
}

#[test]
fn kattis_formats_have_single_file_cpp_programs() {
    for (format, checker) in [
        (Format::Kattis, "output_validators/checker"),
        (Format::Icpc, "output_validator"),
        (Format::Domjudge, "output_validators/checker"),
    ] {
        let pack = SmallPack::new(format);
        assert_eq!(pack.list(checker), ["checker.cpp"]);
        assert_eq!(pack.list("input_validators/validator"), ["validator.cpp"]);
        assert_contains_all(&pack.text(&format!("{checker}/checker.cpp")), &["PROTOCOL = KATTIS;"]);
        let problem = pack.yaml("problem.yaml");
        let root = pack.list("").join(" ");
        match format {
            Format::Kattis => assert_eq!(pack.text(".timelimit"), "2.5\n"),
            Format::Icpc => {
                assert!(problem["limits"]["time_limit"] == 2.5 && !root.contains("domjudge"))
            }
            _ => {
                assert_eq!(
                    [&problem["name"], &problem["validation"]],
                    ["Learning Trajectory", "custom"]
                );
                assert_eq!(pack.text("domjudge-problem.ini"), "timelimit = 2.5\n");
                assert!(pack.bytes("problem.pdf").starts_with(b"%PDF"));
                assert_contains_all(&pack.next_step, &["max_allowed_packet", "memory_limit to 1G"]);
            }
        }
    }
}

#[test]
fn dmoj() {
    let pack = SmallPack::new(Format::Dmoj);
    let init = pack.yaml("init.yml");
    let checker = json!({"name": "bridged", "args": {"files": "checker.cpp", "lang": "CPP17", "type": "testlib"}});
    assert_eq!(
        (&init["checker"], column(&init["test_cases"], "points")),
        (&checker, json!(POINTS))
    );
    let batch = &init["test_cases"][2];
    assert_eq!(
        json!([batch["dependencies"], batch["batched"][0]]),
        json!([[2], {"in": "tests/006.in", "out": "tests/006.ans"}])
    );
    assert_contains_all(&pack.text("README.md"), &["2.5 s", "524288", "manually managed"]);
    assert_contains_all(&pack.text("statement.en.md"), &["~n~", "| 11 | 10 |"]);
}

#[test]
fn hydro() {
    let pack = SmallPack::new(Format::Hydro);
    assert_eq!(pack.yaml("problem.yaml"), json!({"title": "Learning Trajectory"}));
    let config = pack.yaml("testdata/config.yaml");
    assert_eq!(
        ["time", "checker_type", "checker"].map(|key| &config[key]),
        ["2500ms", "kattis", "checker.cc"]
    );
    let subtasks = &config["subtasks"];
    assert_eq!(
        json!([column(subtasks, "score"), subtasks[0]["type"]]),
        json!([POINTS[1..], "min"])
    );
    let cases =
        ["006", "007"].map(|n| json!({"input": format!("{n}.in"), "output": format!("{n}.ans")}));
    assert_eq!(
        subtasks[1],
        json!({"id": 2, "score": 10, "type": "min", "if": [1], "cases": cases})
    );
    let first = ["001.in", "002.in", "003.in", "004.in", "005.in"];
    assert_eq!(json!(column(&subtasks[0]["cases"], "input")), json!(first));
    assert_eq!(pack.list("testdata").len(), 2 * 25 + 2);
    assert_contains_all(&pack.text("problem_en.md"), &["| 1 | 10<!--1--> |", "| 7 | 5<!--7--> |"]);
    assert_contains_all(&pack.text("problem_ru.md"), &["## Входные данные", "```output3\n19\n"]);
    assert_contains_all(&pack.next_step, &["testcases_max 25", "total_time_limit 125"]);
    let mut bytes = pack.bytes("additional_file/statement.pdf").len();
    for name in pack.list("testdata") {
        bytes += pack.bytes(&format!("testdata/{name}")).len();
    }
    let size_advice = format!("limit.problem_files_max_size\nabove {bytes} bytes");
    assert_contains_all(&pack.next_step, &["limit.problem_files_max above 53 ", &size_advice]);
}

#[test]
fn polygon() {
    let pack = SmallPack::new(Format::Polygon);
    let xml = pack.text("problem.xml");
    let document = Document::parse(&xml).unwrap();
    for path in document.descendants().filter_map(|node| node.attribute("path")) {
        assert!(!pack.bytes(path).is_empty());
    }
    let points = |tag| -> Vec<u32> {
        elements(&document, tag)
            .iter()
            .map(|node| node.attribute("points").unwrap().parse().unwrap())
            .collect()
    };
    assert_eq!(points("group"), POINTS);
    assert_eq!((points("test").iter().sum::<u32>(), &points("test")[3..5]), (100, &[0, 10][..]));
    assert!(
        elements(&document, "group").iter().all(|group| group.has_attribute("feedback-policy"))
    );
    assert_eq!((elements(&document, "dependency").len(), xml.matches("sample=").count()), (66, 3));
    assert_contains_all(&xml, &["<time-limit>2500<", "<test-count>25<", "tests/%02d.a"]);
    assert_eq!(pack.list("files"), ["check.cpp", "cms_conf.py", "val.cpp", "valuer.cfg"]);
    assert_contains_all(&pack.next_step, &["import_package", "unverified"]);

    for language in ["russian", "english"] {
        assert_eq!(
            pack.bytes(&format!("statements/{language}/example.03.a")),
            pack.bytes("tests/03.a")
        );
        let tex = pack.text(&format!("statements/{language}/problem.tex"));
        let markers = [
            "\\begin{problem}{",
            "\n\\InputFile\n",
            "\n\\OutputFile\n",
            "\n\\Examples\n",
            "\\end{problem}",
        ];
        let places = markers.map(|marker| tex.find(marker).unwrap());
        assert!(places[0] == 0 && places.is_sorted());
        for unknown in
            ["\\Scoring", "\\emph", "\\section", "\\sloppy", "\\renewcommand", "\\problemname"]
        {
            assert!(!tex.contains(unknown), "{unknown}");
        }
        let properties = pack.yaml(&format!("statements/{language}/problem-properties.json"));
        let empty_fields =
            ["interaction", "notes", "tutorial"].map(|key| properties.get(key).unwrap());
        assert_eq!(
            json!([empty_fields, properties["sampleTests"][0]["output"]]),
            json!([[null, "", ""], "39\n2 6\n2 4\n"])
        );

        let page = pack.text(&format!("statements/.html/{language}/problem.html"));
        let page = Document::parse(page.trim_start_matches("<!DOCTYPE html>")).unwrap();
        let classes: Vec<_> =
            elements(&page, "div")[0].children().filter_map(|div| div.attribute("class")).collect();
        assert_eq!([classes[0], classes[1], classes[5]], ["header", "legend", "sample-tests"]);
    }
}

#[test]
fn a_zip_has_a_top_folder_only_if_its_judge_expects_one() {
    for (format, member) in [
        (Format::Domjudge, "problem.yaml"),
        (Format::Polygon, "problem.xml"),
        (Format::Hydro, "mine/problem.yaml"),
        (Format::Plain, "mine/tests/001.in"),
    ] {
        let pack = SmallPack::named("mine.zip", format);
        let path = pack.scratch.path().join("mine.zip");
        let zip = zip::ZipArchive::new(File::open(&path).unwrap()).unwrap();
        assert!(zip.index_for_name(member).is_some());
        assert!(
            zip.file_names()
                .flatten()
                .all(|name| name.starts_with("mine/") == member.starts_with("mine/"))
        );
        assert_eq!(fs::read_dir(&pack.scratch).unwrap().count(), 1);
        assert!(StagingDir::new(Path::new(&path)).is_err());
    }
}

#[test]
fn finished_files_are_kept_if_the_rename_fails() {
    for name in ["pack", "pack.zip"] {
        let scratch = tempfile::tempdir().unwrap();
        let staging = StagingDir::new(&scratch.path().join(name)).unwrap();
        staging.write("tests/1.in", "work").unwrap();
        let finished = staging.path("tests/1.in");
        fs::write(scratch.path().join(name), "in the way").unwrap();
        assert!(staging.publish(false).unwrap_err().to_string().contains(".unfinished-pack-"));
        assert_eq!(fs::read(finished).unwrap(), b"work");
    }
}
