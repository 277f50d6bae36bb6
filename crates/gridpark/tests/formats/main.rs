//! The file formats and the algorithms that live outside the library, through the public API.

mod errors;
#[cfg(unix)]
mod exec;
mod fuzz;
mod movingai;
mod rechecked;
mod round_trips;
mod samples;
mod saved_files;
