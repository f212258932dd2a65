//! The files that `--out` saves, read back with independent libraries.

use std::fs::{self, File, Permissions};
use std::io::read_to_string;
use std::os::unix::fs::PermissionsExt;

use calamine::{Data, Reader, Xlsx, open_workbook};
use serde_json::Value;

use crate::{SMALL_PACK, TestFolder, grade_shell_scripts, program, stdout_of};

const CAUSE: &str = "=HYPERLINK(\"<x>\")";

fn graded(options: &[&str]) -> (TestFolder, String) {
    let folder = TestFolder::new();
    folder.write("=1+1/Аня.c", format!("exec {:?} # main()", program("bugs")));
    folder.write("=1+1/Боря.c", format!("echo 'Assertion {CAUSE}' >&2; exit 1 # main()"));
    folder.write("=1+1/Вера.zip", "").write("old.json", "mine");
    let printed = stdout_of(
        grade_shell_scripts(&folder, &[SMALL_PACK, "=1+1", "--subtask=1"]).args(options),
        1,
    );
    (folder, printed)
}

#[test]
fn a_workbook_has_numbers_as_numbers_and_text_as_text() {
    let (folder, _) = graded(&["--out", "marks.XLSX"]);
    let mut book: Xlsx<_> = open_workbook(folder.path("marks.XLSX")).unwrap();
    assert!(book.worksheet_formula("Marks").unwrap().is_empty());
    let (page, text) =
        (book.worksheet_range("Marks").unwrap(), |text: &str| Data::String(text.into()));
    let rows: Vec<_> = page.rows().map(|row| &row[..3]).collect();
    assert_eq!(
        rows,
        [
            [text("source"), text("score"), text("verdict")],
            [text("=1+1/Аня.c"), Data::Float(10.0), text("OK")],
            [text("=1+1/Боря.c"), Data::Float(0.0), text("RE")],
            [text("=1+1/Вера.zip"), Data::Empty, text("no source")],
        ]
    );
    assert_eq!(page[(2, 3)], text(&format!("tests/002.in (subtask 1): Assertion {CAUSE}")));

    let mut parts = zip::ZipArchive::new(File::open(folder.path("marks.XLSX")).unwrap()).unwrap();
    let mut part = |name| read_to_string(parts.by_name(name).unwrap()).unwrap();
    let layout = part("xl/worksheets/sheet1.xml");
    assert!(
        ["ySplit=\"1\"", "state=\"frozen\"", "customWidth"]
            .iter()
            .all(|sign| layout.contains(sign))
    );
    assert!(["C6EFCE", "FFC7CE"].iter().all(|colour| part("xl/styles.xml").contains(colour)));
}

#[test]
fn a_saved_csv_is_the_printed_one_with_a_byte_order_mark_and_the_causes() {
    let (folder, printed) = graded(&["--csv", "--out", "marks.csv"]);
    assert_eq!(
        printed,
        "source,score,subtask 1\n'=1+1/Аня.c,10,OK\n'=1+1/Боря.c,0,RE\n'=1+1/Вера.zip,,\n"
    );
    let saved = folder.read("marks.csv");
    let lines: Vec<_> = saved.strip_prefix('\u{FEFF}').unwrap().lines().collect();
    assert!(
        lines.len() == 4
            && lines.iter().zip(printed.lines()).all(|(saved, line)| saved.starts_with(line))
    );
    assert!(lines[0].ends_with(",cause") && lines[3].contains("unpack"), "{saved}");
}

#[test]
fn a_saved_json_is_the_printed_one_with_the_causes() {
    let (folder, printed) = graded(&["--json", "--out", "old.json", "--overwrite"]);
    let [printed, mut saved] =
        [printed, folder.read("old.json")].map(|text| text.parse::<Value>().unwrap());
    let solutions = saved["solutions"].as_array_mut().unwrap().iter_mut();
    let causes: Vec<_> =
        solutions.map(|one| one.as_object_mut().unwrap().remove("cause").is_some()).collect();
    assert_eq!((causes, saved), (vec![false, true, true], printed));
}

#[test]
fn a_private_file_stays_private_when_it_is_replaced() {
    let folder = TestFolder::new();
    let marks = folder.write("marks.csv", "old").path("marks.csv");
    fs::set_permissions(&marks, Permissions::from_mode(0o600)).unwrap();
    let arguments = ["grade", "sample.in", "--out=marks.csv", "--overwrite", "--", "true"];
    folder.check(&arguments).assert().code(1);
    assert!(folder.read("marks.csv").contains("PE"));
    assert_eq!(fs::metadata(marks).unwrap().permissions().mode() & 0o777, 0o600);
}
