//! Translates the sandbox's rules for Landlock, the kernel's access control that needs no root.

use std::fs::File;
use std::thread;

use anyhow::{Context, Result};
use landlock::{
    ABI, Access, AccessFs, CompatLevel, Compatible, PathFd, Ruleset, RulesetAttr, RulesetCreated,
    RulesetCreatedAttr, Scope, path_beneath_rules,
};
use rustix::process::{Resource, getrlimit};

use crate::system::sandbox::rules::SandboxRules;

/// The versions of Landlock that added something we use, the newest first. Version 3 added the
/// truncation of files, 6 added signals, and 9 added connections to local sockets.
const VERSIONS: [ABI; 4] = [ABI::V9, ABI::V6, ABI::V3, ABI::V1];

/// The launcher needs this many open files for itself.
const RESERVED_FILES: u64 = 32;

/// Returns the newest of [`VERSIONS`] that this kernel supports.
pub fn kernel_version() -> ABI {
    let is_supported = |&version: &ABI| {
        let strict = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
        let ruleset = strict.handle_access(AccessFs::from_all(version));
        if version >= ABI::V6 {
            ruleset.and_then(|ruleset| ruleset.scope(Scope::from_all(version))).is_ok()
        } else {
            ruleset.is_ok()
        }
    };
    VERSIONS.into_iter().find(is_supported).unwrap_or(ABI::Unsupported)
}

/// Opens the files that `rules` name. They must stay open for as long as the rules are used.
///
/// A rule is attached to the kernel's record of a file. Some file systems, such as the 9p with which
/// WSL2 mounts Windows' drives, drop that record when the file is closed, and the rule is then lost.
/// If too few files may be open, the solution's own files go first. They are at the end of the list.
pub fn hold_open(rules: &SandboxRules) -> Vec<PathFd> {
    let limit =
        getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX).saturating_sub(RESERVED_FILES);
    let paths = rules.writable.iter().chain(&rules.listable).chain(rules.readable.iter().rev());
    paths.flat_map(PathFd::new).take(limit as usize).collect()
}

/// Fails if `ruleset` keeps a process from reading the source that `rules` name. The ruleset is tried
/// in a temporary thread, because it cannot be removed.
pub fn ensure_source_is_readable(ruleset: &RulesetCreated, rules: &SandboxRules) -> Result<()> {
    let Some(source) = &rules.source else { return Ok(()) };
    let try_to_read = || -> Result<File> {
        ruleset.try_clone()?.restrict_self()?;
        Ok(File::open(source)?)
    };
    let opened = thread::scope(|scope| scope.spawn(try_to_read).join()).expect("it does not panic");
    opened.map(drop).with_context(|| format!("{source:?} cannot be read from inside it"))
}

/// Returns a ruleset for `rules`. Whatever this kernel does not support is left out.
pub fn ruleset(rules: &SandboxRules) -> Result<RulesetCreated> {
    let newest = VERSIONS[0];
    // The solution may not create special files, because `check` reads the solution's files from
    // outside the sandbox. A symbolic link could make `check` read the test's answer as the
    // solution's output, and a named pipe could block `check`.
    let special_files =
        AccessFs::MakeSym | AccessFs::MakeFifo | AccessFs::MakeChar | AccessFs::MakeBlock;
    let write_access = AccessFs::from_all(newest) & !special_files;
    Ok(Ruleset::default()
        .handle_access(AccessFs::from_all(newest))?
        .scope(Scope::from_all(newest))?
        .create()?
        .add_rules(path_beneath_rules(&rules.readable, AccessFs::from_read(newest)))?
        .add_rules(path_beneath_rules(&rules.listable, AccessFs::ReadDir))?
        .add_rules(path_beneath_rules(&rules.writable, write_access))?)
}
