//! Confines a child process after it is forked, and before its program starts. The launcher itself
//! stays outside the sandbox, so a solution cannot signal or trace it.
//!
//! Running code between `fork` and `exec` requires `unsafe`. This project's tests run real programs
//! with and without the sandbox, and compare what they can do.
#![allow(unsafe_code)]

use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

use landlock::RulesetCreated;
use rustix::thread::{CapabilitySet, capabilities, set_capabilities};
use seccompiler::BpfProgram;

use super::syscall_filter::limits_filter;

/// `filters` is empty if the kernel has no seccomp.
pub fn confine(command: &mut Command, ruleset: RulesetCreated, filters: Vec<BpfProgram>) {
    let hook = move || {
        drop_root_privileges()?;
        ruleset.try_clone()?.restrict_self().map_err(io::Error::other)?;
        // The last filter needs the process's id, which is known only now.
        let limits_filter = (!filters.is_empty()).then(|| limits_filter(std::process::id()));
        filters
            .iter()
            .chain(&limits_filter.transpose().map_err(io::Error::other)?)
            .try_for_each(|filter| seccompiler::apply_filter(filter).map_err(io::Error::other))
    };
    // SAFETY: only the launcher calls this, and it has one thread. So no lock can be held in the
    // forked child, and the hook may even allocate memory.
    unsafe { command.pre_exec(hook) };
}

/// If root runs `check`, the solution must not be able to reboot the machine or load a kernel
/// module. It keeps only root's access to other users' files, which Landlock then restricts.
fn drop_root_privileges() -> io::Result<()> {
    let mut sets = capabilities(None)?;
    sets.permitted &= CapabilitySet::DAC_OVERRIDE;
    sets.effective &= CapabilitySet::DAC_OVERRIDE;
    sets.inheritable = CapabilitySet::empty();
    Ok(set_capabilities(None, sets)?)
}
