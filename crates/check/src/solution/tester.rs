//! Runs a solution, and finds the cause of a failure.
//!
//! The runner sees only how a process ended. What its runtime said can change the verdict, and what
//! is known of its source can explain it.

use std::sync::Arc;

use anyhow::{Result, bail};

use super::runtime::{self, Crash};
use super::{Solution, complaint, image, pattern};
use crate::runner::{
    InputUse, IoFiles, Limits, MemoryAccuracy, RunResult, Runner, TestCase, Verdict,
};
use crate::system::{self, Termination};
use crate::text;

pub struct SolutionRunner {
    solution: Arc<Solution>,
    runner: Runner,
}

impl SolutionRunner {
    pub fn new(
        solution: &Arc<Solution>,
        mut limits: Limits,
        peak: MemoryAccuracy,
    ) -> Result<SolutionRunner> {
        limits.allowance = solution.workshop.as_ref().map_or(0, |shop| shop.allowance);
        Ok(SolutionRunner {
            solution: solution.clone(),
            runner: Runner::new(&solution.program, limits, peak)?,
        })
    }

    /// As [`Runner::run`].
    pub fn run(&mut self, test: &dyn TestCase) -> Result<RunResult> {
        let mut run = self.runner.run(test)?;
        // As on a judge, a right answer stands whatever else was printed.
        if run.passed() {
            run.stderr.clear();
            return Ok(run);
        }
        let workshop = self.solution.workshop.as_ref();
        let stderr = workshop.map_or(run.stderr.clone(), |shop| shop.in_users_names(&run.stderr));
        let runtimes = self.solution.languages().iter().map(|language| &language.runtime);
        let crashes = runtimes.filter_map(|runtime| runtime.read(&stderr));
        let surest = crashes.max_by_key(|crash| {
            (crash.killed_thread, crash.is_out_of_memory, crash.report.is_some())
        });
        let crash = surest.unwrap_or_default();

        self.check_that_it_started(&run)?;
        if let Some(reason) = self.too_large_to_load(&run) {
            (run.verdict, run.reason) = (Verdict::MemoryLimit, reason);
        } else {
            self.correct_verdict(&mut run, &crash);
            self.add_causes(&mut run, &crash);
        }
        let source = workshop.and_then(|shop| shop.original.file_name()?.to_str());
        run.stderr = crash
            .report
            .map_or_else(|| runtime::end(&stderr), |report| runtime::excerpt(report, source));
        run.error = crash.error.map(|error| text::line(error.as_bytes()));
        Ok(run)
    }

    fn check_that_it_started(&self, run: &RunResult) -> Result<()> {
        if run.verdict != Verdict::RuntimeError || run.reading == InputUse::Read {
            return Ok(());
        }
        let said = format!("{}{}", run.stderr, String::from_utf8_lossy(&run.output));
        for sign in self.solution.languages().iter().filter_map(|row| row.runtime.not_started) {
            if let Some(line) = pattern::find(&format!("^(.*(?:{sign}).*(?:\\n.+)?)"), &said) {
                let line = text::line(line.replace('\n', ": ").as_bytes());
                bail!("the solution cannot start on this machine: {line}");
            }
        }
        Ok(())
    }

    fn correct_verdict(&self, run: &mut RunResult, crash: &Crash) {
        let limits = &self.runner.limits;
        let has_died = run.exit != Termination::Code(0) || crash.killed_thread;
        if has_died && crash.is_out_of_memory && run.verdict != Verdict::OutputLimit {
            (run.verdict, run.reason) = (Verdict::MemoryLimit, limits.memory_reason());
        } else if crash.killed_thread && run.was_judged() {
            (run.verdict, run.reason) =
                (Verdict::RuntimeError, "one of its threads died of an error".into());
        }
    }

    /// A system kills a program that it has no room to load.
    fn too_large_to_load(&self, run: &RunResult) -> Option<String> {
        let died_at_once = run.crashed() && run.reading != InputUse::Read;
        let mib = died_at_once.then(|| image::static_bytes(self.solution.program.path()))? >> 20;
        let limit = self.runner.limits.memory >> 20;
        (mib > limit)
            .then(|| format!("its arrays of {mib} MiB exceed the memory limit of {limit} MiB"))
    }

    fn add_causes(&self, run: &mut RunResult, crash: &Crash) {
        if let Some((error, meaning)) = crash.error.zip(crash.meaning) {
            run.explain(format!("{error} means {meaning}"));
        }
        if let Some(other) = self.other_input(run, crash) {
            run.uses_other_file_names = true;
            run.explain(format!("it never read the test, and seems to open {other}, so name its files with --files IN OUT"));
        } else if let Some(warning) = complaint::grave_warning(self.solution.warnings()) {
            run.explain(format!("the compiler warned: {warning}"));
        }
        let allowed = system::max_stack_size();
        let is_linked = self.solution.workshop.as_ref().is_some_and(|shop| shop.language.in_place);
        if run.crashed()
            && allowed < self.runner.limits.stack
            && !(is_linked && system::LINKER_SETS_STACK_SIZE)
        {
            let cap = format!("which caps the stack at {} MiB", allowed >> 20);
            run.explain(format!("the cause may be this system, {cap}"));
        }
    }

    fn other_input(&self, run: &RunResult, crash: &Crash) -> Option<String> {
        let stopped_short =
            crash.error.is_some_and(|error| pattern::holds("ImportError|ModuleNotFound", error));
        if run.reading == InputUse::Read || stopped_short {
            return None;
        }
        let (mentions, none) =
            (&self.solution.mentions, IoFiles { inputs: vec![], outputs: vec![] });
        let files = self.solution.program.files.as_ref().unwrap_or(&none);
        let may_have_read =
            run.reading == InputUse::NotOnStandardInput && mentions.has_an_input_of(files);
        mentions.other_input(files).filter(|_| !may_have_read)
    }
}
