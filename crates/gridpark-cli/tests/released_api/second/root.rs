//! What the second release added to the root of `gridpark`.

use gridpark::{Error, Progress};

fn progress() {
    let _: fn(&Progress) -> (u64, u64) = Progress::planning;
    let _: fn(&Progress) -> u64 = Progress::passes;
    fn cancellable<T>(
        this: &Progress,
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        Progress::cancellable(this, work)
    }
}
