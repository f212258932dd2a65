//! Makes Linux kill a solution's process group as soon as the launcher dies, even by SIGKILL.
//!
//! The solution inherits the read end of a pipe, and only the launcher has the write end. When the
//! write end closes, the kernel sends SIGKILL to the process group that owns the read end.
//!
//! The alternative, `PR_SET_PDEATHSIG`, kills only one process. It would also force a slow `fork`
//! on every run, and many runs do not otherwise need one. The tests check this module by killing
//! real launchers.
#![allow(unsafe_code)]

use std::io::{self, PipeReader, PipeWriter};
use std::os::fd::AsRawFd;

use rustix::fs::{OFlags, fcntl_setfl};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::Pid;

/// The `fcntl` command that chooses which signal is sent. The libc crate does not define it.
const F_SETSIG: i32 = 10;

/// A pipe that kills a process group when the launcher's end of it closes.
pub struct KillPipe {
    reader: PipeReader,
    _writer: PipeWriter,
}

impl KillPipe {
    pub fn new() -> io::Result<KillPipe> {
        let (reader, _writer) = io::pipe()?;
        fcntl_setfd(&reader, FdFlags::empty())?;
        fcntl_setfl(&reader, OFlags::ASYNC)?;
        let kill_pipe = KillPipe { reader, _writer };
        kill_pipe.fcntl(F_SETSIG, libc::SIGKILL);
        Ok(kill_pipe)
    }

    /// Makes `group` the process group that is killed when the launcher dies.
    pub fn set_target(&self, group: Pid) {
        self.fcntl(libc::F_SETOWN, -group.as_raw_nonzero().get());
    }

    /// Calls `fcntl` on the read end. Errors are ignored, because `check` itself may run in a
    /// sandbox that forbids the call. The limit on processor time then still ends a solution that
    /// keeps running.
    fn fcntl(&self, command: i32, value: i32) {
        // SAFETY: the descriptor is open, and both commands take a plain integer.
        unsafe { libc::fcntl(self.reader.as_raw_fd(), command, value) };
    }
}
