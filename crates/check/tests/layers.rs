//! Imports run one way inside the crate, as `docs/code.md` has it.

use std::fs;
use std::path::Path;

/// From the bottom up. A module may import only those before it.
const ORDER: &str = "system text runner solution counterexample reference config";
const ABOVE: [&[&str]; 3] = [&["grade", "stress"], &["cli", "usage_hint"], &["main"]];

fn height(module: &str) -> Option<usize> {
    let above = ABOVE.iter().position(|layer| layer.contains(&module));
    ORDER.split(' ').position(|name| name == module).or(above.map(|layer| ORDER.len() + layer))
}

#[test]
fn a_module_imports_only_those_below_it() {
    let (sources, mut imports) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), 0);
    for file in walkdir::WalkDir::new(&sources).min_depth(1).into_iter().flatten() {
        let top = file.path().strip_prefix(&sources).unwrap().iter().next().unwrap();
        let module = top.to_str().unwrap().trim_end_matches(".rs");
        for path in fs::read_to_string(file.path()).unwrap_or_default().split("crate::").skip(1) {
            let list = path.strip_prefix('{').map(|rest| rest.split('}').next().unwrap());
            let first = path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            for used in list.unwrap_or(first).split(", ").filter(|&used| used != module) {
                let (ours, theirs) = (height(module).expect(module), height(used).expect(used));
                assert!(theirs < ours, "{:?} imports {used}", file.path());
                imports += 1;
            }
        }
    }
    assert!(imports > 20);
}
