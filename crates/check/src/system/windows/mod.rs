//! On Windows, a solution runs in its own Job Object, and the linker sets its stack size.

mod win32;

use std::os::windows::io::{AsHandle, AsRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use anyhow::{Result, bail};
use win32job::utils::get_process_memory_info;
use win32job::{ExtendedLimitInfo, Job};
use windows_sys::Win32::Foundation as codes;
use windows_sys::Win32::System::Threading::{CREATE_NEW_PROCESS_GROUP, CREATE_SUSPENDED};

use super::cpu_wait::CpuWaitEstimator;
use super::linker_driver::LinkerDriver;
use super::measurement::{CpuWaitState, MemoryAccuracy, ResourceUsage};
use super::termination::Termination;

/// The program that runs a compiled C# solution. Windows needs none.
pub const CSHARP_RUNTIME: Option<&str> = None;

/// Whether a program's stack size is set when it is linked.
pub const LINKER_SETS_STACK_SIZE: bool = true;

/// The exit codes of common crashes, each with its name for reports.
const CRASH_NAMES: [(i32, &str); 7] = [
    (codes::STATUS_ACCESS_VIOLATION, "an access violation"),
    (codes::STATUS_STACK_OVERFLOW, "a stack overflow"),
    (codes::STATUS_INTEGER_DIVIDE_BY_ZERO, "a division by zero"),
    (codes::STATUS_INTEGER_OVERFLOW, "an integer overflow"),
    (codes::STATUS_ILLEGAL_INSTRUCTION, "an illegal instruction"),
    (codes::STATUS_HEAP_CORRUPTION, "a corrupted heap"),
    (codes::STATUS_STACK_BUFFER_OVERRUN, "an abort or a buffer overrun"),
];

/// Starts solutions. The launcher has one.
pub struct Spawner;

/// A running solution, with all the processes that it starts.
pub struct Process<'a> {
    child: Child,
    /// Closing the job kills all its processes. That also happens if the launcher is killed.
    job: Job,
    /// The machine's idle time at the last measurement.
    idle_time: Duration,
    cpu_wait: CpuWaitEstimator,
    _spawner: &'a Spawner,
}

impl Spawner {
    pub fn new(
        _stack: u64,
        _cpu: Duration,
        _max_file_bytes: Option<u64>,
        _accuracy: MemoryAccuracy,
    ) -> Result<Spawner> {
        win32::disable_error_dialogs();
        Ok(Spawner)
    }

    pub fn start(&self, mut command: Command) -> io::Result<Process<'_>> {
        let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
        // The child stays suspended until it is in the job, so it cannot start a process outside.
        let mut child = command.creation_flags(CREATE_SUSPENDED).spawn()?;
        let assigned = job.assign_process(child.as_raw_handle() as isize).map_err(io::Error::from);
        if let Err(error) = assigned.and_then(|()| win32::resume(child.as_handle())) {
            let _ = child.kill();
            return Err(error);
        }
        Ok(Process {
            child,
            job,
            idle_time: win32::idle_time(),
            cpu_wait: CpuWaitEstimator::default(),
            _spawner: self,
        })
    }
}

impl Process<'_> {
    /// Waits at most `timeout`, and returns whether the process has ended.
    pub fn wait(&mut self, timeout: Duration) -> Result<bool> {
        win32::wait(self.child.as_handle(), timeout);
        let has_ended = self.child.try_wait()?.is_some();
        if !has_ended {
            self.members().for_each(|member| win32::kill_if_wine_debugger(member.as_handle()));
        }
        Ok(has_ended)
    }

    /// Returns the solution's usage so far, and its current state.
    pub fn measure(&mut self) -> (ResourceUsage, CpuWaitState) {
        let memory_of =
            |member: OwnedHandle| get_process_memory_info(member.as_raw_handle() as isize);
        let memory =
            self.members().flat_map(memory_of).map(|info| info.working_set_size as u64).sum();
        let mut usage = self.totals();
        usage.update_max(ResourceUsage { memory, ..usage });
        let earlier_idle_time = std::mem::replace(&mut self.idle_time, win32::idle_time());
        let has_idle_core = self.idle_time > earlier_idle_time;
        (usage, self.cpu_wait.estimate(Instant::now(), usage.cpu, has_idle_core))
    }

    /// Kills all remaining processes. Returns how the main process ended, and the total usage.
    pub fn kill(mut self) -> Result<(Termination, ResourceUsage)> {
        win32::terminate(&self.job)?;
        let code = self.child.wait()?.code().unwrap_or(-1);
        // Wait for the processes to disappear, because they keep the run folder locked.
        for _ in 0..1000 {
            if self.job.query_process_id_list().unwrap_or_default().is_empty() {
                break;
            }
            thread::sleep(Duration::from_millis(2));
        }
        let known_crash = CRASH_NAMES.iter().find(|&&(crash_code, _)| crash_code == code);
        let termination = match (code, known_crash) {
            (codes::STATUS_CONTROL_C_EXIT, _) => bail!("interrupted"),
            (codes::STATUS_DLL_NOT_FOUND | codes::STATUS_ENTRYPOINT_NOT_FOUND, _) => {
                bail!("the program cannot start because a DLL that it needs is missing or too old")
            }
            (_, Some((_, name))) => Termination::Crash(format!("crashed with {name} ({code:#X})")),
            // A status code that starts with the hexadecimal digit C is an error.
            _ if code as u32 >> 28 == 0xC => {
                Termination::Crash(format!("crashed with exception {code:#X}"))
            }
            _ => Termination::Code(code),
        };
        Ok((termination, self.totals()))
    }

    /// Returns the processes that are now in the job.
    fn members(&self) -> impl Iterator<Item = OwnedHandle> {
        let ids = self.job.query_process_id_list().unwrap_or_default();
        ids.into_iter().filter_map(|id| win32::open(id as u32))
    }

    /// Returns the processor time of all the job's processes, including those that have ended, and
    /// the peak memory of the main process.
    fn totals(&self) -> ResourceUsage {
        let times = self.job.query_basic_and_io_accounting_info();
        let memory = get_process_memory_info(self.child.as_raw_handle() as isize);
        ResourceUsage {
            cpu: times.map(|all| all.total_user_time + all.total_kernel_time).unwrap_or_default(),
            memory: memory.map_or(0, |info| info.peak_working_set_size as u64),
        }
    }
}

