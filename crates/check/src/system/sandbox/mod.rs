//! Confines a child process, on the systems that can do so without root.
//!
//! Each system provides `Confinement`, which applies [`SandboxRules`] to commands, and
//! `missing_protections`, which lists what this machine cannot enforce. If `HAS_SANDBOX` is false,
//! nothing at all is enforced.

mod rules;

pub use self::rules::SandboxRules;

#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
mod linux;
#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
pub use self::linux::{Confinement, HAS_SANDBOX, missing_protections};

#[cfg(not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))))]
mod unsupported;
#[cfg(not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))))]
pub use self::unsupported::{Confinement, HAS_SANDBOX, missing_protections};
