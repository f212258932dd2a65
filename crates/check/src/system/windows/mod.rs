//! Windows: a solution is a Job Object, and gets its stack when it is linked.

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

use super::starvation::StarvationEstimator;
use super::{LinkerDriver, MemoryAccuracy, ResourceUsage, SchedulingState, Termination};

/// Windows runs a C# program by itself.
pub const CLI_HOST: Option<&str> = None;

pub const LINKS_STACK: bool = true;

const CRASH_NAMES: [(i32, &str); 7] = [
    (codes::STATUS_ACCESS_VIOLATION, "an access violation"),
    (codes::STATUS_STACK_OVERFLOW, "a stack overflow"),
    (codes::STATUS_INTEGER_DIVIDE_BY_ZERO, "a division by zero"),
    (codes::STATUS_INTEGER_OVERFLOW, "an integer overflow"),
    (codes::STATUS_ILLEGAL_INSTRUCTION, "an illegal instruction"),
    (codes::STATUS_HEAP_CORRUPTION, "a corrupted heap"),
    (codes::STATUS_STACK_BUFFER_OVERRUN, "an abort or a buffer overrun"),
];

pub struct Spawner;

pub struct Process<'a> {
    child: Child,
    /// Closing it kills all that is in it, even if the launcher is itself killed.
    job: Job,
    idle: Duration,
    starvation: StarvationEstimator,
    _spawner: &'a Spawner,
}

impl Spawner {
    pub fn new(_stack: u64, _cpu: Duration, _accuracy: MemoryAccuracy) -> Result<Spawner> {
        win32::disable_error_dialogs();
        Ok(Spawner)
    }

    pub fn start(&self, mut command: Command) -> io::Result<Process<'_>> {
        let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
        // It is held until it is in the job, so that nothing it starts can be outside.
        let mut child = command.creation_flags(CREATE_SUSPENDED).spawn()?;
        let assigned = job.assign_process(child.as_raw_handle() as isize).map_err(io::Error::from);
        if let Err(error) = assigned.and_then(|()| win32::resume(child.as_handle())) {
            let _ = child.kill();
            return Err(error);
        }
        Ok(Process {
            child,
            job,
            idle: win32::idle_time(),
            starvation: StarvationEstimator::default(),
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

    pub fn measure(&mut self) -> (ResourceUsage, SchedulingState) {
        let memory = |member: OwnedHandle| get_process_memory_info(member.as_raw_handle() as isize);
        let memory = self.members().flat_map(memory).map(|set| set.working_set_size as u64).sum();
        let mut usage = self.totals();
        usage.raise_to(ResourceUsage { memory, ..usage });
        let before = std::mem::replace(&mut self.idle, win32::idle_time());
        (usage, self.starvation.estimate(Instant::now(), usage.cpu, self.idle > before))
    }

    /// Kills whatever is left. Returns how the first process ended, and what it used in all.
    pub fn kill(mut self) -> Result<(Termination, ResourceUsage)> {
        win32::terminate(&self.job)?;
        let code = self.child.wait()?.code().unwrap_or(-1);
        // Until they are gone, they hold the private folder.
        for _ in 0..1000 {
            if self.job.query_process_id_list().unwrap_or_default().is_empty() {
                break;
            }
            thread::sleep(Duration::from_millis(2));
        }
        let exit = match (code, CRASH_NAMES.iter().find(|crash| crash.0 == code)) {
            (codes::STATUS_CONTROL_C_EXIT, _) => bail!("interrupted"),
            (codes::STATUS_DLL_NOT_FOUND | codes::STATUS_ENTRYPOINT_NOT_FOUND, _) => {
                bail!("the program cannot start, since a DLL that it needs is missing or too old")
            }
            (_, Some((_, name))) => Termination::Crash(format!("crashed with {name} ({code:#X})")),
            _ if code as u32 >> 28 == 0xC => {
                Termination::Crash(format!("crashed with exception {code:#X}"))
            }
            _ => Termination::Code(code),
        };
        Ok((exit, self.totals()))
    }

    fn members(&self) -> impl Iterator<Item = OwnedHandle> {
        let ids = self.job.query_process_id_list().unwrap_or_default();
        ids.into_iter().filter_map(|id| win32::open(id as u32))
    }

    /// The time of all that is or was in the job, and the first process's peak.
    fn totals(&self) -> ResourceUsage {
        let times = self.job.query_basic_and_io_accounting_info();
        let memory = get_process_memory_info(self.child.as_raw_handle() as isize);
        ResourceUsage {
            cpu: times.map(|all| all.total_user_time + all.total_kernel_time).unwrap_or_default(),
            memory: memory.map_or(0, |set| set.peak_working_set_size as u64),
        }
    }
}

pub fn detach(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

/// Windows sets no limit of its own.
pub fn stack_allowed() -> u64 {
    u64::MAX
}

pub fn link_flags(driver: LinkerDriver, compiler: &Path, stack: u64) -> Vec<String> {
    let question = if let LinkerDriver::Rustc = driver { "-vV" } else { "-dumpmachine" };
    let target = Command::new(compiler).arg(question).output().map(|ended| ended.stdout);
    // A 32-bit program has no room for more.
    let stack = stack.min(1 << 30);
    match (driver, String::from_utf8_lossy(&target.unwrap_or_default()).contains("msvc")) {
        (LinkerDriver::Rustc, true) => vec![driver.linker_option(format!("/STACK:{stack}"))],
        (LinkerDriver::Cc, true) => vec![format!("-Wl,/STACK:{stack}")],
        (LinkerDriver::Rustc, false) => vec![driver.linker_option(format!("-Wl,--stack,{stack}"))],
        // Another MinGW's libraries may come first on the path.
        (LinkerDriver::Cc, false) => vec![format!("-Wl,--stack,{stack}"), "-static".into()],
    }
}

/// The names to look for in place of `tool`, the likeliest first.
pub fn names_of(tool: &str) -> Vec<&str> {
    match tool {
        "cc" => vec!["gcc", "clang", "cc"],
        "c++" => vec!["g++", "clang++", "c++"],
        // python3 is often only a link to the Microsoft Store.
        "python3" => vec!["py", "python", "python3"],
        "mcs" => vec!["csc", r"C:\Windows\Microsoft.NET\Framework64\v4.0.30319\csc.exe"],
        _ => vec![tool],
    }
}

/// Where `cmd` would find `name`: it looks in the current folder first.
pub fn find_program(name: &Path) -> Option<PathBuf> {
    which::which(Path::new(".").join(name)).or_else(|_| which::which(name)).ok()
}

/// MinGW's own programs, and those that it builds, look for its DLLs on the path.
pub fn find_libraries_of(compiler: &Path, command: &mut Command) -> Result<()> {
    let (home, path) =
        (compiler.parent().map(Path::to_path_buf), env::var_os("PATH").unwrap_or_default());
    command.env("PATH", env::join_paths(home.into_iter().chain(env::split_paths(&path)))?);
    Ok(())
}

/// MinGW's linker fails on other paths, such as the `TEMP` of a user with a Cyrillic name.
pub fn linker_can_name(folder: &Path) -> bool {
    folder.as_os_str().is_ascii()
}

pub fn files_allowed() -> u64 {
    u64::MAX
}
