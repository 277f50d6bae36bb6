//! Asking before a large allocation, since one that fails aborts or gets the process killed.

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// Whether this process can take `needed` more bytes.
pub(crate) fn has_room(needed: usize) -> bool {
    // Untouched pages cost nothing, and this fails under a limit on the address space.
    let mut trial = Vec::<u8>::new();
    let granted = trial.try_reserve_exact(needed).is_ok();
    std::hint::black_box(&trial);
    granted && free_bytes().is_none_or(|free| needed as u64 <= free)
}

/// The least that the machine, a container and this process's own control group can still give.
fn free_bytes() -> Option<u64> {
    let mut system = System::new().ok()?;
    system.refresh_memory();
    let machine = system.available_memory().saturating_add(system.free_swap());
    // A Slurm job or a systemd unit is limited far below the root of the control groups.
    let own = sysinfo::get_current_pid().ok().and_then(|pid| {
        let only_this = ProcessesToUpdate::Some(&[pid]);
        system.refresh_processes_specifics(only_this, false, ProcessRefreshKind::nothing());
        system.process(pid)?.cgroup_limits()
    });
    let groups = own.into_iter().chain(system.cgroup_limits());
    // Cached files count against a group's limit, but give way.
    let left = groups.map(|group| group.total_memory.saturating_sub(group.rss));
    (machine > 0).then(|| left.fold(machine, u64::min))
}
