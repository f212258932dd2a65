//! Verifies the tests of a pack, and writes the pack.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use rayon::prelude::*;
use trajectory_core::limits::SUBTASKS;
use trajectory_core::reference::{brute_force, tree_method};
use trajectory_core::{InputLimits, Problem, Verdict, judge, solve, validate};
use trajectory_support::interrupt;

use super::choose::{ChosenTest, choose};
use super::coverage::{self, TestStats};
use super::formats::Format;
use super::manifest::{self, Manifest, ManifestEntry, checksum};
use super::package_writer::PackageWriter;
use super::staging::{StagingDir, is_zip};
use crate::contest::{Contest, Subtasks};
use crate::request::Test;

/// Writes a pack to `target`, which is a folder or a zip. Returns the text to print: a summary of
/// the pack, and what to do next. A failure leaves no partial pack.
pub fn write(
    target: &Path,
    contest: &Contest,
    format: Format,
    progress: &ProgressBar,
) -> Result<String> {
    write_tests(target, contest, format, || choose(contest), progress)
}

/// Writes a pack of the tests that `choose` returns. It is called only if `target` can be used.
pub fn write_tests(
    target: &Path,
    contest: &Contest,
    format: Format,
    choose: impl FnOnce() -> Result<Vec<ChosenTest>>,
    progress: &ProgressBar,
) -> Result<String> {
    let rules = &contest.rules;
    let staging = StagingDir::new(target)?;
    let layout = format.layout();
    let tests = choose()?;
    progress.set_length(tests.len() as u64);
    // Make each test a task of its own, because the few largest tests take most of the time.
    let tests = tests.into_par_iter().with_max_len(1).enumerate().map(|(index, test)| {
        interrupt::check()?;
        let built = write_test(&test, &rules.subtasks, (layout.paths)(index, &test), &staging);
        progress.inc(1);
        built.with_context(|| format!("test {}", test.name))
    });
    let (entries, stats): (Vec<ManifestEntry>, Vec<TestStats>) = tests.collect::<Result<_>>()?;

    let summary = coverage::summarise(contest, &stats)?;
    let manifest = Manifest::new(contest.seed, rules, entries);
    progress.set_message("packaging");
    let package = PackageWriter::new(&staging, &manifest, target);
    let mut next_step = (layout.write)(&package)?;
    if is_zip(target) && !next_step.contains(&package.zip_to_upload()) {
        next_step.insert_str(0, "Unpack the zip first.\n");
    }
    staging.write(manifest::FILE, serde_json::to_string_pretty(&manifest)? + "\n")?;
    interrupt::check()?;
    staging.publish(layout.zip_is_flat)?;
    Ok(format!("{summary}\n{next_step}\n"))
}

/// Validates and solves one test, and writes its input and answer to `paths`.
fn write_test(
    &ChosenTest { ref name, subtask, ref test, .. }: &ChosenTest,
    subtasks: &Subtasks,
    paths: [String; 2],
    staging: &StagingDir,
) -> Result<(ManifestEntry, TestStats)> {
    let text = test.input.text();
    let limits = subtasks[subtask].limits;
    let problem = validate(&text[..], limits.max_size)?;
    let reached = InputLimits::of(&problem);
    limits.check(reached).map_err(anyhow::Error::msg)?;
    let optimum = solve(&problem);
    let answer_text = format!("{optimum}\n");
    confirm_answer(test, &problem, &answer_text)?;
    let [input, answer] = paths;
    staging.write(&input, &text)?;
    staging.write(&answer, &answer_text)?;
    let stats = TestStats {
        subtask,
        reached,
        bytes: text.len() + answer_text.len(),
        bounds: coverage::bounds(subtasks, &test.input),
        extremes: coverage::extremes(subtasks, &problem, optimum, text.len()),
    };
    let entry = ManifestEntry {
        name: name.clone(),
        subtask,
        input,
        answer,
        command: test.command.clone(),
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
