//! Every entry of a class's folder gets a row or is named, and students never share a row in silence.
#![cfg(target_os = "linux")]

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use encoding_rs::{IBM866, UTF_8, WINDOWS_1251};
use serde_json::Value;
use trajectory_gen::random::Random;

use crate::TestFolder;

const NAMES: [&str; 12] =
    ["Анна", "Олег", "Иван", "Вера", "Пётр", "Юлия", "Глеб", "Яков", "Bin", "Max", "ann.lee", "Ёж"];

/// The ways to hand in work: the files, each of which follows the student's name.
const LAYOUTS: &[&[&str]] = &[
    &[".c"],
    &[".c.txt"],
    &[".py"],
    &[".java"],
    &[".hpp"],
    &[".h"],
    &[".zip"],
    &[".docx"],
    &["/sol.c", "/gen.py"],
    &["/a/b/main.c"],
    &["/main.c", "/CMakeCache.txt"],
    &["/pyvenv.cfg", "/bin/sol.py"],
    &["/CACHEDIR.TAG"],
    &["/.hidden"],
    &["_17_assignsubmission_file/sol.c"],
];

const FOLDERS: [&str; 6] = ["", "", "9A/", "10-B/", "late/", "export/inner/"];
const STRAYS: [&str; 6] =
    [".git/x", "__MACOSX/x", "venv/pyvenv.cfg", "App.sln", "obj/x", "model.c"];

/// A file may be a program, may lack a `main`, or may import a name that a classmate has.
const CONTENTS: [&str; 3] = ["main()", "class Lost {}", "import Max\n#include \"Bin.h\"\nmain()"];

#[test]
fn nobody_is_lost_or_merged_in_a_random_class() {
    for seed in 0..80 {
        let mut random = Random::new(seed, "class");
        let folder = TestFolder::new();
        let code_page = random.pick(&[UTF_8, IBM866, WINDOWS_1251]);
        let write = |path: &str, text: &str| {
            let path = folder.path("class").join(OsStr::from_bytes(&code_page.encode(path).0));
            fs::create_dir_all(path.parent().unwrap())
                .and_then(|()| fs::write(path, text))
                .unwrap();
        };
        // Each student's folder, by the student's name. A folder has no students, or at least two.
        let mut students = BTreeMap::new();
        for pair in NAMES.chunks(2).take(random.between(1, 6)) {
            let place = random.pick(&FOLDERS);
            for name in pair {
                // Inside an extra folder, only a program shows that an entry is a student.
                let is_loose = place.is_empty();
                let files = if is_loose {
                    random.pick(LAYOUTS)
                } else {
                    random.pick(&[&[".c"], &["/sol.c"]])
                };
                let text = if is_loose { random.pick(&CONTENTS) } else { CONTENTS[0] };
                files.iter().for_each(|file| write(&format!("{place}{name}{file}"), text));
                students.insert(*name, place);
            }
        }
        let strays: Vec<_> = STRAYS.into_iter().filter(|_| random.below(4) == 0).collect();
        strays.iter().for_each(|stray| write(stray, "main()"));

        // With no PATH nothing is compiled, but every row is still reported.
        let mut command = folder.check(&["grade", "sample.in", "class", "--by-student", "--json"]);
        let ended = command.env("PATH", "").output().unwrap();
        let warnings = String::from_utf8(ended.stderr).unwrap();
        let report: Value = serde_json::from_slice(&ended.stdout).unwrap_or_default();
        let mut sources_by_row: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        for solution in report["solutions"].as_array().into_iter().flatten() {
            let [row, source] = ["student", "source"].map(|key| solution[key].as_str().unwrap());
            sources_by_row.entry(row).or_default().insert(source);
        }
        let context = format!("seed {seed}: {students:?}\n{sources_by_row:#?}\n{warnings}");

        for (name, place) in &students {
            let entry = format!("class/{place}{name}");
            let has_own_row = sources_by_row
                .get(name)
                .is_some_and(|sources| sources.iter().all(|source| source.starts_with(&entry)));
            let is_named = warnings.contains(&entry) || warnings.contains(&format!("\"{name}\""));
            assert!(has_own_row || is_named, "{name}, {context}");
        }
        for stray in strays {
            let entry = format!("class/{}", stray.split('/').next().unwrap());
            let has_row =
                sources_by_row.values().flatten().any(|source| source.starts_with(&entry));
            assert!(has_row || warnings.contains(&entry), "{stray}, {context}");
        }
    }
}
