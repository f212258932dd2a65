//! Translates the sandbox's rules for Landlock, the kernel's access control that needs no root.

use anyhow::Result;
use landlock::{
    ABI, Access, AccessFs, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreated,
    RulesetCreatedAttr, Scope, path_beneath_rules,
};

use crate::system::sandbox::rules::SandboxRules;

/// The versions of Landlock that added something we use, the newest first. Version 3 added the
/// truncation of files, 6 added signals, and 9 added connections to local sockets.
const VERSIONS: [ABI; 4] = [ABI::V9, ABI::V6, ABI::V3, ABI::V1];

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
