//! The solutions to grade: one, or a whole class.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use trajectory_support::program::say;
use trajectory_support::{interrupt, progress};
use walkdir::{DirEntry, WalkDir};

use crate::conditions::Subject;
use crate::solution::{Builder, Solution, candidates, is_source};

pub enum Entrants {
    One(Subject),
    /// Sources and folders. A folder is a class, however few it holds.
    Class(Vec<PathBuf>),
}

/// Each solution's name, and the solution or why there is none.
type Members = Vec<(String, Result<Solution>)>;

impl Entrants {
    pub fn build(&self, builder: Builder) -> Result<Members> {
        match self {
            Entrants::One(one) => Ok(vec![(one.name(), Ok(one.prepare(&builder)?))]),
            Entrants::Class(sources) => build_class(sources, builder),
        }
    }
}

fn build_class(sources: &[PathBuf], builder: Builder) -> Result<Members> {
    let mut files = Vec::new();
    for source in sources {
        files.extend(files_in(source).with_context(|| format!("{source:?}"))?);
    }
    let languages = files.iter().filter_map(|file| Some(candidates(file).next()?.name));
    let mixed_languages = languages.collect::<HashSet<_>>().len() > 1;
    let builder = Builder { mixed_languages, ..builder };

    let progress = progress::bar("{bar:40} {pos}/{len} compiled");
    progress.set_length(files.len() as u64);
    let built = files.par_iter().with_max_len(1).map(|file| {
        let solution = interrupt::check().and_then(|()| builder.build(file));
        progress.inc(1);
        (file.display().to_string(), solution)
    });
    let members = built.collect();
    interrupt::check()?;
    Ok(members)
}

/// `source` itself, or the source files at any depth below it.
fn files_in(source: &Path) -> Result<Vec<PathBuf>> {
    if !source.is_dir() {
        return Builder::check(source).map(|()| vec![source.into()]);
    }
    let is_shown = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let mut files = Vec::new();
    for entry in WalkDir::new(source).sort_by_file_name().into_iter().filter_entry(is_shown) {
        match entry?.into_path() {
            path if path.is_dir() => {}
            path if is_source(&path) => files.push(path),
            path => say(format_args!("check: warning: skipping {path:?}, which is no source file")),
        }
    }
    ensure!(!files.is_empty(), "it holds no source file");
    Ok(files)
}
