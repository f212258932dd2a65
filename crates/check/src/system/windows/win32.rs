//! Safe wrappers for the Windows calls that neither the standard library nor `win32job` offers.
//!
//! Unsafe code is normally tested against a safe version, but these calls have none. So
//! `scripts/platforms` checks their effect on real processes instead.
#![allow(unsafe_code)]

use std::io;
use std::os::windows::io::{AsRawHandle, BorrowedHandle, FromRawHandle, OwnedHandle};
use std::ptr::null_mut;
use std::time::Duration;

use win32job::Job;
use windows_sys::Win32::Foundation::{FILETIME, HANDLE, NTSTATUS};
use windows_sys::Win32::System::Diagnostics::Debug::{
    SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SEM_NOOPENFILEERRORBOX, SetErrorMode,
};
use windows_sys::Win32::System::JobObjects::TerminateJobObject;
use windows_sys::Win32::System::Threading::{
    GetSystemTimes, OpenProcess, PROCESS_QUERY_LIMITED_INFORMATION, PROCESS_TERMINATE,
    QueryFullProcessImageNameW, TerminateProcess, WaitForSingleObject,
};

#[link(name = "ntdll")]
unsafe extern "system" {
    /// Resumes a suspended process. This call is undocumented, but the documented `ResumeThread`
    /// needs the main thread's handle, which `Child` does not provide.
    fn NtResumeProcess(process: HANDLE) -> NTSTATUS;
}

/// Makes a crash or a missing DLL end a process with an exit code instead of opening a dialog.
/// Child processes inherit the setting.
pub fn disable_error_dialogs() {
    // SAFETY: the call takes no pointer.
    unsafe {
        SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX)
    };
}

/// Kills `process` if it is Wine's debugger.
///
/// Under Wine, children do not inherit [`disable_error_dialogs`], so a crashed program waits until
/// the debugger's window is closed. After the debugger is killed, the program's exit code may no
/// longer show which kind of crash it was.
pub fn kill_if_wine_debugger(process: BorrowedHandle) {
    let handle = process.as_raw_handle();
    let mut path = [0; 260];
    let mut length = path.len() as u32;
    // SAFETY: the handle is open, and `path` has room for `length` characters.
    let has_path =
        unsafe { QueryFullProcessImageNameW(handle, 0, path.as_mut_ptr(), &mut length) } != 0;
    if has_path && String::from_utf16_lossy(&path[..length as usize]).ends_with(r"\winedbg.exe") {
        // SAFETY: the handle is open.
        unsafe { TerminateProcess(handle, 1) };
    }
}

/// Resumes a process that was created suspended.
pub fn resume(process: BorrowedHandle) -> io::Result<()> {
    // SAFETY: the handle is open for as long as it is borrowed.
    match unsafe { NtResumeProcess(process.as_raw_handle()) } {
        0.. => Ok(()),
        status => {
            Err(io::Error::other(format!("cannot resume the new process: status {status:#X}")))
        }
    }
}

/// Waits until `process` ends, or at most `timeout`.
pub fn wait(process: BorrowedHandle, timeout: Duration) {
    // SAFETY: the handle is open for as long as it is borrowed.
    unsafe { WaitForSingleObject(process.as_raw_handle(), timeout.as_millis() as u32) };
}

/// Opens the process with this `id`, or returns `None` if it no longer exists.
pub fn open(id: u32) -> Option<OwnedHandle> {
    // SAFETY: the call takes no pointer. A handle that it returns is open and has no other owner.
    unsafe {
        let handle = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION | PROCESS_TERMINATE, 0, id);
        (!handle.is_null()).then(|| OwnedHandle::from_raw_handle(handle))
    }
}

/// Kills every process in `job`.
pub fn terminate(job: &Job) -> io::Result<()> {
    // SAFETY: the job is open for as long as it is borrowed.
    match unsafe { TerminateJobObject(job.handle() as HANDLE, 1) } {
        0 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}

/// Returns the machine's idle time since it started, summed over its processors.
pub fn idle_time() -> Duration {
    let mut idle = FILETIME::default();
    // SAFETY: the first pointer is valid, and the other two may be null.
    unsafe { GetSystemTimes(&mut idle, null_mut(), null_mut()) };
    let ticks = u64::from(idle.dwHighDateTime) << 32 | u64::from(idle.dwLowDateTime);
    Duration::from_micros(ticks / 10)
}
