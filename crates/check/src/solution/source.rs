//! A program's source file, and the helpers beside it: sources that are no programs themselves.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};

use super::languages::{Language, candidates, extensions, true_name};
use super::{encoding, pattern};

/// No source is larger, and guessing the encoding of one would take long.
const MOST_BYTES: u64 = 16 << 20;

pub struct Source {
    pub path: PathBuf,
    /// `None` if they have not been looked for.
    helpers: Option<Helpers>,
}

/// They are offered to the compiler only if it fails without them.
#[derive(Clone, Default)]
pub struct Helpers {
    /// In the program's own folder or below.
    pub files: Vec<PathBuf>,
    /// The program names one of them, so an error without them is beside the point.
    pub are_named: bool,
}

/// Whose files are in a folder.
#[derive(Clone, Copy, PartialEq)]
pub enum Owners {
    /// A file that cannot be a program is then a helper.
    One,
    /// It may then be someone's failed attempt, and is a helper only if another file names it.
    Many,
}

/// What a glance at a source shows.
struct Outline<'a> {
    path: &'a Path,
    language: &'static Language,
    /// What others would call it.
    stem: String,
    is_blank: bool,
    has_entry: bool,
    imports: HashSet<String>,
}

impl Source {
    /// A file that the user named.
    pub fn named(path: &Path) -> Source {
        Source { path: path.into(), helpers: None }
    }

    pub fn helpers(&self) -> Helpers {
        self.helpers.clone().or_else(|| Source::look_around(&self.path)).unwrap_or_default()
    }

    fn look_around(path: &Path) -> Option<Helpers> {
        let program = Outline::of(path)?;
        // Its helpers are beside it, or in a package that it imports.
        let (mut files, home) = (Vec::new(), path.parent().unwrap_or("".as_ref()));
        for name in names_in(home) {
            let is_package = program.imports.contains(&name.to_string_lossy().to_lowercase());
            let inside = if is_package { names_in(&home.join(&name)) } else { vec![] };
            files.extend(
                inside.iter().map(|file| home.join(&name).join(file)).chain([home.join(&name)]),
            );
        }
        files.retain(|file| {
            file != path
                && candidates(file).next().is_some_and(|row| row.name == program.language.name)
        });
        let others: Vec<_> = files.iter().filter_map(|file| Outline::of(file)).collect();
        Some(program.with(others.iter().filter(|other| !other.has_entry && !other.is_blank)))
    }

    /// The programs among `files`, in their order, each with its helpers.
    pub fn sort_out(files: &[PathBuf], owners: Owners) -> Vec<Source> {
        let outlines: Vec<_> = files.iter().map(|file| Outline::of(file)).collect();
        let all = || outlines.iter().flatten();
        let helpers: Vec<_> =
            all().filter(|one| all().any(|other| one.serves(other, owners))).collect();
        // Files that only import one another are all programs.
        let helpers = if helpers.len() < files.len() { helpers } else { vec![] };
        let programs = files
            .iter()
            .zip(&outlines)
            .filter(|(file, _)| helpers.iter().all(|helper| helper.path != *file));
        let source = |(file, outline): (&PathBuf, &Option<Outline>)| {
            let near = |program: &Outline| {
                program.with(helpers.iter().copied().filter(|helper| helper.is_near(program)))
            };
            Source { path: file.clone(), helpers: outline.as_ref().map(near) }
        };
        programs.map(source).collect()
    }

    /// Fails if `path` is not a file in a language that we know.
    pub fn check(path: &Path) -> Result<()> {
        let file = fs::metadata(path)?;
        ensure!(file.is_file(), "not a file");
        if candidates(path).next().is_none() {
            bail!("expected a source file ({}); to run a program, put -- before it", extensions());
        }
        ensure!(file.len() <= MOST_BYTES, "it is too large to be a source file");
        Ok(())
    }
}

impl Outline<'_> {
    /// `None` for a file that cannot be read. Building it will say why.
    fn of(path: &Path) -> Option<Outline<'_>> {
        Source::check(path).ok()?;
        let (language, text) = (candidates(path).next()?, encoding::text(&fs::read(path).ok()?));
        let words = |pattern| -> HashSet<String> {
            let lists = pattern::find_all(pattern, &text).into_iter();
            lists
                .flat_map(|list| list.split(|c: char| !c.is_alphanumeric() && c != '_'))
                .map(str::to_lowercase)
                .collect()
        };
        Some(Outline {
            path,
            language,
            stem: true_name(path).file_stem()?.to_string_lossy().to_lowercase(),
            is_blank: text.trim().is_empty(),
            has_entry: (language.modules.has_entry)(&text),
            imports: &words(language.modules.imports) - &words(r"\b(?:class|object) (\w+)"),
        })
    }

    /// Whether it is in the same language as `program`, and in that one's folder or below.
    fn is_near(&self, program: &Outline) -> bool {
        self.language.name == program.language.name
            && self.path != program.path
            && program.path.parent().is_some_and(|home| self.path.starts_with(home))
    }

    fn serves(&self, other: &Outline, owners: Owners) -> bool {
        let is_named =
            || self.stem == "__init__" || !self.is_blank && other.imports.contains(&self.stem);
        // Not every language names the files that it uses.
        let is_implied = owners == Owners::One
            && !self.language.modules.any_can_run
            && other.has_entry
            && !self.is_blank;
        !self.has_entry && self.is_near(other) && (is_implied || is_named())
    }

    fn with<'a>(&self, helpers: impl Iterator<Item = &'a Outline<'a>> + Clone) -> Helpers {
        Helpers {
            are_named: helpers.clone().any(|helper| self.imports.contains(&helper.stem)),
            files: helpers.map(|helper| helper.path.into()).collect(),
        }
    }
}

fn names_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let names = entries
        .map(|entry| entry.file_name())
        .filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    let mut names: Vec<PathBuf> = names.map(Into::into).collect();
    names.sort();
    names
}
