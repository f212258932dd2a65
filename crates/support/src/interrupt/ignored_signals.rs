//! Finds out whether a signal is ignored, as it is under `nohup` or after a shell's `&`.
#![allow(unsafe_code)]

use std::{mem, ptr};

pub fn is_ignored(signal: i32) -> bool {
    // SAFETY: A zeroed `sigaction` is valid. The new action is null, so the call only writes the
    // current action to `current`.
    unsafe {
        let mut current: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(target_os = "linux")]
#[test]
fn agrees_with_what_the_kernel_lists() {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    let mask = u64::from_str_radix(mask.trim(), 16).unwrap();
    for signal in 1..32 {
        assert_eq!(is_ignored(signal), mask >> (signal - 1) & 1 == 1, "signal {signal}");
    }
    assert!(is_ignored(libc::SIGPIPE), "Rust's runtime ignores SIGPIPE");
}
