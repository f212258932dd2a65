//! Runs a solution, and reads in what its runtime said.

use anyhow::Result;
use trajectory_core::Problem;

use super::{Solution, crash};
use crate::runner::{Limits, Peak, Run, Runner, Verdict};
use crate::system::{self, Exit};

pub struct Tester<'a> {
    solution: &'a Solution,
    runner: Runner,
}

impl Tester<'_> {
    pub fn new(solution: &Solution, limits: Limits, peak: Peak) -> Result<Tester<'_>> {
        Ok(Tester { solution, runner: Runner::new(&solution.program, limits, peak)? })
    }

    /// As [`Runner::run`].
    pub fn run(&mut self, text: &[u8], problem: &Problem, optimum: u64) -> Result<Run> {
        let mut run = self.runner.run(text, problem, optimum)?;
        let (languages, workshop) = (self.solution.languages(), self.solution.workshop.as_ref());
        let was_refused = languages.iter().any(|row| crash::holds(&run.stderr, row.out_of_memory));
        if was_refused && run.exit != Exit::Code(0) && run.verdict != Verdict::OutputLimit {
            (run.verdict, run.reason) = (Verdict::MemoryLimit, self.runner.limits.memory_reason());
        }
        let allowed = system::stack_allowed();
        let inherits_stack = || workshop.is_none_or(|shop| shop.link_flags().is_empty());
        if run.crashed() && allowed < self.runner.limits.stack && inherits_stack() {
            let cap = format!("which caps the stack at {} MiB", allowed >> 20);
            run.reason += &format!("; the cause may be this system, {cap}");
        }
        let stderr = workshop.map_or(run.stderr.clone(), |shop| shop.in_users_names(&run.stderr));
        let source = workshop.and_then(|shop| shop.original.file_name()?.to_str());
        run.stderr = crash::excerpt(&stderr, source, languages);
        Ok(run)
    }
}
