//! Runs a solution, and finds the cause of a failure.
//!
//! The runner sees only how a process ended. This module also reads what the language's runtime
//! printed, which can change the verdict. It then explains the failure with the help of the
//! compiler's warnings and the file names in the source.

use std::sync::Arc;

use anyhow::{Result, bail, ensure};

use super::crash::{CrashPatterns, CrashReport};
use super::file_advice;
use super::runnable::Solution;
use super::static_size::static_size;
use crate::runner::{
    InputReadStatus, Limits, MemoryAccuracy, RunResult, Runner, TestCase, Verdict,
};
use crate::system::{self, Termination};
use crate::text;

/// Runs one solution on one test after another, and diagnoses the runs that fail.
pub struct SolutionRunner {
    solution: Arc<Solution>,
    runner: Runner,
}

impl SolutionRunner {
    pub fn new(
        solution: &Arc<Solution>,
        mut limits: Limits,
        accuracy: MemoryAccuracy,
    ) -> Result<SolutionRunner> {
        limits.memory_overhead = solution.build.as_ref().map_or(0, |build| build.memory_overhead);
        let runner = Runner::new(&solution.command, limits, accuracy)?;
        Ok(SolutionRunner { solution: solution.clone(), runner })
    }

    /// Runs the solution on a test. An error from this function is never the solution's fault. The
    /// run can be cancelled as [`Runner::run_while`] describes.
    pub fn run_while(
        &mut self,
        test: &dyn TestCase,
        is_needed: &dyn Fn() -> bool,
    ) -> Result<RunResult> {
        let mut run = self.runner.run_while(test, is_needed)?;
        // As on a judge, a right answer is accepted whatever is on standard error.
        if !run.passed() {
            self.diagnose(&mut run)?;
        }
        Ok(run)
    }

    fn diagnose(&self, run: &mut RunResult) -> Result<()> {
        self.ensure_runtime_started(run)?;
        let is_blocked =
            self.crash_patterns().any(|it| it.blocked_by_sandbox.is_match(&run.stderr));
        ensure!(
            !is_blocked || self.solution.command.sandbox.is_none(),
            "the program needs a local socket, which the sandbox cannot allow before Linux 7.1. If you \
             trust the program, grade it with --no-sandbox"
        );
        let build = self.solution.build.as_ref();
        let stderr = match build {
            Some(build) => build.source.restore_name(&run.stderr, &build.dir),
            None => run.stderr.clone(),
        };
        let reports = self.crash_patterns().filter_map(|patterns| patterns.parse(&stderr));
        let crash = reports.max_by_key(CrashReport::rank).unwrap_or_default();
        if let Some(reason) = self.too_large_to_load(run) {
            run.set_verdict(Verdict::MemoryLimit, reason);
        } else {
            self.correct_verdict(run, &crash);
            self.add_explanations(run, &crash);
        }
        let files = build.iter().flat_map(|build| &build.files);
        let names: Vec<_> =
            files.filter_map(|file| file.file_name().map(text::decode_path)).collect();
        run.stderr = crash.excerpt(&stderr, &names);
        // The checked containers of libstdc++ break a long error into two lines.
        run.runtime_error =
            crash.error.map(|error| text::printable_line(error.replace(" \n", " ")));
        Ok(())
    }

    fn crash_patterns(&self) -> impl Iterator<Item = &'static CrashPatterns> + use<> {
        self.solution.languages.iter().map(|language| &language.crash_patterns)
    }

    fn ensure_runtime_started(&self, run: &RunResult) -> Result<()> {
        if run.verdict != Verdict::RuntimeError || run.input_read_status == InputReadStatus::Read {
            return Ok(());
        }
        let printed = format!("{}{}", run.stderr, String::from_utf8_lossy(&run.output));
        for patterns in self.crash_patterns() {
            if let Some(message) = patterns.failed_to_start.rest_from_matching_line(&printed) {
                let lines: Vec<_> =
                    message.lines().take(2).filter(|line| !line.is_empty()).collect();
                let message = text::printable_line(lines.join(": ").trim());
                bail!("the solution cannot start on this machine: {message}");
            }
        }
        Ok(())
    }

    /// Returns the reason for an MLE verdict if the program crashed before reading its input and
    /// its static arrays exceed the memory limit. The system kills a program whose arrays do not
    /// fit in memory, which would otherwise look like a runtime error.
    fn too_large_to_load(&self, run: &RunResult) -> Option<String> {
        if !run.crashed() || run.input_read_status == InputReadStatus::Read {
            return None;
        }
        let mib = static_size(self.solution.command.program()) >> 20;
        let limit = self.runner.limits.memory >> 20;
        (mib > limit).then(|| {
            format!("the program's arrays of {mib} MiB exceed the memory limit of {limit} MiB")
        })
    }

    fn correct_verdict(&self, run: &mut RunResult, crash: &CrashReport) {
        let has_died = run.exit != Termination::Code(0) || crash.thread_died;
        if has_died && crash.is_out_of_memory && run.verdict != Verdict::OutputLimit {
            run.set_verdict(Verdict::MemoryLimit, self.runner.limits.memory_reason());
        } else if crash.thread_died && run.reached_the_checker() {
            let reason = "an uncaught error ended one of the program's threads";
            run.set_verdict(Verdict::RuntimeError, reason.into());
        }
    }

    fn add_explanations(&self, run: &mut RunResult, crash: &CrashReport) {
        let solution = &*self.solution;
        if let Some((error, explanation)) = crash.error.zip(crash.explanation) {
            run.explain(format!("{error}: {explanation}"));
        }
        let written = self.unexpected_file();
        let input_advice = file_advice::for_other_input(solution, run, written.as_deref());
        if let Some(advice) = input_advice.filter(|_| !crash.import_failed) {
            run.uses_other_file_names = true;
            run.explain(advice);
        } else {
            if let Some(written) = written.filter(|_| run.is_silent()) {
                run.explain(file_advice::for_other_output(solution, &written));
            }
            let patterns = &solution.languages[0].compiler_patterns;
            if let Some(warning) = patterns.suspicious_warning(solution.compiler_output()) {
                run.quote_warning(warning);
            }
        }
        let system_stack = system::max_stack_size();
        let linker_sets_stack_size =
            solution.build.as_ref().is_some_and(|build| build.linker_sets_stack_size);
        if run.crashed() && system_stack < self.runner.limits.stack && !linker_sets_stack_size {
            let mib = system_stack >> 20;
            run.explain(format!("the cause may be that this system limits the stack to {mib} MiB"));
        }
    }

    /// Returns the name of a file that the last run wrote, other than an expected output file or a
    /// crash dump.
    fn unexpected_file(&self) -> Option<String> {
        let is_dump =
            |name: &str| self.crash_patterns().any(|patterns| patterns.dump_file.is_match(name));
        let names = self.runner.unexpected_files().into_iter();
        names.map(|name| name.to_string_lossy().into_owned()).find(|name| !is_dump(name))
    }
}
