//! Checks every detail of a package that mattered when it was tried on a real judge. The packs here
//! have only a few tests.

use std::fs::{self, File};
use std::path::Path;

use indicatif::ProgressBar;
use roxmltree::{Document, Node};
use serde_json::{Value, json};
use tempfile::TempDir;
use trajectory_gen::contest::ContestFlags;
use trajectory_gen::pack::{self, Format, StagingDir};

const POINTS: [u32; 12] = [0, 10, 10, 10, 10, 10, 5, 5, 10, 10, 10, 10];
const CONTEST: &str = "../../testdata/contest/contest.toml";

struct SmallPack {
    scratch: TempDir,
    next_step: String,
}

impl SmallPack {
    /// Writes the standard subtasks with one test in each, and a time limit of 2.5 s.
    fn new(format: Format) -> SmallPack {
        let flags =
            ContestFlags { max_tests: Some(14), time_limit: Some(2.5), ..Default::default() };
        SmallPack::with_flags("p", format, flags)
    }

    /// Writes the contest in testdata, whose subtasks are not a chain.
    fn of_contest(name: &str, format: Format) -> SmallPack {
        let flags = ContestFlags { config: Some(CONTEST.into()), ..Default::default() };
        SmallPack::with_flags(name, format, flags)
    }

    fn with_flags(name: &str, format: Format, flags: ContestFlags) -> SmallPack {
        let scratch = tempfile::tempdir().unwrap();
        let (target, contest) = (scratch.path().join(name), flags.contest().unwrap());
        let next_step = pack::write(&target, &contest, format, &ProgressBar::hidden()).unwrap();
        SmallPack { scratch, next_step }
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
        "open_tests = \"1-3:full,4-14:brief\"",
        "test_score_list = \"0 0 0 10 10 10 10 10 5 5 10 10 10 10\"",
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
    assert_eq!(valuer.lines().nth(2), Some("group 2 { tests 5-5; score 10; requires 0,1; }"));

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
        json!([14, 2.5, POINTS])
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
    assert_eq!(["000", "003", "006", "013"].map(score_if_failing), [0, 0, 30, 90]);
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
                assert!(pack.next_step.contains("pass-fail") && !pack.next_step.contains("1G"));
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
        json!([[2], {"in": "tests/005.in", "out": "tests/005.ans"}])
    );
    assert_contains_all(&pack.text("README.md"), &["2.5 s", "524288", "manually managed"]);
    assert_contains_all(&pack.text("validator.cpp"), &["BATCH_OFFSET = 1"]);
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
    let cases = ["005"].map(|n| json!({"input": format!("{n}.in"), "output": format!("{n}.ans")}));
    assert_eq!(
        subtasks[1],
        json!({"id": 2, "score": 10, "type": "min", "if": [1], "cases": cases})
    );
    let first = ["001.in", "002.in", "003.in", "004.in"];
    assert_eq!(json!(column(&subtasks[0]["cases"], "input")), json!(first));
    assert_eq!(pack.list("testdata").len(), 2 * 14 + 2);
    assert_contains_all(&pack.text("problem_en.md"), &["| 1 | 10<!--1--> |", "| 7 | 5<!--7--> |"]);
    assert_contains_all(&pack.text("problem_ru.md"), &["## Входные данные", "```output3\n19\n"]);
}

#[test]
fn advice_on_a_judges_settings_is_printed_only_if_the_pack_needs_it() {
    let write = |format, max_tests, memory_limit| {
        let (max_tests, memory_limit) = (Some(max_tests), Some(memory_limit));
        let flags = ContestFlags {
            max_tests,
            memory_limit,
            max_megabytes: Some(50.0),
            ..Default::default()
        };
        SmallPack::with_flags("p", format, flags)
    };
    let advice = write(Format::Hydro, 30, 512).next_step;
    assert!(!advice.contains("set:") && advice.contains("Only if you allow Java"), "{advice}");
    assert!(!SmallPack::of_contest("p", Format::Polygon).next_step.contains("1 MiB"));
    assert!(!SmallPack::of_contest("p", Format::Domjudge).next_step.contains("max_allowed_packet"));
    assert!(write(Format::Polygon, 14, 2048).next_step.contains("4 to 1024 MB"));

    let pack = write(Format::Hydro, 101, 1024);
    assert_contains_all(
        &pack.next_step,
        &["testcases_max 101", "total_time_limit 404", "memoryMax 1024m"],
    );
    assert!(
        pack.next_step.contains("files_max above 205")
            && pack.next_step.contains("--max-tests 30")
            && !pack.next_step.contains("max_size")
    );
}

