//! The solutions to grade: one, or a whole class.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;
use trajectory_support::interrupt;
use trajectory_support::program::say;
use walkdir::{DirEntry, WalkDir};

use crate::cli::GradeArgs;
use crate::runner::Limits;
use crate::solution::{Builder, Solution, candidates, is_source};

pub struct Class {
    /// Each solution's name, and the solution or why there is none.
    pub members: Vec<(String, Result<Solution>)>,
    /// One file or a command was named. A folder is a class, however few it holds.
    pub is_single: bool,
}

impl Class {
    pub fn prepare(args: &GradeArgs, limits: Limits) -> Result<Class> {
        let (sources, command) = (&args.sources, &args.common.command);
        if sources.len() <= 1 && !sources.iter().any(|source| source.is_dir()) {
            let solution = Solution::prepare(sources.first(), &args.common, limits)?;
            let name = match sources.first() {
                Some(source) => source.display().to_string(),
                None => command.join(" ".as_ref()).to_string_lossy().into_owned(),
            };
            return Ok(Class { members: vec![(name, Ok(solution))], is_single: true });
        }

        let mut files = Vec::new();
        for source in sources {
            files.extend(files_in(source).with_context(|| format!("{source:?}"))?);
        }
        let mut builder = Builder::new(&args.common.build, limits)?;
        let languages = files.iter().filter_map(|file| Some(candidates(file).next()?.name));
        builder.mixed_languages = languages.collect::<HashSet<_>>().len() > 1;

        let style = ProgressStyle::with_template("{bar:40} {pos}/{len} compiled")?;
        let progress = ProgressBar::new(files.len() as u64).with_style(style);
        let progress = progress.with_finish(ProgressFinish::AndClear);
        progress.tick();
        let built = files.par_iter().with_max_len(1).map(|file| {
            let solution = interrupt::check().and_then(|()| builder.build(file));
            progress.inc(1);
            (file.display().to_string(), solution)
        });
        let members = built.collect();
        interrupt::check()?;
        Ok(Class { members, is_single: false })
    }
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
