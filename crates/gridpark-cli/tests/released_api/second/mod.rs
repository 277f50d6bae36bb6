//! What the second release, commit b9520f3, added: its rustdoc JSON, less the first release's.

mod algorithms;
mod analysis;
mod draw;
mod external;
mod formats;
mod instance;
mod root;
mod simulate;
mod tasks;
mod verify;
