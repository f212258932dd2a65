//! `check grade`: scores a solution on a pack.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use trajectory_core::limits::SUBTASKS;
use trajectory_core::{Problem, judge, solve};
use trajectory_gen::pack::manifest::{Entry, Manifest};

use crate::cli::GradeArgs;
use crate::runner::{Limits, Run, Runner, Solution, Verdict};
use crate::text;

#[derive(Serialize)]
struct Report {
    score: u32,
    /// 100, or the points of the one subtask that was asked for.
    max_score: u32,
    passed: bool,
    subtasks: Vec<Row>,
}

#[derive(Default, Serialize)]
struct Row {
    subtask: usize,
    /// `None` if the subtask was not run.
    verdict: Option<Verdict>,
    points: u32,
    max_points: u32,
    tests: usize,
    tests_run: usize,
    tests_passed: usize,
    worst_cpu_seconds: f64,
    peak_memory_bytes: u64,
    first_failure: Option<Failure>,
}

#[derive(Serialize)]
struct Failure {
    input: String,
    name: String,
    command: String,
    #[serde(flatten)]
    run: Run,
}

/// Returns the report, and whether every test that ran passed.
pub fn run(args: &GradeArgs) -> Result<(String, bool)> {
    let manifest = Manifest::open(&args.pack).context("cannot use the pack")?;
    let limits = Limits::from(&args.common.limits);
    let solution = Solution::prepare(&args.common.solution, &limits)?;
    let mut runner = Runner::new(&solution, limits)?;

    let is_chosen = |number: usize| args.subtask.is_none_or(|only| only == number);
    let count = manifest.tests.iter().filter(|entry| is_chosen(entry.subtask)).count();
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} tests")?;
    let progress =
        ProgressBar::new(count as u64).with_style(style).with_finish(ProgressFinish::AndClear);
    let mut report = Report { score: 0, max_score: 0, passed: true, subtasks: Vec::new() };
    for subtask in SUBTASKS.iter().filter(|subtask| is_chosen(subtask.number)) {
        let (number, max_points) = (subtask.number, subtask.points);
        let tests = manifest.subtask(number).count();
        let mut row = Row { subtask: number, max_points, tests, ..Row::default() };
        for entry in manifest.subtask(number) {
            // One failure settles the score: no later subtask can earn anything.
            if report.passed || args.all {
                let run = run_test(&mut runner, &args.pack, entry)?;
                report.passed &= run.passed();
                row.record(entry, run);
                progress.inc(1);
            }
        }
        row.points = if report.passed { max_points } else { 0 };
        report.score += row.points;
        report.max_score += max_points;
        report.subtasks.push(row);
    }
    let text = if args.common.json {
        serde_json::to_string_pretty(&report)? + "\n"
    } else {
        report.table()?
    };
    Ok((text, report.passed))
}

fn run_test(runner: &mut Runner, pack: &Path, entry: &Entry) -> Result<Run> {
    let [input, answer] = [&entry.input, &entry.answer].map(|file| pack.join(file));
    let text = fs::read(&input).with_context(|| format!("{input:?}"))?;
    let problem = Problem::read(&text[..]).with_context(|| format!("{input:?}"))?;
    let optimum = solve(&problem).sum;
    let jury = judge(&problem, optimum, &fs::read(&answer).with_context(|| format!("{answer:?}"))?);
    ensure!(jury.verdict == trajectory_core::Verdict::Accepted, "{answer:?}: {}", jury.reason);
    runner.run(&text, &problem, optimum)
}

impl Row {
    fn record(&mut self, entry: &Entry, run: Run) {
        self.tests_run += 1;
        self.tests_passed += usize::from(run.passed());
        self.worst_cpu_seconds = self.worst_cpu_seconds.max(run.cpu_seconds);
        self.peak_memory_bytes = self.peak_memory_bytes.max(run.peak_memory_bytes);
        if self.first_failure.is_none() {
            self.verdict = Some(run.verdict);
            self.first_failure = (!run.passed()).then(|| {
                let Entry { input, name, command, .. } = entry;
                Failure { input: input.clone(), name: name.clone(), command: command.clone(), run }
            });
        }
    }
}

impl Report {
    fn table(&self) -> Result<String> {
        let mut table = String::from(
            "subtask  verdict  passed  worst time  peak memory  points  first failure\n",
        );
        for row in &self.subtasks {
            let name =
                if row.subtask == 0 { "samples".to_string() } else { row.subtask.to_string() };
            let points = format!("{}/{}", row.points, row.max_points);
            let Some(verdict) = row.verdict else {
                writeln!(table, "{name:>7}  not run{points:>41}")?;
                continue;
            };
            let passed = format!("{}/{}", row.tests_passed, row.tests_run);
            let (time, memory) =
                (row.worst_cpu_seconds, row.peak_memory_bytes as f64 / f64::from(1 << 20));
            write!(
                table,
                "{name:>7}  {verdict:7}{passed:>8}{time:10.3} s{memory:9.1} MiB{points:>8}"
            )?;
            let failure = row
                .first_failure
                .as_ref()
                .map(|failure| format!("  {}", text::escape(&failure.input)));
            writeln!(table, "{}", failure.unwrap_or_default())?;
        }
        if let Some(failure) = self.subtasks.iter().find_map(|row| row.first_failure.as_ref()) {
            let Failure { input, command, run, .. } = failure;
            writeln!(table, "\n{} on {}: {}", run.verdict, text::escape(input), run.reason)?;
            writeln!(table, "That input is: {}", text::escape(command))?;
            table += &text::tail("The end of its standard error", &run.stderr);
        }
        writeln!(table, "\nScore: {}/{}", self.score, self.max_score)?;
        Ok(table)
    }
}
