//! Adds up the memory of a solution's processes on Linux, and counts the pages that they share once.

use std::fs;

use procfs::process::{Stat, StatFlags};

/// Returns the resident memory of the `processes`, in bytes. A parent comes before its children.
pub fn resident_bytes(processes: &[Stat]) -> u64 {
    let own_bytes = |stat: &Stat| stat.rss * procfs::page_size();
    // Processes that run different programs share only some code, which is not worth the slow count.
    if !processes.iter().any(is_copy_of_parent) {
        return processes.iter().map(own_bytes).sum();
    }
    let distinct = processes.iter().filter(|stat| !has_parents_address_space(stat, processes));
    let total = distinct.map(|stat| proportional_bytes(stat.pid).unwrap_or(own_bytes(stat))).sum();
    processes.iter().map(own_bytes).fold(total, u64::max)
}

/// Whether the process was forked, and has not started another program since.
fn is_copy_of_parent(stat: &Stat) -> bool {
    stat.flags & StatFlags::PF_FORKNOEXEC.bits() != 0
}

/// Whether `child` seems to come from `vfork`, as in `system("pause")`. Such a child borrows its
/// parent's address space, so both report exactly the same sizes. After `fork` the sizes differ,
/// because the pages of the program's code are not copied.
fn has_parents_address_space(child: &Stat, processes: &[Stat]) -> bool {
    let is_same = |parent: &Stat| (parent.vsize, parent.rss) == (child.vsize, child.rss);
    is_copy_of_parent(child) && processes.iter().any(|it| it.pid == child.ppid && is_same(it))
}

/// Returns the process's resident memory, with each page divided among the processes that share it.
fn proportional_bytes(pid: i32) -> Option<u64> {
    let totals = fs::read_to_string(format!("/proc/{pid}/smaps_rollup")).ok()?;
    let kibibytes =
        totals.lines().find_map(|line| line.strip_prefix("Pss:")?.strip_suffix("kB"))?;
    Some(kibibytes.trim().parse::<u64>().ok()? << 10)
}