/// Makes `command` start in a new process group, which the terminal's Ctrl-C does not reach.
pub fn use_new_process_group(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

/// Returns the largest stack that a solution can have. Windows sets no limit.
pub fn max_stack_size() -> u64 {
    u64::MAX
}

/// Returns the compiler flags that give a program a stack of `stack` bytes.
pub fn link_flags(driver: LinkerDriver, compiler: &Path, stack: u64) -> Vec<String> {
    let target_flag = if let LinkerDriver::Rustc = driver { "-vV" } else { "-dumpmachine" };
    let target = Command::new(compiler).arg(target_flag).output().map(|output| output.stdout);
    let is_msvc = String::from_utf8_lossy(&target.unwrap_or_default()).contains("msvc");
    // A 32-bit program has no room for a stack above 1 GiB.
    let stack = stack.min(1 << 30);
    match (driver, is_msvc) {
        (LinkerDriver::Rustc, true) => vec![driver.linker_option(format!("/STACK:{stack}"))],
        (LinkerDriver::Cc, true) => vec![format!("-Wl,/STACK:{stack}")],
        (LinkerDriver::Rustc, false) => vec![driver.linker_option(format!("-Wl,--stack,{stack}"))],
        // Link statically, because the DLLs of another MinGW may come first on the PATH.
        (LinkerDriver::Cc, false) => vec![format!("-Wl,--stack,{stack}"), "-static".into()],
    }
}

/// Returns the names under which `tool` may be installed, the most likely first.
pub fn executable_names(tool: &str) -> Vec<&str> {
    match tool {
        "cc" => vec!["gcc", "clang", "cc"],
        "c++" => vec!["g++", "clang++", "c++"],
        // python3 is often only a link to the Microsoft Store.
        "python3" => vec!["py", "python", "python3"],
        "mcs" => vec!["csc", r"C:\Windows\Microsoft.NET\Framework64\v4.0.30319\csc.exe"],
        _ => vec![tool],
    }
}

/// Returns the path of the program that `cmd` would run for `name`. The current folder is searched
/// first.
pub fn find_program(name: &Path) -> Option<PathBuf> {
    which::which(Path::new(".").join(name)).or_else(|_| which::which(name)).ok()
}

/// Puts the compiler's folder first on the PATH of `command`. MinGW's own programs, and the
/// programs that it builds, look for its DLLs there.
pub fn add_compiler_to_path(compiler: &Path, command: &mut Command) -> Result<()> {
    let folder = compiler.parent().map(Path::to_path_buf);
    let path = env::var_os("PATH").unwrap_or_default();
    command.env("PATH", env::join_paths(folder.into_iter().chain(env::split_paths(&path)))?);
    Ok(())
}

/// Returns whether the linker can use files in `folder`. MinGW's linker fails on paths that are not
/// ASCII, such as the `TEMP` of a user with a Cyrillic name.
pub fn linker_accepts_path(folder: &Path) -> bool {
    folder.as_os_str().is_ascii()
}

/// Returns false. On Windows, a full disk is noticed only when a write fails.
pub fn is_disk_full(_folder: &Path) -> bool {
    false
}

/// Returns how many files this process may have open at once. Windows sets no limit.
pub fn max_open_files() -> u64 {
    u64::MAX
}
