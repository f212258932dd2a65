//! The sandbox on Linux. Landlock restricts files and signals. A seccomp filter blocks the network,
//! and the system calls that Landlock does not cover.

mod before_exec;
mod file_access;
mod syscall_filter;

use std::process::Command;

use anyhow::{Context, Result};
use landlock::{ABI, PathFd, RulesetCreated};
use seccompiler::BpfProgram;

use super::rules::{FILE_ACCESS, NETWORK_ACCESS, SIGNALS, SandboxRules};

pub const HAS_SANDBOX: bool = true;

/// Rules that have been prepared once, and can be applied to any number of commands.
pub struct Confinement {
    ruleset: RulesetCreated,
    filters: Vec<BpfProgram>,
    _open_files: Vec<PathFd>,
}

impl Confinement {
    /// Enforces as much of `rules` as this kernel can.
    pub fn new(rules: &SandboxRules) -> Result<Confinement> {
        let prepare = || -> Result<Confinement> {
            let allows_local_sockets = file_access::kernel_version() >= ABI::V9;
            let filters = if syscall_filter::is_supported() {
                syscall_filter::filters(allows_local_sockets, rules.may_change_metadata)?
            } else {
                Vec::new()
            };
            let _open_files = file_access::hold_open(rules);
            let ruleset = file_access::ruleset(rules)?;
            file_access::ensure_source_is_readable(&ruleset, rules)?;
            Ok(Confinement { ruleset, filters, _open_files })
        };
        prepare().context("cannot set up the sandbox; to run without it, pass --no-sandbox")
    }

    pub fn apply_to(&self, command: &mut Command) -> Result<()> {
        before_exec::confine(command, self.ruleset.try_clone()?, self.filters.clone());
        Ok(())
    }
}

pub fn missing_protections() -> Vec<&'static str> {
    protections_missing_from(file_access::kernel_version(), syscall_filter::is_supported())
}

fn protections_missing_from(landlock: ABI, has_seccomp: bool) -> Vec<&'static str> {
    let conditions = [
        (landlock < ABI::V1, FILE_ACCESS),
        ((ABI::V1..ABI::V3).contains(&landlock), "emptying your files"),
        (landlock >= ABI::V1 && !has_seccomp, "changing your files' permissions"),
        (!has_seccomp, NETWORK_ACCESS),
        (landlock < ABI::V6, SIGNALS),
    ];
    conditions.into_iter().filter_map(|(is_missing, what)| is_missing.then_some(what)).collect()
}

#[test]
fn an_older_kernel_lacks_the_later_protections() {
    assert_eq!(protections_missing_from(ABI::V6, true), [""; 0]);
    assert_eq!(protections_missing_from(ABI::V5, true), [SIGNALS]);
    assert_eq!(protections_missing_from(ABI::V2, true), ["emptying your files", SIGNALS]);
    assert_eq!(
        protections_missing_from(ABI::Unsupported, false),
        [FILE_ACCESS, NETWORK_ACCESS, SIGNALS]
    );
}

#[test]
fn a_source_that_the_rules_hide_is_an_error_of_the_sandbox() {
    let source = tempfile::NamedTempFile::new().unwrap();
    let mut rules = SandboxRules { source: Some(source.path().into()), ..SandboxRules::default() };
    let has_landlock = file_access::kernel_version() >= ABI::V1;
    assert_eq!(Confinement::new(&rules).is_err(), has_landlock);
    rules.readable.push(source.path().into());
    assert!(Confinement::new(&rules).is_ok());
}
