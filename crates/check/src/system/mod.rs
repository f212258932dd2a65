//! Everything that differs between operating systems. No code outside this module knows which
//! system it runs on.
//!
//! The *launcher* is the helper process that starts solutions and measures them. The `unix` and
//! `windows` modules each provide these items:
//!
//! | Item | Purpose |
//! |---|---|
//! | `Spawner` | Sets up this process as a launcher, and starts solutions |
//! | `Process` | Waits for, measures and kills a solution, with all the processes that it started |
//! | `use_new_process_group` | Keeps the terminal's Ctrl-C from reaching a child process |
//! | `max_open_files` | Limits the number of parallel runs |
//! | `is_disk_full` | Shows that a failure may not be the solution's fault |
//! | `max_stack_size`, `link_flags`, `LINKER_SETS_STACK_SIZE` | Give a solution its stack size |
//! | `executable_names`, `find_program`, `CSHARP_RUNTIME` | Find compilers and runtimes |
//! | `add_compiler_to_path`, `linker_accepts_path` | Work around the limits of MinGW |

#[cfg(any(test, feature = "other-unix", not(target_os = "linux")))]
mod cpu_wait;
mod linker_driver;
mod measurement;
mod sandbox;
mod termination;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

pub use self::linker_driver::LinkerDriver;
pub use self::measurement::{CpuWaitState, MemoryAccuracy, ResourceUsage};
pub use self::sandbox::{Confinement, HAS_SANDBOX, SandboxRules, missing_protections};
pub use self::termination::Termination;
#[cfg(unix)]
pub use self::unix::*;
#[cfg(windows)]
pub use self::windows::*;

/// Returns the available memory in bytes, but no more than the container's limit. Returns
/// `u64::MAX` if the system does not report its memory.
pub fn memory_available() -> u64 {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    let container_limit = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
    match system.available_memory().min(container_limit) {
        0 => u64::MAX,
        bytes => bytes,
    }
}
