//! Seccomp filters for the system calls that Landlock does not restrict.

use std::collections::BTreeMap;
use std::env::consts::ARCH;
use std::thread;

use anyhow::Result;
use libc::c_long;
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter,
    SeccompRule,
};

/// These calls always fail. With io_uring, a program could open sockets without the filter seeing
/// it. The other calls give access to the user's secret keys, and to the shared memory, semaphores
/// and message queues of other programs.
const FORBIDDEN_CALLS: &[c_long] = &[
    libc::SYS_io_uring_setup,
    libc::SYS_add_key,
    libc::SYS_request_key,
    libc::SYS_keyctl,
    libc::SYS_shmget,
    libc::SYS_shmat,
    libc::SYS_shmctl,
    libc::SYS_semget,
    libc::SYS_semop,
    libc::SYS_semtimedop,
    libc::SYS_semctl,
    libc::SYS_msgget,
    libc::SYS_msgsnd,
    libc::SYS_msgrcv,
    libc::SYS_msgctl,
    libc::SYS_mq_open,
    libc::SYS_mq_unlink,
];

/// These calls change a file's permissions, owner, dates or attributes. The filter makes them do
/// nothing and report success. If they returned an error, the library functions that copy a file
/// would fail, because those functions use them.
const METADATA_CALLS: &[c_long] = &[
    libc::SYS_fchmod,
    libc::SYS_fchmodat,
    libc::SYS_fchown,
    libc::SYS_fchownat,
    libc::SYS_utimensat,
    libc::SYS_setxattr,
    libc::SYS_lsetxattr,
    libc::SYS_fsetxattr,
    libc::SYS_removexattr,
    libc::SYS_lremovexattr,
    libc::SYS_fremovexattr,
    452, // fchmodat2. This call and the next three are too new for the libc crate.
    463, // setxattrat
    466, // removexattrat
    469, // file_setattr
];

/// x86-64 also keeps older forms of those calls.
#[cfg(target_arch = "x86_64")]
const OLD_METADATA_CALLS: &[c_long] = &[
    libc::SYS_chmod,
    libc::SYS_chown,
    libc::SYS_lchown,
    libc::SYS_utime,
    libc::SYS_utimes,
    libc::SYS_futimesat,
];
#[cfg(not(target_arch = "x86_64"))]
const OLD_METADATA_CALLS: &[c_long] = &[];

/// On x86-64, a kernel may also accept each call under its number in the x32 ABI, which has this
/// bit set.
const X32_BIT: c_long = 0x4000_0000;

/// Maps a system call's number to rules about its arguments. The filter blocks the call if any of
/// the rules matches. If the list of rules is empty, the filter always blocks the call.
type CallRules = BTreeMap<c_long, Vec<SeccompRule>>;

/// Whether this kernel accepts seccomp filters. A trial filter is applied in a temporary thread,
/// because a filter cannot be removed.
pub fn is_supported() -> bool {
    let try_filter = || -> Result<()> {
        let rules = CallRules::from([(libc::SYS_keyctl, vec![])]);
        Ok(seccompiler::apply_filter(&compile(rules, libc::EPERM)?)?)
    };
    thread::spawn(try_filter).join().is_ok_and(|result| result.is_ok())
}

/// Returns the filters to apply. Local sockets should be allowed only if Landlock can keep them
/// from reaching other programs.
pub fn filters(allows_local_sockets: bool, may_change_metadata: bool) -> Result<Vec<BpfProgram>> {
    let mut forbidden: CallRules = FORBIDDEN_CALLS.iter().map(|&call| (call, vec![])).collect();
    if allows_local_sockets {
        forbidden
            .insert(libc::SYS_socket, vec![when_argument(0, SeccompCmpOp::Ne, libc::AF_UNIX)?]);
    } else {
        forbidden.insert(libc::SYS_socket, vec![]);
        // Language runtimes need `socketpair`, so only its datagram types are forbidden. A datagram
        // socket could send to sockets outside its pair. For local sockets, the kernel treats
        // SOCK_RAW as SOCK_DGRAM.
        let has_type = |kind| when_argument(1, SeccompCmpOp::MaskedEq(0xF), kind);
        forbidden.insert(
            libc::SYS_socketpair,
            vec![has_type(libc::SOCK_DGRAM)?, has_type(libc::SOCK_RAW)?],
        );
    }
    let mut filters = vec![compile(forbidden, libc::EPERM)?];
    if !may_change_metadata {
        let calls = METADATA_CALLS.iter().chain(OLD_METADATA_CALLS);
        filters.push(compile(calls.map(|&call| (call, vec![])).collect(), 0)?);
    }
    Ok(filters)
}

/// Returns a filter for the process `own_id`, which keeps it from killing another process by lowering
/// that one's limits. Process 0 means the caller, and reading the limits is harmless.
pub fn limits_filter(own_id: u32) -> Result<BpfProgram> {
    let differs = |index, size, value| SeccompCondition::new(index, size, SeccompCmpOp::Ne, value);
    let changes_another = SeccompRule::new(vec![
        differs(0, SeccompCmpArgLen::Dword, 0)?,
        differs(0, SeccompCmpArgLen::Dword, own_id.into())?,
        differs(2, SeccompCmpArgLen::Qword, 0)?,
    ])?;
    compile(CallRules::from([(libc::SYS_prlimit64, vec![changes_another])]), libc::EPERM)
}

fn when_argument(index: u8, comparison: SeccompCmpOp, value: i32) -> Result<SeccompRule> {
    let condition =
        SeccompCondition::new(index, SeccompCmpArgLen::Dword, comparison, value as u64)?;
    Ok(SeccompRule::new(vec![condition])?)
}

/// Makes a filter that skips the matching calls and returns `error_number`, where 0 is success.
fn compile(mut rules: CallRules, error_number: i32) -> Result<BpfProgram> {
    if cfg!(target_arch = "x86_64") {
        rules.extend(rules.clone().into_iter().map(|(call, rules)| (call | X32_BIT, rules)));
    }
    let on_match = SeccompAction::Errno(error_number as u32);
    Ok(SeccompFilter::new(rules, SeccompAction::Allow, on_match, ARCH.try_into()?)?.try_into()?)
}
