//! Imports run one way in every crate and at every depth, as `docs/code.md` describes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex_lite::Regex;
use walkdir::WalkDir;

/// The top-level modules of `check`, from the lowest layer up.
const CHECK_LAYERS: &[&[&str]] = &[
    &["system"],
    &["text"],
    &["runner"],
    &["solution"],
    &["counterexample", "reference_timing"],
    &["run_config"],
    &["stress"],
    &["grade"],
    &["cli", "usage_hint"],
];

/// A path from the crate's root, such as `["grade", "report"]`.
type ModulePath = Vec<String>;

/// The source code of each module of a crate.
type Modules = BTreeMap<ModulePath, String>;

#[test]
fn no_crate_has_an_import_circle() {
    for name in ["core", "support", "solve", "gen", "check"] {
        let imports = imports(&read_crate(name));
        assert!(!imports.is_empty(), "found no imports in {name}");
        assert_eq!(imports_in_circles(&imports), [""; 0], "in {name}");
    }
}

#[test]
fn a_module_of_check_imports_only_from_lower_layers() {
    let layer =
        |name: &str| CHECK_LAYERS.iter().position(|layer| layer.contains(&name)).expect(name);
    let mut imports = imports(&read_crate("check"));
    imports.retain(|(from, to)| !from.is_empty() && from.first() != to.first());
    assert!(imports.len() > 20);
    for (from, to) in imports {
        assert!(layer(&to[0]) < layer(&from[0]), "{from:?} imports {to:?}");
    }
}

#[test]
fn planted_circles_are_found() {
    for (last_module, expected) in [
        ("", 0),
        ("use super::super::b::B;", 2),
        ("use crate::a::{self, b::{B, C}};", 3),
        ("fn f() { crate::a::B::new(); }", 2),
        ("use crate::a::DefinedInParent;", 1),
    ] {
        let modules = [
            ("a", "pub use self::b::B;"),
            ("a/b", "use super::c::d::D;"),
            ("a/c", ""),
            ("a/c/d", last_module),
        ];
        let modules =
            modules.map(|(path, code)| (path.split('/').map(String::from).collect(), code.into()));
        assert_eq!(imports_in_circles(&imports(&modules.into())).len(), expected, "{last_module}");
    }
}

/// Reads a crate's modules, without their comments and tests.
fn read_crate(name: &str) -> Modules {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
    let comment_or_tests = Regex::new(r"//.*|(?s)\nmod tests \{.*").unwrap();
    let mut modules = Modules::new();
    for file in WalkDir::new(&sources).into_iter().map(|entry| entry.unwrap().into_path()) {
        if file.extension() == Some("rs".as_ref()) && !file.ends_with("tests.rs") {
            let relative = file.strip_prefix(&sources).unwrap().with_extension("");
            let names = relative.iter().map(|name| name.to_str().unwrap().to_string());
            let path = names.filter(|name| !["mod", "lib", "main"].contains(&&**name)).collect();
            let code = fs::read_to_string(&file).unwrap();
            *modules.entry(path).or_default() += &comment_or_tests.replace_all(&code, "");
        }
    }
    modules
}

/// Returns a pair of modules for each import: the importer, and the module that defines the item.
fn imports(modules: &Modules) -> BTreeSet<(ModulePath, ModulePath)> {
    let mut imports = BTreeSet::new();
    for (module, code) in modules {
        for item in paths_used(module, code) {
            imports.insert((module.clone(), defining_module(modules, &item)));
        }
    }
    imports.retain(|(from, to)| from != to);
    imports
}

/// Finds the paths in `code` that start with `crate`, `super` or `self`, and makes them absolute.
fn paths_used(module: &ModulePath, code: &str) -> Vec<ModulePath> {
    let path = Regex::new(r"\b(?:crate|super|self)::(?:\w+::)*(?:\{[^;]*\}|\w+|\*)").unwrap();
    let token = Regex::new(r"\w+|[{},]").unwrap();
    let mut paths = Vec::new();
    for found in path.find_iter(code) {
        let mut current = module.clone();
        // These are the paths that stand before each open brace.
        let mut prefixes = vec![module.clone()];
        let mut is_new = false;
        for token in token.find_iter(found.as_str()).map(|token| token.as_str()).chain([","]) {
            match token {
                "crate" => current.clear(),
                "super" => _ = current.pop(),
                "self" => {}
                "{" => prefixes.push(current.clone()),
                "," | "}" => {
                    paths.extend(is_new.then_some(current));
                    if token == "}" {
                        prefixes.pop();
                    }
                    current = prefixes.last().unwrap().clone();
                }
                name => current.push(name.into()),
            }
            is_new = !"{},".contains(token);
        }
    }
    paths
}

/// Returns the deepest module on the path to `item`, following a `pub use` if there is one.
fn defining_module(modules: &Modules, item: &[String]) -> ModulePath {
    let depth = (0..=item.len()).rfind(|&depth| modules.contains_key(&item[..depth])).unwrap_or(0);
    let module = item[..depth].to_vec();
    let (Some(name), Some(code)) = (item.get(depth), modules.get(&module)) else { return module };
    let re_exports = code.split("pub use ").skip(1).filter_map(|rest| rest.split(';').next());
    for re_export in re_exports.filter(|paths| paths.contains(name)) {
        for path in paths_used(&module, &format!("self::{re_export}")) {
            if path.last() == Some(name) && path != item[..=depth] {
                return defining_module(modules, &path);
            }
        }
    }
    module
}

/// Describes the imports that are part of a circle. A parent always depends on its children, so
/// importing an item that an ancestor defines is a circle too.
fn imports_in_circles(imports: &BTreeSet<(ModulePath, ModulePath)>) -> Vec<String> {
    let between_siblings: BTreeSet<_> =
        imports.iter().filter_map(|(from, to)| siblings(from, to)).collect();
    let is_in_circle = |(from, to): &&(ModulePath, ModulePath)| {
        let Some((from, to)) = siblings(from, to) else { return from.starts_with(to) };
        let mut reached = BTreeSet::from([to]);
        while let Some((_, next)) = between_siblings
            .iter()
            .find(|(one, next)| reached.contains(one) && !reached.contains(next))
        {
            reached.insert(next);
        }
        reached.contains(from)
    };
    let describe =
        |(from, to): &(ModulePath, ModulePath)| format!("{} -> {}", from.join("::"), to.join("::"));
    imports.iter().filter(is_in_circle).map(describe).collect()
}

/// Returns the two sibling modules that contain `from` and `to`, or `None` if one contains the other.
fn siblings<'a>(from: &'a [String], to: &'a [String]) -> Option<(&'a [String], &'a [String])> {
    let depth = from.iter().zip(to).position(|(one, other)| one != other)?;
    Some((&from[..=depth], &to[..=depth]))
}
