//! Room for searches that recurse once for each move, which may be thousands of times.

/// What one level of a search may take.
const LEVEL_BYTES: usize = 256 << 10;
/// What is added when less than that is left.
const GROWTH_BYTES: usize = 4 << 20;

pub(crate) fn one_level_deeper<T>(search: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(LEVEL_BYTES, GROWTH_BYTES, search)
}
