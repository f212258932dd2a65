//! The calls that neither the standard library nor `win32job` wraps. None has a safe twin, so
//! `scripts/platforms` tests what they do to real processes.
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
    /// The documented way needs the first thread's handle, which `Child` does not give.
    fn NtResumeProcess(process: HANDLE) -> NTSTATUS;
}

/// Children inherit this, so a crash or a missing DLL ends them with a code and opens no window.
pub fn disable_error_dialogs() {
    // SAFETY: the call takes no pointer.
    unsafe {
        SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX)
    };
}

/// Wine does not hand that on, and holds a crashed program until its debugger's window is closed.
/// This ends `process` if it is that debugger, at the risk of losing the crash's name.
pub fn kill_if_wine_debugger(process: BorrowedHandle) {
    let (mut path, handle) = ([0; 260], process.as_raw_handle());
    let mut length = path.len() as u32;
    // SAFETY: the handle is open, and `path` has room for `length` characters.
    let is_named =
        unsafe { QueryFullProcessImageNameW(handle, 0, path.as_mut_ptr(), &mut length) } != 0;
    if is_named && String::from_utf16_lossy(&path[..length as usize]).ends_with(r"\winedbg.exe") {
        // SAFETY: the handle is open.
        unsafe { TerminateProcess(handle, 1) };
    }
}

pub fn resume(process: BorrowedHandle) -> io::Result<()> {
    // SAFETY: the handle is open for as long as it is borrowed.
    match unsafe { NtResumeProcess(process.as_raw_handle()) } {
        0.. => Ok(()),
        status => Err(io::Error::other(format!("it cannot be resumed: {status:#X}"))),
    }
}

pub fn wait(process: BorrowedHandle, timeout: Duration) {
    // SAFETY: the handle is open for as long as it is borrowed.
    unsafe { WaitForSingleObject(process.as_raw_handle(), timeout.as_millis() as u32) };
}

/// `None` if the process has gone.
pub fn open(id: u32) -> Option<OwnedHandle> {
    // SAFETY: the call takes no pointer, and a handle that it returns is open and ours alone.
    unsafe {
        let handle = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION | PROCESS_TERMINATE, 0, id);
        (!handle.is_null()).then(|| OwnedHandle::from_raw_handle(handle))
    }
}

pub fn terminate(job: &Job) -> io::Result<()> {
    // SAFETY: the job is open for as long as it is borrowed.
    match unsafe { TerminateJobObject(job.handle() as HANDLE, 1) } {
        0 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}

/// Summed over the machine's processors.
pub fn idle_time() -> Duration {
    let mut idle = FILETIME::default();
    // SAFETY: the one pointer is valid, and the others may be null.
    unsafe { GetSystemTimes(&mut idle, null_mut(), null_mut()) };
    let ticks = u64::from(idle.dwHighDateTime) << 32 | u64::from(idle.dwLowDateTime);
    Duration::from_micros(ticks / 10)
}
