//! The `gridpark` command as a function, so that the Python wheel can install it too.

/// Runs the command with these arguments, the program's name first, and returns its exit status.
pub fn main(_arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
    2
}
