//! Generates the tests of a pack, verifies them, and writes the pack.

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use rayon::prelude::*;
use trajectory_core::limits::SUBTASKS;
use trajectory_core::reference::{brute_force, tree_method};
use trajectory_core::{Problem, Verdict, judge, solve, validate};
use trajectory_support::interrupt;

use super::computed_extremes::extreme_goals;
use super::coverage::{self, TestStats};
use super::formats::Format;
use super::lineup::{Case, lineup};
use super::manifest::{self, Manifest, ManifestEntry, checksum};
use super::package_writer::PackageWriter;
use super::staging::{StagingDir, is_zip};
use crate::request::Test;

/// The settings of `gen pack`.
#[derive(clap::Args)]
pub struct Options {
    /// Random seed, from which each test's seed is derived
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// The judge to write the pack for
    #[arg(long, value_enum, default_value_t = Format::Plain)]
    pub format: Format,
    /// The time limit for one test [default: 2]
    #[arg(long, value_name = "SECONDS")]
    pub time_limit: Option<f64>,
}

/// Writes a pack to `target`, which is a folder or a zip. Returns the text to print: a summary of
/// the pack, and what to do next. A failure leaves no partial pack.
pub fn write(target: &Path, options: &Options, progress: &ProgressBar) -> Result<String> {
    write_cases(target, options, &lineup(), coverage::summarise, progress)
}

/// Writes a pack of the given `cases`. Tests use this to write small packs.
pub fn write_cases(
    target: &Path,
    options: &Options,
    cases: &[Case],
    summarise: fn(&[TestStats]) -> Result<String>,
    progress: &ProgressBar,
) -> Result<String> {
    let Options { seed, format, time_limit } = *options;
    time_limit.map_or(Ok(()), manifest::check_time_limit)?;
    let staging = StagingDir::new(target)?;
    let layout = format.layout();
    progress.set_length(cases.len() as u64);
    // Make each test a task of its own, because the few largest tests take most of the time.
    let tests = cases.par_iter().with_max_len(1).enumerate().map(|(index, case)| {
        interrupt::check()?;
        let built = write_test(case, seed, (layout.paths)(index, case), &staging);
        progress.inc(1);
        built.with_context(|| format!("test {}", case.name))
    });
    let (entries, stats): (Vec<ManifestEntry>, Vec<TestStats>) = tests.collect::<Result<_>>()?;

    let mut seen = HashSet::new();
    for entry in &entries {
        ensure!(
            seen.insert(&entry.input_sha256),
            "test {} has the same input as an earlier test; try another --seed",
            entry.name
        );
    }
    let summary = summarise(&stats)?;
    let manifest = Manifest::new(seed, time_limit, entries);
    progress.set_message("packaging");
    let package = PackageWriter { staging: &staging, manifest: &manifest, target };
    let mut next_step = (layout.write)(&package)?;
    if is_zip(target) && !next_step.contains(&package.zip_to_upload()) {
        next_step.insert_str(0, "Unpack the zip first.\n");
    }
    staging.write(manifest::FILE, serde_json::to_string_pretty(&manifest)? + "\n")?;
    interrupt::check()?;
    staging.publish(layout.zip_is_flat)?;
    Ok(format!("{summary}\n{next_step}\n"))
}

/// Generates, validates and solves one test, and writes its input and answer to `paths`.
fn write_test(
    case: &Case,
    seed: u64,
    paths: [String; 2],
    staging: &StagingDir,
) -> Result<(ManifestEntry, TestStats)> {
    let test = case.generate(seed)?;
    let text = test.input.text();
    let problem = validate(&text[..], SUBTASKS[case.subtask].max_length)?;
    let optimum = solve(&problem);
    let answer_text = format!("{optimum}\n");
    confirm_answer(&test, &problem, &answer_text)?;
    let [input, answer] = paths;
    staging.write(&input, &text)?;
    staging.write(&answer, &answer_text)?;
    let stats = TestStats {
        subtask: case.subtask,
        lengths: test.input.lengths(),
        bytes: text.len() + answer_text.len(),
        bounds: coverage::bounds(&test.input),
        extremes: extreme_goals(&problem, optimum, text.len()),
    };
    let entry = ManifestEntry {
        name: case.name.clone(),
        subtask: case.subtask,
        input,
        answer,
        command: test.command,
        input_sha256: checksum(&text),
        answer_sha256: checksum(answer_text.as_bytes()),
    };
    Ok((entry, stats))
}

/// Fails if an independent method finds another optimum than the solver's `answer`.
fn confirm_answer(test: &Test, problem: &Problem, answer: &str) -> Result<()> {
    let is_tiny = test.input.lengths().iter().all(|&length| length <= SUBTASKS[1].max_length);
    for (source, optimum) in [
        ("the reference solution", Some(tree_method(problem).sum)),
        ("the brute force", is_tiny.then(|| brute_force(problem).sum)),
        ("the planted optimum", test.planted_sum),
    ] {
        if let Some(judgement) = optimum.map(|optimum| judge(problem, optimum, answer.as_bytes())) {
            let reason = judgement.reason;
            ensure!(
                judgement.verdict == Verdict::Accepted,
                "the solver disagrees with {source}: {reason}"
            );
        }
    }
    Ok(())
}
