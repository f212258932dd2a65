//! Has Linux kill a solution's process group as soon as the launcher dies, however it dies.
//!
//! The solution inherits the reading end of a pipe, and the launcher alone holds the other. When
//! that closes, the kernel signals the reading end's owner. The parent-death signal would do the
//! same for one process only, and needs a fork, which is slower. Tests kill real launchers.
#![allow(unsafe_code)]

use std::io::{self, PipeReader, PipeWriter};
use std::os::fd::AsRawFd;

use rustix::fs::{OFlags, fcntl_setfl};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::Pid;

/// Chooses the signal. The libc crate lacks it.
const F_SETSIG: i32 = 10;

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
        kill_pipe.set(F_SETSIG, libc::SIGKILL);
        Ok(kill_pipe)
    }

    pub fn set_target(&self, group: Pid) {
        self.set(libc::F_SETOWN, -group.as_raw_nonzero().get());
    }

    /// A sandbox may refuse, which leaves the limit on processor time as the backstop.
    fn set(&self, setting: i32, value: i32) {
        // SAFETY: the descriptor is open, and both settings take a plain integer.
        unsafe { libc::fcntl(self.reader.as_raw_fd(), setting, value) };
    }
}
