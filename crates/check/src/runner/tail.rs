//! The end of a solution's standard error, however much it writes.

use std::io::{self, ErrorKind, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::process::ChildStderr;

/// How many bytes are kept.
const KEPT: usize = 2000;

pub struct Tail {
    /// `None` once it has closed.
    pipe: Option<ChildStderr>,
    kept: Vec<u8>,
}

impl Tail {
    pub fn new(pipe: Option<ChildStderr>) -> io::Result<Tail> {
        pipe.iter().try_for_each(|pipe| rustix::io::ioctl_fionbio(pipe, true))?;
        Ok(Tail { pipe, kept: Vec::new() })
    }

    pub fn pipe(&self) -> Option<BorrowedFd<'_>> {
        self.pipe.as_ref().map(AsFd::as_fd)
    }

    /// Takes what is waiting, up to a pipe's worth, without blocking.
    pub fn read(&mut self) -> io::Result<()> {
        const PIPE: usize = 1 << 16;
        let Some(pipe) = &mut self.pipe else { return Ok(()) };
        match pipe.take(PIPE as u64).read_to_end(&mut self.kept) {
            Ok(..PIPE) => self.pipe = None,
            Err(error) if error.kind() != ErrorKind::WouldBlock => return Err(error),
            _ => {}
        }
        self.kept.drain(..self.kept.len().saturating_sub(KEPT));
        Ok(())
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.kept).into_owned()
    }
}