#[test]
fn hydros_advice_never_suggests_a_budget_that_would_be_refused() {
    // The smallest pack has 14 tests, and Hydro allows 60 seconds for them all.
    for (time_limit, is_suggested) in [(4.25, true), (4.5, false)] {
        let flags = ContestFlags {
            max_tests: Some(15),
            time_limit: Some(time_limit),
            ..Default::default()
        };
        let advice = SmallPack::with_flags("p", Format::Hydro, flags).next_step;
        assert!(advice.contains("total_time_limit"), "{advice}");
        assert_eq!(advice.contains("--max-tests"), is_suggested, "{advice}");
    }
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
    assert_eq!((points("test").iter().sum::<u32>(), &points("test")[3..5]), (100, &[10, 10][..]));
    assert!(
        elements(&document, "group").iter().all(|group| group.has_attribute("feedback-policy"))
    );
    assert_eq!((elements(&document, "dependency").len(), xml.matches("sample=").count()), (66, 3));
    assert_contains_all(&xml, &["<time-limit>2500<", "<test-count>14<", "tests/%02d.a"]);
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
        let empty_fields = ["interaction", "tutorial"].map(|key| properties.get(key).unwrap());
        assert_eq!(
            json!([empty_fields, properties["sampleTests"][0]["output"]]),
            json!([[null, ""], "39\n2 6\n2 4\n"])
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
        let pack = SmallPack::of_contest("mine.zip", format);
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

/// Returns the score of a solution that fails only the test with this index, by the contest's rules.
fn expected_score(manifest: &Value, failed_index: usize) -> u64 {
    let failed_subtask = &manifest["tests"][failed_index]["subtask"];
    // Subtask 3 has equal ratings, and subtask 4 has few shared disciplines. The samples have neither.
    let points = [0, 15, 20, 25, 10, 50];
    let lost: &[usize] = match failed_subtask.as_u64().unwrap() {
        0 | 1 => &[1, 2, 5],
        2 => &[2, 5],
        3 => &[3, 5],
        4 => &[4, 5],
        _ => &[5],
    };
    120 - lost.iter().map(|&subtask| points[subtask]).sum::<u64>()
}

/// A group of tests, as a judge reads it from a package.
struct Group {
    id: u64,
    points: u64,
    needs: Vec<u64>,
    /// The index in the manifest of each test.
    tests: Vec<usize>,
}

fn score(groups: &[Group], failed_index: usize) -> u64 {
    let mut passed = Vec::new();
    let mut score = 0;
    for Group { id, points, needs, tests } in groups {
        assert!(needs.iter().all(|need| groups.iter().any(|it| it.id == *need && it.id < *id)));
        if !tests.contains(&failed_index) && needs.iter().all(|need| passed.contains(need)) {
            passed.push(*id);
            score += points;
        }
    }
    score
}

/// Returns the whole numbers in `text`.
fn numbers(text: impl ToString) -> Vec<u64> {
    let text = text.to_string();
    text.split(|it: char| !it.is_ascii_digit()).filter_map(|word| word.parse().ok()).collect()
}

fn read_groups(pack: &SmallPack, format: Format) -> Vec<Group> {
    let first = |text: &Value| numbers(text)[0];
    let from_1 = |numbers: Vec<u64>| numbers.iter().map(|&it| it as usize - 1).collect();
    let rows = |file, key| (1..).zip(pack.yaml(file)[key].as_array().unwrap().clone());
    match format {
        Format::Cms => {
            Vec::from_iter(rows("task.yaml", "score_type_parameters").map(|(id, row)| {
                let tests = numbers(&row[1]).iter().map(|&index| index as usize).collect();
                Group { id, points: first(&row[0]), needs: vec![], tests }
            }))
        }
        Format::Dmoj => Vec::from_iter(rows("init.yml", "test_cases").map(|(id, row)| {
            assert_ne!(row["points"], 0, "a failed batch with no points skips all later ones");
            let tests = from_1(numbers(column(&row["batched"], "in")));
            Group { id, points: first(&row["points"]), needs: numbers(&row["dependencies"]), tests }
        })),
        Format::Hydro => {
            Vec::from_iter(rows("testdata/config.yaml", "subtasks").map(|(_, row)| {
                let (points, needs) = (first(&row["score"]), numbers(&row["if"]));
                let tests = from_1(numbers(column(&row["cases"], "input")));
                Group { id: first(&row["id"]), points, needs, tests }
            }))
        }
        Format::Ejudge => {
            Vec::from_iter(pack.text("problems/trajectory/valuer.cfg").lines().map(|line| {
                let [id, first, last, points, ref needs @ ..] = numbers(line)[..] else {
                    panic!("{line}")
                };
                Group { id, points, needs: needs.to_vec(), tests: from_1((first..=last).collect()) }
            }))
        }
        Format::Kattis => Vec::from_iter((1..=5).map(|id| {
            let folder = format!("data/secret/subtask{id:02}");
            let points = first(&pack.yaml(&format!("{folder}/testdata.yaml"))["accept_score"]);
            let inputs = pack.list(&folder).into_iter().filter(|name| name.ends_with(".in"));
            let readable =
                inputs.filter(|name| !pack.bytes(&format!("{folder}/{name}")).is_empty());
            Group {
                id,
                points,
                needs: vec![],
                tests: from_1(readable.map(|it| numbers(it)[0]).collect()),
            }
        })),
        _ => {
            let xml = pack.text("problem.xml");
            let document = Document::parse(&xml).unwrap();
            let number = |node: &Node, name| numbers(node.attribute(name).unwrap())[0];
            let tests = elements(&document, "test");
            Vec::from_iter(elements(&document, "group").iter().map(|group| {
                let id = number(group, "name");
                let needs = group.descendants().filter(|node| node.has_tag_name("dependency"));
                Group {
                    id,
                    points: number(group, "points"),
                    needs: needs.map(|node| number(&node, "group")).collect(),
                    tests: (0..tests.len())
                        .filter(|&at| number(&tests[at], "group") == id)
                        .collect(),
                }
            }))
        }
    }
}

#[test]
fn every_format_with_subtasks_scores_a_contest_that_is_not_a_chain() {
    use Format::{Cms, Dmoj, Ejudge, Hydro, Kattis, Polygon};
    for format in [Cms, Dmoj, Ejudge, Hydro, Kattis, Polygon] {
        let pack = SmallPack::of_contest("p", format);
        let (manifest, groups) = (pack.yaml("manifest.json"), read_groups(&pack, format));
        for index in 0..40 {
            assert_eq!(
                score(&groups, index),
                expected_score(&manifest, index),
                "{format:?} {index}"
            );
        }
    }
}

#[test]
fn no_package_of_a_contest_has_a_standard_limit_or_statement() {
    let stored_pdfs = ["en", "ru", "both", "pass-fail"]
        .map(|name| fs::read(format!("assets/statement/{name}.pdf")).unwrap());
    for (format, file, parts) in [
        (Format::Polygon, "problem.xml", &["<memory-limit>268435456<", "<time-limit>1500<"][..]),
        (Format::Ejudge, "problem.cfg", &["max_vm_size = 256M", "full_score = 120"]),
        (Format::Cms, "task.yaml", &["memory_limit: 256"]),
        (Format::Kattis, "data/testdata.yaml", &["continue", "range: 0 120", "ignore_sample"]),
        (Format::Icpc, "problem.yaml", &["memory: 256"]),
        (Format::Domjudge, "problem.html", &["256 MiB", "256 МиБ", "1.5 s"]),
        (Format::Dmoj, "validator.cpp", &["BATCH_OFFSET = 0", "{200, 1, 500000}"]),
        (Format::Hydro, "testdata/config.yaml", &["memory: 256m"]),
    ] {
        let pack = SmallPack::of_contest("p", format);
        assert_contains_all(&pack.text(file), parts);
        for entry in walkdir::WalkDir::new(&pack.scratch) {
            let path = entry.unwrap().into_path();
            let bytes = fs::read(&path).unwrap_or_default();
            assert!(!stored_pdfs.contains(&bytes), "{path:?}");
            let text = String::from_utf8(bytes).unwrap_or_default();
            for stale in
                ["Olympiad", "олимпиад", "512 M", "500\\,000", "500\u{202F}000", "quadratic.c"]
            {
                assert!(!text.contains(stale), "{stale} in {path:?}");
            }
        }
    }
}

#[test]
fn a_format_that_cannot_express_a_contest_says_so() {
    assert!(SmallPack::of_contest("p.zip", Format::Kattis).next_step.contains("has copies"));
    assert!(SmallPack::of_contest("p", Format::Icpc).next_step.contains("pass-fail"));
    assert!(!SmallPack::of_contest("p", Format::Domjudge).text("problem.html").contains("Subtask"));

    let scratch = tempfile::tempdir().unwrap();
    let write = |name: &str, format: &str| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_gen"));
        command.current_dir(&scratch).env("PATH", "");
        command.args(["pack", name, "--config", "c.toml", "--format", format]).output().unwrap()
    };
    fs::write(scratch.path().join("c.toml"), "[[subtask]]\npoints = 101\nmax_size = 9").unwrap();
    let refusal = String::from_utf8(write("h", "hydro").stderr).unwrap();
    assert!(refusal.contains("Hydro allows at most 100") && !scratch.path().join("h").exists());
    let advice = String::from_utf8(write("c", "cms").stdout).unwrap();
    assert_contains_all(&advice, &["pdflatex english.tex", "cmsImportTask -S"]);
    assert!(scratch.path().join("c/statement/english.tex").exists());
}

#[test]
#[ignore = "slow"]
fn the_standard_pack_gets_advice_on_its_size() {
    let pack = SmallPack::with_flags("p", Format::Domjudge, ContestFlags::default());
    assert_contains_all(&pack.next_step, &["max_allowed_packet", "memory_limit to 1G"]);

    let pack = SmallPack::with_flags("p", Format::Hydro, ContestFlags::default());
    let mut bytes = pack.bytes("additional_file/statement.pdf").len();
    for name in pack.list("testdata") {
        bytes += pack.bytes(&format!("testdata/{name}")).len();
    }
    assert_contains_all(&pack.next_step, &[&format!("problem_files_max_size above {bytes} bytes")]);
}
